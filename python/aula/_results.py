"""Timetables, and what solving and evaluating return."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from . import _notebook

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, slots=True, kw_only=True)
class Placement:
    """When and where one lecture is held. `pandas.DataFrame` takes a list of these as rows.

    `weeks` is like "0110", or empty for every week. `more_rooms` are those beside `room`, and
    `teacher` is the one picked, if there was a choice. Only a class of an ITC 2019 problem has
    `days` and `students`; `course` is then its id.
    """

    course: str
    index: int | None = None
    day: int
    start: int
    length: int = 1
    room: str = ""
    weeks: str = ""
    more_rooms: tuple[str, ...] = ()
    teacher: str = ""
    days: str = ""
    students: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Violation:
    """A broken hard rule."""

    rule: str
    message: str
    lectures: list[Placement]


@dataclass(frozen=True, slots=True, kw_only=True)
class Evaluation:
    """A timetable's verdict and its cost by component; for ITC 2019, also before the weights."""

    valid: bool
    cost: int
    components: dict[str, int]
    violations: list[Violation]
    unweighted: dict[str, int]


@dataclass(frozen=True, slots=True, kw_only=True)
class Improvement:
    """A moment at which the cost or the bound improved."""

    seconds: float
    cost: int | None
    bound: int


@dataclass(frozen=True, slots=True, kw_only=True)
class WorkerStatistics:
    """What one kind of worker cost and contributed. `idle` says why it had nothing to do."""

    name: str
    copies: int
    seconds: float
    work: float
    timetables: int
    bounds: int
    moves: int
    conflicts: int
    idle: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Result:
    """`cost` is None without a timetable, and `bound` is None if there can be none."""

    status: Literal["optimal", "feasible", "infeasible", "unknown"]
    cost: int | None
    bound: int | None
    components: dict[str, int]
    phase: str
    seconds: float
    work: float
    first_solution_seconds: float | None
    seed: int
    options: str
    trace: list[Improvement]
    timetable: list[Placement]
    threads: int
    workers: list[WorkerStatistics]
    labels: tuple[tuple[str, ...], tuple[str, ...]] = field(
        default=((), ()), repr=False, compare=False
    )
    """The names of the days and the times of the slots."""

    def plot(self, axes: Axes | None = None) -> Axes:
        """Draw the cost and the bound over time. Needs matplotlib."""
        return _notebook.plot(self, axes)

    def _repr_html_(self) -> str:
        return _notebook.to_html(self)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a search. `result` is what it had found."""

    def __init__(self, result: Result) -> None:
        super().__init__()
        self.result = result
