"""The pricing problem: the set packing with the least reduced cost."""

import math
import random

import numpy as np

from comparison.avella.graph import ConflictGraph, mask_of
from comparison.avella.packing import Packing
from comparison.khorramizadeh.set_packing import two_phase
from comparison.linear import highs
from comparison.linear.matrix import Vector
from comparison.linear.model import LinearModel, at_most
from comparison.run import Run

Column = frozenset[int]  # The variables x_crt that are 1.
Fixings = dict[int, int]
NEGLIGIBLE = 1e-9


class Pricing:
    def __init__(self, packing: Packing, variables: list[int], run: Run) -> None:
        self._packing = packing
        self._graph = packing.add_to(ConflictGraph())
        self._variables = variables
        self._run = run
        self._generator = random.Random(run.seed)

    def forced(self, fixings: Fixings) -> Column:
        return frozenset(v for v in self._variables if fixings.get(v) == 1)

    def heuristic(self, costs: Vector, fixings: Fixings) -> list[Column]:
        forced = self.forced(fixings)
        gains = self._gains(costs, fixings)
        return [forced | packing for packing in two_phase(self._graph, gains, self._generator)]

    def exact(self, costs: Vector, fixings: Fixings) -> tuple[Column, float]:
        """The best column, and a lower bound on every column's cost."""
        forced = self.forced(fixings)
        paid = float(costs[list(forced)].sum())
        gains = self._gains(costs, fixings)
        if not gains:
            return forced, paid
        solver = highs.load(self._packing_model(list(gains)))
        columns = np.arange(len(gains), dtype=np.int32)
        solver.changeColsCost(len(gains), columns, -np.array(list(gains.values())))
        solver.setOptionValue("mip_rel_gap", 0.0)
        if highs.optimise(solver, self._run, self._run.remaining) != highs.Status.kOptimal:
            return forced, -math.inf
        values = solver.getSolution().col_value
        packed = {v for v, value in zip(gains, values, strict=False) if value > 0.5}
        return forced | packed, paid + solver.getInfo().mip_dual_bound

    def _gains(self, costs: Vector, fixings: Fixings) -> dict[int, float]:
        """The free variables that are worth taking."""
        blocked = mask_of(fixings)
        for variable in self.forced(fixings):
            blocked |= self._graph.neighbours(variable)
        tempting = (v for v in self._variables if costs[v] < -NEGLIGIBLE)
        return {v: -float(costs[v]) for v in tempting if not blocked >> v & 1}

    def _packing_model(self, variables: list[int]) -> LinearModel:
        model = LinearModel()
        local = {variable: model.variable() for variable in variables}

        def present(nodes: list[int]) -> list[int]:
            return [local[node] for node in nodes if node in local]

        model.extend(at_most(c, 1) for c in map(present, self._packing.cliques) if len(c) > 1)
        for choice in self._packing.choices:
            if len(sides := list(filter(None, map(present, choice)))) > 1:
                model.add(at_most([model.any_of(side, exclusive=False) for side in sides], 1))
        return model
