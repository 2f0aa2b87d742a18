"""Where sheets have two fair readings, Aula asks, and a recipe keeps the answer."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from . import _core


@dataclass(frozen=True, slots=True, kw_only=True)
class Answer:
    """A fair reading, and what the recipe must say for it. "..." in `line` is yours to fill in."""

    reading: str
    line: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Question:
    """`text` quotes what was seen. It arises in so many `places`, of which `line` is the first."""

    file: str
    line: int
    text: str
    places: int
    answers: list[Answer]


def sheet_options(
    encoding: str, columns: Mapping[str, str] | None, week: str, recipe: str | os.PathLike[str]
) -> dict[str, object]:
    return {
        "encoding": encoding,
        "columns": [f"{heading}={column}" for heading, column in (columns or {}).items()],
        "week": week,
        "recipe": os.fspath(recipe),
    }


def open_questions(
    path: str | os.PathLike[str],
    *,
    encoding: str = "",
    columns: Mapping[str, str] | None = None,
    week: str = "",
    recipe: str | os.PathLike[str] = "",
) -> list[Question]:
    """What must be answered before `read_problem` reads these sheets. An answer may raise more."""
    return _core.open_questions(path, sheet_options(encoding, columns, week, recipe))


def former_answers(
    path: str | os.PathLike[str],
    *,
    encoding: str = "",
    columns: Mapping[str, str] | None = None,
    week: str = "",
    recipe: str | os.PathLike[str] = "",
) -> list[str]:
    """The lines that the recipe lacks for these sheets to be read as Aula 0.2.0 read them."""
    return _core.former_answers(path, sheet_options(encoding, columns, week, recipe))


def add_answers(
    path: str | os.PathLike[str],
    answers: Iterable[Answer | str],
    *,
    recipe: str | os.PathLike[str] = "",
) -> Path:
    """Add answers, or lines of your own, to the recipe of these sheets, and return its path."""
    lines = [answer.line if isinstance(answer, Answer) else answer for answer in answers]
    return _core.add_answers(path, lines, {"recipe": os.fspath(recipe)})
