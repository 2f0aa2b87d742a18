"""What a solver is asked to do, and what it answers."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Protocol

from comparison.linear.model import LinearModel, Values
from comparison.problem.timetable import Timetable
from comparison.run import Run

WARM_UP_SHARE = 0.75  # The most that a heuristic takes before a search, of the time that is left.
TURNS_SHARE = 0.5  # What it takes of the time during one.


class Heuristic(Protocol):
    """It works on the model, perhaps with further variables after the model's own."""

    @property
    def best(self) -> Values | None: ...

    @property
    def is_stalled(self) -> bool: ...

    @property
    def is_exhausted(self) -> bool: ...

    def adopt(self, values: Values) -> None: ...

    def step(self) -> bool: ...


@dataclass
class Search:
    """A search ends at the run's time limit, or earlier once `stop` says so."""

    on_solution: Callable[[Values], None] = lambda _: None
    on_bound: Callable[[float], None] = lambda _: None
    stop: Callable[[], bool] = lambda: False
    start: dict[int, int] = field(default_factory=dict)  # May be partial.
    heuristic: Heuristic | None = None


@dataclass
class Outcome:
    values: Values | None
    bound: float  # Infinite if the model has no solution.
    finished: bool
    nodes: int = 0

    @property
    def infeasible(self) -> bool:
        return self.bound == math.inf


Solver = Callable[[LinearModel, Run, Search], Outcome]


class Compact(Protocol):
    """A model whose solutions are timetables, and whose bounds hold for the instance."""

    @property
    def model(self) -> LinearModel: ...

    def timetable(self, values: Values) -> Timetable: ...


def timetable_search(run: Run, compact: Compact, heuristic: Heuristic | None = None) -> Search:
    return Search(
        lambda values: run.found(compact.timetable(values)),
        run.proved,
        lambda: run.over,
        heuristic=heuristic,
    )


def warm_up(model: LinearModel, run: Run, search: Search, *, briefly: bool) -> Values | None:
    """Gives the heuristic the first turn, and makes its best solution the search's start.

    A search that gives it further turns may ask for a brief one, up to the first solution.
    """
    if (heuristic := search.heuristic) is None:
        return None
    size = len(model.costs)
    if len(search.start) == size:
        heuristic.adopt([search.start[variable] for variable in range(size)])
    until = 0 if briefly else run.seconds + WARM_UP_SHARE * run.remaining
    while run.remaining and not heuristic.is_stalled and not search.stop():
        if run.seconds > until and heuristic.best is not None:
            break
        if heuristic.step() and (best := heuristic.best) is not None:
            search.on_solution(best[:size])
    if (best := heuristic.best) is None:
        return None
    search.start = {variable: round(best[variable]) for variable in range(size)}
    return best[:size]


class Turns:
    """Lets the heuristic work during a search, whenever it has had less than its share."""

    def __init__(self, model: LinearModel, run: Run, search: Search) -> None:
        self._size, self._run, self._search = len(model.costs), run, search
        self._began = run.seconds
        self._taken = 0.0

    def take(self) -> Values | None:
        """A cheaper solution than the heuristic had, if it found one. It has been reported."""
        heuristic, run, found = self._search.heuristic, self._run, None
        while heuristic and not heuristic.is_exhausted and self._is_due():
            before = run.seconds
            if heuristic.step() and (best := heuristic.best) is not None:
                self._search.on_solution(found := best[: self._size])
            self._taken += run.seconds - before
        return found

    def _is_due(self) -> bool:
        is_owed = self._taken < TURNS_SHARE * (self._run.seconds - self._began)
        return is_owed and self._run.remaining > 0 and not self._search.stop()


def conclude(search: Search, outcome: Outcome) -> Outcome:
    """Reports the final answer, since solvers skip their callbacks when presolve finds it."""
    if outcome.values is not None:
        search.on_solution(outcome.values)
    search.on_bound(outcome.bound)
    return outcome


def answer_without_variables(model: LinearModel, search: Search) -> Outcome:
    """Such a model keeps only its broken rows, and solvers disagree on what it means."""
    return conclude(search, Outcome(None, math.inf, True) if model.rows else Outcome([], 0, True))
