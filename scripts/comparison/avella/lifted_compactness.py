"""Separation of the lifted compactness inequalities (27) and (28), as in section 5.1."""

from collections.abc import Iterator

from comparison.avella.cliques import LEAST_VIOLATION
from comparison.avella.compactness import CompactDay
from comparison.avella.graph import ConflictGraph, heaviest_clique, mask_of
from comparison.linear.model import Row, Values, difference


def lifted_compactness_cuts(
    days: list[CompactDay], graph: ConflictGraph, values: Values
) -> Iterator[Row]:
    levels = graph.support(values)
    support = mask_of(levels)
    for day in days:
        if (tightest := max(day.tightest(values), default=None)) is None:
            continue
        activity, (first, middle, last) = tightest
        ends = day.busy[first] + day.busy[last]
        blockers = graph.common_neighbours(ends)
        needed = 1 + LEAST_VIOLATION - activity
        weight, clique = heaviest_clique(levels, blockers & support, graph.neighbours, needed)
        if weight > needed:
            yield graph.row(difference(ends + graph.maximal(clique, blockers), day.busy[middle]), 1)
