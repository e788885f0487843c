"""What an import has to say, and what it has to ask."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from vrsp_desktop.files.sheets.layout import Sheet
from vrsp_desktop.geo.towns import Town
from vrsp_desktop.language import tr
from vrsp_desktop.text.notation import Spelling

_MOST_LISTED = 12


@dataclass(frozen=True)
class Question:
    """The first cell of a sheet that has several readings, and each way to read it."""

    sheet: Sheet
    where: str
    text: str
    readings: Mapping[Spelling, str]

    @property
    def topic(self) -> type[Spelling]:
        return type(next(iter(self.readings)))


@dataclass(frozen=True)
class UnplacedSite:
    """A site that needs a position. Several towns match it, or none."""

    site: str
    where: str
    towns: tuple[Town, ...]


@dataclass
class Findings:
    """What an import reports. `errors` stop it; `faults` lie in cells that the window marks."""

    errors: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    places: list[UnplacedSite] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def warn(self, sheet: Sheet, text: str) -> None:
        self.warnings.append(f"{sheet.where()}: {text}")

    def ask(self, question: Question) -> None:
        if all((q.sheet, q.topic) != (question.sheet, question.topic) for q in self.questions):
            self.questions.append(question)


def listed(items: Iterable[object]) -> str:
    """The first few, and how many more there are."""
    texts = [str(item) for item in items]
    first, more = ", ".join(texts[:_MOST_LISTED]), len(texts) - _MOST_LISTED
    return tr("{items} and {n} more", items=first, n=more) if more > 0 else first


def quoted(value: object) -> str:
    text = " ".join(str(value).split())
    return f"“{text[:60]}…”" if len(text) > 60 else f"“{text}”"
