"""Rooms counted by pool instead of assigned. A relaxation, so its bounds hold."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

from comparison.linear.model import at_most
from comparison.peers.time_indexed import TimeIndexed
from comparison.problem.instance import Instance
from comparison.problem.placements import Kind, Placement, Seat


def room_pools(instance: Instance, kinds: Iterable[Kind]) -> list[frozenset[Seat]]:
    """Each set of rooms that some lecture is confined to, and the set of all rooms."""
    pools = {frozenset(kind.rooms) for kind in kinds if None not in kind.rooms}
    return sorted(pools | {frozenset(instance.rooms)}, key=lambda pool: sorted(map(str, pool)))


def open_rooms(instance: Instance, pool: Iterable[Seat], period: int) -> int:
    return sum(
        period not in instance.rooms[room].wishes.unavailable for room in pool if room is not None
    )


def post_pools(times: TimeIndexed) -> None:
    instance = times.instance
    covering: dict[int, list[Placement]] = defaultdict(list)
    for at in times.starts:
        for period in at.periods:
            covering[period].append(at)
    kinds = {at.kind for at in times.starts}
    for pool in room_pools(instance, kinds):
        confined = {kind for kind in kinds if pool.issuperset(kind.rooms)}
        most = _most_at_once(instance, {kind.course.id for kind in confined})
        for period, placements in covering.items():
            if (rooms := open_rooms(instance, pool, period)) < most:
                load = _load(times, placements, confined, period)
                if len(load) > rooms:
                    times.model.add(at_most(load, rooms))
    _post_crowding(times)


def _load(
    times: TimeIndexed, placements: list[Placement], kinds: set[Kind], period: int
) -> list[int]:
    """The lectures of the kinds in the period, with one term for a course where that will do."""
    mixed = {at.course for at in placements if at.kind not in kinds}
    whole = dict.fromkeys(at.course for at in placements if at.course not in mixed)
    parts = [times.starts[at] for at in placements if at.course in mixed and at.kind in kinds]
    return times.load(whole, period) + parts


def _most_at_once(instance: Instance, courses: set[str]) -> int:
    """An upper bound on how many of the courses can meet together, by a greedy clique cover."""
    left, count = set(courses), 0
    while left:
        clique = max(map(left.intersection, instance.clash_sets), key=len, default=set())
        if len(clique) < 2:
            break
        left -= clique
        count += 1
    return count + len(left)


def _post_crowding(times: TimeIndexed) -> None:
    """A soft capacity, for courses of one-slot lectures.

    Seating by size is best, and it leaves out the k-th student of as many lectures as there
    are more lectures with k students than rooms with k seats.
    """
    instance = times.instance
    sizes = {
        course: instance.courses[course].students
        for course in instance.seat_prices
        if all(len(at.periods) == 1 and None not in at.prices for at in times.of_course[course])
    }
    price = min((instance.seat_prices[course] for course in sizes), default=0)
    if not price:
        return
    capacities = {room.capacity or 0 for room in instance.rooms.values()}
    for below, size in pairwise(sorted({0, *sizes.values(), *capacities})):
        rooms = [name for name, room in instance.rooms.items() if not room.unseated(size)]
        courses = [course for course, students in sizes.items() if students >= size]
        most = _most_at_once(instance, set(courses))
        for period in instance.periods:
            load, seats = times.load(courses, period), open_rooms(instance, rooms, period)
            everywhere = open_rooms(instance, instance.rooms, period)
            if (worst := min(most, len(load), everywhere) - seats) > 0:
                crowded = times.model.slack(price * (size - below), worst)
                times.model.add(at_most(load, seats, crowded))
