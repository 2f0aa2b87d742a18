"""The graph-based reduction: components in turn, on a growing set of rooms. A heuristic."""

from dataclasses import dataclass, field

from comparison.khorramizadeh.components import components, restrict
from comparison.khorramizadeh.models import SUPPORTED, formulate
from comparison.linear import scip
from comparison.linear.model import Values
from comparison.linear.search import Search
from comparison.problem import features
from comparison.problem.instance import FixedLecture
from comparison.problem.placements import suitable_rooms
from comparison.problem.timetable import Timetable
from comparison.run import Run

PATIENCE = 0.5  # Of a component's time left, after which a fruitless trial gets another room.


def solve(run: Run, *, soft: bool, valid: bool) -> None:
    features.require(run.instance, SUPPORTED)
    reduction = _Reduction(run, soft, valid)
    parts = components(run.instance)
    for index, part in enumerate(parts):
        share = len(part) / sum(map(len, parts[index:]))
        if not reduction.schedule(part, run.seconds + share * run.remaining):
            return
    run.found(reduction.scheduled)


@dataclass
class _Reduction:
    run: Run
    soft: bool
    valid: bool
    rooms: list[str] = field(default_factory=list)
    scheduled: Timetable = field(default_factory=list)

    def schedule(self, part: list[str], until: float) -> bool:
        """Finds the number of rooms by trial and error, as the paper does."""
        instance = self.run.instance
        courses = [instance.courses[course] for course in part]
        choices = [suitable_rooms(instance, c, FixedLecture(1)) for c in courses if c.hours]
        while self.run.remaining:
            roomless = [rooms for rooms in choices if not {None, *self.rooms} & set(rooms)]
            wanted = [r for rooms in roomless or choices for r in rooms if r not in self.rooms]
            spare = [room for room in wanted if room is not None]
            if not roomless or not spare:
                lectures = self._trial(part, until, last=not spare)
                if lectures is not None:
                    self.scheduled += lectures
                    return True
            if not spare:
                break
            self.rooms.append(max(spare, key=spare.count))
        return False

    def _trial(self, part: list[str], until: float, *, last: bool) -> Timetable | None:
        run = self.run
        with run.building():
            problem = restrict(run.instance, part, self.rooms, self.scheduled)
            pool = formulate(problem, soft=self.soft, valid=self.valid)
        give_up = run.time_limit if last else run.seconds + PATIENCE * (until - run.seconds)
        found: list[Values] = []
        search = Search(found.append, stop=lambda: run.seconds >= (until if found else give_up))
        if last and not self.scheduled:
            # With every room that it could use, and no one before it, a part bounds the whole.
            search.on_bound = run.proved
        values = scip.solve(pool.formulation.model, run, search, pool=pool.separate).values
        return None if values is None else pool.formulation.timetable(values)
