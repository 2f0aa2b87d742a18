"""What planning, repairing, moving, explaining and inspecting return.

The headers in include/aula document each field of these under the same name.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from ._results import Placement, Result, Violation


@dataclass(frozen=True, slots=True, kw_only=True)
class Reason:
    """Something that the problem states, and what to change about it."""

    text: str
    remedy: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Diagnosis:
    """Why there is no timetable: counts that prove it, or else requirements that conflict."""

    overloads: list[Reason]
    conflict: list[Reason]
    is_minimal: bool
    remedy: list[Reason]
    remedy_suffices: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class PartialTimetable:
    """The most that fits. Of `left_out`, only course, index and length mean anything."""

    placed: list[Placement]
    left_out: list[Placement]
    is_largest: bool
    cost: int


@dataclass(frozen=True, slots=True, kw_only=True)
class Move:
    """A lecture that has changed its time or room."""

    before: Placement
    after: Placement


@dataclass(frozen=True, slots=True, kw_only=True)
class Changes:
    """The difference between two timetables."""

    moved: list[Move]
    added: list[Placement]
    removed: list[Placement]


@dataclass(frozen=True, slots=True, kw_only=True)
class Repair:
    """What a repair changed. It is proven fewest if `moves` equals `moves_bound`."""

    changes: Changes
    moves: int
    moves_bound: int
    seconds: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Outcome:
    """A result with its advice. `restricted_bound` holds given the pins and the number of moves."""

    result: Result
    restricted_bound: int | None
    diagnosis: Diagnosis | None
    partial: PartialTimetable | None
    repair: Repair | None


@dataclass(frozen=True, slots=True, kw_only=True)
class MoveResult:
    """The move was done if `status` is "feasible". `clashes` is what it breaks on its own."""

    status: Literal["feasible", "infeasible", "unknown"]
    timetable: list[Placement]
    changes: Changes
    cost: int
    change: int
    clashes: list[Violation]
    is_fewest: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class Charge:
    """A part of the cost, who pays it, and the positions of the lectures where it arises."""

    rule: str
    kind: str
    id: str
    cost: int
    lectures: list[int]


@dataclass(frozen=True, slots=True, kw_only=True)
class Offer:
    """A room that is free, and the change in cost."""

    room: str
    change: int
    more_rooms: list[str]


@dataclass(frozen=True, slots=True, kw_only=True)
class Opening:
    """A time that a lecture might take while all others stay, or why it cannot."""

    time: Placement
    offers: list[Offer]
    obstacles: list[str]
    rivals: list[str]


@dataclass(frozen=True, slots=True, kw_only=True)
class Swap:
    """An exchange of places with the lecture at position `other`."""

    other: int
    to: Placement
    other_to: Placement
    change: int


@dataclass(frozen=True, slots=True, kw_only=True)
class Load:
    """The slots that a room type, teacher or group needs, and has."""

    id: str
    needed: int
    available: int


@dataclass(frozen=True, slots=True, kw_only=True)
class Tie:
    """A teacher or course without which a component would fall into pieces of these sizes."""

    kind: str
    id: str
    pieces: list[int]


@dataclass(frozen=True, slots=True, kw_only=True)
class Inspection:
    """A problem's sizes, loads and components. The last four are for ITC 2019."""

    sizes: dict[str, int]
    room_types: list[Load]
    teachers: list[Load]
    groups: list[Load]
    independent_parts: list[list[str]]
    components: list[list[str]]
    ties: list[Tie]
    weights: dict[str, int]
    required: dict[str, int]
    soft: dict[str, int]
    presolved: dict[str, int]
