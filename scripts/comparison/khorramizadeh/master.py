"""The restricted master problem: a convex combination of set packings, under the other rows."""

import math
from typing import NamedTuple

import numpy as np

from comparison.khorramizadeh.pricing import Column, Fixings
from comparison.linear import highs
from comparison.linear.matrix import RowMatrix, Vector
from comparison.linear.model import TOLERANCE, LinearModel, Row
from comparison.run import Run

CONVEXITY = 0  # The LP's first row.


class MasterSolution(NamedTuple):
    objective: float
    point: Vector  # In the formulation's own variables.
    reduced_costs: Vector
    convexity_dual: float
    is_artificial: bool


class Master:
    """u and psi are in no packing constraint, so they stay as columns of their own."""

    def __init__(self, model: LinearModel, direct: list[int]) -> None:
        self._costs = np.array(model.costs, dtype=float)
        self._lp = highs.load(LinearModel(rows=[Row({}, 1, 1)]), relaxed=True)
        self._lp.setOptionValue("presolve", "off")
        self._matrix = RowMatrix([])
        self._big_m = 10.0 * (1 + max(model.costs, default=0))
        self._artificials: list[int] = []
        self._packings: dict[Column, int] = {}
        self._direct = {v: self._add_column(frozenset([v]), convexity=0) for v in direct}
        self.add_rows(model.rows)

    def add_packing(self, column: Column) -> bool:
        """Says whether it is new."""
        if column in self._packings:
            return False
        self._packings[column] = self._add_column(column, convexity=1)
        return True

    def add_rows(self, rows: list[Row]) -> None:
        block, first = RowMatrix(rows), self._lp.getNumRow()
        terms: list[dict[int, int]] = [{} for _ in rows]
        for column, index in self._columns():
            activities = block.activities(self._indicator(column))
            for row in np.flatnonzero(activities):
                terms[row][index] = int(activities[row])
        highs.add_rows(self._lp, [r._replace(terms=t) for r, t in zip(rows, terms, strict=True)])
        for index, added in enumerate(rows, first):
            for sign, side in ((1.0, added.lower), (-1.0, added.upper)):
                if math.isfinite(side):
                    self._artificials.append(self._lp.getNumCol())
                    self._lp.addCol(self._big_m, 0, math.inf, 1, [index], [sign])
        self._matrix = RowMatrix(self._matrix.rows + rows)

    def raise_big_m(self) -> None:
        self._big_m *= 10
        for index in self._artificials:
            self._lp.changeColCost(index, self._big_m)

    def enter(self, fixings: Fixings) -> None:
        """Shuts out the columns that disagree with a node's branching decisions."""
        for variable, index in self._direct.items():
            self._lp.changeColBounds(index, fixings.get(variable, 0), fixings.get(variable, 1))
        on_x = [(v, value) for v, value in fixings.items() if v not in self._direct]
        for column, index in self._packings.items():
            agrees = all((variable in column) == value for variable, value in on_x)
            self._lp.changeColBounds(index, 0, math.inf if agrees else 0)

    def solve(self, run: Run) -> MasterSolution | None:
        """None if time ran out."""
        status = highs.optimise(self._lp, run, run.remaining)
        if status in highs.CUT_SHORT:
            return None
        if status != highs.Status.kOptimal:
            raise RuntimeError(f"the master LP ended with {status}")
        solution = self._lp.getSolution()
        values, duals = np.array(solution.col_value), np.array(solution.row_dual)
        point = np.zeros(len(self._costs))
        for column, index in self._columns():
            if values[index]:
                point[list(column)] += values[index]
        return MasterSolution(
            self._lp.getInfo().objective_function_value,
            point,
            self._costs - self._matrix.combination(duals[CONVEXITY + 1 :], len(self._costs)),
            duals[CONVEXITY],
            bool(values[self._artificials].sum() > TOLERANCE),
        )

    def _columns(self) -> list[tuple[Column, int]]:
        direct = [(frozenset([variable]), index) for variable, index in self._direct.items()]
        return [*direct, *self._packings.items()]

    def _indicator(self, column: Column) -> Vector:
        indicator = np.zeros(len(self._costs))
        indicator[list(column)] = 1
        return indicator

    def _add_column(self, column: Column, convexity: int) -> int:
        indicator = self._indicator(column)
        entries = np.concatenate(([convexity], self._matrix.activities(indicator)))
        rows = np.flatnonzero(entries).astype(np.int32)
        self._lp.addCol(self._costs @ indicator, 0, math.inf, len(rows), rows, entries[rows])
        return int(self._lp.getNumCol()) - 1
