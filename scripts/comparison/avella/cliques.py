"""Exact separation of clique inequalities, (29), as in appendix A."""

from collections.abc import Iterator

from comparison.avella.graph import ConflictGraph, heaviest_clique, mask_of
from comparison.linear.model import Row, Values

LEAST_VIOLATION = 0.01


def clique_cuts(graph: ConflictGraph, values: Values) -> Iterator[Row]:
    levels = graph.fractional(values)
    left = mask_of(levels)
    seen = set()
    for node in sorted(levels, key=lambda n: (graph.neighbours(n) & left).bit_count()):
        needed = 1 + LEAST_VIOLATION - levels[node]
        _, clique = heaviest_clique(levels, graph.neighbours(node) & left, graph.neighbours, needed)
        left ^= 1 << node
        if clique and (facet := frozenset(graph.maximal([node, *clique]))) not in seen:
            seen.add(facet)
            yield graph.row(dict.fromkeys(facet, 1), 1)
