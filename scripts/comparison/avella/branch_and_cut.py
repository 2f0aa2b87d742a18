"""The branch-and-cut algorithm of section 6, in its three strategies."""

from collections.abc import Iterator
from itertools import chain, islice, takewhile

from comparison.avella import inequalities
from comparison.avella.cliques import clique_cuts
from comparison.avella.formulation import SUPPORTED, HourFormulation
from comparison.avella.lifted_compactness import lifted_compactness_cuts
from comparison.avella.odd_holes import odd_hole_cuts
from comparison.avella.one_room import all_one_room_rows, broken_one_room_rows
from comparison.avella.packing import intersection_graph
from comparison.linear import scip
from comparison.linear.matrix import RowMatrix
from comparison.linear.model import Row, Separator, Values
from comparison.linear.search import timetable_search
from comparison.problem import features
from comparison.problem.instance import Instance
from comparison.run import Run

MOST_CUTS_PER_FAMILY = 200
ROOT_SHARE = 0.5  # Of the time limit, after which the root gives way to branching.


def initial_formulation(instance: Instance, strategy: int) -> HourFormulation:
    features.require(instance, SUPPORTED)
    formulation = HourFormulation(instance)
    formulation.model.extend(formulation.counting_rows())
    formulation.model.extend(formulation.clash_rows())
    formulation.model.extend(formulation.teaching_day_rows(by_teacher=strategy > 1))
    if strategy == 3:
        formulation.model.extend(inequalities.busy_days(formulation))
    return formulation


def pooled_rows(formulation: HourFormulation, strategy: int) -> Iterator[Row]:
    yield from formulation.compactness_rows()
    if strategy == 1:
        yield from formulation.half_day_rows()
        return
    yield from inequalities.distant_periods(formulation)
    yield from inequalities.periodic_conflicts(formulation)
    yield from inequalities.adjacency(formulation)
    if strategy == 3:
        yield from inequalities.fixed_lengths(formulation)


def basic_formulation(instance: Instance) -> HourFormulation:
    """(1)-(17) with every row posted."""
    formulation = initial_formulation(instance, 1)
    formulation.model.extend(pooled_rows(formulation, 1))
    formulation.model.extend(all_one_room_rows(formulation, strengthened=False))
    return formulation


def cut_pool(formulation: HourFormulation, rows: Iterator[Row], *, strengthened: bool) -> Separator:
    """The given rows, and (9) or (19)."""
    stored = RowMatrix(rows)

    def separate(values: Values) -> list[Row]:
        moves = broken_one_room_rows(formulation, values, strengthened=strengthened)
        return stored.most_violated(values) + moves

    return separate


def _root_cuts(formulation: HourFormulation, run: Run) -> Separator:
    graph = intersection_graph(formulation)

    def separate(values: Values) -> list[Row]:
        if run.past(ROOT_SHARE):
            return []
        families = (
            clique_cuts(graph, values),
            odd_hole_cuts(graph, values),
            lifted_compactness_cuts(formulation, graph, values),
        )
        cuts = chain.from_iterable(islice(family, MOST_CUTS_PER_FAMILY) for family in families)
        return list(takewhile(lambda _: not run.over, cuts))

    return separate


def solve(run: Run, strategy: int) -> None:
    with run.building():
        formulation = initial_formulation(run.instance, strategy)
        pool = cut_pool(formulation, pooled_rows(formulation, strategy), strengthened=strategy > 1)
        root_cuts = _root_cuts(formulation, run) if strategy == 3 else None
    search = timetable_search(run, formulation)
    scip.solve(formulation.model, run, search, pool=pool, root_cuts=root_cuts)
