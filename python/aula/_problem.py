"""A problem as its author states it. The classes mirror the aula-1 format."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass, field
from typing import Literal

from . import _core


@dataclass(slots=True, kw_only=True)
class Span:
    """The same run of slots on some days. `days` is like "10100"; empty means every day."""

    days: str = ""
    start: int = 0
    length: int | None = None


@dataclass(slots=True)
class TimePenalty:
    """A price for each slot of the span that a lecture covers, in `room` if one is given."""

    span: Span
    penalty: int
    room: str = ""


@dataclass(slots=True, kw_only=True)
class _HasTimes:
    unavailable: list[Span] = field(default_factory=list)
    times: list[TimePenalty] = field(default_factory=list)


@dataclass(slots=True)
class _Entity(_HasTimes):
    id: str
    _: KW_ONLY
    name: str = ""


@dataclass(slots=True)
class Period:
    """The clock times of one slot, such as "08:00" and "08:45"."""

    start: str
    end: str


@dataclass(slots=True)
class Travel:
    """How long it takes from one building to another, and back unless that is given too."""

    from_building: str
    to_building: str
    minutes: int


@dataclass(slots=True)
class Booking:
    """A time at which a room, a teacher or a group is taken in some weeks, such as "odd"."""

    span: Span
    _: KW_ONLY
    weeks: str = ""
    room: str = ""
    teacher: str = ""
    group: str = ""


@dataclass(slots=True)
class RoomSet:
    """The real rooms of which a lecture in a virtual room takes one."""

    rooms: list[str]


@dataclass(slots=True, kw_only=True)
class Calendar(_HasTimes):
    """Labels for the week, and the closures and prices that apply to every lecture."""

    day_names: list[str] = field(default_factory=list)
    first_slot: str = ""
    slot_minutes: int | None = None
    periods: list[Period] = field(default_factory=list)
    weeks: int | None = None
    slot_names: list[str] = field(default_factory=list)


@dataclass(slots=True, kw_only=True)
class Room(_Entity):
    """A room. Without a capacity it seats any class. With `sets` it is virtual."""

    capacity: int | None = None
    type: str = ""
    building: str = ""
    sets: list[RoomSet] = field(default_factory=list)
    features: list[str] = field(default_factory=list)


@dataclass(slots=True)
class Teacher(_Entity):
    """A teacher."""


@dataclass(slots=True)
class LoadShare:
    """Towards the teacher's weekly load, each slot counts `share` parts `of` one."""

    teacher: str
    share: int
    of: int = 1


@dataclass(slots=True)
class Lecture:
    """One lecture of a course; `day`, `start` and `room` each pin that part."""

    length: int = 1
    _: KW_ONLY
    room_type: str = ""
    day: int | None = None
    start: int | None = None
    room: str = ""
    tags: list[str] = field(default_factory=list)
    features: list[str] = field(default_factory=list)
    room_count: int | None = None
    teachers: list[str] = field(default_factory=list)
    teacher_choices: list[str] = field(default_factory=list)
    weeks: str = ""
    batch: int = 1
    batches: int = 1
    real_rooms: list[str] = field(default_factory=list)
    loads: list[LoadShare] = field(default_factory=list)


@dataclass(slots=True)
class Split:
    """One way to cut a course into parts that fall on different days.

    With `days`, as in `Span`, it is a meeting pattern: the parts fall on those days, in order, and
    begin at one hour, which `start` may fix.
    """

    lengths: list[int]
    _: KW_ONLY
    days: str = ""
    start: int | None = None


@dataclass(slots=True)
class RoomChoice:
    """A room that a course may use, and the price of each slot spent there."""

    id: str
    penalty: int = 0


@dataclass(slots=True)
class Block:
    """A span that may hold all of a course's lectures, and its price."""

    span: Span
    penalty: int = 0


@dataclass(slots=True, kw_only=True)
class Course(_Entity):
    """Has `lectures`, or `splits`, or `slots` with its daily range, or no lectures at all."""

    students: int = 0
    priority: int = 0
    room_type: str = ""
    teachers: list[str] = field(default_factory=list)
    lectures: list[Lecture] = field(default_factory=list)
    splits: list[Split] = field(default_factory=list)
    slots: int | None = None
    min_daily: int | None = None
    max_daily: int | None = None
    rooms: list[RoomChoice] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    tags: list[str] = field(default_factory=list)
    room_optional: bool = False
    features: list[str] = field(default_factory=list)
    room_count: int = 1
    teacher_choices: list[str] = field(default_factory=list)
    weeks: str = ""
    loads: list[LoadShare] = field(default_factory=list)
    held_with: str = ""


