"""What an aula-1 instance and a timetable for it consist of."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .clock import Clock

Cells = frozenset[tuple[int, int]]  # (day, slot)
Weeks = frozenset[int]


class Price(NamedTuple):
    cells: Cells
    penalty: int
    room: str | None


class Times(NamedTuple):
    unavailable: Cells
    prices: list[Price]


class Room(NamedTuple):
    capacity: float
    traits: frozenset[str]  # its type and its features
    building: str | None
    sets: list[list[str]]
    times: Times


@dataclass(frozen=True, eq=False)
class Lecture:
    """A listed lecture, or, without index and length, every part of a course that has none."""

    course: str
    index: int | None
    length: int | None
    seats: int
    needs: frozenset[str]
    nr_rooms: int
    weeks: tuple[Weeks, ...]  # two for "either"
    batch: int
    batches: int
    teachers: frozenset[str]
    candidates: tuple[str, ...]
    has_own_staff: bool
    tags: frozenset[str]
    day: int | None
    start: int | None
    room: str | None
    real_rooms: tuple[str, ...]
    loads: dict[str, Fraction]  # what a slot counts for each teacher, if not 1


class Pattern(NamedTuple):
    start: int
    parts: tuple[tuple[int, int], ...]  # (day, length)


class Course(NamedTuple):
    lectures: list[Lecture]
    splits: list[tuple[int, ...]]  # sorted lengths; empty if the lectures are listed
    room_optional: bool
    rooms: dict[str, int]
    blocks: list[Price]
    times: Times
    free_splits: list[tuple[int, ...]]  # those that are no pattern
    patterns: list[Pattern]
    codes: list[str]  # the courses that are held with it


class Entry(NamedTuple):
    course: str
    section: str | None
    basket: str | None
    elective: bool


class Group(NamedTuple):
    entries: list[Entry]
    baskets: dict[str, int | None]
    times: Times

    def tracks(self) -> list[list[Entry]]:
        sections = dict.fromkeys(entry.section for entry in self.entries if entry.section)
        return [
            [entry for entry in self.entries if entry.section in (None, section)]
            for section in sections or [None]
        ]


class Name(NamedTuple):
    kind: str  # group, teacher, course, lecture, tag or student
    id: str
    index: int | None = None


class Amount(NamedTuple):
    value: int
    in_minutes: bool = False


class Place(NamedTuple):
    cells: Cells
    room: str | None
    course: str | None
    index: int | None
    elsewhere: bool
    weight: int


@dataclass(frozen=True, eq=False)
class Rule:
    type: str
    amounts: tuple[Amount, ...]
    name: str
    penalty: int | None  # None if required
    named: list[Name]
    exempt: set[str]
    with_tag: str | None
    flags: frozenset[str]  # the attributes that are "true"
    window: Cells | None
    hours: list[tuple[int, int, int]]  # (day, from, to)
    per: str
    per_days: int | None
    days_allowed: int | None
    rooms: set[str]
    places: list[Place]
    costs: set[str]


@dataclass(frozen=True, eq=False)
class Problem:
    nr_days: int
    nr_slots: int
    term: Weeks
    clock: Clock | None
    calendar: Times
    rooms: dict[str, Room]
    trips: dict[tuple[str, str], int]
    teachers: dict[str, Times]
    courses: dict[str, Course]
    groups: dict[str, Group]
    rules: list[Rule]
    students: dict[str, list[str]]
    options: dict[str, list[Group]]  # of the groups with anyOne baskets, which `groups` leaves out

    def lectures(self) -> list[Lecture]:
        return [lecture for course in self.courses.values() for lecture in course.lectures]

    def rooms_chosen(self, held: "Held") -> tuple[str, ...]:
        """The lecture's rooms, without the real ones behind a virtual room."""
        return held.rooms[:1] if held.rooms and self.rooms[held.rooms[0]].sets else held.rooms

    def buildings(self, held: "Held") -> set[str]:
        return {self.rooms[room].building for room in self.rooms_chosen(held)} - {None}


class Held(NamedTuple):
    """One lecture of a timetable."""

    lecture: Lecture
    day: int
    start: int
    length: int
    rooms: tuple[str, ...]
    weeks: Weeks
    teacher: str | None

    @property
    def end(self) -> int:
        return self.start + self.length

    @property
    def room(self) -> str | None:
        return self.rooms[0] if self.rooms else None

    @property
    def cells(self) -> set[tuple[int, int]]:
        return {(self.day, slot) for slot in range(self.start, self.end)}

    @property
    def teachers(self) -> frozenset[str]:
        return self.lecture.teachers | {self.teacher} if self.teacher else self.lecture.teachers
