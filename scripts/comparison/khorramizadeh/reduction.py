"""The graph-based reduction: components in turn, on a growing set of rooms. A heuristic."""

from dataclasses import dataclass, field
from typing import NamedTuple

from comparison.khorramizadeh.components import components, with_courses, with_rooms
from comparison.khorramizadeh.models import SUPPORTED, formulate, sub_mips
from comparison.khorramizadeh.partitions import Partitions
from comparison.linear import scip
from comparison.linear.model import Values
from comparison.linear.search import Search
from comparison.problem import features
from comparison.problem.instance import FixedLecture, Instance
from comparison.problem.placements import suitable_rooms
from comparison.problem.timetable import Timetable
from comparison.run import Run, round_up

# A trial that has found nothing goes on for this much of its time again before it counts as failed.
PATIENCE = 1.0


class Component(NamedTuple):
    problem: Instance  # In the rooms that it got.
    partition_size: int
    partition_price: int
    cost: int
    bound: int


def solve(run: Run, *, soft: bool, valid: bool, printed: bool = False) -> None:
    reduce(run, soft=soft, valid=valid, printed=printed)


def reduce(run: Run, *, soft: bool, valid: bool, printed: bool) -> list[Component]:
    """Reports the timetable, if it finds one, and returns the components that it scheduled."""
    features.require(run.instance, SUPPORTED)
    partitions = Partitions(run.instance)
    reduction = _Reduction(run, soft, valid, printed, partitions)
    waiting = list(run.instance.courses)
    while waiting:
        listed = with_courses(run.instance, partitions.next_list(waiting, reduction.scheduled))
        part = with_courses(listed, [listed.courses[c] for c in components(listed)[0]])
        if reduction.schedule(part, run.remaining * len(part.courses) / len(waiting)):
            waiting = [course for course in waiting if course not in part.courses]
            continue
        by_priority = sorted(part.courses.values(), key=lambda course: course.priority)
        if not run.remaining or not any(partitions.move_on(course.id) for course in by_priority):
            return reduction.components
    run.found(reduction.scheduled)
    return reduction.components


@dataclass
class _Reduction:
    run: Run
    soft: bool
    valid: bool
    printed: bool
    partitions: Partitions
    components: list[Component] = field(default_factory=list)
    rooms: list[str] = field(default_factory=list)
    scheduled: Timetable = field(default_factory=list)

    def schedule(self, part: Instance, seconds: float) -> bool:
        """Finds the number of rooms by trial and error, as the paper does."""
        courses = part.courses.values()
        choices = [suitable_rooms(part, c, FixedLecture(1)) for c in courses if c.hours]
        while self.run.remaining:
            roomless = [rooms for rooms in choices if not {None, *self.rooms} & set(rooms)]
            wanted = [r for rooms in roomless or choices for r in rooms if r not in self.rooms]
            spare = [room for room in wanted if room is not None]
            if not roomless or not spare:
                lectures = self._trial(part, seconds, last=not spare)
                if lectures is not None:
                    self.scheduled += lectures
                    return True
            if not spare:
                break
            self.rooms.append(max(spare, key=spare.count))
        return False

    def _trial(self, part: Instance, seconds: float, *, last: bool) -> Timetable | None:
        run = self.run
        with run.building():
            problem = with_rooms(part, self.rooms, self.scheduled)
            pool = formulate(problem, soft=self.soft, valid=self.valid)
            heuristic = None if self.printed else sub_mips(pool, run)
        until = run.seconds + seconds
        give_up = (
            run.time_limit if last and not self.partitions.in_use else until + PATIENCE * seconds
        )
        found: list[Values] = []
        search = Search(found.append, stop=lambda: run.seconds >= (until if found else give_up))
        search.heuristic = heuristic
        if last and not self.scheduled and not self.partitions.in_use:
            # With every room that it could use, and no one before it, a part bounds the whole.
            search.on_bound = run.proved
        model = pool.formulation.model
        outcome = scip.solve(model, run, search, pool=pool.separate)
        if outcome.values is None:
            return None
        blocks = [block for course in part.courses if (block := self.partitions.block_of(course))]
        self.components.append(
            Component(
                problem,
                max((len(block.periods) for block in blocks), default=0),
                sum(block.penalty for block in blocks),
                round(model.objective(outcome.values)),
                int(round_up(max(0, outcome.bound))),
            )
        )
        return pool.formulation.timetable(outcome.values)
