"""What the window shows before a day is open."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QMargins, QRect, QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QAbstractButton, QGridLayout, QWidget

from vrsp_desktop.files.samples import SAMPLES
from vrsp_desktop.language import tr
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.actions import push_button
from vrsp_desktop.ui.common.plain_text import describe, label
from vrsp_desktop.ui.shell.file_controller import FileController, recent_files
from vrsp_desktop.ui.shell.help import show_manual, title_row

_SAMPLE_ICONS = ("call-merge", "truck-outline", "map-outline", "van-utility")
# The working days stand before the paper's examples.
_SAMPLE_ORDER = (3, 1, 0, 2)
_COLUMNS = 4
_TEXT_MARGINS = QMargins(52, 12, 10, 0)


class Welcome(QWidget):
    """The first page: samples, ways to begin, and recent files."""

    def __init__(
        self, files: FileController, import_sheet: Callable[[], object], back: QAction
    ) -> None:
        super().__init__()
        self._files = files
        self.setBackgroundRole(QPalette.ColorRole.Window)
        self.samples = [
            WelcomeCard(
                tr(title),
                tr(description),
                icon,
                partial(files.open_path, file, as_copy=True),
            )
            for (file, title, description), icon in zip(SAMPLES, _SAMPLE_ICONS, strict=True)
        ]
        own = [
            WelcomeCard(
                tr("Import"), tr("Orders and trucks from Excel or CSV."), "table", import_sheet
            ),
            WelcomeCard(
                tr("Open"),
                tr("A day that you saved earlier."),
                "folder-open-outline",
                files.open.trigger,
            ),
            WelcomeCard(
                tr("New"),
                tr("An empty day, to type or paste into."),
                "file-outline",
                files.new.trigger,
            ),
            WelcomeCard(
                tr("Manual"),
                tr("From a sheet to the drivers' pages."),
                "book-open-outline",
                lambda: show_manual(self.window()),
            ),
        ]
        self.recent: list[WelcomeCard] = []
        self._recent_heading = label(tr("Recent"), bold=True)
        self._grid = QGridLayout()
        self._grid.setSpacing(10)
        self._grid.addLayout(title_row("VRSP Desktop"), 0, 0, 1, _COLUMNS)
        shown = [self.samples[at] for at in _SAMPLE_ORDER]
        self._section(1, label(tr("Try a sample"), bold=True), shown)
        self._section(3, label(tr("Plan your own day"), bold=True), own)
        hint = label(tr("You can also drop a day or a spreadsheet on this window."), muted=True)
        hint.setContentsMargins(0, 14, 0, 0)
        self._grid.addWidget(hint, 7, 0, 1, _COLUMNS - 1)
        button = push_button(back)
        self._grid.addWidget(
            button, 7, _COLUMNS - 1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom
        )
        button.hide()
        back.enabledChanged.connect(button.setVisible)
        self.addAction(back)
        page = QGridLayout(self)
        page.addLayout(self._grid, 1, 1)
        for outer in (0, 2):
            page.setColumnStretch(outer, 1)
            page.setRowStretch(outer, 2 + outer // 2)
        self.setFocusProxy(shown[0])
        self.list_recent()

    def list_recent(self) -> None:
        for card in self.recent:
            card.hide()
            card.deleteLater()
        self.recent = [
            WelcomeCard(
                path.name, str(path.parent), "history", partial(self._files.open_path, path)
            )
            for path in recent_files()[:_COLUMNS]
        ]
        self._section(5, self._recent_heading, self.recent)
        self._recent_heading.setVisible(bool(self.recent))

    def _section(self, row: int, heading: QWidget, cards: Sequence[QWidget]) -> None:
        heading.setContentsMargins(0, 14, 0, 0)
        self._grid.addWidget(heading, row, 0, 1, _COLUMNS)
        for column, card in enumerate(cards):
            self._grid.addWidget(card, row + 1, column)


class WelcomeCard(QAbstractButton):
    """A large button with an icon, a title and a line of description."""

    def __init__(self, title: str, description: str, icon: str, run: Callable[[], object]) -> None:
        super().__init__()
        self._title, self._description, self._icon = title, description, icon
        describe(self, title, description)
        self.setAccessibleDescription(description)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.clicked.connect(lambda: run())

    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        # Measured with the words, since Hangul comes from a font with taller lines.
        line = metrics.boundingRect(QRect(), 0, self._title + self._description).height()
        width = metrics.horizontalAdvance("0") * 38
        room = QRect(0, 0, width, 0).marginsRemoved(_TEXT_MARGINS)
        text = metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, self._description).height()
        return QSize(width, line + max(text, 2 * line) + 30)

    def minimumSizeHint(self) -> QSize:
        return QSize(160, self.sizeHint().height())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, line = theme.colours(), self.fontMetrics().height()
        words = self.rect().marginsRemoved(_TEXT_MARGINS)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(colours.accent if self.hasFocus() or self.underMouse() else colours.line)
            painter.setBrush(colours.accent_fill if self.isDown() else colours.base)
            painter.drawRoundedRect(self.rect().toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)
            theme.icon(self._icon, "accent").paint(painter, QRect(14, 12, 26, 26))
            painter.setPen(colours.muted)
            below = words.adjusted(0, line + 6, 0, -4)
            painter.drawText(below, Qt.TextFlag.TextWordWrap, self._description)
            font = painter.font()
            font.setBold(True)
            painter.setFont(font)
            painter.setPen(colours.text)
            elide = Qt.TextElideMode.ElideMiddle
            title = painter.fontMetrics().elidedText(self._title, elide, words.width())
            painter.drawText(words, Qt.TextFlag.TextSingleLine, title)
