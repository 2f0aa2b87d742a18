"""Reads aula-1 instances, and reads and writes their solutions. The input is trusted."""

import math
import re
from fractions import Fraction
from itertools import combinations_with_replacement, product
from xml.etree.ElementTree import Element, SubElement, fromstring, tostring

from .clock import Clock, minutes
from .codes import joined
from .problem import (
    Amount,
    Cells,
    Course,
    Entry,
    Group,
    Held,
    Lecture,
    Name,
    Pattern,
    Place,
    Price,
    Problem,
    Room,
    Rule,
    Times,
    Weeks,
)


def number(element: Element, attribute: str, default=None):
    return int(element.attrib[attribute]) if attribute in element.attrib else default


def ids(element: Element, tag: str) -> list[str]:
    return [child.attrib["id"] for child in element.findall(tag)]


def lengths_of(split: Element) -> list[int]:
    return [int(length) for length in split.attrib["lengths"].split("+")]


def listed_weeks(text: str) -> Weeks:
    ranges = [[int(end) for end in item.split("-")] for item in text.split(",")]
    return frozenset(week for ends in ranges for week in range(ends[0], ends[-1] + 1))


class Reader:
    def __init__(self, root: Element):
        self.root, self.codes = joined(root)
        self.nr_days = number(root, "nrDays")
        self.nr_slots = number(root, "slotsPerDay")
        self.calendar = next(root.iter("calendar"), Element("calendar"))
        written = [each.attrib["weeks"] for each in root.iterfind("courses//*[@weeks]")]
        last = max(
            (2 if text.isalpha() else max(listed_weeks(text)) for text in written), default=1
        )
        self.term = frozenset(range(1, number(self.calendar, "nrWeeks", last) + 1))

    def problem(self) -> Problem:
        def by_id(path, read):
            return {each.attrib["id"]: read(each) for each in self.root.findall(path)}

        trips = {
            (trip.get("from"), trip.get("to")): number(trip, "minutes")
            for trip in self.root.findall("trips/trip")
        }
        return Problem(
            nr_days=self.nr_days,
            nr_slots=self.nr_slots,
            term=self.term,
            clock=self.clock(),
            calendar=self.times(self.calendar),
            rooms=by_id("rooms/room", self.room),
            trips={(to, origin): time for (origin, to), time in trips.items()} | trips,
            teachers=by_id("teachers/teacher", self.times),
            courses=by_id("courses/course", self.course),
            groups=by_id("groups/group", self.group),
            rules=[self.rule(each) for each in self.root.findall("distributions/distribution")],
            students=by_id("students/student", lambda student: ids(student, "course")),
            options={
                name: each for name, each in by_id("groups/group", self.options).items() if each
            },
        )

    def days(self, element: Element) -> list[int]:
        flags = element.get("days", "1" * self.nr_days)
        return [day for day, flag in enumerate(flags) if flag == "1"]

    def cells(self, *spans: Element) -> Cells:
        found = set()
        for span in spans:
            start = number(span, "start", 0)
            slots = range(start, start + number(span, "length", self.nr_slots - start))
            found |= {(day, slot) for day in self.days(span) for slot in slots}
        return frozenset(found)

    def price(self, span: Element) -> Price:
        return Price(self.cells(span), number(span, "penalty", 0), span.get("room"))

    def times(self, owner: Element) -> Times:
        prices = [self.price(span) for span in owner.findall("time")]
        return Times(self.cells(*owner.findall("unavailable")), prices)

    def clock(self) -> Clock | None:
        periods = [
            (minutes(period.attrib["start"]), minutes(period.attrib["end"]))
            for period in self.calendar.findall("period")
        ]
        if step := number(self.calendar, "slotMinutes"):
            first = minutes(self.calendar.get("firstSlot", "08:00"))
            periods = [(first + s * step, first + (s + 1) * step) for s in range(self.nr_slots)]
        open_cells = self.cells(Element("week")) - self.times(self.calendar).unavailable
        return Clock(periods, {slot for _, slot in open_cells}) if periods else None

    def room(self, room: Element) -> Room:
        return Room(
            capacity=number(room, "capacity", math.inf),
            traits=frozenset({room.get("type"), *ids(room, "feature")} - {None}),
            building=room.get("building"),
            sets=[ids(each, "room") for each in room.findall("set")],
            times=self.times(room),
        )

    def weeks(self, text: str | None) -> tuple[Weeks, ...]:
        odd = frozenset(week for week in self.term if week % 2)
        even = self.term - odd
        named = {None: (self.term,), "odd": (odd,), "even": (even,), "either": (odd, even)}
        return named.get(text) or (listed_weeks(text),)

    def lecture(self, course: Element, lecture: Element, index: int | None) -> Lecture:
        def inherited(attribute):
            return lecture.get(attribute, course.get(attribute))

        has_own_staff = bool(ids(lecture, "teacher") or ids(lecture, "candidate"))
        staff = lecture if has_own_staff else course
        room_type = inherited("roomType")
        batches = number(lecture, "batches", 1)
        return Lecture(
            course=course.attrib["id"],
            index=index,
            length=number(lecture, "length"),
            seats=math.ceil(number(course, "students", 0) / batches),
            needs=frozenset(
                {room_type, *ids(course, "feature"), *ids(lecture, "feature")} - {None}
            ),
            nr_rooms=0 if room_type == "none" else int(inherited("nrRooms") or 1),
            weeks=self.weeks(inherited("weeks")),
            batch=number(lecture, "batch", 1),
            batches=batches,
            teachers=frozenset(ids(staff, "teacher")),
            candidates=tuple(ids(staff, "candidate")),
            has_own_staff=has_own_staff,
            tags=frozenset(ids(course, "tag") + ids(lecture, "tag")),
            day=number(lecture, "day"),
            start=number(lecture, "start"),
            room=lecture.get("room"),
            real_rooms=tuple(ids(lecture, "realRoom")),
            loads={
                load.get("teacher"): Fraction(number(load, "share"), number(load, "of", 1))
                for load in staff.findall("load") + lecture.findall("load")
            },
        )

    def splits(self, course: Element, free: bool = False) -> list[tuple[int, ...]]:
        if total := number(course, "slots"):
            daily = range(number(course, "minDaily", 1), number(course, "maxDaily", total) + 1)
            return [
                lengths
                for count in range(1, total + 1)
                for lengths in combinations_with_replacement(daily, count)
                if sum(lengths) == total
            ]
        written = [split for split in course.findall("split") if not (free and split.get("days"))]
        return [tuple(sorted(lengths_of(split))) for split in written]

    def patterns(self, course: Element) -> list[Pattern]:
        return [
            Pattern(start, tuple(zip(self.days(split), lengths_of(split), strict=True)))
            for split in course.findall("split[@days]")
            for start in range(self.nr_slots)
            if number(split, "start", start) == start
        ]

    def course(self, course: Element) -> Course:
        splits = self.splits(course)
        listed = [(None, Element("lecture"))] if splits else enumerate(course.findall("lecture"))
        return Course(
            lectures=[self.lecture(course, lecture, index) for index, lecture in listed],
            splits=splits,
            room_optional=course.get("roomOptional") == "true",
            rooms={room.get("id"): number(room, "penalty", 0) for room in course.findall("room")},
            blocks=[self.price(block) for block in course.findall("block")],
            times=self.times(course),
            free_splits=self.splits(course, free=True),
            patterns=self.patterns(course),
            codes=self.codes.get(course.attrib["id"], []),
        )

    def group(self, group: Element, chosen: tuple[tuple[str, str], ...] = ()) -> Group:
        """With just the chosen courses, each after its basket, of those that any one will do of."""
        any_one = ids(group, "basket[@anyOne='true']")
        entries = [
            Entry(e.get("id"), e.get("section"), e.get("basket"), e.get("elective") == "true")
            for e in group.findall("course")
        ]
        entries = [
            entry._replace(basket=None) if entry.basket in any_one else entry
            for entry in entries
            if entry.basket not in any_one or (entry.basket, entry.course) in chosen
        ]
        baskets = {basket.get("id"): number(basket, "take") for basket in group.findall("basket")}
        others = {name: take for name, take in baskets.items() if name not in any_one}
        return Group(entries, others, self.times(group))

    def options(self, group: Element) -> list[Group]:
        offers = [
            sorted({(basket, course) for course in ids(group, f"course[@basket='{basket}']")})
            for basket in ids(group, "basket[@anyOne='true']")
        ]
        return [self.group(group, chosen) for chosen in product(*filter(None, offers)) if chosen]

    def place(self, place: Element) -> Place:
        return Place(
            cells=self.cells(place),
            room=place.get("room"),
            course=place.get("course"),
            index=number(place, "index"),
            elsewhere=place.get("elsewhere") == "true",
            weight=number(place, "weight", 1),
        )

    def rule(self, rule: Element) -> Rule:
        kind, _, arguments = rule.attrib["type"].partition("(")
        return Rule(
            type=kind,
            amounts=tuple(
                Amount(int(value), bool(unit) and int(value) > 0)
                for value, unit in re.findall(r"(\d+)(min)?", arguments)
            ),
            name=rule.get("name", kind),
            penalty=number(rule, "penalty"),
            named=[name for child in rule if (name := subject_name(child))],
            exempt=set(ids(rule, "exempt")),
            with_tag=rule.get("withTag"),
            flags=frozenset(key for key, value in rule.items() if value == "true"),
            window=self.cells(*rule.findall("slots")) or None,
            hours=[
                (day, minutes(hours.attrib["from"]), minutes(hours.attrib["to"]))
                for hours in rule.findall("hours")
                for day in self.days(hours)
            ],
            per=rule.get("per", "day"),
            per_days=number(rule, "perDays"),
            days_allowed=number(rule, "daysAllowed"),
            rooms=set(ids(rule, "room")),
            places=[self.place(place) for place in rule.findall("place")],
            costs=set(ids(rule, "cost")),
        )


