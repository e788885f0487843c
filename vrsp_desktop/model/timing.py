"""Times a given order of stops so that the route takes as little time as the rules allow.

A labelling algorithm, exact for legality and duration. Departure is left open as in Savelsbergh
(1992), and breaks are placed as in Goel (2009): on the road when one is due, or at a stop.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from vrsp_desktop.model.hours import Interval, intervals_from
from vrsp_desktop.model.plan import Break
from vrsp_desktop.model.records import SLACK, TOLERANCE, BreakRule

# A leg that needs more breaks than this is driven without the rest, and so breaks the rule.
_MOST_BREAKS_A_LEG = 200


class Leg(NamedTuple):
    """A drive with `kg` aboard, and the stop that it leads to, if any."""

    drive: float
    kg: int
    setup: float = 0
    minutes: float = 0
    earliest: float = 0
    latest: float = math.inf
    hours: tuple[Interval, ...] = ()


class Count(NamedTuple):
    """Under one break rule: the minutes driven, and when the present standstill began.

    `free` and `spent` give that moment as those of a label do.
    """

    driven: float
    free: float
    spent: float


class _Decision(NamedTuple):
    """What a label chose last, linked to the choice `before`, so that its times can be replayed.

    It drove `minutes`, or rested under `rule`, or began a stop within `window`.
    """

    before: "_Decision | None"
    minutes: float = 0
    rule: int | None = None
    window: Interval | None = None


class Label(NamedTuple):
    """One way to have come so far. Leaving at d ≤ `depart_by`, it is free at max(free, d + spent).

    `loaded_rest`, the kilogram-minutes of its breaks, only settles ties.
    """

    free: float
    spent: float
    depart_by: float
    counts: tuple[Count, ...]
    loaded_rest: float = 0
    decision: _Decision | None = None

    @property
    def duration(self) -> float:
        return max(self.spent, self.free - self.depart_by)

    def dominates(self, other: "Label") -> bool:
        if self.free > other.free + TOLERANCE or self.spent > other.spent + TOLERANCE:
            return False
        if self.depart_by < other.depart_by - TOLERANCE:
            return False
        for (driven, free, spent), theirs in zip(self.counts, other.counts, strict=True):
            if driven > theirs.driven + TOLERANCE:
                return False
            if driven > 0 and (free > theirs.free + TOLERANCE or spent > theirs.spent + TOLERANCE):
                return False
        return True


class Times(NamedTuple):
    """The departure, when each stop's handling begins, and the breaks."""

    depart: float
    begins: list[float]
    breaks: list[Break]


