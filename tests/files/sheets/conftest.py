from pathlib import Path

import pytest
import xlsxwriter

from vrsp_desktop.cli import main
from vrsp_desktop.files.day_file import load


class Command:
    """Runs `vrsp import`. `said` is what it last wrote to standard error."""

    def __init__(self, folder, capsys):
        self.folder, self._capsys = folder, capsys
        self.said = ""

    def file(self, content, name="sheet.csv", encoding="utf-8"):
        path = self.folder / name
        path.write_bytes(content.encode(encoding) if isinstance(content, str) else content)
        return path

    def book(self, sheets, finish=None):
        """A cell is a value, or a value and its number format."""
        path = self.folder / "book.xlsx"
        with xlsxwriter.Workbook(path) as book:
            for name, rows in sheets.items():
                sheet = book.add_worksheet(name)
                for row, cells in enumerate(rows):
                    for column, cell in enumerate(cells):
                        value, code = cell if isinstance(cell, tuple) else (cell, None)
                        look = book.add_format({"num_format": code}) if code else None
                        sheet.write(row, column, value, look)
            if finish:
                finish(book)
        return path

    def run(self, *words):
        """The day, or None if it was refused. Text with a line break stands for a file."""
        output = self.folder / "day.vrsp"
        output.unlink(missing_ok=True)
        words = [
            self.file(word, f"sheet{n}.csv") if "\n" in str(word) else word
            for n, word in enumerate(words, 1)
        ]
        status = main(["import", *map(str, words), "-o", str(output)])
        self.said = self._capsys.readouterr().err
        assert (status, output.exists()) in ((0, True), (2, False)), self.said
        return load(output) if status == 0 else None

    def day(self, *words):
        day = self.run(*words)
        assert day is not None, self.said
        return day

    def refusal(self, *words):
        assert self.run(*words) is None
        return self.said


@pytest.fixture
def vrsp(tmp_path, capsys):
    return Command(tmp_path, capsys)


@pytest.fixture(scope="session")
def samples():
    return Path(__file__).parents[2] / "fixtures" / "sheets"


@pytest.fixture(scope="session")
def expected(samples):
    return load(samples / "expected.json")
