"""A line for each column of a sheet: what it holds, what it is read as, and what comes of that."""

from collections.abc import Callable
from functools import partial
from itertools import islice

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from vrsp_desktop.files.sheets.building import Understood
from vrsp_desktop.files.sheets.fields import FIELDS, SETTINGS, target_of
from vrsp_desktop.files.sheets.grid import cell_text, column_letter, is_filled
from vrsp_desktop.files.sheets.headings import Use, field_units, takes_several, use_as
from vrsp_desktop.files.sheets.layout import Sheet
from vrsp_desktop.language import tr
from vrsp_desktop.model.cells import cell_fault
from vrsp_desktop.model.columns import Column, Kind
from vrsp_desktop.text.cell_text import shown_text
from vrsp_desktop.ui.common import plain_text as text
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.importing.choice import Choice

HEADING, CELLS, FIELD, UNIT, RESULT = range(5)
_SAMPLES = 3
_ROWS_SAMPLED = 200
_MOST_LINES = 300
_BETWEEN = "  ·  "
_UNITS = ("t", "kg", "lb", "천원", "만원", "m3", "l", "ft3", "min", "h", "km", "mi")


class ColumnTable(QTableWidget):
    # The sheet's uses, as the user has changed them.
    remapped = Signal(object)

    def __init__(self) -> None:
        super().__init__(0, 5)
        self._sheet: Sheet | None = None
        self._columns: list[int] = []
        self.setAccessibleName(tr("Columns of the sheet"))
        self.setHorizontalHeaderLabels(
            [tr("Heading"), tr("First cells"), tr("Read as"), tr("Unit"), tr("Understood as")]
        )
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setWordWrap(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 11)
        header, em = self.horizontalHeader(), self.fontMetrics().horizontalAdvance("0")
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        for section, width in ((HEADING, 21), (FIELD, 24), (UNIT, 11)):
            header.resizeSection(section, width * em)
        for section in (CELLS, RESULT):
            header.setSectionResizeMode(section, QHeaderView.ResizeMode.Stretch)

    def show_sheet(self, sheet: Sheet) -> None:
        """The lists are kept while the sheet's layout is, so that the keyboard keeps its place."""
        before, self._sheet = self._sheet, sheet
        if before is None or before.body is not sheet.body:
            self._fill(sheet)
        for line, column in enumerate(self._columns if sheet.uses else ()):
            self._show_use(sheet, line, column)

    def show_results(self, understood: Understood | None) -> None:
        sheet = self._sheet
        for line, column in enumerate(self._columns):
            use = sheet.uses[column] if sheet and sheet.uses else None
            shown, is_bad = _results(sheet, column, understood) if sheet and use else ("", False)
            self._put(line, RESULT, shown, "bad" if is_bad else "text")

    def _fill(self, sheet: Sheet) -> None:
        samples = {
            column: _first_cells(sheet, column)
            for column in range(min(len(sheet.headings), _MOST_LINES))
        }
        self._columns = [at for at, cells in samples.items() if cells or sheet.headings[at]]
        self.setRowCount(0)
        self.setRowCount(len(self._columns))
        self.setVerticalHeaderLabels([column_letter(column) for column in self._columns])
        self.verticalHeader().setVisible(sheet.table is not SETTINGS)
        for section in (FIELD, UNIT, RESULT):
            self.setColumnHidden(section, not sheet.uses)
        for line, column in enumerate(self._columns):
            self._put(line, HEADING, sheet.headings[column])
            self._put(line, CELLS, _BETWEEN.join(samples[column]), "muted")

    def _show_use(self, sheet: Sheet, line: int, column: int) -> None:
        fields, use = FIELDS[sheet.table.key] if sheet.table else {}, sheet.uses[column]
        name = sheet.column_name(column)
        choice = self._choice(line, FIELD, tr("Read column {name} as", name=name), self._set_field)
        options = [(tr(field.label), key) for key, field in fields.items()]
        choice.offer([(tr("(leave out)"), ""), *options], use.key if use else "")
        font = choice.font()
        font.setBold(use is not None)
        choice.setFont(font)
        if use and (units := _units(fields[use.key], use.unit)):
            choice = self._choice(
                line, UNIT, tr("Unit of column {name}", name=name), self._set_unit
            )
            choice.offer(units, use.unit)
        else:
            self.removeCellWidget(line, UNIT)

    def _choice(
        self, line: int, section: int, name: str, chosen: Callable[[int, str], None]
    ) -> Choice[str]:
        choice = self.cellWidget(line, section)
        if not isinstance(choice, Choice):
            choice = Choice[str](name, partial(chosen, self._columns[line]))
            self.setCellWidget(line, section, choice)
        return choice

    def _put(self, line: int, section: int, words: str, ink: str = "text") -> None:
        item = QTableWidgetItem(" ".join(words[:300].splitlines()))
        item.setToolTip(text.tooltip(words[:1000]))
        item.setForeground(getattr(theme.colours(), ink))
        self.setItem(line, section, item)

    def _set_field(self, column: int, key: str) -> None:
        """A field that takes one column is taken from the column that had it."""
        sheet = self._sheet
        if sheet and sheet.table and key != (sheet.uses[column] or Use("")).key:
            is_shared = not key or takes_several(FIELDS[sheet.table.key][key])
            uses = [None if use and use.key == key and not is_shared else use for use in sheet.uses]
            uses[column] = (
                use_as(FIELDS[sheet.table.key][key], sheet.headings[column]) if key else None
            )
            self.remapped.emit(tuple(uses))

    def _set_unit(self, column: int, unit: str) -> None:
        if self._sheet and (use := self._sheet.uses[column]):
            uses = list(self._sheet.uses)
            uses[column] = Use(use.key, unit)
            self.remapped.emit(tuple(uses))


