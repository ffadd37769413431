"""What uncertain parameters, and a different model, would do to the answers."""
