"""Reads aula-1 instances."""

import re
from xml.etree.ElementTree import Element

from comparison.errors import InputError
from comparison.problem import xml_fields as xml
from comparison.problem.instance import (
    Course,
    FixedLecture,
    Group,
    Instance,
    Member,
    Room,
    Rule,
    Span,
    Subject,
    WeeklyHours,
    Wishes,
)

WISHES = "unavailable time"
ANYONE = ("group", "teacher", "course")

# The kinds of subject that each rule takes, the default first. "(n)" marks a limit.
RULE_SUBJECTS = {
    "MaxDayLength(n)": ANYONE,
    "MaxDayLoad(n)": ANYONE,
    "MinDayLoad(n)": ANYONE,
    "NoGaps": ANYONE,
    "NoIsolated": ANYONE,
    "HalfDay(n)": ANYONE,
    "MaxDays(n)": ("teacher", "group", "course"),
    "MinDays(n)": ("course", "group", "teacher"),
    "DifferentDays": ("course",),
    "SameStart": ("course",),
    "SameRoom": ("course",),
    "RoomCapacity": ("course",),
    "NoElectiveOverlap": ("group",),
}


def read_aula(content: bytes) -> Instance:
    root = xml.parse(content)
    if root.tag != "problem" or root.get("format") != "aula-1":
        raise InputError('the root is not <problem format="aula-1">')
    return _Reader(root).instance()


