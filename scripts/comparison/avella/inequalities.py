"""The valid inequalities (20)-(26), each only where the rules that prove it are in force."""

from collections.abc import Iterator
from itertools import combinations, pairwise, product

from comparison.avella.formulation import CourseDay, HourFormulation
from comparison.linear.model import Row, at_least, at_most, exactly


def distant_periods(formulation: HourFormulation) -> Iterator[Row]:
    """(20): a day without gaps cannot hold two periods l_max or more apart."""
    compact = {rule.subject for rule in formulation.hard_rules("NoGaps")}
    for rule in formulation.hard_rules("MaxDayLoad"):
        if rule.subject in compact:
            for courses, periods in formulation.days_of(rule):
                for first, last in combinations(periods, 2):
                    if last - first >= rule.limit:
                        yield at_most(formulation.held.of(courses, first, last), 1)


def periodic_conflicts(formulation: HourFormulation) -> Iterator[Row]:
    """(21): one course's morning hours n_max apart, with another's in the afternoon."""
    days = {(cd.course, cd.day): cd for cd in formulation.course_days}
    for rule in formulation.hard_rules("HalfDay"):
        for day, (courses, periods) in enumerate(formulation.days_of(rule)):
            taught = [days[course, day] for course in courses if (course, day) in days]
            morning, afternoon = (
                [comb for cd in taught for comb in _combs(formulation, cd, session)]
                for session in (periods[: rule.limit], periods[rule.limit :])
            )
            yield from (at_most(a + b, 1) for a, b in product(morning, afternoon))


def adjacency(formulation: HourFormulation) -> Iterator[Row]:
    """(22)-(24): an hour of a course with n_min >= 2 has a neighbour in its room and session."""
    for cd in formulation.course_days:
        if cd.hours.min_daily >= 2:
            for session, x in product(sessions_of(formulation, cd), cd.x.values()):
                inside = {period: x[period] for period in session if period in x}
                for period, variable in inside.items():
                    neighbours = [inside[p] for p in (period - 1, period + 1) if p in inside]
                    yield at_most([variable], 0, neighbours)


def busy_days(formulation: HourFormulation) -> Iterator[Row]:
    """(25)."""
    for course in formulation.instance.courses.values():
        if hours := course.hours:
            days = [cd.u for cd in formulation.course_days if cd.course == course.id]
            yield at_most(days, hours.total // hours.min_daily)
            yield at_least(days, -(-hours.total // hours.max_daily))


def fixed_lengths(formulation: HourFormulation) -> Iterator[Row]:
    """(26): a lecture of exactly n hours covers exactly one of the hours n apart."""
    for cd in formulation.course_days:
        if cd.hours.min_daily == cd.hours.max_daily:
            combs = [_combs(formulation, cd, session) for session in sessions_of(formulation, cd)]
            for choice in product(*combs):
                yield exactly([variable for comb in choice for variable in comb], 0, [cd.u])


def _combs(formulation: HourFormulation, cd: CourseDay, session: range) -> list[list[int]]:
    """For each offset, the course's variables at every n_max-th period of the session."""
    step = cd.hours.max_daily
    offsets = range(min(step, len(session)))
    return [formulation.held.of([cd.course], *session[offset::step]) for offset in offsets]


def sessions_of(formulation: HourFormulation, cd: CourseDay) -> list[range]:
    """The parts of the day that a lecture of the course cannot straddle."""
    instance = formulation.instance
    breaks = {
        min(rule.limit, instance.slots_per_day)
        for rule in formulation.hard_rules("HalfDay")
        if cd.course in instance.courses_of(rule.subject)
    }
    edges = sorted({0, *breaks, instance.slots_per_day})
    return [instance.periods_of(cd.day)[first:stop] for first, stop in pairwise(edges)]
