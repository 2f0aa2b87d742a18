"""Side constraints and costs: Boolean and linear expressions over the lectures."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeAlias

from ._core import Error
from ._problem import Problem

_LARGEST_WEIGHT = 10**9


class _Linear:
    """The arithmetic of sums. A condition counts as 1 where it holds, and else as 0."""

    __slots__ = ()

    def __add__(self, other: _Operand) -> Sum:
        left, right = _as_sum(self), _as_sum(other)
        return Sum(left.terms + right.terms, left.constant + right.constant)

    def __radd__(self, other: int) -> Sum:
        return self + other

    def __mul__(self, factor: int) -> Sum:
        own, factor = _as_sum(self), _as_sum(factor, "a factor").constant
        return Sum(tuple((term, w * factor) for term, w in own.terms), own.constant * factor)

    def __rmul__(self, factor: int) -> Sum:
        return self * factor

    def __neg__(self) -> Sum:
        return self * -1

    def __sub__(self, other: _Operand) -> Sum:
        return self + -_as_sum(other)

    def __rsub__(self, other: int) -> Sum:
        return -self + other

    def __ge__(self, other: _Operand) -> Condition:
        difference = self - other
        return Condition("sum", terms=difference.terms, bound=-difference.constant)

    def __le__(self, other: _Operand) -> Condition:
        return _as_sum(other) >= _as_sum(self)

    def __gt__(self, other: _Operand) -> Condition:
        return self - other >= 1

    def __lt__(self, other: _Operand) -> Condition:
        return self - other <= -1

    def __eq__(self, other: _Operand) -> Condition:  # type: ignore[override]
        return (self >= other) & (self <= other)

    def __ne__(self, other: _Operand) -> Condition:  # type: ignore[override]
        return ~(self == other)

    __hash__ = object.__hash__

    def __bool__(self) -> bool:
        raise TypeError("a condition has no truth value; write &, | and ~ for and, or and not")


_Operand: TypeAlias = _Linear | int


@dataclass(frozen=True, slots=True, eq=False)
class Sum(_Linear):
    """Whole multiples of conditions. Comparing it gives a `Condition`."""

    terms: tuple[tuple[Condition, int], ...] = ()
    constant: int = 0


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Condition(_Linear):
    """True or false in each timetable. Combine it with `&`, `|` and `~`, or add it to others."""

    test: str
    lecture: LectureVariable | None = None
    day: int = 0
    number: int = 0
    room: str = ""
    terms: tuple[tuple[Condition, int], ...] = ()
    bound: int = 0

    def __invert__(self) -> Condition:
        return self <= 0

    def __and__(self, other: Condition) -> Condition:
        return all_of([self, other])

    def __or__(self, other: Condition) -> Condition:
        return any_of([self, other])

    def implies(self, other: Condition) -> Condition:
        """Holds unless this one does and the other does not."""
        return self <= _as_condition(other)


def _as_sum(value: object, role: str = "") -> Sum:
    if isinstance(value, int):
        return Sum((), value)
    if not role and isinstance(value, Sum):
        return value
    if not role and isinstance(value, Condition):
        return Sum(((value, 1),))
    raise TypeError(f"{role or 'a term'} cannot be {value!r}")


def _as_condition(value: object) -> Condition:
    if isinstance(value, bool):  # What comparing an empty sum gives.
        return Condition("sum", bound=0 if value else 1)
    if isinstance(value, Condition):
        return value
    raise TypeError(f"a condition cannot be {value!r}")


def any_of(conditions: Iterable[Condition]) -> Condition:
    """Holds if one of them does."""
    return Condition("sum", terms=tuple((_as_condition(one), 1) for one in conditions), bound=1)


def all_of(conditions: Iterable[Condition]) -> Condition:
    """Holds if all of them do."""
    terms = tuple((_as_condition(one), 1) for one in conditions)
    return Condition("sum", terms=terms, bound=len(terms))


@dataclass(frozen=True, slots=True)
class LectureVariable:
    """A course's lecture by `index`; or, if the course chooses its parts, its part on `part_day`.

    Such a part may be absent, and then nothing holds of it.
    """

    course: str
    index: int | None = None
    part_day: int | None = None

    def present(self) -> Condition:
        return Condition("present", self)

    def on_day(self, day: int) -> Condition:
        return Condition("on_day", self, day)

    def starts_at(self, day: int, slot: int) -> Condition:
        return Condition("starts_at", self, day, slot)

    def starts_by(self, day: int, slot: int) -> Condition:
        """It starts at that time or earlier in the week."""
        return Condition("starts_by", self, day, slot)

    def covers(self, day: int, slot: int) -> Condition:
        return Condition("covers", self, day, slot)

    def has_length(self, length: int) -> Condition:
        return Condition("has_length", self, number=length)

    def in_room(self, room: str) -> Condition:
        return Condition("in_room", self, room=room)


def lectures(
    problem: Problem,
    *,
    course: str | None = None,
    teacher: str | None = None,
    group: str | None = None,
) -> list[LectureVariable]:
    """The lectures that are of this course, teacher and group, as far as those are given.

    A teacher who is only one of a choice does not count.
    """
    for kind, wanted, known in (
        ("course", course, problem.courses),
        ("teacher", teacher, problem.teachers),
        ("group", group, problem.groups),
    ):
        if wanted is not None and all(one.id != wanted for one in known):
            raise Error(f"unknown {kind} {wanted!r}")
    attended = {own.id for one in problem.groups if one.id == group for own in one.courses}
    found = []
    for one in problem.courses:
        if course not in (None, one.id) or (group is not None and one.id not in attended):
            continue
        for index, lecture in enumerate(one.lectures):
            has_own = lecture.teachers or lecture.teacher_choices
            if teacher is None or teacher in (lecture.teachers if has_own else one.teachers):
                found.append(LectureVariable(one.id, index))
        if (teacher is None or teacher in one.teachers) and (one.splits or one.slots):
            found += [LectureVariable(one.id, None, day) for day in range(problem.days)]
    return found


@dataclass(slots=True, kw_only=True)
class Step:
    """A condition as the solver takes it, with positions of earlier steps for its inputs."""

    test: str
    course: str = ""
    index: int | None = None
    part_day: int | None = None
    day: int = 0
    number: int = 0
    room: str = ""
    inputs: list[int] = field(default_factory=list)
    weights: list[int] = field(default_factory=list)
    bound: int = 0
    required: bool = False
    penalty: int = 0


class _Steps:
    def __init__(self, problem: Problem) -> None:
        self.steps: list[Step] = []
        self._problem = problem
        self._lectures = set(lectures(problem))
        self._rooms = {room.id for room in problem.rooms}
        self._positions: dict[Condition, int] = {}

    def of(self, root: Condition) -> Step:
        # Without recursion, since a long chain of | is as deep as it is long.
        pending = [root]
        while pending:
            missing = [term for term, _ in pending[-1].terms if term not in self._positions]
            if missing:
                pending += missing
            elif (condition := pending.pop()) not in self._positions:
                self._positions[condition] = len(self.steps)
                self.steps.append(self._step(condition))
        return self.steps[self._positions[root]]

    def _step(self, condition: Condition) -> Step:
        lecture, problem = condition.lecture, self._problem
        if lecture is None:
            weights = [weight for _, weight in condition.terms]
            if any(abs(weight) > _LARGEST_WEIGHT for weight in weights):
                raise Error(f"a side constraint has a factor beyond {_LARGEST_WEIGHT}")
            inputs = [self._positions[term] for term, _ in condition.terms]
            return Step(test="sum", inputs=inputs, weights=weights, bound=condition.bound)
        if lecture not in self._lectures:
            raise Error(f"a side constraint names {lecture}, which the problem does not have")
        if condition.test == "in_room" and condition.room not in self._rooms:
            raise Error(f"a side constraint names unknown room {condition.room!r}")
        slot = 0 if condition.test == "has_length" else condition.number
        if not (0 <= condition.day < problem.days and 0 <= slot < problem.slots_per_day):
            raise Error(
                f"a side constraint names day {condition.day}, slot {slot}: outside the week"
            )
        return Step(
            test=condition.test,
            course=lecture.course,
            index=lecture.index,
            part_day=lecture.part_day,
            day=condition.day,
            number=condition.number,
            room=condition.room,
        )


def to_steps(
    problem: Problem, constraints: Iterable[Condition], cost: Sum | Condition | int
) -> list[Step]:
    required, total = [_as_condition(one) for one in constraints], _as_sum(cost)
    if not required and not total.terms and not total.constant:
        return []
    steps = _Steps(problem)
    for condition in required:
        steps.of(condition).required = True
    # A reward for a condition is a penalty for its opposite, less a constant.
    least = total.constant + sum(min(0, weight) for _, weight in total.terms)
    if least < 0:
        raise Error(f"a side cost must not be able to fall below 0; add {-least} to it")
    for condition, weight in (*total.terms, (all_of([]), least)):
        steps.of(condition if weight >= 0 else ~condition).penalty += abs(weight)
    if any(step.penalty > _LARGEST_WEIGHT for step in steps.steps):
        raise Error(f"a side cost has a factor beyond {_LARGEST_WEIGHT}")
    return steps.steps
