"""How branch and price divides the hour formulation between its master and its pricing."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from comparison.avella import inequalities
from comparison.avella.formulation import CourseDay, HourFormulation
from comparison.avella.packing import Packing, basic_packing, session_choices
from comparison.khorramizadeh.pricing import Column, Pricing
from comparison.linear import highs
from comparison.linear.matrix import Vector
from comparison.linear.model import LinearModel, Row, at_most, exactly
from comparison.problem.instance import WeeklyHours
from comparison.run import Run


@dataclass
class Decomposition:
    rows: list[Row]  # The master's, but for (8) and (12), which join when they are broken.
    pricings: list[Pricing]


def as_printed(formulation: HourFormulation, run: Run) -> Decomposition:
    """A column is a packing of single hours for the whole week."""
    hours = formulation.held.of(run.instance.courses, *run.instance.periods)
    pricing = Pricing([frozenset([x]) for x in hours], basic_packing(formulation), run)
    return Decomposition(
        [*formulation.counting_rows(), *formulation.teaching_day_rows()], [pricing]
    )


def by_days(formulation: HourFormulation, run: Run) -> Decomposition:
    """A column is a packing of whole lectures for one day, and so obeys (6)-(8) too."""
    cliques = formulation.held.cliques(run.instance) + [[cd.u] for cd in formulation.course_days]
    packing = Packing(cliques, session_choices(formulation))
    lectures: list[list[Column]] = [[] for _ in range(run.instance.days)]
    for cd in formulation.course_days:
        lectures[cd.day] += _lectures(formulation, cd)
    rows = [
        *formulation.week_rows(),
        *formulation.day_load_rows(formulation.hard_rules("MaxDayLoad")),
        *formulation.max_days_rows(formulation.hard_rules("MaxDays")),
        *_teaching_day_rows(formulation),
    ]
    return Decomposition(rows, [Pricing(items, packing, run) for items in lectures])


def _lectures(formulation: HourFormulation, cd: CourseDay) -> Iterator[Column]:
    for session in inequalities.sessions_of(formulation, cd):
        for length in _lengths(cd.hours):
            for first in range(len(session) - length + 1):
                periods = session[first : first + length]
                for x in cd.x.values():
                    if all(period in x for period in periods):
                        yield frozenset([cd.u, *(x[period] for period in periods)])


def _lengths(hours: WeeklyHours) -> Iterator[int]:
    """Those that leave a rest which other days can make up."""
    for length in range(hours.min_daily, min(hours.max_daily, hours.total) + 1):
        rest = hours.total - length
        if rest // hours.min_daily * hours.max_daily >= rest:
            yield length


def _teaching_day_rows(formulation: HourFormulation) -> Iterator[Row]:
    """(13), for a lecture at a time."""
    for teacher, days in formulation.psi.items():
        courses = formulation.instance.courses_of(teacher)
        for cd in formulation.course_days:
            if cd.course in courses:
                yield at_most([cd.u], 0, [days[cd.day]])


def starting_duals(
    model: LinearModel, direct: list[int], pricings: list[Pricing], run: Run
) -> Vector | None:
    """The duals of the master's rows in the LP that has the items themselves for columns."""
    joined = model.copy()
    for unusable in set(range(len(model.costs))).difference(direct, *(p.holders for p in pricings)):
        joined.uppers[unusable] = 0
    for pricing in pricings:
        own = [joined.variable() for _ in pricing.model.costs]
        joined.extend(
            row._replace(terms={own[v]: weight for v, weight in row.terms.items()})
            for row in pricing.model.rows
        )
        joined.extend(
            exactly([own[item] for item in items], 0, [variable])
            for variable, items in pricing.holders.items()
        )
    lp = highs.load(joined, relaxed=True)
    # Duals from the middle of the optimal face make a steadier centre than a vertex.
    lp.setOptionValue("solver", "ipx")
    lp.setOptionValue("run_crossover", "off")
    lp.setOptionValue("presolve", "off")
    if highs.optimise(lp, run, run.remaining / 2) != highs.Status.kOptimal:
        return None
    return np.array(lp.getSolution().row_dual[: len(model.rows)])
