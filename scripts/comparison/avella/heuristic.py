"""The sub-MIP heuristic on the hour formulation.

A sub-MIP has no cut pool, so (8), (9), (11) and (12) are posted. Helper variables state each in
a number of rows that grows only with the length of the day.
"""

from collections import defaultdict
from collections.abc import Iterable

from comparison.avella.compactness import CompactDay
from comparison.avella.formulation import HourFormulation
from comparison.linear.model import LinearModel, Row, at_most, exactly
from comparison.linear.sub_mips import SubMips
from comparison.run import Run


def hour_sub_mips(
    formulation: HourFormulation, days: list[CompactDay], rows: Iterable[Row], run: Run
) -> SubMips:
    """On the rows that the formulation has posted, and the given ones."""
    model = formulation.model.copy()
    model.extend(rows)
    owned: dict[str, list[int]] = defaultdict(list)
    for cd in formulation.course_days:
        rooms = [model.variable() for _ in cd.x]
        model.add(exactly(rooms, 0, [cd.u]))
        owned[cd.course] += [cd.u, *rooms]
        for room, x in zip(rooms, cd.x.values(), strict=True):
            model.extend(at_most([variable], 0, [room]) for variable in x.values())
            owned[cd.course] += x.values()
    course_of = {variable: course for course, own in owned.items() for variable in own}
    for day in days:
        starts = _post_one_start(model, day)
        courses = {course_of[variable] for variables in day.busy for variable in variables}
        if len(courses) == 1:
            owned[courses.pop()] += starts
    for rule in formulation.hard_rules("HalfDay"):
        for members, periods in formulation.days_of(rule):
            morning = [model.variable()]
            for slot, period in enumerate(periods):
                busy = formulation.held.of(members, period)
                is_morning = slot < rule.limit
                model.add(at_most(busy, 0, morning) if is_morning else at_most(busy + morning, 1))
    return SubMips(model, owned, formulation.instance, run)


def _post_one_start(model: LinearModel, day: CompactDay) -> list[int]:
    """The slots that are busy or paid for make one run."""
    covered = [busy + paid for busy, paid in zip(day.busy, day.paid, strict=True)]
    starts = []
    for now, before in zip(covered, [[], *covered], strict=False):
        if now:
            starts.append(model.variable(integral=False))
            model.add(at_most(now, 0, [*before, starts[-1]]))
    model.add(at_most(starts, 1))
    return starts
