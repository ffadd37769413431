"""Reads survey files as people save them. It fits nothing, so that any layer may use it."""
