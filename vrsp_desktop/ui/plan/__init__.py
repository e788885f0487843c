"""The plan as a list: its totals, its routes, its problems, and changing it by hand."""
