"""The day as tables that edit like a spreadsheet."""
