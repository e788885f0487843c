"""The theme, the settings and the small widgets that all views share."""
