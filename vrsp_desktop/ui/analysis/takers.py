"""The "Who can take this?" panel."""

from threading import Event

from PySide6.QtWidgets import QTabBar

from vrsp_desktop.analysis.candidates import Candidates, Taker
from vrsp_desktop.analysis.plan_changes import cost_change_text
from vrsp_desktop.formatting import number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.records import Freight
from vrsp_desktop.ui.analysis.cards import Card, CardList
from vrsp_desktop.ui.analysis.freight_panel import FreightPanel
from vrsp_desktop.ui.analysis.panel import block, note
from vrsp_desktop.ui.common.actions import action, push_button
from vrsp_desktop.ui.common.banner import Banner
from vrsp_desktop.ui.document.document import Document
from vrsp_desktop.ui.plan.amending import apply, verdict
from vrsp_desktop.ui.plan.row_text import journey, site_name, tons_text

_Answer = tuple[Candidates, list[Taker], list[Taker]]


class CandidatesPanel(FreightPanel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._takers: Candidates | None = None
        self._lists: list[list[Taker]] = [[], []]
        self.assign = action(
            self,
            tr("&Assign to This Truck"),
            self._assign,
            tip=tr("Put the order on the truck that is chosen in the list"),
        )
        self.plan_actions = [self.assign]
        self.status = note()
        self.tabs = QTabBar(documentMode=True, expanding=True)
        self.tabs.setAccessibleName(tr("Trucks"))
        for _ in self._lists:
            self.tabs.addTab("")
        self.tabs.currentChanged.connect(self._show_list)
        self.cards = CardList(tr("Trucks"), self._card)
        self.cards.reached.connect(self._try)
        self.cards.chosen.connect(self._assign)
        self.setFocusProxy(self.cards)
        self.legal, self.broken = Banner("good", ()), Banner("bad", ())
        self.button = push_button(self.assign)
        self._above, self._below = block(self.status), block(self.button)
        for widget in (self._above, self.tabs, self.cards, self.legal, self.broken, self._below):
            self.column.addWidget(widget, int(widget is self.cards))
        self.clear()

    def clear(self) -> None:
        self._takers, self._lists = None, [[], []]
        self._show_list()

    def decline(self, why: str) -> None:
        self._show_parts(shown=False)
        self.cards.placeholder = why
        self.cards.viewport().update()

    def answer(self, day: Day, freight: Freight) -> None:
        giver = min(self.document.selection.vehicles, default="")

        def ask(stop: Event) -> _Answer:
            takers = Candidates(day, freight, giver)
            able = takers.able(stop)
            return takers, able, [] if stop.is_set() else takers.near_misses(able)

        self._show_parts(shown=True)
        self.work(ask, self._show)

    def _show_parts(self, *, shown: bool) -> None:
        for part in (self._above, self.tabs, self._below):
            part.setVisible(shown)

    def _show(self, answer: _Answer) -> None:
        takers, able, misses = answer
        self._takers, self._lists = takers, [able, misses]
        tons = tons_text(takers.kg / 1000)
        if takers.giver:
            self.status.setText(tr("{truck} carries {tons} now.", truck=takers.giver, tons=tons))
        else:
            self.status.setText(tr("No truck yet for {tons}.", tons=tons))
        self.tabs.setCurrentIndex(int(bool(misses and not able)))
        self._show_list()

    def _show_list(self) -> None:
        able, misses = (number_text(len(trucks)) for trucks in self._lists)
        self.tabs.setTabText(0, tr("Can take it ({n})", n=able))
        self.tabs.setTabText(1, tr("Near misses ({n})", n=misses))
        empty = (tr("No truck can take it as things stand."), tr("No other truck comes close."))
        self.cards.placeholder = empty[self.tabs.currentIndex()] if self._takers else ""
        self.cards.show_items(self._lists[self.tabs.currentIndex()])
        if self.cards.items:
            self.cards.selectRow(0)
        else:
            self._try(None)

    def _card(self, taker: Taker) -> Card:
        day, truck, now = self.document.day, taker.truck, taker.busy_with
        title = " · ".join([truck.id, f"{truck.type} {tons_text(truck.tons)}".strip()])
        cost = cost_change_text(taker.added_cost, day.currency)
        if taker.breaches:
            causes = " ".join(breach.message for breach in taker.breaches)
            return Card("alert-outline", "warning", title, cost, causes)
        starts = ", ".join(site_name(day, site) for site in truck.starts)
        idle = tr("Idle at {sites}", sites=starts) if starts else tr("Idle")
        detail = tr("On {journey}", journey=journey(day, now)) if now else idle
        if self._takers and taker.kg < self._takers.kg:
            detail = f"{tr('Only {tons}', tons=tons_text(taker.kg / 1000))} · {detail}"
        icon = "truck-outline" if not now else "lock" if now.locked else "truck"
        return Card(icon, "accent" if now else "muted", title, cost, detail)

    def _try(self, taker: Taker | None) -> None:
        tried = self._takers.assignment(taker) if self._takers and taker else None
        text, broken = (verdict(tried.day, tried), tried.breaches) if tried else ("", [])
        if taker and (driver := f"{taker.truck.driver} {taker.truck.phone}".strip()):
            text += f"\n{tr('Driver')}: {driver}"
        self.legal.say("" if broken else text)
        self.broken.say(text if broken else "")
        self.assign.setEnabled(tried is not None)
        self.button.setText(tr("Assign Anyway") if broken else tr("Assign"))
        self.preview(*((tried.before, tried.after) if tried else ()))

    def _assign(self) -> None:
        if self._takers and self.cards.current:
            apply(self.document, self._takers.assignment(self.cards.current))
