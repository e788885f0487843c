"""The plan, written for other people and other programs."""