def subject_name(child: Element) -> Name | None:
    if child.tag == "lecture":
        index = number(child, "index")
        return Name("course" if index is None else "lecture", child.attrib["course"], index)
    if child.tag in ("group", "teacher", "course", "tag"):
        return Name(child.tag, child.attrib["id"])
    return None


def read_problem(text: str) -> Problem:
    return Reader(fromstring(text)).problem()


def read_timetable(problem: Problem, text: str) -> list[Held]:
    def held(each: Element) -> Held:
        flags = each.get("weeks", "1" * len(problem.term))
        return Held(
            lecture=problem.courses[each.attrib["course"]].lectures[number(each, "index", 0)],
            day=number(each, "day"),
            start=number(each, "start"),
            length=number(each, "length"),
            rooms=tuple(filter(None, [each.get("room"), *ids(each, "room")])),
            weeks=frozenset(week for week, flag in enumerate(flags, 1) if flag == "1"),
            teacher=each.get("teacher"),
        )

    def places(course: str) -> list[tuple]:
        own = root.findall(f"lecture[@course='{course}']")
        return sorted((sorted((e.attrib | {"course": ""}).items()), ids(e, "room")) for e in own)

    root = fromstring(text)
    for name, course in problem.courses.items():
        for code in course.codes:
            assert places(code) == places(name), f"{code} is not held with {name}"
    return [held(each) for each in root.findall("lecture") if each.get("course") in problem.courses]


def add(parent: Element, tag: str, **attributes) -> Element:
    """Appends a child with those of the attributes that are not None."""
    written = {key: str(value) for key, value in attributes.items() if value is not None}
    return SubElement(parent, tag, written)


def under_each_code(problem: Problem, timetable: list[Held]) -> list[tuple[Held, str]]:
    return [
        (held, code)
        for held in timetable
        for code in [held.lecture.course, *problem.courses[held.lecture.course].codes]
    ]


def write_timetable(problem: Problem, timetable: list[Held]) -> str:
    root = Element("solution", format="aula-1")
    for held, code in under_each_code(problem, timetable):
        flags = "".join(str(int(week in held.weeks)) for week in sorted(problem.term))
        lecture = add(
            root,
            "lecture",
            course=code,
            index=held.lecture.index,
            day=held.day,
            start=held.start,
            length=held.length,
            room=held.room,
            weeks=flags if "0" in flags else None,
            teacher=held.teacher,
        )
        for room in held.rooms[1:]:
            add(lecture, "room", id=room)
        lecture.tail = "\n"
    return tostring(root, encoding="unicode")
