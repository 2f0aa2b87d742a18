"""Judges a timetable straight from the instance, using nothing that the models use."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from comparison.problem.excess import excess
from comparison.problem.instance import NO_ROOM, Course, FixedLecture, Instance
from comparison.problem.timetable import Lecture, Timetable


@dataclass
class Verdict:
    cost: int = 0
    faults: list[str] = field(default_factory=list)


def evaluate(instance: Instance, timetable: Timetable) -> Verdict:
    verdict = Verdict(faults=[f"no such lecture: {x}" for x in timetable if _alien(instance, x)])
    if verdict.faults:
        return verdict
    by_course: dict[str, list[Lecture]] = {course: [] for course in instance.courses}
    for lecture in timetable:
        by_course[lecture.course].append(lecture)
    for course in instance.courses.values():
        _judge_course(instance, course, by_course[course.id], verdict)
    verdict.faults += _clashes(instance, by_course)
    for rule in instance.rules:
        amount = excess(instance, rule, by_course)
        if rule.penalty is not None:
            verdict.cost += rule.penalty * amount
        elif amount:
            verdict.faults.append(f"{rule.subject.kind} {rule.subject.id} breaks {rule.type}")
    return verdict


def _alien(instance: Instance, lecture: Lecture) -> bool:
    return not (
        lecture.course in instance.courses
        and (lecture.room is None or lecture.room in instance.rooms)
        and 0 <= lecture.day < instance.days
        and 0 <= lecture.start < lecture.start + lecture.length <= instance.slots_per_day
    )


def _judge_course(
    instance: Instance, course: Course, held: list[Lecture], verdict: Verdict
) -> None:
    if not _has_its_shape(course, held):
        verdict.faults.append(f"course {course.id} does not have the lectures it asks for")
        return
    course_wishes = instance.wishes_on(course)
    for lecture in held:
        where = f"course {course.id} on day {lecture.day} at slot {lecture.start}"
        if not _room_suits(instance, course, lecture):
            verdict.faults.append(f"{where} is in an unsuitable room")
        periods = set(lecture.periods(instance))
        room_wishes = [] if lecture.room is None else [instance.rooms[lecture.room].wishes]
        for wishes in course_wishes + room_wishes:
            if periods & wishes.unavailable:
                verdict.faults.append(f"{where} covers an unavailable slot")
            for span in wishes.times:
                if span.room in (None, lecture.room):
                    verdict.cost += span.penalty * len(periods & span.periods)
        verdict.cost += lecture.length * course.room_penalties.get(lecture.room or "", 0)
    if course.blocks and held:
        covered = {period for lecture in held for period in lecture.periods(instance)}
        prices = [block.penalty for block in course.blocks if covered <= block.periods]
        verdict.cost += min(prices, default=0)
        if not prices:
            verdict.faults.append(f"course {course.id} is not inside one block")


def _has_its_shape(course: Course, held: list[Lecture]) -> bool:
    if course.lectures:
        at = {lecture.position: lecture for lecture in held}
        return len(held) == len(course.lectures) and all(
            position in at and _keeps_pins(wanted, at[position])
            for position, wanted in enumerate(course.lectures)
        )
    lengths = tuple(sorted(lecture.length for lecture in held))
    if len({lecture.day for lecture in held}) != len(held):
        return False
    if course.hours:
        total, least, most = course.hours
        return sum(lengths) == total and least <= lengths[0] and lengths[-1] <= most
    return lengths in (course.splits or [()])


def _keeps_pins(wanted: FixedLecture, lecture: Lecture) -> bool:
    return (
        wanted.length == lecture.length
        and wanted.day in (None, lecture.day)
        and wanted.start in (None, lecture.start)
        and wanted.room in (None, lecture.room)
    )


def _room_suits(instance: Instance, course: Course, lecture: Lecture) -> bool:
    own_type = course.lectures[lecture.position or 0].room_type if course.lectures else None
    room_type = own_type or course.room_type
    if room_type == NO_ROOM or lecture.room is None:
        return room_type == NO_ROOM and lecture.room is None
    room = instance.rooms[lecture.room]
    return (
        room_type in (None, room.type)
        and (not course.room_penalties or lecture.room in course.room_penalties)
        and (course.id in instance.seat_prices or not room.unseated(course.students))
    )


def _clashes(instance: Instance, by_course: dict[str, list[Lecture]]) -> Iterator[str]:
    exclusive = list(by_course.values())
    exclusive += [[x for c in courses for x in by_course[c]] for courses in instance.clash_sets]
    in_room: dict[str | None, list[Lecture]] = {}
    for held in by_course.values():
        for lecture in held:
            in_room.setdefault(lecture.room, []).append(lecture)
    exclusive += [held for room, held in in_room.items() if room is not None]
    for lectures in exclusive:
        holder: dict[int, str] = {}
        for lecture in lectures:
            for period in lecture.periods(instance):
                if period in holder:
                    yield f"courses {holder[period]} and {lecture.course} clash in period {period}"
                holder[period] = lecture.course
