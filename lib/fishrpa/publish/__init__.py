"""Run the chapters and publish them as HTML, PDF and Word. `book.build` is the way in."""

from pathlib import Path

ASSETS = Path(__file__).parent / "assets"
