"""Draws the demo restaurant's pictures. `python -m illustrations` rewrites them all."""
