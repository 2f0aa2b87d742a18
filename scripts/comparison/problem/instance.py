"""A timetabling problem. A period is `day * slots_per_day + slot`."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

NO_ROOM = "none"


class Span(NamedTuple):
    """Periods with a price: a `<time>` (perhaps for one room only) or a `<block>`."""

    periods: frozenset[int]
    penalty: int
    room: str | None = None


@dataclass(frozen=True)
class Wishes:
    unavailable: frozenset[int] = frozenset()
    times: tuple[Span, ...] = ()


@dataclass(frozen=True)
class Room:
    capacity: int | None
    type: str | None = None
    wishes: Wishes = Wishes()

    def unseated(self, students: int) -> int:
        return 0 if self.capacity is None else max(0, students - self.capacity)


class FixedLecture(NamedTuple):
    """A `<lecture>`. Its day, start and room are pins where given."""

    length: int
    room_type: str | None = None
    day: int | None = None
    start: int | None = None
    room: str | None = None


class WeeklyHours(NamedTuple):
    total: int
    min_daily: int
    max_daily: int


@dataclass(frozen=True)
class Course:
    """Has at most one shape: `lectures`, `splits` or `hours`."""

    id: str
    teachers: tuple[str, ...] = ()
    students: int = 0
    priority: int = 0
    room_type: str | None = None
    lectures: tuple[FixedLecture, ...] = ()
    splits: tuple[tuple[int, ...], ...] = ()
    hours: WeeklyHours | None = None
    room_penalties: dict[str, int] = field(default_factory=dict)
    blocks: tuple[Span, ...] = ()
    wishes: Wishes = Wishes()


class Member(NamedTuple):
    course: str
    elective: bool = False
    section: str | None = None


@dataclass(frozen=True)
class Group:
    members: tuple[Member, ...]
    wishes: Wishes = Wishes()

    @cached_property
    def courses(self) -> list[str]:
        return list(dict.fromkeys(member.course for member in self.members))

    def tracks(self, *, with_electives: bool) -> list[list[str]]:
        """What one student attends: the common courses and those of one section."""
        labels = sorted({m.section for m in self.members if m.section is not None})
        taken = [m for m in self.members if with_electives or not m.elective]
        return [
            list(dict.fromkeys(m.course for m in taken if m.section in (None, label)))
            for label in labels or [""]
        ]


class Subject(NamedTuple):
    kind: str  # "course", "teacher" or "group"
    id: str


class Rule(NamedTuple):
    """One distribution for one subject. Without a penalty it is hard."""

    type: str
    subject: Subject
    penalty: int | None
    limit: int = 0


@dataclass(frozen=True)
class Instance:
    name: str
    days: int
    slots_per_day: int
    calendar: Wishes
    rooms: dict[str, Room]
    teachers: dict[str, Wishes]
    courses: dict[str, Course]
    groups: dict[str, Group]
    rules: tuple[Rule, ...]
    is_competition: bool = False  # Its timetables are written as ITC-2007 text.

    @property
    def periods(self) -> range:
        return range(self.days * self.slots_per_day)

    def periods_of(self, day: int) -> range:
        return range(day * self.slots_per_day, (day + 1) * self.slots_per_day)

    def courses_of(self, subject: Subject) -> list[str]:
        if subject.kind == "course":
            return [subject.id]
        if subject.kind == "group":
            return self.groups[subject.id].courses
        return [c.id for c in self.courses.values() if subject.id in c.teachers]

    def rules_of(self, rule_type: str) -> list[Rule]:
        return [rule for rule in self.rules if rule.type == rule_type]

    def wishes_on(self, course: Course) -> list[Wishes]:
        """The wishes that bear on a course, whatever its room."""
        teachers = [self.teachers[teacher] for teacher in course.teachers]
        groups = [g.wishes for g in self.groups.values() if course.id in g.courses]
        return [self.calendar, course.wishes, *teachers, *groups]

    @cached_property
    def clash_sets(self) -> list[list[str]]:
        """Sets of courses that never overlap: each teacher's, and each track's."""
        sets = [self.courses_of(Subject("teacher", teacher)) for teacher in self.teachers]
        for group in self.groups.values():
            sets += group.tracks(with_electives=False)
        return [courses for courses in sets if courses]

    @cached_property
    def seat_prices(self) -> dict[str, int]:
        """The price of a missing seat, for the courses whose room capacity is soft."""
        prices: dict[str, int] = {}
        rules = self.rules_of("RoomCapacity")
        required = {rule.subject.id for rule in rules if rule.penalty is None}
        for rule in rules:
            if rule.subject.id not in required:
                prices[rule.subject.id] = prices.get(rule.subject.id, 0) + (rule.penalty or 0)
        return prices

    @cached_property
    def once_a_day(self) -> set[str]:
        """The courses that never have two lectures on one day."""
        apart = {r.subject.id for r in self.rules_of("DifferentDays") if r.penalty is None}
        return apart | {c.id for c in self.courses.values() if len(c.lectures) < 2}