class Timer:
    """The undominated labels after all of `legs`. `way_home` is the longest drive that may follow.

    A stop that no label reaches in time is begun as little late as can be, and sets `late`.
    """

    def __init__(
        self, rules: Sequence[BreakRule], first: Label, legs: Sequence[Leg], way_home: float
    ) -> None:
        self._rules, self._first, self._legs = rules, first, legs
        self.late = False
        self._labels = [first]
        to_drive = sum(leg.drive for leg in legs) + way_home
        for leg in legs:
            self._labels = self._handle(self._drive(self._labels, leg, to_drive), leg)
            to_drive -= leg.drive

    def finish(self, drive: float, finish_by: float) -> Label:
        """The shortest way to reach an end `drive` minutes on; the earliest if all are too late."""

        def preference(label: Label) -> tuple[float, ...]:
            late = max(0, label.free - finish_by - TOLERANCE)
            return late, round(label.duration, 5), round(label.loaded_rest), label.free

        return min(self._drive(self._labels, Leg(drive, 0), drive), key=preference)

    def times(self, label: Label) -> Times:
        """Those of a finished label. It leaves as early as its duration allows."""
        decisions, decision = [], label.decision
        while decision:
            decisions.append(decision)
            decision = decision.before
        decisions.reverse()
        depart = min(label.depart_by, label.free - label.spent)
        windows = [decision.window for decision in decisions if decision.window]
        times, waits = self._replay(decisions, depart, [window[0] for window in windows])
        if not any(waits):
            return times
        room = [window[1] - begin for window, begin in zip(windows, times.begins, strict=True)]
        delays = _lightest_waits(waits, room, [leg.kg for leg in self._legs])
        begins = [begin + delay for begin, delay in zip(times.begins, delays, strict=True)]
        return self._replay(decisions, depart, begins)[0]

    def _drive(self, labels: list[Label], leg: Leg, to_drive: float) -> list[Label]:
        """`to_drive` is all the driving that is left, this leg's included."""
        if leg.drive <= SLACK or not self._rules:
            return [self._driven(label, leg.drive) for label in labels] if leg.drive else labels
        arrived = []
        on_the_road = {leg.drive: [self._relieved(label, to_drive) for label in labels]}
        while on_the_road:
            left = max(on_the_road)
            for label in self._with_rests(on_the_road.pop(left), leg.kg, at_stop=False):
                counts = zip(self._rules, label.counts, strict=True)
                due = min(
                    rule.after_minutes - count.driven
                    if left < rule.after_minutes * _MOST_BREAKS_A_LEG
                    else math.inf
                    for rule, count in counts
                )
                if due >= left - TOLERANCE:
                    there = self._driven(label, left)
                    arrived.append(self._relieved(there, to_drive - leg.drive))
                elif due > TOLERANCE or not any(count.driven > 0 for count in label.counts):
                    on_the_road.setdefault(left - due, []).append(self._driven(label, due))
        return _undominated(arrived)

    def _driven(self, label: Label, minutes: float) -> Label:
        free, spent = label.free + minutes, label.spent + minutes
        counts = label.counts
        if minutes > SLACK or (minutes and not any(count.driven > 0 for count in counts)):
            counts = tuple([Count(count.driven + minutes, free, spent) for count in counts])
        decision = _Decision(label.decision, minutes)
        return Label(free, spent, label.depart_by, counts, label.loaded_rest, decision)

    def _relieved(self, label: Label, to_drive: float) -> Label:
        """A count that cannot fill any more is dropped, so that more labels are comparable."""
        counts = [
            Count(-math.inf, 0, 0) if count.driven + to_drive <= rule.after_minutes else count
            for rule, count in zip(self._rules, label.counts, strict=True)
        ]
        return Label(*label[:3], tuple(counts), *label[4:])

    def _with_rests(self, labels: list[Label], kg: int, *, at_stop: bool) -> list[Label]:
        """Each label as it is, and having stood long enough for each choice of the rules."""
        before = len(labels)
        for at, rule in enumerate(self._rules):
            # Where handling counts, the standstill is made up when the truck is about to leave.
            if not (at_stop and rule.handling_counts):
                tired = [label for label in labels if label.counts[at].driven > 0]
                labels = labels + [_rested(label, at, rule.minutes, kg) for label in tired]
        return _undominated(labels) if len(labels) > before else labels

    def _handle(self, labels: list[Label], leg: Leg) -> list[Label]:
        if self._rules and leg.setup + leg.minutes > SLACK:
            labels = self._with_rests(labels, leg.kg, at_stop=True)
        done = [self._handled(one, leg, window) for one in labels for window in _windows(one, leg)]
        if done:
            return _undominated(done)
        self.late = True
        label = min(labels, key=lambda label: label.free)
        begin = max(label.free + leg.setup, leg.earliest)
        begin = max(begin, next(intervals_from(leg.hours, begin), (begin,))[0])
        return [self._handled(label, leg, (begin, begin))]

    def _handled(self, label: Label, leg: Leg, window: Interval) -> Label:
        free = max(label.free + leg.setup, window[0]) + leg.minutes
        depart_by = min(label.depart_by, window[1] - label.spent - leg.setup)
        spent = max(label.spent + leg.setup + leg.minutes, free - depart_by)
        counts = label.counts
        if counts and leg.setup + leg.minutes > SLACK:
            pairs = zip(self._rules, counts, strict=True)
            counts = tuple([c if r.handling_counts else Count(c[0], free, spent) for r, c in pairs])
        decision = _Decision(label.decision, 0, None, window)
        return Label(free, spent, depart_by, counts, label.loaded_rest, decision)

    def _replay(
        self, decisions: list[_Decision], depart: float, earliest: list[float]
    ) -> tuple[Times, list[float]]:
        """Also the wait before each stop that no break relies on."""
        # Rounding must not take the departure back to before `now`.
        times = Times(max(round(depart, 6), self._first.free - self._first.spent), [], [])
        waits: list[float] = []
        # `clock` runs ahead of `since` while the truck rests.
        since = clock = max(self._first.free, depart + self._first.spent)
        # For each rule: when the standstill began, and how many stops had been made by then.
        still = [(max(count.free, depart + count.spent), 0) for count in self._first.counts]
        rest = 0.0
        for _, minutes, rule, window in decisions:
            if rule is not None:
                rest = max(rest, self._rules[rule].minutes)
                began, made = still[rule]
                clock = max(clock, began + self._rules[rule].minutes)
                waits[made:] = [0] * (len(waits) - made)
                continue
            if window:
                leg = self._legs[len(waits)]
                waits.append(max(0, earliest[len(waits)] - leg.setup - clock))
                clock += waits[-1]
                times.begins.append(clock + leg.setup)
                minutes = leg.setup + leg.minutes
            if (pause := min(rest, clock - since)) > SLACK:
                times.breaks.append(Break(round(since, 6), round(pause, 6)))
            since = clock = clock + minutes
            rest = 0
            for at, each in enumerate(self._rules if minutes > SLACK else ()):
                if not (window and each.handling_counts):
                    still[at] = clock, len(waits)
        return times, waits


