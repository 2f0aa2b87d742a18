"""Heuristic separation of odd-hole inequalities, (30), as in appendix B, and their lifting."""

from collections.abc import Iterator

from comparison.avella.cliques import LEAST_VIOLATION
from comparison.avella.graph import ConflictGraph, heaviest_clique, mask_of, members
from comparison.linear.model import Row, Values

MOST_ROOTS = 60
MOST_LIFTED = 20
DEEPEST_LAYER = 4

Paths = dict[int, tuple[float, list[int]]]  # For each node, its distance and path from the root.


def odd_hole_cuts(graph: ConflictGraph, values: Values) -> Iterator[Row]:
    levels = graph.fractional(values)
    seen = set()
    # Every node of a most violated hole has the value 1/2.
    for root in sorted(levels, key=lambda node: abs(levels[node] - 0.5))[:MOST_ROOTS]:
        hole = _shortest_hole(graph, levels, root)
        if hole and frozenset(hole) not in seen:
            seen.add(frozenset(hole))
            row = graph.row(_lift(graph, levels, hole), len(hole) // 2)
            if row.violation(values) > LEAST_VIOLATION:
                yield row


def _shortest_hole(graph: ConflictGraph, levels: dict[int, float], root: int) -> list[int]:
    """Two paths down the layers, joined by an edge inside the last one."""

    def length(a: int, b: int) -> float:
        return max(0.0, 1 - levels[a] - levels[b])

    unseen = mask_of(levels) ^ (1 << root)
    layer: Paths = {root: (0.0, [root])}
    closed: list[tuple[float, list[int]]] = []
    for depth in range(1, DEEPEST_LAYER + 1):
        below: Paths = {}
        for node, (distance, path) in layer.items():
            for child in members(graph.neighbours(node) & unseen):
                step = (distance + length(node, child), [*path, child])
                below[child] = min(below.get(child, step), step)
        layer, inside = below, mask_of(below)
        unseen &= ~inside
        if depth > 1:
            closed += [
                (layer[a][0] + layer[b][0] + length(a, b), layer[a][1] + layer[b][1][:0:-1])
                for a in layer
                for b in members(graph.neighbours(a) & inside)
                if a < b and layer[a][1][1] != layer[b][1][1]
            ]
    return next((cycle for _, cycle in sorted(closed) if _is_hole(graph, cycle)), [])


def _is_hole(graph: ConflictGraph, cycle: list[int]) -> bool:
    mask = mask_of(cycle)
    return all((graph.neighbours(node) & mask).bit_count() == 2 for node in cycle)


def _lift(graph: ConflictGraph, levels: dict[int, float], hole: list[int]) -> dict[int, int]:
    """Sequential lifting: a node gets what the best stable set that it allows falls short by."""

    def strangers(node: int) -> int:
        return ~(graph.neighbours(node) | 1 << node)

    weights = dict.fromkeys(hole, 1)
    mask = mask_of(hole)
    # With fewer than three neighbours on the hole, a node allows a full stable set of it.
    near = [n for n in levels if n not in weights and (graph.neighbours(n) & mask).bit_count() > 2]
    for node in sorted(near, key=lambda n: -levels[n])[:MOST_LIFTED]:
        allowed, _ = heaviest_clique(weights, mask_of(weights) & strangers(node), strangers, 0)
        if (weight := len(hole) // 2 - round(allowed)) > 0:
            weights[node] = weight
    return weights
