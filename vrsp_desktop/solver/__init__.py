"""The three planning methods."""