def _rested(label: Label, at: int, minutes: float, kg: int) -> Label:
    count = label.counts[at]
    free, spent = max(label.free, count.free + minutes), max(label.spent, count.spent + minutes)
    counts = (*label.counts[:at], Count(0, free, spent), *label.counts[at + 1 :])
    loaded_rest = label.loaded_rest + kg * (spent - label.spent)
    return Label(
        free, spent, label.depart_by, counts, loaded_rest, _Decision(label.decision, 0, at)
    )


def _windows(label: Label, leg: Leg) -> Iterator[Interval]:
    """Those in which the stop may begin, up to the first that the latest departure still makes."""
    earliest = max(label.free + leg.setup, leg.earliest)
    for opens, closes in intervals_from(leg.hours, earliest):
        if max(opens, earliest) > leg.latest + TOLERANCE:
            return
        yield max(opens, leg.earliest), min(closes, leg.latest)
        if closes >= label.depart_by + label.spent + leg.setup:
            return


def _undominated(labels: Iterable[Label]) -> list[Label]:
    kept: list[Label] = []
    for label in sorted(labels, key=lambda label: (label.free, label.spent, label.loaded_rest)):
        for other in kept:
            if other.dominates(label):
                break
        else:
            while kept and label.dominates(kept[-1]):
                kept.pop()
            kept.append(label)
    return kept


def _lightest_waits(waits: list[float], room: list[float], kg: list[int]) -> list[float]:
    """By how much to put off each stop, so that the truck does its waiting when it is lightest.

    `waits` and `kg` are of the time before each stop; `room` is how much later it may begin.
    """
    delays = [0.0] * len(waits)
    for last, wait in enumerate(waits):
        while wait > TOLERANCE:
            lightest, movable, least_room = last, 0.0, wait
            for at in range(last - 1, -1, -1):
                if (least_room := min(least_room, room[at] - delays[at])) <= TOLERANCE:
                    break
                if kg[at] < kg[lightest]:
                    lightest, movable = at, least_room
            if not movable:
                break
            for at in range(lightest, last):
                delays[at] += movable
            wait -= movable
    return delays
