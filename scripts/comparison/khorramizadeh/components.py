"""The components of the teachers' graph, and the problem that each poses."""

from dataclasses import replace

from comparison.problem.instance import Instance, Rule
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


def restrict(
    instance: Instance, courses: list[str], rooms: list[str], scheduled: Timetable
) -> Instance:
    """One component on some of the rooms, which are closed when earlier components use them."""

    def concerns_it(rule: Rule) -> bool:
        return any(course in courses for course in instance.courses_of(rule.subject))

    left = {}
    for name in rooms:
        room = instance.rooms[name]
        taken = {period for x in scheduled if x.room == name for period in x.periods(instance)}
        wishes = replace(room.wishes, unavailable=room.wishes.unavailable | taken)
        left[name] = replace(room, wishes=wishes)
    return replace(
        instance,
        rooms=left,
        courses={course: instance.courses[course] for course in courses},
        groups={key: g for key, g in instance.groups.items() if set(g.courses) & set(courses)},
        rules=tuple(filter(concerns_it, instance.rules)),
    )
