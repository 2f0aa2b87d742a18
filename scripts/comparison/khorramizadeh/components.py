"""The components of the teachers' graph, and the problem that each poses."""

from dataclasses import replace

from comparison.problem.instance import Course, Instance
from comparison.problem.timetable import Timetable


def components(instance: Instance) -> list[list[str]]:
    """The courses of each component: highest priority first, then smallest first."""
    part_of = {course: {course} for course in instance.courses}
    links = instance.clash_sets + [group.courses for group in instance.groups.values()]
    for linked in links:
        merged = {course for member in linked for course in part_of[member]}
        part_of.update(dict.fromkeys(merged, merged))
    parts = {min(part): [c for c in instance.courses if c in part] for part in part_of.values()}
    return sorted(
        parts.values(),
        key=lambda part: (-max(instance.courses[course].priority for course in part), len(part)),
    )


def with_courses(instance: Instance, courses: list[Course]) -> Instance:
    """The problem that these courses pose on their own."""
    kept = {course.id: course for course in courses}
    groups = {
        key: replace(group, members=tuple(m for m in group.members if m.course in kept))
        for key, group in instance.groups.items()
    }
    rules = (
        r for r in instance.rules if not kept.keys().isdisjoint(instance.courses_of(r.subject))
    )
    return replace(instance, courses=kept, groups=groups, rules=tuple(rules))


def with_rooms(instance: Instance, rooms: list[str], scheduled: Timetable) -> Instance:
    """The problem on some of the rooms, which are closed when earlier components use them."""
    left = {}
    for name in rooms:
        room = instance.rooms[name]
        taken = {period for x in scheduled if x.room == name for period in x.periods(instance)}
        wishes = replace(room.wishes, unavailable=room.wishes.unavailable | taken)
        left[name] = replace(room, wishes=wishes)
    return replace(instance, rooms=left)