def _first_cells(sheet: Sheet, column: int) -> list[str]:
    cells = (row.at(column) for row in sheet.body[:_ROWS_SAMPLED])
    return [cell_text(cell) for cell in islice(filter(is_filled, cells), _SAMPLES)]


def _units(field: Column, current: str) -> list[tuple[str, str]]:
    known = field_units(field)
    units = [unit for unit in _UNITS if unit in known]
    if current in known and current not in units:
        units = [unit for unit in units if known[unit] != known[current]] + [current]
    if not units:
        return []
    if field.unit and field.kind is not Kind.TONS:
        # The field's own unit comes first, since it is the one meant where none is named.
        return [(unit, unit) for unit in sorted(units, key=lambda unit: known[unit] != 1)]
    return [(tr("as written"), ""), *((unit, unit) for unit in units)]


def _results(sheet: Sheet, column: int, understood: Understood | None) -> tuple[str, bool]:
    """What came of the column's first cells, and whether any of them is in error."""
    use = sheet.uses[column]
    if not (understood and use and sheet.table):
        return "", False
    key = use.key
    if not any(key in cells for _, cells in understood[:1]):
        key = target_of(sheet.table, key)
    if key == "tons" != use.key and sheet.column_of("tons") is not None:
        return tr("not used"), False
    if (field := FIELDS[sheet.table.key].get(key)) is None:
        return "", False
    rows = [cells for row, cells in understood[:_ROWS_SAMPLED] if is_filled(row.at(column))]
    values = [cells.get(key) for cells in rows[:_SAMPLES]]
    shown = _BETWEEN.join(_shown(field, value) for value in values)
    if shown and key != use.key:
        shown = f"{tr(field.label)}: {shown}"
    return shown, any(cell_fault(field, value) for value in values)


def _shown(field: Column, value: object) -> str:
    shown = shown_text(field, value) or "–"
    return f"{shown} {tr(field.unit)}" if field.unit and isinstance(value, int | float) else shown
