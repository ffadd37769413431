"""Two built books, side by side."""
