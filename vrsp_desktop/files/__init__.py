"""Reading and writing: day files, sheets, exports and published instances."""
