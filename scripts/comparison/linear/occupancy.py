"""Which variables put which course in which room and period. The papers' models all clash alike."""

from collections import defaultdict
from collections.abc import Iterable

from comparison.problem.instance import Instance
from comparison.problem.placements import Seat


class Occupancy:
    def __init__(self) -> None:
        self.in_room: dict[tuple[Seat, int], list[int]] = defaultdict(list)
        self._of_course: dict[tuple[str, int], list[int]] = defaultdict(list)

    def add(self, course: str, room: Seat, periods: Iterable[int], variable: int) -> None:
        for period in periods:
            self._of_course[course, period].append(variable)
            if room is not None:
                self.in_room[room, period].append(variable)

    def of(self, courses: Iterable[str], *periods: int) -> list[int]:
        return [v for c in courses for p in periods for v in self._of_course.get((c, p), [])]

    def cliques(self, instance: Instance) -> list[list[int]]:
        """For each period, the variables of one room, one teacher or one track."""
        attached = {course for courses in instance.clash_sets for course in courses}
        sets = instance.clash_sets + [[c] for c in instance.courses if c not in attached]
        people = [self.of(courses, period) for courses in sets for period in instance.periods]
        return [clique for clique in [*self.in_room.values(), *people] if len(clique) > 1]
