"""Adds and moves sites from a position on the map."""

from vrsp_desktop.editing.day_edits import Cells, add_rows, set_cells
from vrsp_desktop.language import tr
from vrsp_desktop.model.columns import SITES
from vrsp_desktop.model.faults import Refusal
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.document.selection import Selection
from vrsp_desktop.ui.map.ground import Ground, Position


def add_site(document: Document, ground: Ground, position: Position) -> None:
    """The cursor goes to the new site's id, so that typing names it."""
    try:
        day = add_rows(document.day, SITES, [_cells(ground, position)])
    except Refusal as refusal:
        document.noticed.emit(str(refusal))
        return
    document.edit(tr("Add Site"), day)
    document.cell_wanted.emit(SITES.key, len(day.sites) - 1, "id")
    document.select(Selection(sites=frozenset({day.sites[-1].id})))


def move_site(document: Document, ground: Ground, site: str, position: Position) -> None:
    if (row := document.day.roads.index.get(site)) is not None:
        day = set_cells(document.day, SITES, {row: _cells(ground, position)})
        document.edit(tr("Move {site}", site=site), day)


def _cells(ground: Ground, position: Position) -> Cells:
    return dict(zip(("lon", "lat") if ground.on_globe else ("x", "y"), position, strict=True))
