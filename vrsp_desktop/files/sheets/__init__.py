"""Days from spreadsheets: file → `Grid` (cells) → `Sheet` (columns understood) → `Outcome`."""
