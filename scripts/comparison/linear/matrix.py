"""Many rows in one sparse matrix, to evaluate them all at once."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from comparison.linear.model import TOLERANCE, Row, Values

Vector = NDArray[np.float64]
MOST_ROWS_PER_ROUND = 2000


class RowMatrix:
    def __init__(self, rows: Iterable[Row]) -> None:
        self.rows = list(rows)
        sizes = np.array([len(row.terms) for row in self.rows], dtype=int)
        self._row = np.repeat(np.arange(len(self.rows)), sizes)
        self._column = np.array([v for row in self.rows for v in row.terms], dtype=int)
        self._weight = np.array([w for row in self.rows for w in row.terms.values()], dtype=float)
        self._lower = np.array([row.lower for row in self.rows], dtype=float)
        self._upper = np.array([row.upper for row in self.rows], dtype=float)

    def activities(self, values: Values | Vector) -> Vector:
        products = self._weight * np.asarray(values, dtype=float)[self._column]
        return np.bincount(self._row, products, len(self.rows)).astype(float)

    def combination(self, multipliers: Vector, columns: int) -> Vector:
        """The sum of the rows, each times its multiplier."""
        products = self._weight * multipliers[self._row]
        return np.bincount(self._column, products, columns).astype(float)

    def weigh_sides(self, multipliers: Vector) -> tuple[Vector, float]:
        """The multipliers, with 0 for those missing or of a wrong sign, and the sides' sum."""
        signed = np.zeros(len(self.rows))
        signed[: len(multipliers)] = multipliers
        sides = np.where(signed > 0, self._lower, self._upper)
        is_finite = np.isfinite(sides)
        signed[~is_finite] = 0
        return signed, float(signed[is_finite] @ sides[is_finite])

    def most_violated(self, values: Values | Vector) -> list[Row]:
        activities = self.activities(values)
        violations = np.maximum(self._lower - activities, activities - self._upper)
        broken = np.flatnonzero(violations > TOLERANCE)
        worst = broken[np.argsort(-violations[broken], kind="stable")[:MOST_ROWS_PER_ROUND]]
        return [self.rows[index] for index in worst]
