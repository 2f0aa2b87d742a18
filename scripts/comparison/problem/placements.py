"""Where and when each lecture may be held, and at what price. All models start here."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from comparison.problem.instance import NO_ROOM, Course, FixedLecture, Instance
from comparison.problem.timetable import Lecture, Timetable

Seat = str | None  # A room's id, or None for a lecture that takes no room.


@dataclass(frozen=True, eq=False)
class Kind:
    """The interchangeable lectures of a course. `positions` is empty if their number is free."""

    course: Course
    lecture: FixedLecture
    positions: tuple[int, ...]
    rooms: tuple[Seat, ...]


@dataclass(frozen=True, eq=False)
class Placement:
    """A time for a lecture of some kind, with its price in each room open throughout."""

    kind: Kind
    day: int
    start: int
    periods: range
    prices: dict[Seat, int]

    @property
    def course(self) -> str:
        return self.kind.course.id


def all_placements(instance: Instance) -> dict[Kind, list[Placement]]:
    """Prices leave out the soft room capacity, which some models count by pool."""
    placements = {}
    for course in instance.courses.values():
        tariff = slot_prices(instance, course)
        for kind in _kinds(instance, course):
            placements[kind] = list(_place(instance, kind, tariff))
    return placements


def slot_prices(instance: Instance, course: Course) -> dict[Seat, dict[int, int]]:
    """For each room, the course's price in each period when both are available."""
    wishes = instance.wishes_on(course)
    barred = {period for w in wishes for period in w.unavailable}
    spans = [span for w in wishes for span in w.times]
    anywhere: Counter[int] = Counter()
    for span in spans:
        if span.room is None:
            anywhere.update(dict.fromkeys(span.periods, span.penalty))
    base = {period: anywhere[period] for period in instance.periods if period not in barred}
    tariff: dict[Seat, dict[int, int]] = {None: base}
    for name, room in instance.rooms.items():
        rent = course.room_penalties.get(name, 0)
        prices = {p: price + rent for p, price in base.items() if p not in room.wishes.unavailable}
        local = [span for span in spans if span.room == name]
        for span in local + [span for span in room.wishes.times if span.room in (None, name)]:
            for period in span.periods & prices.keys():
                prices[period] += span.penalty
        tariff[name] = prices
    return tariff


def suitable_rooms(instance: Instance, course: Course, lecture: FixedLecture) -> tuple[Seat, ...]:
    room_type = lecture.room_type or course.room_type
    if room_type == NO_ROOM:
        return (None,) if lecture.room is None else ()
    return tuple(
        name
        for name, room in instance.rooms.items()
        if room_type in (None, room.type)
        and lecture.room in (None, name)
        and name in (course.room_penalties or instance.rooms)
        and (course.id in instance.seat_prices or not room.unseated(course.students))
    )


def crowding_price(instance: Instance, course: Course, room: Seat) -> int:
    """What one lecture pays for the students that the room cannot seat."""
    if room is None:
        return 0
    return instance.seat_prices.get(course.id, 0) * instance.rooms[room].unseated(course.students)


def to_timetable(seats: dict[Placement, Seat]) -> Timetable:
    taken: Counter[Kind] = Counter()
    timetable = []
    for at, room in seats.items():
        position = at.kind.positions[taken[at.kind]] if at.kind.positions else None
        taken[at.kind] += 1
        timetable.append(Lecture(at.course, at.day, at.start, len(at.periods), room, position))
    return timetable


def _kinds(instance: Instance, course: Course) -> list[Kind]:
    lengths = {length for split in course.splits for length in split}
    if course.hours:
        longest = min(course.hours.max_daily, course.hours.total, instance.slots_per_day)
        lengths = set(range(course.hours.min_daily, longest + 1))
    alike: dict[FixedLecture, list[int]] = {FixedLecture(n): [] for n in sorted(lengths)}
    for position, lecture in enumerate(course.lectures):
        typed = lecture._replace(room_type=lecture.room_type or course.room_type)
        alike.setdefault(typed, []).append(position)
    return [
        Kind(course, lecture, tuple(positions), suitable_rooms(instance, course, lecture))
        for lecture, positions in alike.items()
    ]


def _place(
    instance: Instance, kind: Kind, tariff: dict[Seat, dict[int, int]]
) -> Iterator[Placement]:
    wanted = kind.lecture
    for first in tariff[None]:
        day, start = divmod(first, instance.slots_per_day)
        fits = start + wanted.length <= instance.slots_per_day
        if not fits or wanted.day not in (None, day) or wanted.start not in (None, start):
            continue
        periods = range(first, first + wanted.length)
        prices = {
            room: sum(map(tariff[room].__getitem__, periods))
            for room in kind.rooms
            if all(map(tariff[room].__contains__, periods))
        }
        if prices:
            yield Placement(kind, day, start, periods, prices)
