"""Deals the courses out to the partitions of the week, such as the mornings of even days."""

from collections import Counter
from dataclasses import replace
from itertools import combinations

from comparison.problem.instance import Course, Instance, Span
from comparison.problem.timetable import Timetable

MOST_COURSES = 3  # Of one group or teacher in one partition, as in the paper.


class Partitions:
    """Unless the blocks are `in_use` as partitions, the week is one and the model picks blocks."""

    def __init__(self, instance: Instance) -> None:
        self.in_use = _blocks_are_partitions(instance)
        self._instance = instance
        self._chosen: dict[str, frozenset[int]] = {}
        self._untried = {course.id: list(course.blocks) for course in instance.courses.values()}
        for course in sorted(instance.courses.values(), key=lambda course: -course.priority):
            self.move_on(course.id)

    def move_on(self, course: str) -> bool:
        """Sends the course to its next choice, if it has one."""
        untried = self._untried[course]
        if not self.in_use or not untried:
            return False

        def crowd(periods: frozenset[int]) -> int:
            sets = (ids for ids in self._instance.clash_sets if course in ids)
            return max(
                (sum(self._chosen.get(c) == periods for c in ids) for ids in sets), default=0
            )

        block = min(untried, key=lambda b: (max(crowd(b.periods) + 1, MOST_COURSES), b.penalty))
        untried.remove(block)
        self._chosen[course] = block.periods
        return True

    def block_of(self, course: str) -> Span | None:
        blocks = self._instance.courses[course].blocks
        dealt = (block for block in blocks if block.periods == self._chosen.get(course))
        return min(dealt, key=lambda block: block.penalty, default=None)

    def next_list(self, waiting: list[str], scheduled: Timetable) -> list[Course]:
        """The waiting courses of the largest partition that has any, confined to it."""
        if not self.in_use:
            return [self._instance.courses[course] for course in waiting]
        wanted = Counter(self._chosen[course] for course in waiting)
        periods = max(wanted, key=lambda p: (len(p), wanted[p], sorted(p)))
        return [self._confined(c, scheduled) for c in waiting if self._chosen[c] == periods]

    def _confined(self, name: str, scheduled: Timetable) -> Course:
        instance, course = self._instance, self._instance.courses[name]
        # A course that moved on may join a partition where its teacher or group is already busy.
        rivals = {other for ids in instance.clash_sets if name in ids for other in ids}
        busy = {period for x in scheduled if x.course in rivals for period in x.periods(instance)}
        closed = course.wishes.unavailable | busy | (set(instance.periods) - self._chosen[name])
        return replace(course, blocks=(), wishes=replace(course.wishes, unavailable=closed))


def _blocks_are_partitions(instance: Instance) -> bool:
    """Soft rules across partitions go unseen, as in the paper. Hard ones must not."""
    courses = instance.courses.values()
    blocks = {block.periods for course in courses for block in course.blocks}
    return (
        all(course.blocks for course in courses)
        and all(one.isdisjoint(other) for one, other in combinations(blocks, 2))
        and all(r.penalty is not None or r.subject.kind == "course" for r in instance.rules)
    )
