"""Names the parts of the format that an instance uses, so that a method can refuse them."""

from collections.abc import Iterable

from comparison.errors import RefusalError
from comparison.problem.instance import NO_ROOM, Instance

LECTURES = "<lecture> courses"
SPLITS = "<split> courses"
HOURS = "courses with minDaily and maxDaily"
TWICE_A_DAY = "courses without a hard DifferentDays"
PINS = "pinned lectures"
ROOM_LISTS = "room lists"
ROOM_PRICES = "penalties that depend on the room"
ROOMLESS = "lectures without a room"
BLOCKS = "blocks"
ELECTIVES = "electives"
SECTIONS = "sections"


def hard(rule_type: str, subject: str) -> str:
    return f"hard {rule_type} on a {subject}"


def soft(rule_type: str, subject: str) -> str:
    return f"soft {rule_type} on a {subject}"


def either(rule_type: str, subject: str) -> set[str]:
    return {hard(rule_type, subject), soft(rule_type, subject)}


def features(instance: Instance) -> set[str]:
    courses = instance.courses.values()
    lectures = [lecture for course in courses for lecture in course.lectures]
    members = [member for group in instance.groups.values() for member in group.members]
    used = {
        LECTURES: bool(lectures),
        SPLITS: any(course.splits for course in courses),
        HOURS: any(course.hours for course in courses),
        TWICE_A_DAY: len(instance.once_a_day) < len(courses),
        PINS: any((x.day, x.start, x.room) != (None, None, None) for x in lectures),
        ROOM_LISTS: any(course.room_penalties for course in courses),
        ROOM_PRICES: _has_room_prices(instance),
        ROOMLESS: NO_ROOM in [x.room_type for x in lectures] + [c.room_type for c in courses],
        BLOCKS: any(course.blocks for course in courses),
        ELECTIVES: any(member.elective for member in members),
        SECTIONS: any(member.section is not None for member in members),
    }
    rules = {(hard if r.penalty is None else soft)(r.type, r.subject.kind) for r in instance.rules}
    return {name for name, present in used.items() if present} | rules


def require(instance: Instance, supported: Iterable[str]) -> None:
    # A hard capacity only restates the default.
    beyond = features(instance) - {*supported, hard("RoomCapacity", "course")}
    if beyond:
        raise RefusalError("cannot express " + "; ".join(sorted(beyond)))


def _has_room_prices(instance: Instance) -> bool:
    courses = instance.courses.values()
    return (
        any(any(course.room_penalties.values()) for course in courses)
        or any(room.wishes.times for room in instance.rooms.values())
        or any(span.room for c in courses for w in instance.wishes_on(c) for span in w.times)
    )
