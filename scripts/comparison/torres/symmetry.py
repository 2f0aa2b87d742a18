"""The symmetry-breaking inequalities (23)-(26)."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from comparison.linear.model import Row, Values, at_most, exactly, violated
from comparison.problem.placements import Kind, Placement, Seat
from comparison.torres.formulation import Session
from comparison.torres.session_start import SessionStart


def lecture_orderings(formulation: SessionStart) -> Iterator[Row]:
    """(23) and (24): a course's identical lectures come in the order of their days."""
    days = range(formulation.instance.days)
    alike: dict[Kind, list[Session]] = defaultdict(list)
    for session in formulation.sessions:
        alike[session.kind].append(session)
    for sessions in alike.values():
        for earlier, later in combinations(sessions, 2):
            for day in days:
                yield at_most(earlier.on([day]), 0, later.on(days[day + 1 :]))
        for rank, session in enumerate(sessions):
            following = len(sessions) - 1 - rank
            yield exactly(session.on(d for d in days if not rank <= d < len(days) - following), 0)


class _Use(NamedTuple):
    session: Session
    at: Placement
    room: Seat
    y: int


class RoomOrderings:
    """(25) and (26). There are too many to post, so they are found when broken."""

    def __init__(self, formulation: SessionStart) -> None:
        self._in_room = formulation.held.in_room
        rooms = formulation.instance.rooms
        by_size = sorted(rooms, key=lambda r: (rooms[r].capacity is None, rooms[r].capacity or 0))
        self._rank: dict[Seat, int] = {room: rank for rank, room in enumerate(by_size)}
        # Lectures of one room type and length that may start together, in the order sigma.
        self._rivals: dict[tuple[str | None, range], list[_Use]] = defaultdict(list)
        for session in sorted(formulation.sessions, key=lambda s: s.kind.course.students):
            for at, choices in session.starts.items():
                rivals = self._rivals[session.kind.lecture.room_type, at.periods]
                rivals += (_Use(session, at, room, y) for room, y in choices.items())

    def separate(self, values: Values) -> list[Row]:
        rows: list[Row] = []
        for rivals in self._rivals.values():
            used = [use for use in rivals if values[use.y] > 0.5]
            rows += (
                self._larger_room_for_larger_class(small, large)
                for small, large in combinations(used, 2)
                if self._rank[small.room] > self._rank[large.room]
            )
            for use in used:
                rows += self._smallest_free_room(use, rivals, values)
        return violated(rows, values)

    def _larger_room_for_larger_class(self, small: _Use, large: _Use) -> Row:
        """(25), with its first sum over the larger lecture as the paper's text has it."""
        elsewhere = [
            y
            for at, choices in large.session.starts.items()
            for room, y in choices.items()
            if at is not large.at or self._rank[room] > self._rank[small.room]
        ]
        return at_most([small.y], 0, elsewhere)

    def _smallest_free_room(self, use: _Use, rivals: list[_Use], values: Values) -> Iterator[Row]:
        """(26), for each smaller room that would do and is free."""
        for room in use.at.prices:
            if self._rank[room] < self._rank[use.room]:
                taken = [y for p in use.at.periods for y in self._in_room[room, p]]
                if not any(values[y] > 0.5 for y in taken):
                    movable = [r.y for r in rivals if r.room == use.room and room in r.at.prices]
                    yield at_most(movable, 0, taken)
