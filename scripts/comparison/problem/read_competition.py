"""Reads `.ctt` and `.ectt` instances under the ITC-2007 objective."""

from collections import defaultdict
from collections.abc import Container
from dataclasses import replace

from comparison.errors import InputError
from comparison.problem.instance import (
    Course,
    FixedLecture,
    Group,
    Instance,
    Member,
    Room,
    Rule,
    Subject,
    Wishes,
)

MISSING_SEAT, MISSING_DAY, ISOLATED_LECTURE, EXTRA_ROOM = 1, 5, 2, 1


class Tokens:
    def __init__(self, content: bytes) -> None:
        lines = content.decode("utf-8", errors="replace").splitlines()
        self._words = [(n, word) for n, line in enumerate(lines, 1) for word in line.split()][::-1]
        self._line = 1

    def __bool__(self) -> bool:
        return bool(self._words)

    def fault(self, cause: str) -> InputError:
        return InputError(f"line {self._line}: {cause}")

    def word(self) -> str:
        if not self._words:
            raise self.fault("the file ends too early")
        self._line, word = self._words.pop()
        return word

    def one_of(self, known: Container[str], what: str) -> str:
        if (word := self.word()) not in known:
            raise self.fault(f'expected {what}, found "{word}"')
        return word

    def label(self, label: str) -> "Tokens":
        self.one_of([label], label)
        return self

    def new_id(self, taken: Container[str]) -> str:
        if (word := self.word()) in taken:
            raise self.fault(f'duplicate id "{word}"')
        return word

    def number(self, below: int = 10**6) -> int:
        word = self.word()
        if not word.isdecimal() or int(word) >= below:
            raise self.fault(f'expected a whole number below {below}, found "{word}"')
        return int(word)

    def skip(self, count: int) -> None:
        for _ in range(count):
            self.word()


def read_competition(content: bytes) -> Instance:
    tokens = Tokens(content)
    name = tokens.label("Name:").word()
    labels = ("Courses:", "Rooms:", "Days:", "Periods_per_day:", "Curricula:")
    course_count, room_count, days, width, group_count = (tokens.label(x).number() for x in labels)
    plain = "Constraints:"
    extended = tokens.one_of([plain, "Min_Max_Daily_Lectures:"], plain) != plain
    if extended:
        tokens.skip(2)
        tokens.label("UnavailabilityConstraints:")
    barred_count = tokens.number()
    # The extended fields carry no weight in the ITC-2007 objective.
    extra_fields = int(extended)
    if extended:
        tokens.label("RoomConstraints:").number()

    courses, rules = _read_courses(tokens.label("COURSES:"), course_count, extra_fields)

    rooms: dict[str, Room] = {}
    tokens.label("ROOMS:")
    for _ in range(room_count):
        room = tokens.new_id(rooms)
        rooms[room] = Room(tokens.number())
        tokens.skip(extra_fields)

    groups: dict[str, Group] = {}
    tokens.label("CURRICULA:")
    for position in range(group_count):
        # Public files repeat curriculum ids, and each repeat is a curriculum of its own.
        group = f"{tokens.word()}#{position}"
        members = [Member(tokens.one_of(courses, "a course")) for _ in range(tokens.number())]
        groups[group] = Group(tuple(members))
        rules.append(Rule("NoIsolated", Subject("group", group), ISOLATED_LECTURE))

    barred: dict[str, set[int]] = defaultdict(set)
    tokens.label("UNAVAILABILITY_CONSTRAINTS:")
    for _ in range(barred_count):
        course = tokens.one_of(courses, "a course")
        barred[course].add(tokens.number(days) * width + tokens.number(width))
    for course, periods in barred.items():
        courses[course] = replace(courses[course], wishes=Wishes(frozenset(periods)))

    teachers = {course.teachers[0]: Wishes() for course in courses.values()}
    return Instance(
        name, days, width, Wishes(), rooms, teachers, courses, groups, tuple(rules), True
    )


def _read_courses(
    tokens: Tokens, count: int, extra_fields: int
) -> tuple[dict[str, Course], list[Rule]]:
    courses: dict[str, Course] = {}
    rules = []
    for _ in range(count):
        course, teacher = tokens.new_id(courses), tokens.word()
        lectures, min_days, students = tokens.number(), tokens.number(), tokens.number()
        tokens.skip(extra_fields)
        courses[course] = Course(
            course, (teacher,), students, lectures=(FixedLecture(1),) * lectures
        )
        subject = Subject("course", course)
        rules += [
            Rule("RoomCapacity", subject, MISSING_SEAT),
            Rule("MinDays", subject, MISSING_DAY, min_days),
            Rule("SameRoom", subject, EXTRA_ROOM),
        ]
    return courses, rules
