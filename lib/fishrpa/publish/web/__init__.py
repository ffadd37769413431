"""What fishrpa adds to Jupyter Book as it writes the web pages."""
