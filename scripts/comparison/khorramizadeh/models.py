"""The graph-reduction paper's four models: UCTP, UCTPV, UCTPS and UCTPSV.

`soft` takes objective (13) in place of (9); `valid` adds the inequalities (14)-(20).
"""

from collections.abc import Iterator

from comparison.avella import inequalities
from comparison.avella.compactness import group_days, required_days
from comparison.avella.formulation import SUPPORTED as HARD_RULES
from comparison.avella.formulation import HourFormulation
from comparison.avella.heuristic import hour_sub_mips
from comparison.avella.pool import CutPool
from comparison.linear import scip
from comparison.linear.model import Row, at_most, exactly
from comparison.linear.search import timetable_search
from comparison.linear.sub_mips import SubMips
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
MODELS = {
    name: {"soft": "s" in name, "valid": "v" in name}
    for name in ("uctp", "uctpv", "uctps", "uctpsv")
}


def compact_model(instance: Instance, *, soft: bool, valid: bool) -> HourFormulation:
    return formulate(instance, soft=soft, valid=valid).post_all()


def solve_whole(run: Run, *, soft: bool, valid: bool, printed: bool = False) -> None:
    with run.building():
        pool = formulate(run.instance, soft=soft, valid=valid)
        search = timetable_search(run, pool.formulation, None if printed else sub_mips(pool, run))
    scip.solve(pool.formulation.model, run, search, pool=pool.separate)


def sub_mips(pool: CutPool, run: Run) -> SubMips:
    return hour_sub_mips(pool.formulation, pool.days, [], run)


def formulate(instance: Instance, *, soft: bool, valid: bool) -> CutPool:
    """Posts the small families of rows, and pools the large ones."""
    features.require(instance, SUPPORTED)
    formulation = HourFormulation(instance)
    model = formulation.model
    model.extend(formulation.counting_rows())
    model.extend(formulation.clash_rows())
    model.extend(formulation.teaching_day_rows())
    model.extend(_block_rows(formulation))
    days = required_days(formulation)
    if soft:
        model.extend(formulation.day_load_rows(_soft_rules(instance, "MaxDayLoad")))
        model.extend(formulation.max_days_rows(_soft_rules(instance, "MaxDays")))
        days += group_days(formulation, _soft_rules(instance, "NoGaps"))
    if valid:
        model.extend(inequalities.busy_days(formulation))
        model.extend(inequalities.adjacency(formulation))
        model.extend(inequalities.fixed_lengths(formulation))
    return CutPool(formulation, formulation.half_day_rows(), days, strengthened=valid)


def _soft_rules(instance: Instance, rule_type: str) -> list[Rule]:
    return [rule for rule in instance.rules_of(rule_type) if rule.penalty is not None]


def _block_rows(formulation: HourFormulation) -> Iterator[Row]:
    """Each course takes one of its partitions of the week."""
    for course in formulation.instance.courses.values():
        if course.blocks and course.hours:
            blocks = {formulation.model.variable(b.penalty): b.periods for b in course.blocks}
            yield exactly(list(blocks), 1)
            for period in formulation.instance.periods:
                if taught := formulation.held.of([course.id], period):
                    yield at_most(taught, 0, [v for v, held in blocks.items() if period in held])
