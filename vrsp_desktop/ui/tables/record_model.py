"""One of the day's four lists as a table, sorted and filtered, with a blank row to type into."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import Any

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QColor, QIcon

from vrsp_desktop.editing.day_edits import add_rows, rows_of, set_cells
from vrsp_desktop.language import tr
from vrsp_desktop.model.assignments import Assignments
from vrsp_desktop.model.cells import LIST_KINDS, TEXT_KINDS, cell_value, default_of
from vrsp_desktop.model.columns import FREIGHTS, VEHICLES, Column, Kind, Table
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.reasons import explain
from vrsp_desktop.text.cell_text import edit_text, shown_text
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.plain_text import tooltip
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.tables.arrangement import Arrangement, State, rows_matching, sort_key
from vrsp_desktop.ui.tables.choices import CellReader
from vrsp_desktop.ui.tables.grid_model import (
    EDITABLE,
    LEFT,
    READ_ONLY,
    RIGHT,
    TOP,
    GridModel,
    Index,
    Role,
    Texts,
)
from vrsp_desktop.ui.tables.swatches import swatch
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
        self.arrangement = Arrangement()
        self.assignments = Assignments(None)
        self.faults: dict[int, dict[str, list[str]]] = {}
        # Ids that go with the selection, such as the freights of a selected truck.
        self.related: set[str] = set()
        self._columns: list[Column | None] = [table.column.get(key) for key in self.keys]
        self._aligned = [RIGHT if c and c.kind not in _WORDS else LEFT for c in self._columns]
        self._spellers = [_speller(c) if c else str for c in self._columns]
        self._defaults = [c and default_of(table, c.key) for c in self._columns]

    def follow(self, assignments: Assignments) -> None:
        """Catch up with the document."""
        records = rows_of(self.document.day, self.table)
        self.assignments, self.faults = assignments, {}
        for fault in self.document.faults:
            if fault.table == self.table.key and fault.row is not None:
                cells = self.faults.setdefault(fault.row, {})
                cells.setdefault(fault.column, []).append(fault.message)
        added = range(len(self.records), len(records))
        if self.holds and records[: len(self.records)] == self.records and added:
            self._append(records, added)
        elif self.holds and len(records) == len(self.records):
            self._show(records, self.order)
        else:
            self._show(records, self._arranged(records))

    def arrange(self, arrangement: Arrangement) -> None:
        self.arrangement = arrangement
        self._show(self.records, self._arranged(self.records))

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

    def rowCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self.order) + 1

    def columnCount(self, parent: Index = TOP) -> int:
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

    def shown(self, row: int, column: int) -> str:
        record, held = self.record_at(row), self._columns[column]
        if record and held and not record.rejected:
            return self._spellers[column](getattr(record, held.key))
        return _on_one_line(self._spelled(row, column, shown_text))

    def text(self, row: int, column: int) -> str:
        return self._spelled(row, column, edit_text)

    def fault(self, row: int, column: int) -> str:
        if not self.faults or row >= len(self.order):
            return ""
        messages = self.faults.get(self.order[row], {}).get(self.keys[column], ())
        held = self._columns[column]
        return "\n".join(fault_text(held, message) for message in messages) if held else ""

    def explanation(self, row: int, column: int) -> str:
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

    def tint(self, row: int, column: int) -> QColor | None:
        if self.related and (record := self.record_at(row)) and record.id in self.related:
            return _RELATED
        return None

    def ink(self, row: int, column: int) -> QColor | None:
        """Values that nobody set recede."""
        record, held = self.record_at(row), self._columns[column]
        if record is None:
            return None
        if held is None:
            return theme.colours().bad if self._is_unserved(record) else theme.colours().muted
        is_default = cell_value(record, held.key) == self._defaults[column]
        return theme.colours().muted if is_default else None

    def mark(self, row: int) -> QIcon | None:
        if not self.assignments.plan or PLAN_COLUMN not in self.keys:
            return None
        if (record := self.record_at(row)) is None:
            return None
        if self._is_unserved(record):
            return theme.icon("close-thick", "bad")
        if self.table is FREIGHTS:
            trucks = self.assignments.trucks_of.get(record.id)
        else:
            trucks = [record.id] if record.id in self.assignments.route_of else None
        return swatch(theme.route_colour(trucks[0]).rgba() if trucks else 0)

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

    def _spelled(self, row: int, column: int, spell: Callable[[Column, Any], str]) -> str:
        record, held = self.record_at(row), self._columns[column]
        if record is None:
            return ""
        return spell(held, cell_value(record, held.key)) if held else self._planned(record)

    def _in_full(self, row: int, column: int) -> str:
        """Words, which a narrow column may cut short, and the name of a site."""
        held, text = self._columns[column], self.shown(row, column)
        if held and held.kind is Kind.SITE and (site := self.document.day.site_by_id.get(text)):
            return "\n".join(filter(None, dict.fromkeys((site.id, site.name, site.address))))
        return text if len(text) > _SHORT and self._aligned[column] == LEFT else ""

    def _planned(self, record: Any) -> str:
        if self.table is VEHICLES:
            return ", ".join(self.assignments.freights_on([record.id]))
        if self.table is not FREIGHTS:
            return ""
        trucks = self.assignments.trucks_of.get(record.id, [])
        return ", ".join([*trucks, tr("Unserved")] if self._is_unserved(record) else trucks)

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
            self.announce_change()
        else:
            self.beginResetModel()
            self.records, self.order = records, order
            self.endResetModel()

    def _append(self, records: Sequence[Any], added: range) -> None:
        """The blank row becomes the first new one, so the cursor stays on what was typed."""
        self.beginInsertRows(TOP, self.rowCount(), self.rowCount() + len(added) - 1)
        self.records, self.order = records, [*self.order, *added]
        self.endInsertRows()
        self.announce_change()

    def _arranged(self, records: Sequence[Any]) -> list[int]:
        wanted, rows = self.arrangement, list(range(len(records)))
        if wanted.search.strip():
            rows = sorted(rows_matching(self.table, records, wanted.search, self._planned))
        if wanted.state:
            rows = [row for row in rows if self._is_in(wanted.state, row, records[row])]
        for key, value in wanted.values.items():
            rows = [row for row in rows if getattr(records[row], key) == value]
        if wanted.sort_column < 0:
            return rows
        key, key_of = self.keys[wanted.sort_column], cache(sort_key)
        keys = {
            row: key_of(self._planned(r) if key == PLAN_COLUMN else getattr(r, key))
            for row in rows
            for r in [records[row]]
        }
        rows.sort(key=keys.__getitem__, reverse=wanted.descending)
        return sorted(rows, key=lambda row: keys[row][0])

    def _is_in(self, state: State, row: int, record: Any) -> bool:
        if state is State.FAULTY:
            return row in self.faults
        if state in (State.IDLE, State.BUSY):
            return (record.id in self.assignments.route_of) == (state is State.BUSY)
        is_carried = record.id in self.assignments.trucks_of
        return is_carried if state is State.SERVED else not is_carried or self._is_unserved(record)


def _speller(column: Column) -> Callable[[Any], str]:
    """Most cells repeat another's value, so each value is spelled once."""
    return lru_cache(maxsize=2000)(lambda value: _on_one_line(shown_text(column, value)))


def _on_one_line(text: str) -> str:
    return text if text.isprintable() else " ".join(text.split())
