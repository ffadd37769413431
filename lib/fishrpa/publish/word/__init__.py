"""The Word document. `document.write_word` is the way in."""
