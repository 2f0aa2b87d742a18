"""What a solver is asked to do, and what it answers."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Protocol

from comparison.linear.model import LinearModel, Values
from comparison.problem.timetable import Timetable
from comparison.run import Run


@dataclass
class Search:
    """A search ends at the run's time limit, or earlier once `stop` says so."""

    on_solution: Callable[[Values], None] = lambda _: None
    on_bound: Callable[[float], None] = lambda _: None
    stop: Callable[[], bool] = lambda: False
    start: dict[int, int] = field(default_factory=dict)  # May be partial.


@dataclass
class Outcome:
    values: Values | None
    bound: float  # Infinite if the model has no solution.
    finished: bool

    @property
    def infeasible(self) -> bool:
        return self.bound == math.inf


Solver = Callable[[LinearModel, Run, Search], Outcome]


class Compact(Protocol):
    """A model whose solutions are timetables, and whose bounds hold for the instance."""

    @property
    def model(self) -> LinearModel: ...

    def timetable(self, values: Values) -> Timetable: ...


def timetable_search(run: Run, compact: Compact) -> Search:
    return Search(lambda values: run.found(compact.timetable(values)), run.proved, lambda: run.over)


def conclude(search: Search, outcome: Outcome) -> Outcome:
    """Reports the final answer, since solvers skip their callbacks when presolve finds it."""
    if outcome.values is not None:
        search.on_solution(outcome.values)
    search.on_bound(outcome.bound)
    return outcome


def answer_without_variables(model: LinearModel, search: Search) -> Outcome:
    """Such a model keeps only its broken rows, and solvers disagree on what it means."""
    return conclude(search, Outcome(None, math.inf, True) if model.rows else Outcome([], 0, True))
