"""The restricted master problem: convex combinations of set packings, under the other rows."""

import math
from typing import NamedTuple

import numpy as np

from comparison.khorramizadeh.pricing import Column, Fixings, Pricing
from comparison.linear import highs
from comparison.linear.matrix import RowMatrix, Vector
from comparison.linear.model import TOLERANCE, LinearModel, Row, Values
from comparison.run import Run

CHOOSE_SIMPLEX = 0  # Primal after new columns, and dual after new rows or bounds.


class MasterSolution(NamedTuple):
    objective: float
    point: Vector  # In the formulation's own variables.
    duals: Vector
    convexity_duals: Vector
    is_artificial: bool


class Master:
    """The `direct` variables are in no packing, and stay as columns of their own."""

    def __init__(self, model: LinearModel, direct: list[int], pricings: list[Pricing]) -> None:
        self._costs = np.array(model.costs, dtype=float)
        self._pricings = pricings
        # The first rows are those of convexity.
        self._lp = highs.load(LinearModel(rows=[Row({}, 1, 1) for _ in pricings]), relaxed=True)
        self._lp.setOptionValue("presolve", "off")
        self._lp.setOptionValue("simplex_strategy", CHOOSE_SIMPLEX)
        self._matrix = RowMatrix([])
        self._big_m = 10.0 * (1 + max(model.costs, default=0))
        self._artificials: list[int] = []
        for row in range(len(pricings)):
            self._add_artificial(row, 1)
        self._packings: dict[tuple[int, Column], int] = {}
        self._direct = {v: self._add_column(frozenset([v]), pricing=None) for v in direct}
        self._fixings: Fixings = {}
        self.add_rows(model.rows)

    def add_packing(self, pricing: int, column: Column) -> bool:
        """Says whether it is new."""
        if (pricing, column) in self._packings:
            return False
        index = self._packings[pricing, column] = self._add_column(column, pricing)
        self._admit(pricing, column, index)
        return True

    def add_solution(self, values: Values) -> None:
        for index, pricing in enumerate(self._pricings):
            self.add_packing(index, frozenset(v for v in pricing.holders if values[v] > 0.5))

    def add_rows(self, rows: list[Row]) -> None:
        block, first = RowMatrix(rows), self._lp.getNumRow()
        terms: list[dict[int, int]] = [{} for _ in rows]
        for column, index in self._columns():
            activities = block.activities(self._indicator(column))
            for row in np.flatnonzero(activities):
                terms[row][index] = int(activities[row])
        highs.add_rows(self._lp, [r._replace(terms=t) for r, t in zip(rows, terms, strict=True)])
        for index, added in enumerate(rows, first):
            for sign, side in ((1, added.lower), (-1, added.upper)):
                if math.isfinite(side):
                    self._add_artificial(index, sign)
        self._matrix = RowMatrix(self._matrix.rows + rows)

    def raise_big_m(self) -> None:
        self._big_m *= 10
        for index in self._artificials:
            self._lp.changeColCost(index, self._big_m)

    def enter(self, fixings: Fixings) -> None:
        """Shuts out the columns that disagree with a node's branching decisions."""
        self._fixings = fixings
        for variable, index in self._direct.items():
            self._lp.changeColBounds(index, fixings.get(variable, 0), fixings.get(variable, 1))
        for (pricing, column), index in self._packings.items():
            self._admit(pricing, column, index)

    def solve(self, run: Run) -> MasterSolution | None:
        """None if time ran out."""
        status = highs.optimise(self._lp, run, run.remaining)
        if status in highs.CUT_SHORT:
            return None
        if status != highs.Status.kOptimal:
            raise RuntimeError(f"the master LP ended with {status}")
        solution = self._lp.getSolution()
        values, duals = np.array(solution.col_value), np.array(solution.row_dual)
        return MasterSolution(
            self._lp.getInfo().objective_function_value,
            self._point(values),
            duals[len(self._pricings) :],
            duals[: len(self._pricings)],
            bool(values[self._artificials].sum() > TOLERANCE),
        )

    def best_whole_point(self, run: Run, seconds: float) -> Vector | None:
        """By a MIP over all the columns so far, under the rows so far."""
        mip = highs.load(LinearModel())
        mip.passModel(self._lp.getLp())
        count = mip.getNumCol()
        columns, uppers = np.arange(count, dtype=np.int32), np.ones(count)
        uppers[self._artificials] = 0
        mip.changeColsBounds(count, columns, np.zeros(count), uppers)
        mip.changeColsIntegrality(count, columns, np.ones(count, dtype=np.uint8))
        highs.optimise(mip, run, seconds)
        values = highs.solution_of(mip)
        return None if values is None else self._point(np.round(values))

    def price(self, duals: Vector) -> tuple[Vector, float]:
        """The variables' reduced costs, and the Lagrangian bound but for the packings' part."""
        signed, sides = self._matrix.weigh_sides(duals)
        costs = self._costs - self._matrix.combination(signed, len(self._costs))
        direct = (costs[v] * self._fixings.get(v, int(costs[v] < 0)) for v in self._direct)
        return costs, sides + sum(direct)

    def _admit(self, pricing: int, column: Column, index: int) -> None:
        own = self._pricings[pricing].holders
        agrees = all((v in column) == value for v, value in self._fixings.items() if v in own)
        self._lp.changeColBounds(index, 0, math.inf if agrees else 0)

    def _point(self, values: Vector) -> Vector:
        point = np.zeros(len(self._costs))
        for column, index in self._columns():
            if values[index]:
                point[list(column)] += values[index]
        return point

    def _columns(self) -> list[tuple[Column, int]]:
        direct = [(frozenset([variable]), index) for variable, index in self._direct.items()]
        return direct + [(column, index) for (_, column), index in self._packings.items()]

    def _indicator(self, column: Column) -> Vector:
        indicator = np.zeros(len(self._costs))
        indicator[list(column)] = 1
        return indicator

    def _add_artificial(self, row: int, sign: int) -> None:
        self._artificials.append(self._lp.getNumCol())
        self._lp.addCol(self._big_m, 0, math.inf, 1, [row], [float(sign)])

    def _add_column(self, column: Column, pricing: int | None) -> int:
        indicator = self._indicator(column)
        convexity = [float(index == pricing) for index in range(len(self._pricings))]
        entries = np.concatenate((convexity, self._matrix.activities(indicator)))
        rows = np.flatnonzero(entries).astype(np.int32)
        self._lp.addCol(self._costs @ indicator, 0, math.inf, len(rows), rows, entries[rows])
        return int(self._lp.getNumCol()) - 1
