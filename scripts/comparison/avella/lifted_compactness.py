"""Separation of the lifted compactness inequalities (27) and (28), as in section 5.1."""

from collections.abc import Iterator
from itertools import combinations

from comparison.avella.cliques import LEAST_VIOLATION
from comparison.avella.formulation import HourFormulation
from comparison.avella.graph import ConflictGraph, heaviest_clique, mask_of
from comparison.linear.model import Row, Values, difference


def lifted_compactness_cuts(
    formulation: HourFormulation, graph: ConflictGraph, values: Values
) -> Iterator[Row]:
    levels = graph.support(values)
    support = mask_of(levels)
    for courses, periods in formulation.compact_days():
        at = [formulation.held.of(courses, period) for period in periods]
        load = [sum(values[variable] for variable in variables) for variables in at]
        triples = [
            (load[first] - load[middle] + load[last], first, middle, last)
            for first, middle, last in combinations(range(len(at)), 3)
            if at[first] and at[last]
        ]
        if not triples:
            continue
        activity, first, middle, last = max(triples)
        ends = at[first] + at[last]
        blockers = graph.common_neighbours(ends)
        needed = 1 + LEAST_VIOLATION - activity
        weight, clique = heaviest_clique(levels, blockers & support, graph.neighbours, needed)
        if weight > needed:
            yield graph.row(difference(ends + graph.maximal(clique, blockers), at[middle]), 1)
