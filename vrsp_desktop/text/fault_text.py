"""Faults in the window's words: by the names of tables and columns, never by the file's keys."""

from vrsp_desktop.language import tr
from vrsp_desktop.model.columns import DAY, RULES, TABLES, TRAVEL, UNITS
from vrsp_desktop.model.faults import Fault, Refusal

_TABLES = {table.key: table for table in (DAY, UNITS, RULES, TRAVEL, *TABLES)}
_LONGEST_ID = 80


def fault_place(fault: Fault) -> str:
    """The table and the row: `Freights · F12`, or `Freights · row 3` for a row with no id."""
    table = _TABLES.get(fault.table)
    row = "" if fault.row is None else tr("row {number}", number=fault.row + 1)
    name = tr(table.label) if table else tr("Plan") if fault.table == "plan" else fault.table
    return " · ".join(filter(None, (name, fault.id[:_LONGEST_ID] or row)))


def fault_column(fault: Fault) -> str:
    """Only a key that no table has, in a file written by hand, is given as it stands."""
    table = _TABLES.get(fault.table)
    if table and fault.column in table.by_key:
        return tr(table.by_key[fault.column].label)
    matrices = {"km": tr("Distance"), "minutes": tr("Driving time")} if table is TRAVEL else {}
    return matrices.get(fault.column, fault.column)


def fault_line(fault: Fault) -> str:
    return f"{' · '.join(filter(None, (fault_place(fault), fault_column(fault))))}: {fault.message}"


def refusal_lines(refusal: Refusal) -> list[str]:
    return [fault_line(each) if isinstance(each, Fault) else str(each) for each in refusal.args]
