"""What a problem says, in plain sentences."""

from __future__ import annotations

from dataclasses import dataclass

from . import _core
from ._problem import Problem, ReadWarning


@dataclass(frozen=True, slots=True, kw_only=True)
class Statement:
    """One sentence, where it comes from, and how many lectures it binds."""

    text: str
    file: str
    line: int
    lectures: int


@dataclass(frozen=True, slots=True, kw_only=True)
class CheckReport:
    """`idle` has what binds nothing. Each of `overloads` proves that there is no timetable."""

    courses: list[Statement]
    wishes: list[Statement]
    rules: list[Statement]
    idle: list[Statement]
    overloads: list[Statement]
    warnings: list[ReadWarning]


def check_problem(problem: Problem) -> CheckReport:
    """Say back each course, wish and rule, without solving."""
    return _core.check_problem(problem)
