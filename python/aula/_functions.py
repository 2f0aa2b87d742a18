"""Reading, generating, evaluating and writing. Bad input raises `Error`."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Literal

from . import _core
from ._advice import Outcome
from ._problem import Problem
from ._questions import sheet_options
from ._results import Evaluation, Placement, Result


def read_problem(
    path: str | os.PathLike[str],
    *,
    formulation: str = "",
    afternoon_slot: int | None = None,
    encoding: str = "",
    columns: Mapping[str, str] | None = None,
    week: str = "",
    around: Iterable[str | os.PathLike[str]] = (),
    recipe: str | os.PathLike[str] = "",
) -> Problem:
    """Read aula-1, sheets in a folder or a workbook, or a FET, ITC-2007 or ITC 2019 file.

    `formulation` is for ITC-2007: "UD1" to "UD5", or "avella". `encoding` is for text that is
    not UTF-8 and does not say what it is. For sheets, `columns` maps their own headings to Aula's,
    and `week`, such as "Mon-Fri 09:00-17:00", stands in for that sheet; `recipe` names their
    recipe, if it does not lie beside them. While one of their `open_questions` is unanswered,
    this raises `Error`. What is left unread is warned of, and kept in the problem's `warnings`.
    The rooms, teachers and groups of the exported timetables in `around` are unavailable when
    those have them.
    """
    if isinstance(around, str):
        raise TypeError("around must be a list of paths")
    options = {
        "formulation": formulation,
        "afternoon_slot": afternoon_slot,
        **sheet_options(encoding, columns, week, recipe),
        "around": [os.fspath(other) for other in around],
    }
    problem = _core.read_problem(path, options)
    for warning in problem.warnings:
        warnings.warn(str(warning), stacklevel=2)
    return problem


def write_sheets(problem: Problem, path: str | os.PathLike[str]) -> None:
    """Write the problem as a workbook if the path ends in .xlsx, and else as a folder of sheets."""
    _core.write_sheets(problem, path)


def write_problem(problem: Problem, path: str | os.PathLike[str]) -> None:
    """Write the problem as aula-1."""
    _core.write_problem(problem, path)


def read_timetable(
    problem: Problem, path: str | os.PathLike[str], *, old: bool = False
) -> list[Placement]:
    """Read a solution file, with a warning for each entry that its format says to drop.

    A list that gives a lecture other teachers, groups or names than the problem is refused, unless
    it is `old`: made before the problem changed, and now to be repaired or compared.
    """
    timetable, dropped = _core.read_timetable(problem, path, old)
    for message in dropped:
        warnings.warn(message, stacklevel=2)
    return timetable


def write_timetable(
    problem: Problem,
    timetable: Outcome | Result | Iterable[Placement],
    path: str | os.PathLike[str],
) -> None:
    """Write a solution file. Given a `Result`, it also records the claims and the options.

    A path that ends in .html, .csv or .xlsx gets that export instead.
    """
    if isinstance(timetable, Outcome):
        _core.write_result(problem, timetable.result, timetable.partial, path)
    elif isinstance(timetable, Result):
        _core.write_result(problem, timetable, None, path)
    else:
        _core.write_timetable(problem, timetable, path)


def evaluate(problem: Problem, timetable: Iterable[Placement]) -> Evaluation:
    """Check every rule and add up the cost."""
    return _core.evaluate(problem, timetable)


def fet_total(problem: Problem, cost: int) -> float | None:
    """The cost as FET's total of soft conflicts; None unless the problem is from a FET file."""
    return cost / 1_000_000 if problem.timetable_format == "fet" else None


def generate(
    preset: Literal["quito", "sannio", "shiraz", "hacettepe"] = "quito",
    *,
    courses: int | None = None,
    seed: int = 1,
) -> Problem:
    """A synthetic problem in the setting of one of the papers; by default at its size."""
    return _core.generate({"preset": preset, "courses": courses, "seed": seed})
