"""A pricing problem: the set packing with the least reduced cost."""

import math
import random
from collections import defaultdict

import numpy as np

from comparison.avella.graph import ConflictGraph
from comparison.avella.packing import Packing
from comparison.khorramizadeh.set_packing import two_phase
from comparison.linear import highs
from comparison.linear.matrix import RowMatrix, Vector
from comparison.linear.model import LinearModel, at_least, at_most
from comparison.run import Run

Column = frozenset[int]  # The formulation's variables that are 1.
Fixings = dict[int, int]
NEGLIGIBLE = 1e-9


class Pricing:
    """It packs items, which are sets of variables. The packing says which variables conflict."""

    def __init__(self, items: list[Column], packing: Packing, run: Run) -> None:
        self.items = items
        self.holders: dict[int, list[int]] = defaultdict(list)  # For each variable, its items.
        for index, item in enumerate(items):
            for variable in item:
                self.holders[variable].append(index)
        of_items = Packing(
            [clique for clique in map(self._items_with, packing.cliques) if len(clique) > 1],
            [sides for choice in packing.choices if len(sides := self._sides(choice)) > 1],
        )
        self._graph = of_items.add_to(ConflictGraph())
        self.model = _packing_model(len(items), of_items)
        self._contents = RowMatrix(at_most(item, 0) for item in items)
        self._run = run
        self._generator = random.Random(run.seed)
        self._solver = highs.load(self.model)
        self._solver.setOptionValue("mip_rel_gap", 0.0)
        self._is_allowed = np.ones(len(items), dtype=bool)
        self._required: list[int] = []

    def enter(self, fixings: Fixings) -> None:
        """From now on, columns agree with a node's branching decisions."""
        own = {variable: value for variable, value in fixings.items() if variable in self.holders}
        self._required = [variable for variable, value in own.items() if value]
        self._is_allowed[:] = True
        self._is_allowed[self._items_with([v for v, value in own.items() if not value])] = False
        earlier = np.arange(len(self.model.rows), self._solver.getNumRow(), dtype=np.int32)
        self._solver.deleteRows(len(earlier), earlier)
        highs.add_rows(self._solver, [at_least(self.holders[v], 1) for v in self._required])

    def heuristic(self, costs: Vector) -> list[Column]:
        gains = -self._contents.activities(costs)
        bonus = 1 + np.abs(gains).sum()
        for variable in self._required:
            gains[self.holders[variable]] += bonus
        tempting = np.flatnonzero(self._is_allowed & (gains > NEGLIGIBLE))
        weights = dict(zip(tempting.tolist(), gains[tempting].tolist(), strict=True))
        columns = map(self._column, two_phase(self._graph, weights, self._generator))
        return [column for column in columns if column.issuperset(self._required)]

    def exact(self, costs: Vector, seconds: float) -> tuple[Column | None, float]:
        """The best column found in that time, and a lower bound on every column's cost."""
        prices = self._contents.activities(costs)
        is_useful = prices < -NEGLIGIBLE
        is_useful[self._items_with(self._required)] = True
        is_useful &= self._is_allowed
        if not is_useful.any():
            return (None, math.inf) if self._required else (frozenset(), 0.0)
        count, solver = len(self.items), self._solver
        columns = np.arange(count, dtype=np.int32)
        solver.changeColsCost(count, columns, prices)
        solver.changeColsBounds(count, columns, np.zeros(count), is_useful.astype(float))
        if highs.optimise(solver, self._run, seconds) in highs.INFEASIBLE:
            return None, math.inf
        least = solver.getInfo().mip_dual_bound
        if (values := highs.solution_of(solver)) is None:
            return None, -math.inf
        return self._column(frozenset(i for i in range(count) if values[i] > 0.5)), least

    def _column(self, packed: frozenset[int]) -> Column:
        return frozenset(variable for index in packed for variable in self.items[index])

    def _items_with(self, variables: list[int]) -> list[int]:
        return sorted({index for v in variables for index in self.holders.get(v, ())})

    def _sides(self, choice: list[list[int]]) -> list[list[int]]:
        return list(filter(None, map(self._items_with, choice)))


def _packing_model(count: int, packing: Packing) -> LinearModel:
    """The items come first. Each side of a choice has a variable that admits its cliques."""
    model = LinearModel([0] * count, [1] * count, [True] * count)
    model.extend(at_most(clique, 1) for clique in packing.cliques)
    cliques_of: dict[int, list[frozenset[int]]] = defaultdict(list)
    for clique in map(frozenset, packing.cliques):
        for item in clique:
            cliques_of[item].append(clique)
    for sides in packing.choices:
        admits = [model.variable() for _ in sides]
        model.add(at_most(admits, 1))
        for side, admit in zip(map(frozenset, sides), admits, strict=True):
            inside = {clique for item in side for clique in cliques_of[item] if clique <= side}
            alone = side.difference(*inside)
            for members in sorted([*map(sorted, inside), *([item] for item in alone)]):
                model.add(at_most(members, 0, [admit]))
    return model
