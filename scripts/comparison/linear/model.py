"""A minimisation problem in a form that every solver here can take."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

Values = Sequence[float]
TOLERANCE = 1e-5


class Row(NamedTuple):
    terms: dict[int, int]  # The coefficient of each variable.
    lower: float
    upper: float

    def violation(self, values: Values) -> float:
        activity = sum(weight * values[variable] for variable, weight in self.terms.items())
        return max(self.lower - activity, activity - self.upper)


Terms = Iterable[int] | Mapping[int, int]  # Variables that count once, or with weights.
Separator = Callable[[Values], list[Row]]


def difference(plus: Terms, minus: Terms = ()) -> dict[int, int]:
    terms: dict[int, int] = {}
    for sign, side in ((1, plus), (-1, minus)):
        if isinstance(side, Mapping):
            for variable, weight in side.items():
                terms[variable] = terms.get(variable, 0) + sign * weight
        else:
            for variable in side:
                terms[variable] = terms.get(variable, 0) + sign
    return {variable: weight for variable, weight in terms.items() if weight}


def at_most(plus: Terms, limit: int, minus: Terms = ()) -> Row:
    """plus - minus <= limit"""
    return Row(difference(plus, minus), -math.inf, limit)


def at_least(plus: Terms, limit: int, minus: Terms = ()) -> Row:
    """plus - minus >= limit"""
    return Row(difference(plus, minus), limit, math.inf)


def exactly(plus: Terms, total: int, minus: Terms = ()) -> Row:
    """plus - minus = total"""
    return Row(difference(plus, minus), total, total)


def violated(rows: Iterable[Row], values: Values) -> list[Row]:
    return [row for row in rows if row.violation(values) > TOLERANCE]


@dataclass
class LinearModel:
    """Variables are numbered from 0, and each lies between 0 and its upper limit."""

    costs: list[int] = field(default_factory=list)
    uppers: list[int] = field(default_factory=list)
    integral: list[bool] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)

    def variable(self, cost: int = 0, upper: int = 1, *, integral: bool = True) -> int:
        self.costs.append(cost)
        self.uppers.append(upper)
        self.integral.append(integral)
        return len(self.costs) - 1

    def copy(self) -> "LinearModel":
        return LinearModel([*self.costs], [*self.uppers], [*self.integral], [*self.rows])

    def slack(self, penalty: int | None, upper: int = 1) -> list[int]:
        """The excess of a soft rule, as terms for a row. A hard rule gets none."""
        return [] if penalty is None or upper < 1 else [self.variable(penalty, upper)]

    def any_of(self, variables: Sequence[int], *, exclusive: bool) -> int:
        """A variable that is 1 exactly when one of the given ones is."""
        if len(variables) == 1:
            return variables[0]
        result = self.variable()
        if exclusive:
            self.add(exactly(variables, 0, [result]))
        else:
            self.add(at_least(variables, 0, [result]))
            self.extend(at_most([variable], 0, [result]) for variable in variables)
        return result

    def add(self, row: Row) -> None:
        if row.terms or not row.lower <= 0 <= row.upper:
            self.rows.append(row)

    def extend(self, rows: Iterable[Row]) -> None:
        for row in rows:
            self.add(row)

    def objective(self, values: Values) -> float:
        return sum(cost * value for cost, value in zip(self.costs, values, strict=True))
