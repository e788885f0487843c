"""The tab of the day's name, rules and travel settings."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QCheckBox, QFormLayout, QScrollArea, QVBoxLayout, QWidget

from vrsp_desktop.editing.day_edits import set_settings, settings_of
from vrsp_desktop.language import tr
from vrsp_desktop.model.cells import cell_fault, cell_value, default_of
from vrsp_desktop.model.columns import DAY, RULES, TRAVEL, Column, Kind, Table
from vrsp_desktop.text.cell_text import edit_text, typed_value
from vrsp_desktop.ui.common import theme
from vrsp_desktop.ui.common.actions import action, tool_button
from vrsp_desktop.ui.common.plain_text import describe, label
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.tables.editors import CellEditor
from vrsp_desktop.ui.tables.wording import fault_text, heading, hint

_PAPER_RULES = {"max_empty_km": 0, "pickups_en_route": False}


class SettingField(QWidget):
    """One setting, with a line below that explains it or says what is wrong with it."""

    def __init__(self, document: Document, table: Table, column: Column) -> None:
        super().__init__()
        self._document, self._table, self._column = document, table, column
        self.editor: QCheckBox | CellEditor
        if column.kind is Kind.FLAG:
            self.editor = QCheckBox(tr("Allowed"))
            describe(self.editor, heading(column), hint(column))
            self.editor.clicked.connect(self._set)
        else:
            self.editor = CellEditor(document.day, column)
            self.editor.setPlaceholderText(_placeholder(table, column))
            self.editor.editingFinished.connect(self.commit)
        self.remark = label(wrap=True, scale=0.9)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.editor)
        layout.addWidget(self.remark)
        self.setFocusProxy(self.editor)

    def follow_day(self) -> None:
        record, column = settings_of(self._document.day, self._table), self._column
        value = cell_value(record, column.key)
        if isinstance(self.editor, QCheckBox):
            self.editor.setChecked(getattr(record, column.key))
        elif not self.editor.isModified():
            self.editor.setText(edit_text(column, value))
        fault = cell_fault(column, value)
        self.remark.setText(fault_text(column, fault) if fault else hint(column))
        self.remark.setVisible(bool(self.remark.text()))
        palette, colours = QPalette(), theme.colours()
        palette.setColor(QPalette.ColorRole.WindowText, colours.bad if fault else colours.muted)
        palette.setColor(QPalette.ColorRole.Base, colours.bad_fill if fault else colours.base)
        self.remark.setPalette(palette)
        self.editor.setPalette(palette)

    def commit(self) -> None:
        if isinstance(self.editor, CellEditor) and self.editor.isModified():
            self.editor.setModified(False)
            self._set(typed_value(self._column, self.editor.text()))
            self.follow_day()

    def _set(self, value: object) -> None:
        day = set_settings(self._document.day, self._table, {self._column.key: value})
        change = tr("Change {column}", column=tr(self._column.label))
        if self._table is not DAY:
            self._document.edit(change, day)
        elif day != self._document.day:
            # A name, date or currency changes no route.
            self._document.commit(change, day)


class RulesPage(QScrollArea):
    """A form with a field for each setting of the day."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.fields: dict[str, SettingField] = {}
        self.paper_rules = action(
            self,
            tr("Use the Paper's Rules"),
            self._use_paper_rules,
            tip=tr("No empty running, and one loading site for each truck"),
        )
        content = QWidget()
        form = QFormLayout(content)
        form.setContentsMargins(12, 8, 12, 12)
        form.setLabelAlignment(Qt.AlignmentFlag.AlignLeft)
        for table in (DAY, RULES, TRAVEL):
            self._add_section(form, table)
        self.setWidget(content)
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setAccessibleName(tr("Rules"))

    def follow_day(self) -> None:
        for field in self.fields.values():
            field.follow_day()

    def commit_editing(self) -> None:
        for field in self.fields.values():
            field.commit()

    def discard_typing(self) -> None:
        for field in self.fields.values():
            if isinstance(field.editor, CellEditor):
                field.editor.setModified(False)
        self.follow_day()

    def show_field(self, key: str) -> None:
        if field := self.fields.get(key):
            self.ensureWidgetVisible(field)
            field.setFocus()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self.follow_day()

    def _add_section(self, form: QFormLayout, table: Table) -> None:
        title = label(tr(table.label), bold=True)
        title.setContentsMargins(0, 6, 0, 0)
        form.addRow(title)
        for column in table.columns:
            field = self.fields[column.key] = SettingField(self.document, table, column)
            name = label(heading(column))
            name.setBuddy(field)
            form.addRow(name, field)
        if table is RULES:
            button = tool_button(self.paper_rules)
            button.setAutoRaise(False)
            form.addRow("", button)

    def _use_paper_rules(self) -> None:
        day = set_settings(self.document.day, RULES, _PAPER_RULES)
        self.document.edit(self.paper_rules.text(), day)


def _placeholder(table: Table, column: Column) -> str:
    if column.kind is Kind.DATE:
        return tr("YYYY-MM-DD")
    default = default_of(table, column.key)
    return tr("No limit") if default is None else edit_text(column, default)
