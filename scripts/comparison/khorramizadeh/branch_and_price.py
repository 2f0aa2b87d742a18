"""Branch and price: Algorithms 3 and 4."""

import math
from dataclasses import dataclass

import numpy as np

from comparison.avella.compactness import broken_gap_rows, required_days
from comparison.avella.formulation import SUPPORTED, HourFormulation
from comparison.avella.packing import basic_packing
from comparison.khorramizadeh.master import Master, MasterSolution
from comparison.khorramizadeh.pricing import Column, Fixings, Pricing
from comparison.linear.matrix import Vector
from comparison.linear.model import TOLERANCE
from comparison.problem import features
from comparison.run import Run, round_up

# Exact pricing is the only source of bounds, so it also runs now and then without need.
EXACT_PRICING_INTERVAL = 50


@dataclass
class _Node:
    fixings: Fixings
    bound: float


def solve(run: Run) -> None:
    features.require(run.instance, SUPPORTED)
    with run.building():
        tree = _Tree(run)
    tree.explore()


class _Tree:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._formulation = formulation = HourFormulation(run.instance)
        model = formulation.model
        model.extend(formulation.counting_rows())
        model.extend(formulation.teaching_day_rows())
        # (8) and (12) join the master when broken: every column is dense in them.
        self._compact_days = required_days(formulation)
        x = formulation.held.of(run.instance.courses, *run.instance.periods)
        self._day_variables = sorted(set(range(len(model.costs))) - set(x))
        self._master = Master(model, self._day_variables)
        self._pricing = Pricing(basic_packing(formulation), x, run)
        self._dearest = max(model.costs, default=0) * sum(
            course.hours.total for course in run.instance.courses.values() if course.hours
        )
        self._open = [_Node({}, 0)]

    def explore(self) -> None:
        """Depth first, since a timetable is hard to come by."""
        while self._open and not self._run.over:
            node = self._open[-1]
            point = self._generate_columns(node)
            if point is None and not self._is_hopeless(node):
                return
            self._open.pop()
            if point is not None:
                self._branch(node, point)
            self._report_bound()

    def _report_bound(self) -> None:
        self._run.proved(min([self._run.cost, *(node.bound for node in self._open)]))

    def _is_hopeless(self, node: _Node) -> bool:
        return node.bound >= min(self._run.cost, self._dearest + 1)

    def _branch(self, node: _Node, point: Vector) -> None:
        distance = np.minimum(point, 1 - point)
        fractional = [int(v) for v in np.flatnonzero(distance > TOLERANCE)]
        if not fractional:
            self._run.found(self._formulation.timetable(point.tolist()))
            return
        # Settling the days first decides far more than one hour in one room does.
        days = set(self._day_variables)
        variable = max(fractional, key=lambda v: (v in days, point[v]))
        self._open += [_Node({**node.fixings, variable: value}, node.bound) for value in (0, 1)]

    def _generate_columns(self, node: _Node) -> Vector | None:
        """The optimum of the node's LP, unless the node is pruned or time runs out."""
        master, pricing = self._master, self._pricing
        master.add_packing(pricing.forced(node.fixings))
        master.enter(node.fixings)
        rounds = 0
        while not self._is_hopeless(node) and not self._run.over:
            if (solution := master.solve(self._run)) is None:
                break
            rounds += 1
            columns = pricing.heuristic(solution.reduced_costs, node.fixings)
            improved = self._add_improving(columns, solution)
            if improved and rounds % EXACT_PRICING_INTERVAL:
                continue
            column, least = pricing.exact(solution.reduced_costs, node.fixings)
            if least == -math.inf:
                break
            lagrangian = solution.objective + min(0.0, least - solution.convexity_dual)
            node.bound = max(node.bound, round_up(lagrangian))
            self._report_bound()
            if self._add_improving([column], solution) or improved:
                continue
            if solution.is_artificial:
                if not self._is_hopeless(node):
                    master.raise_big_m()
            elif broken := broken_gap_rows(self._compact_days, solution.point.tolist()):
                master.add_rows(broken)
            elif not self._is_hopeless(node):
                return solution.point
        return None

    def _add_improving(self, columns: list[Column], solution: MasterSolution) -> bool:
        threshold = solution.convexity_dual - TOLERANCE
        improving = [c for c in columns if solution.reduced_costs[list(c)].sum() < threshold]
        return sum(map(self._master.add_packing, improving)) > 0
