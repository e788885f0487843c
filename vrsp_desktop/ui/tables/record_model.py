"""One of the day's four lists as a table, sorted and filtered, with a blank row to type into."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import Any

from PySide6.QtCore import QModelIndex, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap

from vrsp_desktop.editing.day_edits import add_rows, rows_of, set_cells
from vrsp_desktop.language import tr
from vrsp_desktop.model.assignments import Assignments
from vrsp_desktop.model.cells import LIST_KINDS, TEXT_KINDS, cell_value, default_of
from vrsp_desktop.model.columns import FREIGHTS, VEHICLES, Column, Kind, Table
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.reasons import explain
from vrsp_desktop.text.cell_text import edit_text, shown_text
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.lazy_table import ROOT, Index
from vrsp_desktop.ui.common.plain_text import tooltip
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.tables.choices import CellReader
from vrsp_desktop.ui.tables.grid_model import (
    EDITABLE,
    LEFT,
    READ_ONLY,
    RIGHT,
    GridModel,
    Role,
    Texts,
)
from vrsp_desktop.ui.tables.sort_filter import RowState, SortFilter, rows_matching, sort_key
from vrsp_desktop.ui.tables.wording import fault_text, heading, hint

PLAN_COLUMN = "plan"
# Fainter than the selection, in either theme.
_RELATED = QColor(70, 130, 220, 34)
_SHORT = 10
_WORDS = TEXT_KINDS | LIST_KINDS | {Kind.FLAG}


class RecordModel(GridModel):
    """`order` holds the day's row for each row shown. Freights and trucks end in a plan column."""

    grows = True

    def __init__(self, document: Document, table: Table) -> None:
        super().__init__(document)
        self.table = table
        self.keys = [*table.column, *([PLAN_COLUMN] if table in (FREIGHTS, VEHICLES) else [])]
        self.records: Sequence[Any] = ()
        self.order: Sequence[int] = []
        self.sort_filter = SortFilter()
        self.assignments = Assignments(None)
        self.faults: dict[int, dict[str, list[str]]] = {}
        # Ids that go with the selection, such as the freights of a selected truck.
        self.related: set[str] = set()
        self._columns: list[Column | None] = [table.column.get(key) for key in self.keys]
        self._aligned = [RIGHT if c and c.kind not in _WORDS else LEFT for c in self._columns]
        self._formatters = [_formatter(c) if c else str for c in self._columns]
        self._defaults = [c and default_of(table, c.key) for c in self._columns]

    def refresh(self, assignments: Assignments) -> None:
        """Catch up with the document."""
        records = rows_of(self.document.day, self.table)
        self.assignments, self.faults = assignments, {}
        for fault in self.document.faults:
            if fault.table == self.table.key and fault.row is not None:
                cells = self.faults.setdefault(fault.row, {})
                cells.setdefault(fault.column, []).append(fault.message)
        added = range(len(self.records), len(records))
        if self.keeps_row_order and records[: len(self.records)] == self.records and added:
            self._append(records, added)
        elif self.keeps_row_order and len(records) == len(self.records):
            self._show(records, self.order)
        else:
            self._show(records, self._visible_rows(records))

    def set_sort_filter(self, sort_filter: SortFilter) -> None:
        self.sort_filter = sort_filter
        self._show(self.records, self._visible_rows(self.records))

    def record_at(self, row: int) -> Any:
        """None for the blank row."""
        return self.records[self.order[row]] if row < len(self.order) else None

    def cell(self, day_row: int, key: str) -> QModelIndex:
        """Invalid if the row is filtered out."""
        if day_row not in self.order:
            return QModelIndex()
        return self.index(self.order.index(day_row), self.keys.index(key))

    def is_faulty(self, row: int) -> bool:
        return row < len(self.order) and self.order[row] in self.faults

    def row_number(self, row: int) -> str:
        """As in the day file, whatever the order."""
        if row >= len(self.order):
            return "+"
        return f"{'! ' if self.is_faulty(row) else ''}{self.order[row] + 1}"

    def filled_rows(self) -> int:
        return len(self.order)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.order) + 1

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.keys)

    def flags(self, index: Index) -> Qt.ItemFlag:
        if not index.isValid():
            return Qt.ItemFlag.NoItemFlags
        return EDITABLE if self._columns[index.column()] else READ_ONLY

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation is Qt.Orientation.Vertical:
            return self._row_heading(section, role)
        column = self._columns[section]
        if role == Role.DisplayRole:
            return heading(column) if column else tr("In the plan")
        if role == Role.ToolTipRole:
            return tooltip(hint(column)) if column else None
        return self._aligned[section] if role == Role.TextAlignmentRole else None

    def column_at(self, column: int) -> Column | None:
        return self._columns[column]

    def display_text(self, row: int, column: int) -> str:
        record, held = self.record_at(row), self._columns[column]
        if record and held and not record.rejected:
            return self._formatters[column](getattr(record, held.key))
        return _on_one_line(self._formatted(row, column, shown_text))

    def edit_text(self, row: int, column: int) -> str:
        return self._formatted(row, column, edit_text)

    def fault(self, row: int, column: int) -> str:
        if not self.faults or row >= len(self.order):
            return ""
        messages = self.faults.get(self.order[row], {}).get(self.keys[column], ())
        held = self._columns[column]
        return "\n".join(fault_text(held, message) for message in messages) if held else ""

    def tooltip_text(self, row: int, column: int) -> str:
        record = self.record_at(row)
        if record is None:
            return tr("Type or paste here to add rows.")
        if fault := self.fault(row, column):
            return fault
        if self.keys[column] in ("id", PLAN_COLUMN) and self._is_unserved(record):
            return explain(self.document.day, self.assignments.unserved[record.id])
        return self._in_full(row, column)

    def alignment(self, column: int) -> Qt.AlignmentFlag:
        return self._aligned[column]

    def background(self, row: int, column: int) -> QColor | None:
        if self.related and (record := self.record_at(row)) and record.id in self.related:
            return _RELATED
        return None

    def foreground(self, row: int, column: int) -> QColor | None:
        """Values that nobody set recede."""
        record, held = self.record_at(row), self._columns[column]
        if record is None:
            return None
        if held is None:
            return theme.colours().bad if self._is_unserved(record) else theme.colours().muted
        is_default = cell_value(record, held.key) == self._defaults[column]
        return theme.colours().muted if is_default else None

    def decoration(self, row: int) -> QIcon | None:
        if not self.assignments.plan or PLAN_COLUMN not in self.keys:
            return None
        if (record := self.record_at(row)) is None:
            return None
        if self._is_unserved(record):
            return theme.icon("close-thick", "bad")
        if self.table is FREIGHTS:
            vehicles = self.assignments.trucks_of.get(record.id)
        else:
            vehicles = [record.id] if record.id in self.assignments.route_of else None
        return _swatch(theme.route_colour(vehicles[0]).rgba() if vehicles else 0)

    def with_texts(self, texts: Texts) -> Day:
        day = self.document.day
        reader = cache(lambda key: CellReader(day, self.table.column[key]))
        value_of = cache(lambda key, text: reader(key).value(text))
        changed: dict[int, dict[str, object]] = {}
        added: dict[int, dict[str, object]] = {}
        for (row, column), text in texts.items():
            if self._columns[column] is None:
                continue
            key = self.keys[column]
            if row < len(self.order):
                changed.setdefault(self.order[row], {})[key] = value_of(key, text)
            elif text.strip():
                added.setdefault(row, {})[key] = value_of(key, text)
        day = set_cells(day, self.table, changed)
        return add_rows(day, self.table, (added[row] for row in sorted(added)))

    def _formatted(self, row: int, column: int, to_text: Callable[[Column, Any], str]) -> str:
        record, held = self.record_at(row), self._columns[column]
        if record is None:
            return ""
        return to_text(held, cell_value(record, held.key)) if held else self._plan_text(record)

    def _in_full(self, row: int, column: int) -> str:
        """Words, which a narrow column may cut short, and the name of a site."""
        held, text = self._columns[column], self.display_text(row, column)
        if held and held.kind is Kind.SITE and (site := self.document.day.site_by_id.get(text)):
            return "\n".join(filter(None, dict.fromkeys((site.id, site.name, site.address))))
        return text if len(text) > _SHORT and self._aligned[column] == LEFT else ""

    def _plan_text(self, record: Any) -> str:
        if self.table is VEHICLES:
            return ", ".join(self.assignments.freights_on([record.id]))
        if self.table is not FREIGHTS:
            return ""
        vehicles = self.assignments.trucks_of.get(record.id, [])
        return ", ".join([*vehicles, tr("Unserved")] if self._is_unserved(record) else vehicles)

    def _is_unserved(self, record: Any) -> bool:
        return self.table is FREIGHTS and record.id in self.assignments.unserved

    def _row_heading(self, row: int, role: int) -> str | None:
        if role == Role.ToolTipRole and self.is_faulty(row):
            faults = (self.fault(row, column) for column in range(len(self.keys)))
            return tooltip("\n".join(filter(None, faults)))
        return self.row_number(row) if role == Role.DisplayRole else None

    def _show(self, records: Sequence[Any], order: Sequence[int]) -> None:
        if order == self.order:
            self.records = records
            self.emit_data_changed()
        else:
            self.beginResetModel()
            self.records, self.order = records, order
            self.endResetModel()

    def _append(self, records: Sequence[Any], added: range) -> None:
        """The blank row becomes the first new one, so the cursor stays on what was typed."""
        self.beginInsertRows(ROOT, self.rowCount(), self.rowCount() + len(added) - 1)
        self.records, self.order = records, [*self.order, *added]
        self.endInsertRows()
        self.emit_data_changed()

    def _visible_rows(self, records: Sequence[Any]) -> list[int]:
        wanted, rows = self.sort_filter, list(range(len(records)))
        if wanted.search.strip():
            rows = sorted(rows_matching(self.table, records, wanted.search, self._plan_text))
        if wanted.state:
            rows = [row for row in rows if self._is_in(wanted.state, row, records[row])]
        for key, value in wanted.values.items():
            rows = [row for row in rows if getattr(records[row], key) == value]
        if wanted.sort_column < 0:
            return rows
        key, key_of = self.keys[wanted.sort_column], cache(sort_key)
        keys = {
            row: key_of(self._plan_text(r) if key == PLAN_COLUMN else getattr(r, key))
            for row in rows
            for r in [records[row]]
        }
        rows.sort(key=keys.__getitem__, reverse=wanted.descending)
        return sorted(rows, key=lambda row: keys[row][0])

    def _is_in(self, state: RowState, row: int, record: Any) -> bool:
        if state is RowState.FAULTY:
            return row in self.faults
        if state in (RowState.IDLE, RowState.BUSY):
            return (record.id in self.assignments.route_of) == (state is RowState.BUSY)
        is_carried = record.id in self.assignments.trucks_of
        return (
            is_carried if state is RowState.SERVED else not is_carried or self._is_unserved(record)
        )


def _formatter(column: Column) -> Callable[[Any], str]:
    """Most cells repeat another's value, so each value is formatted once."""
    return lru_cache(maxsize=2000)(lambda value: _on_one_line(shown_text(column, value)))


def _on_one_line(text: str) -> str:
    return text if text.isprintable() else " ".join(text.split())


@cache
def _swatch(rgba: int) -> QIcon:
    """The dot that ties a row to its route on the map."""
    pixmap = QPixmap(48, 48)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor.fromRgba(rgba))
        painter.drawEllipse(QRectF(8, 8, 32, 32))
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon
