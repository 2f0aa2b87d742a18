"""The two-phase set packing heuristic: Algorithms 1 and 2."""

import random
from collections.abc import Iterable, Mapping

from comparison.avella.graph import ConflictGraph, mask_of

POPULATION = 8
COMBINATIONS = 8


def two_phase(
    graph: ConflictGraph, weights: Mapping[int, float], generator: random.Random
) -> list[frozenset[int]]:
    """Heavy packings of nodes with positive weights, the heaviest first."""
    # Among equals, a node in few constraints comes first. Its degree stands for their number.
    ranked = sorted(weights, key=lambda n: (-weights[n], graph.neighbours(n).bit_count(), n))

    def weight(packing: frozenset[int]) -> float:
        return sum(weights[node] for node in packing)

    population: list[frozenset[int]] = []
    for first in ranked:
        if len(population) == POPULATION:
            break
        if not any(first in packing for packing in population):
            population.append(_complete(graph, [first], ranked))

    for _ in range(COMBINATIONS if len(population) > 1 else 0):
        one, other = generator.sample(population, 2)
        # The best of the paper's four candidates is always a heaviest free node. Ties go to
        # the nodes of the parents, which are its first two candidates.
        inherited = one ^ other
        order = sorted(ranked, key=lambda node: (-weights[node], node not in inherited))
        child = _complete(graph, one & other, order)
        if child not in population:
            population.remove(min(population, key=weight))
            population.append(child)
    return sorted(population, key=weight, reverse=True) or [frozenset()]


def _complete(graph: ConflictGraph, start: Iterable[int], order: list[int]) -> frozenset[int]:
    packing = set(start)
    blocked = mask_of(packing)
    for node in packing:
        blocked |= graph.neighbours(node)
    for node in order:
        if not blocked >> node & 1:
            packing.add(node)
            blocked |= graph.neighbours(node)
    return frozenset(packing)
