"""One sheet in the preview: which table it is, where its headings are, and its columns."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from vrsp_desktop.files.sheets.fields import KM, MINUTES, ROW_TABLES, SETTINGS
from vrsp_desktop.files.sheets.grid import Row, cell_text
from vrsp_desktop.files.sheets.headings import Use
from vrsp_desktop.files.sheets.layout import ROWS_SEARCHED, Sheet, lay_out
from vrsp_desktop.language import tr
from vrsp_desktop.model.columns import Table
from vrsp_desktop.ui.common import plain_text as text
from vrsp_desktop.ui.importing.choice import Choice
from vrsp_desktop.ui.importing.columns import ColumnTable


class SheetPage(QWidget):
    # The sheet as the user has changed it.
    changed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._sheet: Sheet | None = None
        self.table_choice = Choice[Table | None](tr("This sheet holds"), self._set_table)
        self.top_choice = Choice[int](tr("Headings"), self._set_top)
        self.top_choice.setSizeAdjustPolicy(
            Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.top_choice.setMinimumContentsLength(26)
        self.remark = text.label(muted=True)
        self.columns = ColumnTable()
        self.columns.remapped.connect(self._set_uses)
        line = QHBoxLayout()
        for choice in (self.table_choice, self.top_choice):
            line.addWidget(text.label(choice.accessibleName()))
            line.addWidget(choice)
            line.addSpacing(12)
        line.addWidget(self.remark, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(line)
        layout.addWidget(self.columns)

    def show_sheet(self, sheet: Sheet, *, is_remembered: bool) -> None:
        self._sheet = sheet
        tables = [(tr(table.label), table) for table in (*ROW_TABLES, SETTINGS, KM, MINUTES)]
        self.table_choice.offer([(tr("(leave out)"), None), *tables], sheet.table)
        rows = [(_row_text(row), at) for at, row in enumerate(sheet.grid.rows[:ROWS_SEARCHED])]
        self.top_choice.offer([(tr("None"), -1), *rows], sheet.top)
        self.top_choice.setEnabled(sheet.table in ROW_TABLES)
        if sheet.table is None:
            self.remark.setText(tr("To import this sheet, say what it holds."))
        else:
            self.remark.setText(
                tr("Columns are read as you chose last time.") if is_remembered else ""
            )
        self.columns.show_sheet(sheet)

    def _set_table(self, table: Table | None) -> None:
        if self._sheet and table is not self._sheet.table:
            self.changed.emit(
                replace(lay_out(self._sheet.grid, table), answers=self._sheet.answers)
            )

    def _set_top(self, top: int) -> None:
        if sheet := self._sheet:
            self.changed.emit(replace(lay_out(sheet.grid, sheet.table, top), answers=sheet.answers))

    def _set_uses(self, uses: tuple[Use | None, ...]) -> None:
        if self._sheet:
            self.changed.emit(replace(self._sheet, uses=uses))


def _row_text(row: Row) -> str:
    cells = " ".join(", ".join(filter(None, map(cell_text, row.cells[:12]))).split())
    return tr("Row {number}: {cells}", number=row.number, cells=cells[:50])