class _Reader:
    def __init__(self, root: Element) -> None:
        sections = "calendar rooms teachers courses groups distributions"
        xml.expect(root, "format name nrDays slotsPerDay", sections)
        self.root = root
        self.days = xml.number(root, "nrDays", low=1, high=1000)
        self.width = xml.number(root, "slotsPerDay", low=1, high=1000)
        self.nodes = {kind: self.by_id(kind) for kind in ("room", *ANYONE)}

    def instance(self) -> Instance:
        calendar, *others = self.root.findall("calendar") or [Element("calendar")]
        if others:
            raise xml.fault(others[0], "there is more than one")
        xml.expect(calendar, "dayNames firstSlot slotMinutes", WISHES)
        return Instance(
            name=self.root.get("name", ""),
            days=self.days,
            slots_per_day=self.width,
            calendar=self.wishes(calendar),
            rooms={key: self.room(node) for key, node in self.nodes["room"].items()},
            teachers={key: self.teacher(node) for key, node in self.nodes["teacher"].items()},
            courses={key: self.course(node) for key, node in self.nodes["course"].items()},
            groups={key: self.group(node) for key, node in self.nodes["group"].items()},
            rules=tuple(rule for node in self.section("distribution") for rule in self.rules(node)),
        )

    def section(self, kind: str) -> list[Element]:
        for section in self.root.findall(f"{kind}s"):
            xml.expect(section, "", kind)
        return self.root.findall(f"{kind}s/{kind}")

    def by_id(self, kind: str) -> dict[str, Element]:
        nodes: dict[str, Element] = {}
        for node in self.section(kind):
            if nodes.setdefault(xml.text(node, "id"), node) is not node:
                raise xml.fault(node, "duplicate id")
        return nodes

    def link(self, node: Element, attributes: str = "") -> str:
        xml.expect(node, f"id {attributes}")
        return xml.reference(node, "id", self.nodes[node.tag])

    def room_named_by(self, node: Element) -> str | None:
        return xml.reference(node, "room", self.nodes["room"]) if "room" in node.attrib else None

    def span(self, node: Element, attributes: str = "") -> Span:
        xml.expect(node, f"days start length {attributes}")
        days = node.get("days", "1" * self.days)
        if len(days) != self.days or days.strip("01"):
            raise xml.fault(node, f'days="{days}" is not {self.days} digits, each 0 or 1')
        start = xml.number(node, "start", 0, high=self.width - 1)
        length = xml.number(node, "length", self.width - start, high=self.width - start)
        firsts = [day * self.width + start for day, mark in enumerate(days) if mark == "1"]
        periods = frozenset(first + offset for first in firsts for offset in range(length))
        return Span(periods, xml.number(node, "penalty", 0), self.room_named_by(node))

    def wishes(self, node: Element) -> Wishes:
        closed = [self.span(child) for child in node.findall("unavailable")]
        return Wishes(
            frozenset(period for span in closed for period in span.periods),
            tuple(self.span(child, "penalty room") for child in node.findall("time")),
        )

    def room(self, node: Element) -> Room:
        xml.expect(node, "id name capacity type building", WISHES)
        return Room(xml.optional_number(node, "capacity"), node.get("type"), self.wishes(node))

    def teacher(self, node: Element) -> Wishes:
        xml.expect(node, "id name", WISHES)
        return self.wishes(node)

    def course(self, node: Element) -> Course:
        attributes = "id name students priority roomType slots minDaily maxDaily"
        xml.expect(node, attributes, f"teacher lecture split room block {WISHES}")
        course = Course(
            id=xml.text(node, "id"),
            teachers=tuple(dict.fromkeys(self.link(child) for child in node.findall("teacher"))),
            students=xml.number(node, "students", 0),
            priority=xml.number(node, "priority", 0),
            room_type=node.get("roomType"),
            lectures=tuple(self.lecture(child) for child in node.findall("lecture")),
            splits=tuple(dict.fromkeys(_split(child) for child in node.findall("split"))),
            hours=_hours(node),
            room_penalties={
                self.link(child, "penalty"): xml.number(child, "penalty", 0)
                for child in node.findall("room")
            },
            blocks=tuple(self.span(child, "penalty") for child in node.findall("block")),
            wishes=self.wishes(node),
        )
        if sum(map(bool, (course.lectures, course.splits, course.hours))) > 1:
            raise xml.fault(node, "has more than one of <lecture>, <split> and slots")
        return course

    def lecture(self, node: Element) -> FixedLecture:
        xml.expect(node, "length roomType day start room")
        return FixedLecture(
            xml.number(node, "length", low=1),
            node.get("roomType"),
            xml.optional_number(node, "day", self.days - 1),
            xml.optional_number(node, "start", self.width - 1),
            self.room_named_by(node),
        )

    def group(self, node: Element) -> Group:
        xml.expect(node, "id name", f"course {WISHES}")
        members = tuple(
            Member(self.link(m, "elective section"), xml.flag(m, "elective"), m.get("section"))
            for m in node.findall("course")
        )
        return Group(members, self.wishes(node))

    def rules(self, node: Element) -> list[Rule]:
        spelling = xml.text(node, "type")
        parts = re.fullmatch(r"(\w+)(?:\((\d+)\))?", spelling)
        kinds = parts and RULE_SUBJECTS.get(parts[1] + ("(n)" if parts[2] else ""))
        if not parts or not kinds:
            raise xml.fault(node, f'unknown type "{spelling}"')
        xml.expect(node, "type required penalty", " ".join(kinds))
        penalty = None if xml.flag(node, "required") else xml.number(node, "penalty", 0)
        listed = [Subject(child.tag, self.link(child)) for child in node]
        subjects = listed or [Subject(kinds[0], key) for key in self.nodes[kinds[0]]]
        return [Rule(parts[1], subject, penalty, int(parts[2] or 0)) for subject in subjects]


def _split(node: Element) -> tuple[int, ...]:
    xml.expect(node, "lengths")
    lengths = xml.text(node, "lengths")
    if not re.fullmatch(r"[1-9]\d*(\+[1-9]\d*)*", lengths):
        raise xml.fault(node, f'lengths="{lengths}" is not like "2+1"')
    return tuple(sorted(map(int, lengths.split("+"))))


def _hours(node: Element) -> WeeklyHours | None:
    if not (total := xml.number(node, "slots", 0)):
        return None
    least = xml.number(node, "minDaily", 1, low=1)
    return WeeklyHours(total, least, xml.number(node, "maxDaily", total, low=1))
