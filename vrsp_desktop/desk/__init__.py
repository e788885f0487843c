"""What a dispatcher asks of a plan, and does to it by hand."""
