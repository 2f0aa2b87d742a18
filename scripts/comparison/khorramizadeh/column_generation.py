"""Column generation at one node: Algorithm 3, with smoothed duals unless it is as printed."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from comparison.avella.compactness import CompactDay, broken_gap_rows
from comparison.khorramizadeh.master import Master, MasterSolution
from comparison.khorramizadeh.pricing import Column, Fixings, Pricing
from comparison.linear.matrix import Vector
from comparison.linear.model import TOLERANCE
from comparison.run import Run, round_up

# Exact pricing is the only source of bounds, so it also runs now and then without need.
EXACT_PRICING_INTERVAL = 50
# The weights of the best duals so far, tried in turn until a column improves the master.
SMOOTHING = (0.9, 0.6, 0.0)


@dataclass
class Node:
    fixings: Fixings
    bound: float
    centre: Vector | None = None  # The duals of the best bound; None for no smoothing.
    centre_bound: float = -math.inf


@dataclass
class ColumnGeneration:
    run: Run
    master: Master
    pricings: list[Pricing]
    compact_days: list[CompactDay]
    dearest: int  # No timetable costs more.
    after_round: Callable[[], None]

    def is_hopeless(self, node: Node) -> bool:
        return node.bound >= min(self.run.cost, self.dearest + 1)

    def solve(self, node: Node) -> Vector | None:
        """A point of the node's LP as good as its bound, unless it is pruned or time runs out."""
        self.master.enter(node.fixings)
        for pricing in self.pricings:
            pricing.enter(node.fixings)
        if node.centre is not None:
            self._price_exactly(node, node.centre)
        rounds = 0
        while not self.is_hopeless(node) and not self.run.over:
            if (solution := self.master.solve(self.run)) is None:
                break
            rounds += 1
            is_settled = not solution.is_artificial and round_up(solution.objective) <= node.bound
            needs_bound = rounds % EXACT_PRICING_INTERVAL == 0
            has_grown = not is_settled and self._add_columns(node, solution, exactly=needs_bound)
            self.after_round()
            if has_grown or self.is_hopeless(node) or self.run.over:
                continue
            if solution.is_artificial:
                self.master.raise_big_m()
            elif broken := broken_gap_rows(self.compact_days, solution.point.tolist()):
                self.master.add_rows(broken)
            else:
                return solution.point
        return None

    def _add_columns(self, node: Node, solution: MasterSolution, *, exactly: bool) -> bool:
        costs, _ = self.master.price(solution.duals)

        def add_improving(offers: list[list[Column]]) -> bool:
            added = [
                self.master.add_packing(pricing, column)
                for pricing, columns in enumerate(offers)
                for column in columns
                if costs[list(column)].sum() < solution.convexity_duals[pricing] - TOLERANCE
            ]
            return any(added)

        for weight in SMOOTHING if node.centre is not None else [0.0]:
            duals = (1 - weight) * solution.duals
            if node.centre is not None:
                duals[: len(node.centre)] += weight * node.centre
            smoothed, _ = self.master.price(duals)
            has_grown = add_improving([pricing.heuristic(smoothed) for pricing in self.pricings])
            if exactly or not has_grown:
                has_grown |= add_improving(self._price_exactly(node, duals))
            if has_grown or self.is_hopeless(node):
                return has_grown
        return False

    def _price_exactly(self, node: Node, duals: Vector) -> list[list[Column]]:
        """Each pricing's best column. Whatever the duals, their Lagrangian bound holds."""
        costs, bound = self.master.price(duals)
        offers = []
        for pricing in self.pricings:
            column, least = pricing.exact(costs, self.run.remaining)
            offers.append([] if column is None else [column])
            if not math.isfinite(least):
                node.bound = max(node.bound, least)
                return offers
            bound += least
        node.bound = max(node.bound, round_up(bound))
        if node.centre is not None and bound > node.centre_bound:
            node.centre, node.centre_bound = np.array(duals), bound
        return offers
