"""The functions that search. They release the GIL, and Ctrl-C raises `Interrupted`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

from . import _core
from ._advice import MoveResult, Outcome
from ._conditions import Condition, Sum, to_steps
from ._problem import Problem
from ._results import Interrupted, Placement, Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

Neighbourhood: TypeAlias = Callable[[list[Placement], int, int], Iterable[int]]


class Options(TypedDict, total=False):
    """The keywords of `solve`."""

    time_limit: float
    work_limit: float | None
    threads: int
    seed: int
    strategy: Literal["two-phase", "single-phase", "components"]
    symmetry: Literal["none", "lectures", "all"]
    engine: Literal["lcg", "gecode"]
    start: Iterable[Placement] | None
    on_improvement: Callable[[Result], object] | None
    should_stop: Callable[[], bool] | None
    parameters: Mapping[str, float] | None
    constraints: Iterable[Condition]
    cost: Sum | Condition | int
    neighbourhoods: Sequence[Neighbourhood]


def _prepared(problem: Problem, options: Options) -> dict[str, object]:
    for name in options.keys() - Options.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {name!r}")
    return {
        **{name: value for name, value in options.items() if value is not None},
        "parameters": dict(options.get("parameters") or {}),
        "neighbourhoods": list(options.get("neighbourhoods", ())),
        "steps": to_steps(problem, options.get("constraints", ()), options.get("cost", 0)),
    }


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
    constraints: Iterable[Condition] = (),
    cost: Sum | Condition | int = 0,
    neighbourhoods: Sequence[Neighbourhood] = (),
) -> Result:
    """Find the best timetable within the limits.

    The options are the command line's; `threads=0` uses every core. Both callbacks run on the
    calling thread, and `should_stop` may be an Event's `is_set`. Ctrl-C raises `Interrupted`.
    `parameters` changes tuning parameters, whose names may change with any version.

    `constraints` must hold too, and `cost` is added to the problem's; see `lectures`. Each of the
    `neighbourhoods` takes a timetable, a size and a seed, on one of the solver's threads, and
    returns the positions of about so many lectures for an LNS step to place anew.
    """
    options = Options(
        time_limit=time_limit,
        work_limit=work_limit,
        threads=threads,
        seed=seed,
        strategy=strategy,
        symmetry=symmetry,
        engine=engine,
        start=start,
        on_improvement=on_improvement,
        should_stop=should_stop,
        parameters=parameters,
        constraints=constraints,
        cost=cost,
        neighbourhoods=neighbourhoods,
    )
    result, interrupted = _core.solve(problem, _prepared(problem, options))
    if interrupted:
        raise Interrupted(result)
    return result


def _finished(outcome: Outcome, interrupted: bool) -> Outcome:
    if interrupted:
        raise Interrupted(outcome.result)
    return outcome


def plan(
    problem: Problem,
    *,
    pins: Iterable[str] = (),
    partial: bool = False,
    **options: Unpack[Options],
) -> Outcome:
    """As `solve`, and say why if there is no timetable.

    `pins` names courses, teachers or groups that stay where `start` has them. With `partial`, if
    not everything fits, as much is placed as will.
    """
    return _finished(*_core.plan(problem, _prepared(problem, options), pins, partial))


def repair(
    problem: Problem,
    old: Iterable[Placement],
    *,
    pins: Iterable[str] = (),
    **options: Unpack[Options],
) -> Outcome:
    """Find the timetable that moves the fewest lectures of `old`, and then costs least."""
    return _finished(*_core.repair(problem, old, _prepared(problem, options), pins))


def move_lecture(
    problem: Problem,
    timetable: Iterable[Placement],
    lecture: str,
    *,
    day: str | int = "",
    time: str | int = "",
    room: str = "",
    swap: str = "",
    make_room: bool = False,
    pins: Iterable[str] = (),
    time_limit: float = 60,
) -> MoveResult:
    """Move a lecture, such as "algebra:0" or "algebra@Tue", or swap it with another.

    A day is "Tue" or a number from 0, and a time is "10:00" or a slot from 0. With `make_room`,
    the fewest other lectures give way, but none of those in `pins`.
    """
    request = {
        "lecture": lecture,
        "day": f"day {day}" if isinstance(day, int) else day,
        "time": f"slot {time}" if isinstance(time, int) else time,
        "room": room,
        "swap": swap,
        "make_room": make_room,
        "pins": pins,
    }
    options = _prepared(problem, {"time_limit": time_limit})
    moved, interrupted = _core.move_lecture(problem, timetable, request, options)
    if interrupted:
        raise KeyboardInterrupt
    return moved
