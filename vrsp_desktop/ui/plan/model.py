"""The rows of the plan that is shown, for Qt."""

from PySide6.QtCore import QAbstractListModel, QObject, Qt

from vrsp_desktop.ui.common.lazy_table import ROOT, Index
from vrsp_desktop.ui.common.plain_text import tooltip
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.plan.row_text import Face, face_of
from vrsp_desktop.ui.plan.rows import Key, Kind, Row, key_of, plan_rows

_FIRST_OPEN = (key_of(Kind.UNSERVED_GROUP), key_of(Kind.ROUTE_GROUP))
_STILL = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_MOVABLE = _STILL | Qt.ItemFlag.ItemIsDragEnabled


class PlanModel(QAbstractListModel):
    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        # The day of `rows`, which may lag behind the document's while the list is hidden.
        self._day = document.day
        self.rows: list[Row] = []
        self.opened: set[Key] = set(_FIRST_OPEN)
        self.search = ""
        self._faces: dict[int, Face] = {}

    def fold_routes(self) -> None:
        self.opened = set(_FIRST_OPEN)

    def refresh(self) -> None:
        self.beginResetModel()
        self._day, plan = self._document.day, self._document.shown_plan
        self.rows = plan_rows(self._day, plan, self.opened, self.search) if plan else []
        self._faces.clear()
        self.endResetModel()

    def face(self, row: int) -> Face:
        if row not in self._faces:
            self._faces[row] = face_of(self._day, self.rows[row], self._document.audit)
        return self._faces[row]

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        if role == Qt.ItemDataRole.DisplayRole:
            return str(self.face(index.row()))
        if role == Qt.ItemDataRole.ToolTipRole:
            return tooltip(str(self.face(index.row())))
        return None

    def flags(self, index: Index) -> Qt.ItemFlag:
        if not index.isValid():
            return Qt.ItemFlag.NoItemFlags
        row = self.rows[index.row()]
        return _MOVABLE if row.freight or row.kind is Kind.ROUTE else _STILL
