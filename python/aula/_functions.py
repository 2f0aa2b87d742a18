"""Reading, solving, evaluating and writing. Bad input raises `Error`."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Literal

from . import _core
from ._problem import Problem
from ._results import Evaluation, Interrupted, Placement, Result


def read_problem(
    path: str | os.PathLike[str],
    *,
    formulation: str = "",
    afternoon_slot: int | None = None,
    encoding: str = "",
) -> Problem:
    """Read aula-1, a folder of sheets, an ITC-2007 file or an ITC 2019 file.

    `formulation` is for ITC-2007: "UD1" to "UD5", or "avella". `encoding` is for text that is
    not UTF-8 and does not say what it is.
    """
    return _core.read_problem(path, formulation, afternoon_slot, encoding)


def write_problem(problem: Problem, path: str | os.PathLike[str]) -> None:
    """Write the problem as aula-1."""
    _core.write_problem(problem, path)


def read_timetable(problem: Problem, path: str | os.PathLike[str]) -> list[Placement]:
    """Read a solution file, with a warning for each entry that its format says to drop."""
    timetable, dropped = _core.read_timetable(problem, path)
    for message in dropped:
        warnings.warn(message, stacklevel=2)
    return timetable


def write_timetable(
    problem: Problem, timetable: Result | Iterable[Placement], path: str | os.PathLike[str]
) -> None:
    """Write a solution file. Given a `Result`, it also records the claims and the options."""
    if isinstance(timetable, Result):
        _core.write_result(problem, timetable, path)
    else:
        _core.write_timetable(problem, timetable, path)


def evaluate(problem: Problem, timetable: Iterable[Placement]) -> Evaluation:
    """Check every rule and add up the cost."""
    return _core.evaluate(problem, timetable)


def solve(
    problem: Problem,
    *,
    time_limit: float = 60,
    work_limit: float | None = None,
    threads: int = 0,
    seed: int = 1,
    strategy: Literal["two-phase", "single-phase", "components"] = "two-phase",
    symmetry: Literal["none", "lectures", "all"] = "all",
    engine: Literal["lcg", "gecode"] = "lcg",
    start: Iterable[Placement] | None = None,
    on_improvement: Callable[[Result], object] | None = None,
    should_stop: Callable[[], bool] | None = None,
    parameters: Mapping[str, float] | None = None,
) -> Result:
    """Find the best timetable within the limits, with the GIL released.

    The options are the command line's; `threads=0` uses every core. Both callbacks run on the
    calling thread, and `should_stop` may be an Event's `is_set`. Ctrl-C raises `Interrupted`.
    `parameters` changes tuning parameters, whose names may change with any version.
    """
    options = {
        "time_limit": time_limit,
        "work_limit": work_limit,
        "threads": threads,
        "seed": seed,
        "strategy": strategy,
        "symmetry": symmetry,
        "engine": engine,
        "start": start,
        "parameters": dict(parameters or {}),
    }
    result, interrupted = _core.solve(problem, options, on_improvement, should_stop)
    if interrupted:
        raise Interrupted(result)
    return result
