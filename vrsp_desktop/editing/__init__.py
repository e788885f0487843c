"""Changes to a day, and to its plan by hand."""
