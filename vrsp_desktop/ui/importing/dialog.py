"""The preview of an import. Every change in it works the result out anew, on another thread."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QDate, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtWidgets import (
    QDateEdit,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QProgressBar,
    QRadioButton,
    QSplitter,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from vrsp_desktop.files.sheets.day_builder import ImportOptions, ImportResult, build_day
from vrsp_desktop.files.sheets.file_reading import open_grids
from vrsp_desktop.files.sheets.grid import CellGrid
from vrsp_desktop.files.sheets.layout import Sheet, find_sheets
from vrsp_desktop.files.sheets.saved_mappings import saved_mapping, with_saved_mapping
from vrsp_desktop.files.sheets.text_tables import split_text
from vrsp_desktop.geo.towns import Town
from vrsp_desktop.language import tr
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.text.notation import Spelling
from vrsp_desktop.ui.common import plain_text as text
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.settings import settings
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.document.jobs import Job
from vrsp_desktop.ui.importing.questions import QuestionList
from vrsp_desktop.ui.importing.sheet_page import SheetPage
from vrsp_desktop.ui.importing.summary import FindingList, counts_text

_GROUP = "import_mappings"
_SIZE = QSize(1120, 720)


def open_sheets(source: list[Path] | str, saved: Mapping[str, str]) -> list[Sheet]:
    if isinstance(source, str):
        grids = [split_text(source, tr("Clipboard"))]
        if not grids[0].rows:
            raise Refusal(tr("{file} is empty.", file=grids[0].file))
    else:
        grids = [grid for path in source for grid in open_grids(path)]
    return [with_saved_mapping(sheet, saved) for sheet in find_sheets(grids)]


def saved_mappings() -> dict[str, str]:
    store = settings()
    store.beginGroup(_GROUP)
    return {key: str(store.value(key)) for key in store.childKeys()}


class ImportDialog(QDialog):
    """Shows what an import would do, and asks what the sheets leave open."""

    confirmed = Signal(object)

    def __init__(self, document: Document, source: list[Path] | str, parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document
        self._sheets: list[Sheet] = []
        self._remapped: set[int] = set()
        self._options = ImportOptions()
        self._job: Job | None = None
        self._is_stale = False
        # None while it is being worked out.
        self.preview: ImportResult | None = None
        names = tr("Clipboard") if isinstance(source, str) else ", ".join(p.name for p in source)
        self.setWindowTitle(tr("Import {files}", files=names[:80]))
        self._make_widgets()
        self._make_controls()
        self._lay_out()
        self.resize(self.screen().availableSize().boundedTo(_SIZE) * 0.94)
        document.changed.connect(self._rebuild)
        saved = saved_mappings()
        self._run(lambda: open_sheets(source, saved), self._show_sheets)

    def accept(self) -> None:
        if self.preview and self.import_button.isEnabled():
            for at in self._remapped:
                for key, mapping in saved_mapping(self._sheets[at]).items():
                    settings().setValue(f"{_GROUP}/{key}", mapping)
            result = self.preview
            super().accept()
            self.confirmed.emit(result)

    def done(self, result: int) -> None:
        self._sheets = []
        if self._job:
            self._job.abandon()
        super().done(result)

    def _make_widgets(self) -> None:
        self.tabs = QTabBar()
        self.tabs.setAccessibleName(tr("Sheets"))
        self.tabs.setExpanding(False)
        self.tabs.currentChanged.connect(self._show_current)
        self.page = SheetPage()
        self.page.setEnabled(False)
        self.page.changed.connect(self._change_sheet)
        self.questions = QuestionList()
        self.questions.spelled.connect(self._answer)
        self.questions.placed.connect(self._choose_town)
        self.notes = FindingList()
        self.status = text.label(wrap=True)
        self._busy = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self._busy.setFixedSize(80, 8)

    def _make_controls(self) -> None:
        self.add_button = QRadioButton(tr("&Add to the day"))
        self.add_button.setToolTip(text.tooltip(tr("Rows whose ids match are updated")))
        self.add_button.setChecked(True)
        self.replace_button = QRadioButton(tr("&Replace the tables"))
        self.replace_button.setToolTip(text.tooltip(tr("Only the tables that these sheets hold")))
        self.replace_button.toggled.connect(lambda is_on: self._choose(replace=is_on))
        self.date_edit = QDateEdit()
        self.date_edit.setCalendarPopup(True)
        self.date_edit.setDisplayFormat("yyyy-MM-dd")
        self.date_edit.setKeyboardTracking(False)
        self.date_edit.setMinimumDate(QDate(100, 1, 1))
        tip = tr("Times count from this day's midnight")
        text.describe(self.date_edit, tr("Planning day"), tip)
        self.date_edit.dateChanged.connect(lambda date: self._choose(date=date.toPython()))
        self._date_label = text.label(tr("Planning day"))
        self._buttons, role = QDialogButtonBox(), QDialogButtonBox.ButtonRole
        self.import_button = self._buttons.addButton(tr("Import"), role.AcceptRole)
        self.import_button.setDefault(True)
        self._buttons.addButton(tr("Cancel"), role.RejectRole)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)

    def _lay_out(self) -> None:
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self.page)
        splitter.addWidget(self.notes)
        splitter.setSizes([690, 310])
        options = QHBoxLayout()
        for widget in (self.add_button, self.replace_button, self._date_label, self.date_edit):
            options.addWidget(widget)
        options.insertSpacing(2, 18)
        options.addSpacing(18)
        options.addWidget(self._busy)
        options.addWidget(self.status, 1)
        options.addWidget(self._buttons)
        layout = QVBoxLayout(self)
        layout.addWidget(self.tabs)
        layout.addWidget(splitter, 1)
        layout.addWidget(self.questions)
        layout.addLayout(options)
        self._show_date("")

    def _run(self, work: Callable[[], object], then: Callable[[Any], None]) -> None:
        self.preview, self._is_stale = None, False
        self.import_button.setEnabled(False)
        self.status.setText(tr("Reading…"))
        self._busy.show()
        self._job = Job(lambda _: work())
        self._job.succeeded.connect(lambda result: self._finish(then, result))
        self._job.failed.connect(self._fail)
        self._job.start()

    def _finish(self, then: Callable[[Any], None], result: object) -> None:
        self._job = None
        if self._is_stale:
            self._rebuild()
        else:
            then(result)

    def _fail(self, error: Exception) -> None:
        window = self.parentWidget()
        self.reject()
        if not isinstance(error, Refusal):
            raise error
        text.warn(window, tr("Nothing was imported."), error.messages)

    def _show_sheets(self, sheets: list[Sheet]) -> None:
        self._sheets = sheets
        for sheet in self._sheets:
            self.tabs.addTab(text.menu_text(sheet.grid.tab or sheet.grid.file))
        self.tabs.setCurrentIndex(next((at for at, s in enumerate(self._sheets) if s.table), 0))
        self.page.setEnabled(True)
        self._rebuild()

    def _show_current(self) -> None:
        if self._sheets:
            sheet = self._sheets[self.tabs.currentIndex()]
            rows = self.preview.parsed_rows.get(sheet) if self.preview else None
            self.page.show_sheet(sheet)
            self.page.columns.show_results(rows)

    def _change_sheet(self, sheet: Sheet) -> None:
        at = self.tabs.currentIndex()
        self._sheets[at] = replace(sheet, is_remembered=False)
        self._remapped.add(at)
        self._rebuild()
        self._show_current()

    def _answer(self, grid: CellGrid, topic: type[Spelling], answer: Spelling | None) -> None:
        for at, sheet in enumerate(self._sheets):
            if sheet.grid is grid:
                answers = {m: a for m, a in {**sheet.answers, topic: answer}.items() if a}
                self._sheets[at] = replace(sheet, answers=answers)
        self._rebuild()
        self._show_current()

    def _choose_town(self, site: str, town: Town | None) -> None:
        self._choose(towns={s: t for s, t in {**self._options.towns, site: town}.items() if t})

    def _choose(self, **changes: Any) -> None:
        self._options = replace(self._options, **changes)
        self._rebuild()

    def _rebuild(self) -> None:
        """Changes made while a long sheet is being read wait for it, and are then read together."""
        if self._sheets and self._job:
            self._is_stale = True
        elif self._sheets:
            day, sheets, options = self._document.day, tuple(self._sheets), self._options
            self._run(lambda: build_day(day, sheets, options), self._show_preview)

    def _show_preview(self, result: ImportResult) -> None:
        self.preview, findings = result, result.findings
        answered: set[Hashable] = {(s.grid, topic) for s in self._sheets for topic in s.answers}
        self.questions.show_findings(findings, answered)
        self.notes.show_findings(findings)
        for at, sheet in enumerate(self._sheets):
            icon = theme.icon("table") if sheet.table else theme.icon("table-off", "muted")
            self.tabs.setTabIcon(at, icon)
        self._show_current()
        self._show_date(result.day.date)
        self._busy.hide()
        obstacle = self._obstacle(result)
        self.status.setText(obstacle or counts_text(result))
        self.import_button.setEnabled(not obstacle)

    def _obstacle(self, result: ImportResult) -> str:
        if result.findings.questions:
            return tr("Answer the question above.")
        if result.findings.errors:
            return tr("Mend the problem above.")
        if result.day == self._document.day:
            return tr("This would change nothing in the day.")
        return ""

    def _show_date(self, date: str) -> None:
        self._date_label.setVisible(bool(date))
        self.date_edit.setVisible(bool(date))
        with QSignalBlocker(self.date_edit):
            self.date_edit.setDate(QDate.fromString(date, Qt.DateFormat.ISODate))
