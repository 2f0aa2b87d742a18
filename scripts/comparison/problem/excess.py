"""By how much a timetable breaks each distribution."""

from collections import Counter
from collections.abc import Callable
from itertools import pairwise

from comparison.problem.instance import Instance, Rule
from comparison.problem.timetable import Lecture


def _isolated(busy: list[int]) -> int:
    paired = {slot for pair in pairwise(busy) if pair[1] == pair[0] + 1 for slot in pair}
    return len(busy) - len(paired)


# The excess of one working day, from its sorted busy slots and the rule's limit.
DAILY: dict[str, Callable[[list[int], int], int]] = {
    "MaxDayLength": lambda busy, limit: busy[-1] - busy[0] + 1 - limit,
    "MaxDayLoad": lambda busy, limit: len(busy) - limit,
    "MinDayLoad": lambda busy, limit: limit - len(busy),
    "NoGaps": lambda busy, _: sum(later - earlier - 1 for earlier, later in pairwise(busy)),
    "NoIsolated": lambda busy, _: _isolated(busy),
    "HalfDay": lambda busy, limit: len({slot < limit for slot in busy}) - 1,
}

# The excess of the week, from the subject's lectures and the rule's limit.
WEEKLY: dict[str, Callable[[list[Lecture], int], int]] = {
    "MaxDays": lambda held, limit: len({x.day for x in held}) - limit,
    "MinDays": lambda held, limit: limit - len({x.day for x in held}),
    "DifferentDays": lambda held, _: len(held) - len({x.day for x in held}),
    "SameStart": lambda held, _: len({x.start for x in held}) - 1,
    "SameRoom": lambda held, _: len({x.room for x in held if x.room is not None}) - 1,
}


def excess(instance: Instance, rule: Rule, by_course: dict[str, list[Lecture]]) -> int:
    held = [x for course in instance.courses_of(rule.subject) for x in by_course[course]]
    if rule.type in WEEKLY:
        return max(0, WEEKLY[rule.type](held, rule.limit))
    if rule.type == "RoomCapacity":
        students = instance.courses[rule.subject.id].students
        return sum(instance.rooms[x.room].unseated(students) for x in held if x.room is not None)
    if rule.type == "NoElectiveOverlap":
        loads = [
            Counter(p for course in track for x in by_course[course] for p in x.periods(instance))
            for track in instance.groups[rule.subject.id].tracks(with_electives=True)
        ]
        return sum(max(1, *(load[period] for load in loads)) - 1 for period in instance.periods)
    busy: dict[int, set[int]] = {}
    for lecture in held:
        slots = range(lecture.start, lecture.start + lecture.length)
        busy.setdefault(lecture.day, set()).update(slots)
    daily = [max(0, DAILY[rule.type](sorted(slots), rule.limit)) for slots in busy.values()]
    return max(daily, default=0) if rule.type == "MaxDayLength" else sum(daily)
