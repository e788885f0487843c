import pytest
from PySide6.QtWidgets import QMessageBox

from vrsp_desktop.ui import jobs, theme


@pytest.fixture(autouse=True)
def isolated(qapp, tmp_path_factory, monkeypatch):
    """Settings, recovery files and logs go to a new folder, and no thread outlives its test."""
    monkeypatch.setenv("VRSP_HOME", str(tmp_path_factory.mktemp("home")))
    yield
    jobs.end_all_jobs()
    if theme.is_dark():
        theme.apply_theme("light")


class Boxes:
    """`shown` holds the text of every message box. `answers` names the buttons to press."""

    def __init__(self):
        self.shown = []
        self.answers = []

    def answer(self, box):
        self.shown.append(box.text())
        buttons = {button.text().replace("&", ""): button for button in box.buttons()}
        if self.answers and len(buttons) > 1:
            buttons[self.answers.pop(0)].click()


@pytest.fixture(autouse=True)
def boxes(monkeypatch):
    """No message box blocks a test: one with no answer waiting is dismissed."""
    boxes = Boxes()
    monkeypatch.setattr(QMessageBox, "exec", lambda box: boxes.answer(box))
    return boxes
