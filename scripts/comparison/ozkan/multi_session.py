"""Model 2, (10)-(17): periods are single slots, and the model chooses each course's split."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from comparison.linear.model import LinearModel, Row, Values, at_most, exactly
from comparison.linear.occupancy import Occupancy
from comparison.ozkan.common import SUPPORTED, post_overlaps
from comparison.problem import features
from comparison.problem.instance import Course, Instance
from comparison.problem.placements import (
    Kind,
    Placement,
    Seat,
    all_placements,
    slot_prices,
    to_timetable,
)
from comparison.problem.timetable import Timetable


class _Part(NamedTuple):
    """w_ihmn: a part of a course is held on a day in a room."""

    w: int
    room: Seat
    options: list[Placement]
    x: dict[int, int]  # The course's x_ijmn in that room on that day, by slot.


class MultiSession:
    def __init__(self, instance: Instance) -> None:
        features.require(instance, SUPPORTED)
        self.model = LinearModel()
        self._instance = instance
        self._held = Occupancy()
        self._parts: list[_Part] = []
        placements = all_placements(instance)
        for course in instance.courses.values():
            self._add_course(course, {k: v for k, v in placements.items() if k.course is course})
        post_overlaps(self.model, instance, self._held, 1)

    def timetable(self, values: Values) -> Timetable:
        seats = {}
        for part in self._parts:
            if values[part.w] > 0.5:
                start = min(slot for slot, x in part.x.items() if values[x] > 0.5)
                seats[next(at for at in part.options if at.start == start)] = part.room
        return to_timetable(seats)

    def _add_course(self, course: Course, placements: dict[Kind, list[Placement]]) -> None:
        model, instance = self.model, self._instance
        prices = slot_prices(instance, course)
        options: dict[tuple[int, Seat], dict[Kind, list[Placement]]] = defaultdict(dict)
        for kind, placed in placements.items():
            for at in placed:
                for room in at.prices:
                    options[at.day, room].setdefault(kind, []).append(at)
        of_kind: dict[Kind, list[int]] = {kind: [] for kind in placements}
        of_day = defaultdict(list)
        for (day, room), kinds in options.items():
            x = {}
            for slot, period in enumerate(instance.periods_of(day)):
                if period in prices[room]:
                    x[slot] = model.variable(prices[room][period])
                    self._held.add(course.id, room, [period], x[slot])
            lengths = {}
            for kind, placed in kinds.items():
                part = _Part(model.variable(), room, placed, x)
                self._parts.append(part)
                lengths[part.w] = kind.lecture.length
                of_kind[kind].append(part.w)
                of_day[day].append(part.w)
                model.extend(self._consecutive(part, kind))
            model.add(exactly(x.values(), 0, lengths))  # (12)
        model.extend(at_most(same_day, 1) for same_day in of_day.values())  # (14)
        self._choose_split(course, of_kind)

    def _choose_split(self, course: Course, of_kind: dict[Kind, list[int]]) -> None:
        """(11), and (13) for any list of splits. (10) is the sum of (11) over a group."""
        model = self.model
        splits = {model.variable(): split for split in course.splits}
        if splits:
            model.add(exactly(list(splits), 1))
        for kind, parts in of_kind.items():
            wanted = {v: split.count(kind.lecture.length) for v, split in splits.items()}
            model.add(exactly(parts, len(kind.positions), wanted))
        fixed = sum(lecture.length for lecture in course.lectures)
        taught = self._held.of([course.id], *self._instance.periods)
        model.add(exactly(taught, fixed, {v: sum(split) for v, split in splits.items()}))

    def _consecutive(self, part: _Part, kind: Kind) -> Iterator[Row]:
        def x(slot: int) -> list[int]:
            return [part.x[slot]] if slot in part.x else []

        length, last = kind.lecture.length, self._instance.slots_per_day - 1
        for step in range(1, length):
            yield at_most([part.w, *x(0)], 1, x(step))  # (15)
            yield at_most([part.w, *x(last)], 1, x(last - step))  # (16)
            # (17). The paper stops one slot short, which lets a part end early.
            for first in range(1, last + 1 - step):
                if x(first):
                    yield at_most([part.w, *x(first)], 1, x(first - 1) + x(first + step))
        if (pinned := kind.lecture.start) is not None:
            yield from (at_most([part.w], 0, x(pinned + step)) for step in range(length))  # (8)