@dataclass(slots=True)
class GroupCourse:
    """A course on a group's list."""

    id: str
    _: KW_ONLY
    elective: bool = False
    section: str = ""
    basket: str = ""


@dataclass(slots=True)
class Basket:
    """Courses of a group from which each student takes `take`, or else one or none.

    With `any_one`, the group needs just one of them, whichever suits it best.
    """

    id: str
    take: int | None = None
    _: KW_ONLY
    any_one: bool = False


@dataclass(slots=True, kw_only=True)
class Group(_Entity):
    """Students who attend the same courses."""

    courses: list[GroupCourse] = field(default_factory=list)
    baskets: list[Basket] = field(default_factory=list)


@dataclass(slots=True)
class Student:
    """Somebody with a list of courses, which may overlap unless a rule for each student objects."""

    id: str
    courses: list[str] = field(default_factory=list)


@dataclass(slots=True)
class LectureReference:
    """One listed lecture of a course or, without an index, all of them."""

    course: str
    index: int | None = None


@dataclass(slots=True)
class Hours:
    """The same clock times, such as "12:15" to "14:00", on some days. `days` is as in `Span`."""

    from_time: str
    to_time: str
    _: KW_ONLY
    days: str = ""


@dataclass(slots=True)
class PlaceWeight:
    """What a lecture adds to a sum if it starts in the span, and in `room` if one is given.

    `course` and `index` narrow it to those lectures. `elsewhere` counts those that are not there.
    """

    span: Span = field(default_factory=Span)
    weight: int = 1
    _: KW_ONLY
    room: str = ""
    course: str = ""
    index: int | None = None
    elsewhere: bool = False


@dataclass(slots=True)
class Distribution:
    """A rule such as "MaxDayLength(7)". With no subjects it applies to all of its default kind."""

    type: str
    _: KW_ONLY
    required: bool = False
    penalty: int = 0
    groups: list[str] = field(default_factory=list)
    teachers: list[str] = field(default_factory=list)
    courses: list[str] = field(default_factory=list)
    lectures: list[LectureReference] = field(default_factory=list)
    tags: list[str] = field(default_factory=list)
    with_tag: str = ""
    together: bool = False
    per: Literal["", "day", "week", "worstDay"] = ""
    days_allowed: int | None = None
    slots: list[Span] = field(default_factory=list)
    rooms: list[str] = field(default_factory=list)
    name: str = ""
    exempt: list[str] = field(default_factory=list)
    per_section: bool = False
    between: bool = False
    same_weeks: bool = False
    worst: bool = False
    hours: list[Hours] = field(default_factory=list)
    places: list[PlaceWeight] = field(default_factory=list)
    costs: list[str] = field(default_factory=list)
    per_days: int | None = None
    each_student: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class ReadWarning:
    """Something in a file that was read, but may not mean what its author thinks."""

    file: str
    line: int
    cause: str

    def __str__(self) -> str:
        return (
            f"{self.file}:{self.line}: {self.cause}" if self.line else f"{self.file}: {self.cause}"
        )


@dataclass(slots=True, kw_only=True)
class Problem:
    """A timetabling problem. It is checked when it is solved, evaluated or written.

    One that was read from an ITC 2019 file is held whole in `term`, and its lists stay empty.
    """

    days: int
    slots_per_day: int
    name: str = ""
    calendar: Calendar = field(default_factory=Calendar)
    rooms: list[Room] = field(default_factory=list)
    teachers: list[Teacher] = field(default_factory=list)
    courses: list[Course] = field(default_factory=list)
    groups: list[Group] = field(default_factory=list)
    distributions: list[Distribution] = field(default_factory=list)
    timetable_format: Literal["aula-1", "itc2007", "fet"] = "aula-1"
    term: _core.TermProblem | None = None
    fet_source: str = field(default="", repr=False)
    travel: list[Travel] = field(default_factory=list)
    warnings: list[ReadWarning] = field(default_factory=list, compare=False)
    students: list[Student] = field(default_factory=list)
    good_week: bool = field(default=False, compare=False)
    """Whether ties in cost go to the better week, as they do for sheets."""
    bookings: list[Booking] = field(default_factory=list)
    around: list[str] = field(default_factory=list, compare=False)
    starting_rules: list[Distribution] = field(default_factory=list, compare=False)
    """Soft rules that shape only the timetable that `solve` starts from."""
