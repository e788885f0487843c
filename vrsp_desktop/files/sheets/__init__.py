"""Days from spreadsheets: file → `CellGrid` → `Sheet` (columns mapped) → `ImportResult`."""
