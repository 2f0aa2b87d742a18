"""The graph-reduction paper's four models: UCTP, UCTPV, UCTPS and UCTPSV.

`soft` takes objective (13) in place of (9); `valid` adds the inequalities (14)-(20).
"""

from collections.abc import Iterator

from comparison.avella import inequalities
from comparison.avella.branch_and_cut import cut_pool
from comparison.avella.formulation import SUPPORTED as HARD_RULES
from comparison.avella.formulation import HourFormulation
from comparison.avella.one_room import all_one_room_rows
from comparison.linear import scip
from comparison.linear.model import Row, Separator, at_most, difference, exactly
from comparison.linear.search import timetable_search
from comparison.problem import features
from comparison.problem.instance import Instance, Rule
from comparison.run import Run

SUPPORTED = {
    *HARD_RULES,
    features.BLOCKS,
    features.soft("NoGaps", "group"),
    features.soft("MaxDayLoad", "group"),
    features.soft("MaxDays", "teacher"),
}


def pooled_model(
    instance: Instance, *, soft: bool, valid: bool
) -> tuple[HourFormulation, Separator]:
    formulation, numerous = _formulate(instance, soft, valid)
    return formulation, cut_pool(formulation, iter(numerous), strengthened=valid)


def compact_model(instance: Instance, *, soft: bool, valid: bool) -> HourFormulation:
    formulation, numerous = _formulate(instance, soft, valid)
    formulation.model.extend(numerous)
    formulation.model.extend(all_one_room_rows(formulation, strengthened=valid))
    return formulation


def solve_whole(run: Run, *, soft: bool, valid: bool) -> None:
    with run.building():
        formulation, pool = pooled_model(run.instance, soft=soft, valid=valid)
    scip.solve(formulation.model, run, timetable_search(run, formulation), pool=pool)


def _formulate(instance: Instance, soft: bool, valid: bool) -> tuple[HourFormulation, list[Row]]:
    """Posts the small families of rows, and returns the large ones."""
    features.require(instance, SUPPORTED)
    formulation = HourFormulation(instance)
    model = formulation.model
    model.extend(formulation.counting_rows())
    model.extend(formulation.clash_rows())
    model.extend(formulation.teaching_day_rows())
    model.extend(_block_rows(formulation))
    numerous = [*formulation.compactness_rows(), *formulation.half_day_rows()]
    if soft:
        model.extend(formulation.day_load_rows(_soft_rules(instance, "MaxDayLoad")))
        model.extend(formulation.max_days_rows(_soft_rules(instance, "MaxDays")))
        numerous += _paid_gap_rows(formulation)
    if valid:
        model.extend(inequalities.busy_days(formulation))
        model.extend(inequalities.adjacency(formulation))
        model.extend(inequalities.fixed_lengths(formulation))
    return formulation, numerous


def _soft_rules(instance: Instance, rule_type: str) -> list[Rule]:
    return [rule for rule in instance.rules_of(rule_type) if rule.penalty is not None]


def _paid_gap_rows(formulation: HourFormulation) -> Iterator[Row]:
    """(10), with one excess for each middle period, so that an idle period is paid once."""
    for rule in _soft_rules(formulation.instance, "NoGaps"):
        for courses, periods in formulation.days_of(rule):
            idle = {period: formulation.model.slack(rule.penalty) for period in periods[1:-1]}
            for middle, row in formulation.gap_rows(courses, periods):
                yield row._replace(terms=difference(row.terms, idle[middle]))


def _block_rows(formulation: HourFormulation) -> Iterator[Row]:
    """Each course takes one of its partitions of the week."""
    for course in formulation.instance.courses.values():
        if course.blocks and course.hours:
            blocks = {formulation.model.variable(b.penalty): b.periods for b in course.blocks}
            yield exactly(list(blocks), 1)
            for period in formulation.instance.periods:
                if taught := formulation.held.of([course.id], period):
                    yield at_most(taught, 0, [v for v, held in blocks.items() if period in held])
