"""Editing a book in JupyterLab."""
