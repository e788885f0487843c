"""Asks what a sheet leaves open: how to read a spelling, and which town a place is."""

from collections.abc import Hashable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QScrollArea, QVBoxLayout, QWidget

from vrsp_desktop.files.sheets.findings import Findings, Question, UnplacedSite
from vrsp_desktop.geo.towns import Town
from vrsp_desktop.language import phrase, tr
from vrsp_desktop.text.notation import DateOrder, Decimals, Spelling
from vrsp_desktop.ui.common import plain_text as text
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.importing.option_box import OptionBox

_MOST_PLACES = 200
_NAMES: dict[Spelling, str] = {
    Decimals.POINT: phrase("decimal point"),
    Decimals.COMMA: phrase("decimal comma"),
    DateOrder.DAY_FIRST: phrase("day first"),
    DateOrder.MONTH_FIRST: phrase("month first"),
    DateOrder.YEAR_FIRST: phrase("year first"),
}


class QuestionList(QScrollArea):
    """The questions. Each stays after it is answered, so that the answer can be changed."""

    # The grid, the matter, and the spelling or None.
    spelled = Signal(object, object, object)
    # The site, and its town or None.
    placed = Signal(str, object)

    def __init__(self) -> None:
        super().__init__()
        self._lines: dict[Hashable, QWidget] = {}
        page = QWidget()
        self._layout = QVBoxLayout(page)
        self._layout.setContentsMargins(8, 5, 8, 5)
        self._layout.setSpacing(3)
        self.setWidget(page)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        page.setObjectName("questions")
        page.setStyleSheet(f"#questions {{ background: {theme.colours().warning_fill.name()} }}")
        self.hide()

    def show_findings(self, findings: Findings, answered: set[Hashable]) -> None:
        """`answered` holds a grid and a matter for each spelling that the user has settled."""
        asked = {(q.sheet.grid, q.topic): q for q in findings.questions}
        places = {p.site: p for p in [p for p in findings.places if p.towns][:_MOST_PLACES]}
        for key in self._lines.keys() - asked.keys() - places.keys() - answered:
            line = self._lines.pop(key)
            line.hide()
            line.deleteLater()
        for key, question in asked.items():
            if key not in self._lines:
                self._ask_spelling(key, question)
        for site, place in places.items():
            if site not in self._lines:
                self._ask_town(place)
        tallest = max((line.sizeHint().height() for line in self._lines.values()), default=0)
        self.setFixedHeight(round(min(len(self._lines), 3.5) * (tallest + 3)) + 8)
        self.setVisible(bool(self._lines))

    def _ask_spelling(self, key: Hashable, question: Question) -> None:
        words = tr("What does {text} mean?", text=question.text)
        choice = OptionBox[Spelling | None](
            words, partial(self.spelled.emit, question.sheet.grid, question.topic)
        )
        options = [
            (f"{reading} ({tr(_NAMES[way])})" if way in _NAMES else reading, way)
            for way, reading in question.readings.items()
        ]
        choice.offer([(tr("Choose…"), None), *options], None)
        self._add(key, words, question.where, choice)

    def _ask_town(self, place: UnplacedSite) -> None:
        words = tr("Which town is “{site}”?", site=place.site[:40])
        choice = OptionBox[Town | None](words, partial(self.placed.emit, place.site))
        towns = [(town.label, town) for town in place.towns]
        choice.offer([(tr("Click on the map later"), None), *towns], None)
        self._add(place.site, words, place.where, choice)

    def _add(self, key: Hashable, words: str, where: str, choice: QWidget) -> None:
        line = self._lines[key] = QWidget()
        layout = QHBoxLayout(line)
        layout.setContentsMargins(0, 0, 0, 0)
        choice.setMinimumWidth(32 * self.fontMetrics().horizontalAdvance("0"))
        place = text.label(where, muted=True)
        place.setMinimumWidth(1)
        layout.addWidget(text.label(words, bold=True))
        layout.addWidget(choice)
        layout.addWidget(place, 1)
        self._layout.addWidget(line)
