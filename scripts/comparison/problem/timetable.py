"""A timetable, and its two file formats."""

import xml.etree.ElementTree as ET
from collections import Counter
from typing import NamedTuple

from comparison.problem import xml_fields as xml
from comparison.problem.instance import Instance
from comparison.problem.read_competition import Tokens


class Lecture(NamedTuple):
    course: str
    day: int
    start: int
    length: int
    room: str | None
    position: int | None = None  # Among its course's <lecture> elements.

    def periods(self, instance: Instance) -> range:
        first = self.day * instance.slots_per_day + self.start
        return range(first, first + self.length)


Timetable = list[Lecture]


def format_timetable(instance: Instance, timetable: Timetable) -> str:
    if instance.is_competition:
        return "".join(f"{x.course} {x.room} {x.day} {x.start}\n" for x in timetable)
    root = ET.Element("solution", format="aula-1", name=instance.name)
    names = ("course", "day", "start", "length", "room", "index")
    for lecture in timetable:
        fields = zip(names, lecture, strict=True)
        ET.SubElement(root, "lecture", {name: str(x) for name, x in fields if x is not None})
    ET.indent(root)
    return ET.tostring(root, encoding="unicode") + "\n"


def parse_timetable(instance: Instance, content: bytes) -> Timetable:
    if instance.is_competition:
        return _parse_competition(content)
    return [
        Lecture(
            xml.text(node, "course"),
            xml.number(node, "day"),
            xml.number(node, "start"),
            xml.number(node, "length"),
            node.get("room"),
            xml.optional_number(node, "index"),
        )
        for node in xml.parse(content).findall("lecture")
    ]


def _parse_competition(content: bytes) -> Timetable:
    tokens = Tokens(content)
    seen: Counter[str] = Counter()
    timetable = []
    while tokens:
        course, room = tokens.word(), tokens.word()
        timetable.append(Lecture(course, tokens.number(), tokens.number(), 1, room, seen[course]))
        seen[course] += 1
    return timetable
