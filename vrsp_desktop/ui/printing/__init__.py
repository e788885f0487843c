"""Export, Print and Copy route."""
