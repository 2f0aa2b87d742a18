"""Fix and optimise: a heuristic that solves a method's own model for a few courses at a time.

It stands in for the heuristics of CPLEX and Gurobi. Each row that asks for a lecture may be bought
off at a high price, so the empty timetable is a start, and building is a kind of improving.

A step gets 2 s, or 3% of the time so far, and frees more courses after one that finished. Three in
four may end in another timetable of the same cost, which keeps the search moving. They give no
bounds.

In each phase of Torres and Torres's method, sub-MIPs get the first turn, until they stall or have
had three quarters of the time left; on SCIP, also half of the time after that. In all other methods
they get the first turn, up to a timetable, and half of the time after that.
"""

import math
import random
from collections.abc import Mapping, Sequence

import numpy as np

from comparison.linear import highs
from comparison.linear.matrix import Vector
from comparison.linear.model import LinearModel, Values
from comparison.linear.restriction import ColumnMatrix, Mask
from comparison.problem.instance import Instance
from comparison.problem.placements import all_placements
from comparison.run import Run

SHORTEST_STEP = 2.0  # In seconds.
STEP_SHARE = 0.03  # Of the time so far, so that later steps can free more.
FIRST_SIZE = 4.0  # In courses.
GROWTH = 1.1
OVERSHOOT = 1.5  # A step may be this much larger, so as not to cut a group in two.
ROOM_RIVAL_CHANCE = 0.25
SIDESTEP_CHANCE = 0.75
STALL_ROUNDS = 3  # It has stalled once the courses have been freed this often without a gain.
BUY_OFF_FACTOR = 50  # Times the dearest variable.


class SubMips:
    """`owned` has each course's variables. All others are free in every step."""

    def __init__(
        self, model: LinearModel, owned: Mapping[str, Sequence[int]], instance: Instance, run: Run
    ) -> None:
        self._run = run
        self._random = random.Random(run.seed)
        self._courses = list(owned)
        self._size = FIRST_SIZE
        self._freed_in_vain = 0
        self._width = len(model.costs)
        elastic, owners = _elastic(model, owned)
        self._matrix = ColumnMatrix(elastic)
        self._owner = np.array(owners, dtype=np.int64)
        self._point: Vector = np.zeros(len(owners))
        self._point[self._width :] = 1
        self._ties, self._room_rivals = _neighbours(instance, self._courses)
        self._is_exhausted = not self._courses

    @property
    def best(self) -> Values | None:
        is_whole = not self._point[self._width :].any()
        return self._point[: self._width].tolist() if is_whole else None

    @property
    def cost(self) -> float:
        return float(self._matrix.costs @ self._point)

    @property
    def is_stalled(self) -> bool:
        return self._is_exhausted or self._freed_in_vain > STALL_ROUNDS * len(self._courses)

    @property
    def is_exhausted(self) -> bool:
        """Whether a step has solved the whole model."""
        return self._is_exhausted

    def adopt(self, values: Values) -> None:
        """Goes on from these values of the model's first variables, if they cost no more."""
        point = np.zeros(len(self._point))
        point[: len(values)] = np.round(values)
        free = np.zeros(len(point), dtype=bool)
        free[len(values) : self._width] = True
        self._complete(point, free)

    def step(self) -> bool:
        """Says whether it has a cheaper solution than before."""
        before = self.cost
        chosen = self._choose()
        is_solved = self._complete(self._point, np.isin(self._owner, [-1, *chosen]))
        self._size = max(2.0, self._size * GROWTH if is_solved else self._size / GROWTH**2)
        self._is_exhausted = is_solved and len(chosen) == len(self._courses)
        self._freed_in_vain = 0 if self.cost < before else self._freed_in_vain + len(chosen)
        return self.cost < before and self.best is not None

    def _complete(self, start: Vector, free: Mask) -> bool:
        """Optimises the free variables, and says whether that ended in time."""
        part = self._matrix.restrict(start, free)
        point, is_solved = np.where(free, 0.0, start), True
        if count := len(part.variables):
            part.highs.setOptionValue("mip_rel_gap", 0.0)
            if self._random.random() < SIDESTEP_CHANCE and self.best is not None:
                # Without a start, the solver may end in another solution of the same cost.
                part.highs.setOptionValue("objective_bound", self.cost + 0.5)
            else:
                columns = np.arange(count, dtype=np.int32)
                part.highs.setSolution(count, columns, start[part.variables])
            seconds = min(max(SHORTEST_STEP, STEP_SHARE * self._run.seconds), self._run.remaining)
            is_solved = highs.optimise(part.highs, self._run, seconds) not in highs.CUT_SHORT
            if (values := highs.solution_of(part.highs)) is None:
                return is_solved
            point[part.variables] = np.round(values)
        if self._matrix.costs @ point <= self.cost:
            self._point = point
        return is_solved

    def _choose(self) -> list[int]:
        """Related courses around one that is missing, or else often around one that pays."""
        count = min(round(self._size), len(self._courses))
        pick = self._random.choice
        paid = self._owner[(self._matrix.costs * self._point > 0) & (self._owner >= 0)]
        missing = self._owner[self._width :][self._point[self._width :] > 0]
        seeds = missing[missing >= 0].tolist()
        if not seeds and self._random.random() < 0.5:
            seeds = paid.tolist()
        chosen = dict.fromkeys([pick(seeds or range(len(self._courses)))])
        while len(chosen) < count:
            member, size = pick(list(chosen)), len(chosen)
            if self._random.random() < ROOM_RIVAL_CHANCE:
                chosen[pick(self._room_rivals[member])] = None
            else:
                tie = pick(self._ties[member])
                chosen.update(dict.fromkeys(self._random.sample(tie, len(tie))))
            if len(chosen) == size and self._random.random() < 0.1:
                chosen[self._random.randrange(len(self._courses))] = None
        return list(chosen)[: round(count * OVERSHOOT)]


def _elastic(
    model: LinearModel, owned: Mapping[str, Sequence[int]]
) -> tuple[LinearModel, list[int]]:
    """The model with a buy-off for each row that 0 breaks, and the course of each variable."""
    owners = [-1] * len(model.costs)
    for course, variables in enumerate(owned.values()):
        for variable in variables:
            owners[variable] = course
    elastic = model.copy()
    price = BUY_OFF_FACTOR * (1 + max(model.costs, default=0))
    for index, row in enumerate(model.rows):
        if row.lower > 0:
            terms = {**row.terms, elastic.variable(price): math.ceil(row.lower)}
            elastic.rows[index] = row._replace(terms=terms)
            owners.append(next((owners[variable] for variable in row.terms), -1))
    return elastic, owners


def _neighbours(
    instance: Instance, courses: list[str]
) -> tuple[list[list[list[int]]], list[list[int]]]:
    """For each course, the teachers' and groups' sets that hold it, and who may want its rooms."""
    number = {course: index for index, course in enumerate(courses)}
    ties: list[list[list[int]]] = [[] for _ in courses]
    for linked in [*instance.clash_sets, *(group.courses for group in instance.groups.values())]:
        members = [number[course] for course in linked if course in number]
        for member in members if len(members) > 1 else ():
            ties[member].append(members)
    rooms: list[set[str | None]] = [set() for _ in courses]
    for kind in all_placements(instance):
        if kind.course.id in number:
            rooms[number[kind.course.id]].update(kind.rooms)
    rivals = [
        [other for other, theirs in enumerate(rooms) if other == course or own & theirs]
        for course, own in enumerate(rooms)
    ]
    return [own or [[course]] for course, own in enumerate(ties)], rivals
