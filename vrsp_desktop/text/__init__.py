"""Reading and writing values as people type them."""
