"""The branch-and-cut algorithm of section 6, in its three strategies."""

from collections.abc import Iterator
from itertools import chain, islice, takewhile

from comparison.avella import inequalities
from comparison.avella.cliques import clique_cuts
from comparison.avella.compactness import required_days
from comparison.avella.formulation import SUPPORTED, HourFormulation
from comparison.avella.heuristic import hour_sub_mips
from comparison.avella.lifted_compactness import lifted_compactness_cuts
from comparison.avella.odd_holes import odd_hole_cuts
from comparison.avella.packing import intersection_graph
from comparison.avella.pool import CutPool
from comparison.linear import scip
from comparison.linear.model import Row, Separator, Values
from comparison.linear.search import timetable_search
from comparison.linear.sub_mips import SubMips
from comparison.problem import features
from comparison.problem.instance import Instance
from comparison.run import Run

MOST_CUTS_PER_FAMILY = 200
ROOT_SHARE = 0.5  # Of the time limit, after which the root gives way to branching.


def formulate(instance: Instance, strategy: int) -> CutPool:
    """The initial formulation, inside the pool that completes it."""
    features.require(instance, SUPPORTED)
    formulation = HourFormulation(instance)
    formulation.model.extend(formulation.counting_rows())
    formulation.model.extend(formulation.clash_rows())
    formulation.model.extend(formulation.teaching_day_rows(by_teacher=strategy > 1))
    if strategy == 3:
        formulation.model.extend(inequalities.busy_days(formulation))
    stored = _stored_rows(formulation, strategy)
    return CutPool(formulation, stored, required_days(formulation), strengthened=strategy > 1)


def _stored_rows(formulation: HourFormulation, strategy: int) -> Iterator[Row]:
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
    return formulate(instance, 1).post_all()


def _root_cuts(pool: CutPool, run: Run) -> Separator:
    graph = intersection_graph(pool.formulation)

    def separate(values: Values) -> list[Row]:
        if run.past(ROOT_SHARE):
            return []
        families = (
            clique_cuts(graph, values),
            odd_hole_cuts(graph, values),
            lifted_compactness_cuts(pool.days, graph, values),
        )
        cuts = chain.from_iterable(islice(family, MOST_CUTS_PER_FAMILY) for family in families)
        return list(takewhile(lambda _: not run.over, cuts))

    return separate


def _heuristic(pool: CutPool, strategy: int, run: Run) -> SubMips:
    formulation = pool.formulation
    rows = [*inequalities.adjacency(formulation)] if strategy > 1 else []
    if strategy == 3:
        rows += inequalities.fixed_lengths(formulation)
    return hour_sub_mips(formulation, pool.days, rows, run)


def solve(run: Run, strategy: int, *, printed: bool = False) -> None:
    with run.building():
        pool = formulate(run.instance, strategy)
        root_cuts = _root_cuts(pool, run) if strategy == 3 else None
        heuristic = None if printed else _heuristic(pool, strategy, run)
    search = timetable_search(run, pool.formulation, heuristic)
    scip.solve(pool.formulation.model, run, search, pool=pool.separate, root_cuts=root_cuts)
