"""Explaining, comparing and publishing timetables. A lecture is a position in its timetable."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypedDict

from . import _core
from ._advice import Changes, Charge, Inspection, Opening, Swap
from ._problem import Problem, Room
from ._results import Placement

if TYPE_CHECKING:
    from typing_extensions import Unpack


def inspect(problem: Problem) -> Inspection:
    """The problem's sizes, loads and components."""
    return _core.inspect(problem)


def charges(problem: Problem, timetable: Iterable[Placement]) -> list[Charge]:
    """The parts of the cost and who pays each, dearest first."""
    return _core.charges(problem, timetable)


def find_lectures(problem: Problem, timetable: Iterable[Placement], name: str) -> list[int]:
    """The lectures that are "COURSE", "COURSE:N", "COURSE@Tue" or "COURSE@Tue@10:00"."""
    return _core.find_lectures(problem, timetable, name)


def openings(problem: Problem, timetable: Iterable[Placement], lecture: int) -> list[Opening]:
    """Each time of the week, with the rooms that the lecture could have then or what forbids it."""
    return _core.openings(problem, timetable, lecture)


def swaps(problem: Problem, timetable: Iterable[Placement], lecture: int) -> list[Swap]:
    """The lectures that this one can change places with, cheapest first."""
    return _core.swaps(problem, timetable, lecture)


def describe(problem: Problem, lecture: Placement) -> str:
    """Such as "algebra, Tue 10:00-12:00 (day 1, slots 2-3), room A1"."""
    return _core.describe(problem, lecture)


def diff(
    problem: Problem,
    old: Iterable[Placement],
    new: Iterable[Placement],
    *,
    groups: Iterable[str] = (),
    teachers: Iterable[str] = (),
    rooms: Iterable[str] = (),
) -> Changes:
    """What changed, for everybody or for those named."""
    return _core.diff(problem, old, new, {"groups": groups, "teachers": teachers, "rooms": rooms})


def free_rooms(
    problem: Problem,
    timetable: Iterable[Placement],
    day: str,
    time: str,
    *,
    until: str = "",
    weeks: str = "",
) -> list[Room]:
    """The rooms that are free at a time such as "10:00", or from then `until` another.

    They are free in all weeks, or in `weeks` such as "odd" or "1-6".
    """
    when = {"day": day, "time": time, "until": until, "weeks": weeks}
    return _core.free_rooms(problem, timetable, when)


class ExportOptions(TypedDict, total=False):
    """Ids cut the export to their weeks. Dates are written like "2027-02-15"."""

    groups: Iterable[str]
    teachers: Iterable[str]
    rooms: Iterable[str]
    costs: bool
    partial: bool
    columns: int
    first_slot: str
    slot_minutes: int | None
    term_start: str
    term_end: str
    time_zone: str
    holidays: Iterable[str]
    weekdays: Iterable[str]


def render(
    problem: Problem,
    timetable: Iterable[Placement],
    format: Literal["grid", "html", "csv"] = "grid",
    **options: Unpack[ExportOptions],
) -> str:
    """The text of an export."""
    return _core.render(problem, timetable, format, options)


def export_timetable(
    problem: Problem,
    timetable: Iterable[Placement],
    path: str | os.PathLike[str],
    format: Literal["html", "csv", "xlsx", "ics", "grid"] | None = None,
    **options: Unpack[ExportOptions],
) -> list[Path]:
    """Write the format, or else the one that the path's ending names. Returns the files written.

    Calendars go into a folder, and need `term_start`, `term_end` and `time_zone`.
    """
    return _core.export_timetable(problem, timetable, path, format or "", options)
