"""Shows text as text. Qt would read an id such as `<b>x` as markup, and `A&B` as a shortcut."""

import html
import re
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel, QMessageBox, QWidget

from vrsp_desktop.language import tr

_MOST_LINES = 8


def label(
    text: str = "", *, wrap: bool = False, muted: bool = False, bold: bool = False, scale: float = 1
) -> QLabel:
    shown = QLabel(text)
    shown.setTextFormat(Qt.TextFormat.PlainText)
    shown.setWordWrap(wrap)
    if muted:
        shown.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    if bold or scale != 1:
        font = shown.font()
        font.setBold(bold)
        font.setPointSizeF(font.pointSizeF() * scale)
        shown.setFont(font)
    return shown


def tooltip(text: str) -> str:
    """For `setToolTip` and `ToolTipRole`. Line breaks are kept."""
    return f'<p style="white-space:pre-wrap">{html.escape(text)}</p>' if text else ""


def menu_text(text: str) -> str:
    """For menus, buttons and tabs."""
    return text.replace("&", "&&").replace("\t", " ").replace("\n", " ")


def bare_words(entry: str) -> str:
    """A menu entry without its key and its dots. Korean adds the key in brackets: `열기(&O)…`."""
    return re.sub(r"\(&\w\)|&(?!&)|…", "", entry)


def describe(widget: QWidget, name: str, tip: str = "") -> None:
    """Give a control its name for screen readers, and its tooltip."""
    widget.setAccessibleName(name)
    widget.setToolTip(tooltip(tip or name))


def warn(parent: QWidget | None, text: str, details: Sequence[str] = ()) -> None:
    """Say what went wrong. Of many `details` the first few show, and a button opens them all."""
    _show(_box(parent, QMessageBox.Icon.Warning, text, details))


def inform(parent: QWidget | None, text: str, details: Sequence[str] = ()) -> None:
    _show(_box(parent, QMessageBox.Icon.Information, text, details))


def ask(
    parent: QWidget | None, text: str, answers: Sequence[str], details: Sequence[str] = ()
) -> int | None:
    """The position of the answer chosen, or None for Cancel. The first is the default."""
    box = _box(parent, QMessageBox.Icon.Question, text, details)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.setEscapeButton(box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole))
    box.setDefaultButton(buttons[0])
    _show(box)
    return next((at for at, button in enumerate(buttons) if button is box.clickedButton()), None)


def _box(
    parent: QWidget | None, icon: QMessageBox.Icon, text: str, details: Sequence[str]
) -> QMessageBox:
    box = QMessageBox(parent)
    box.setIcon(icon)
    box.setTextFormat(Qt.TextFormat.PlainText)
    lines = list(details[:_MOST_LINES])
    if len(details) > _MOST_LINES:
        lines.append(tr("…and {count} more.", count=len(details) - _MOST_LINES))
        box.setDetailedText("\n".join(details))
    box.setText("\n".join([text, "", *lines]).rstrip())
    return box


def _show(box: QMessageBox) -> None:
    box.exec()
    box.deleteLater()
