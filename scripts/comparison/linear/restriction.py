"""Cuts small models out of a large one, by fixing most of its variables."""

from dataclasses import dataclass
from itertools import chain
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from comparison.linear.matrix import Vector
from comparison.linear.model import TOLERANCE, LinearModel

Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]


@dataclass
class Restriction:
    highs: Any
    variables: Indices  # What its columns are in the whole model.


class ColumnMatrix:
    """A model by columns, so that a restriction reads only those that are free or in use."""

    def __init__(self, model: LinearModel) -> None:
        rows = model.rows
        self.costs = np.array(model.costs, dtype=float)
        self._uppers = np.array(model.uppers, dtype=float)
        self._integral = np.array(model.integral, dtype=bool)
        self._lower = np.array([row.lower for row in rows], dtype=float)
        self._upper = np.array([row.upper for row in rows], dtype=float)
        columns = np.fromiter(chain.from_iterable(row.terms for row in rows), np.int64)
        weights = np.fromiter(chain.from_iterable(row.terms.values() for row in rows), float)
        sizes = np.array([len(row.terms) for row in rows], dtype=np.int64)
        order = np.argsort(columns, kind="stable")
        self._row = np.repeat(np.arange(len(rows)), sizes)[order]
        self._weight = weights[order]
        self._starts = np.searchsorted(columns[order], np.arange(len(self.costs) + 1))

    def restrict(self, point: Vector, free: Mask) -> Restriction:
        """The others keep the point's values. Free ones that have no room left are dropped."""
        held = np.flatnonzero((point != 0) & ~free)
        owner, row, weight = self._entries(held)
        taken = self._by_row(row, weight * point[held][owner])
        lower, upper = self._lower - taken, self._upper - taken

        variables = np.flatnonzero(free)
        owner, row, weight = self._entries(variables)
        least = self._by_row(row, np.minimum(weight, 0) * self._uppers[variables][owner])
        too_heavy = (weight > 0) & (weight > (upper - least)[row] + TOLERANCE)
        is_shut_out = np.bincount(owner, too_heavy, len(variables)) > 0
        variables = variables[~(is_shut_out & self._integral[variables])]

        owner, row, weight = self._entries(variables)
        reach = weight * self._uppers[variables][owner]
        least, most = (self._by_row(row, end(reach, 0)) for end in (np.minimum, np.maximum))
        binds = (least < lower - TOLERANCE) | (most > upper + TOLERANCE)
        kept = binds[row]
        highs: Any = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.passModel(
            len(variables),
            int(binds.sum()),
            int(kept.sum()),
            highspy.MatrixFormat.kColwise,
            highspy.ObjSense.kMinimize,
            float(self.costs[held] @ point[held]),
            self.costs[variables],
            np.zeros(len(variables)),
            self._uppers[variables],
            lower[binds],
            upper[binds],
            np.searchsorted(owner[kept], np.arange(len(variables))).astype(np.int32),
            (np.cumsum(binds) - 1)[row[kept]].astype(np.int32),
            weight[kept],
            self._integral[variables].astype(np.int32),
        )
        return Restriction(highs, variables)

    def _entries(self, variables: Indices) -> tuple[Indices, Indices, Vector]:
        """For each entry of these columns: its place among them, its row and its weight."""
        sizes = self._starts[variables + 1] - self._starts[variables]
        owner = np.repeat(np.arange(len(variables)), sizes)
        at = np.arange(len(owner)) + (self._starts[variables] - np.cumsum(sizes) + sizes)[owner]
        return owner, self._row[at], self._weight[at]

    def _by_row(self, row: Indices, amounts: Vector) -> Vector:
        return np.bincount(row, amounts, len(self._lower)).astype(float)
