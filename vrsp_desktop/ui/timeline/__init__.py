"""The plan against the clock, one row a truck."""
