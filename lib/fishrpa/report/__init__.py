"""Figures, tables, prose and number formats, in one house style."""
