"""(8) and (12): no gap in a course's day, or in a group's."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from comparison.avella.formulation import HourFormulation
from comparison.linear.model import TOLERANCE, Row, Values, at_most
from comparison.problem.instance import Rule

Triple = tuple[int, int, int]  # Three slots in order.


class CompactDay(NamedTuple):
    """For each slot, the variables that make it busy, and those that pay for leaving it idle."""

    busy: list[list[int]]
    paid: list[list[int]]

    def row(self, first: int, middle: int, last: int) -> Row:
        return at_most(self.busy[first] + self.busy[last], 1, self.busy[middle] + self.paid[middle])

    def tightest(self, values: Values) -> Iterator[tuple[float, Triple]]:
        """For each middle slot, the row with the largest left side."""
        usable = [slot for slot, variables in enumerate(self.busy) if variables]
        if not usable:
            return
        load = [sum(map(values.__getitem__, variables)) for variables in self.busy]
        for middle in range(usable[0] + 1, usable[-1]):
            first = max((slot for slot in usable if slot < middle), key=load.__getitem__)
            last = max((slot for slot in usable if slot > middle), key=load.__getitem__)
            excused = load[middle] + sum(values[variable] for variable in self.paid[middle])
            yield load[first] + load[last] - excused, (first, middle, last)


def course_days(formulation: HourFormulation) -> list[CompactDay]:
    return [
        _day(formulation, [cd.course], formulation.instance.periods_of(cd.day), None)
        for cd in formulation.course_days
    ]


def group_days(formulation: HourFormulation, rules: list[Rule]) -> list[CompactDay]:
    """Under a soft rule, each idle slot is paid once, however many rows it breaks."""
    return [
        _day(formulation, courses, periods, rule.penalty)
        for rule in rules
        for courses, periods in formulation.days_of(rule)
    ]


def required_days(formulation: HourFormulation) -> list[CompactDay]:
    return course_days(formulation) + group_days(formulation, formulation.hard_rules("NoGaps"))


def _day(
    formulation: HourFormulation, courses: list[str], periods: range, penalty: int | None
) -> CompactDay:
    busy = [formulation.held.of(courses, period) for period in periods]
    return CompactDay(busy, [formulation.model.slack(penalty) for _ in periods])


def all_gap_rows(days: list[CompactDay]) -> Iterator[Row]:
    for day in days:
        for first, middle, last in combinations(range(len(day.busy)), 3):
            if day.busy[first] and day.busy[last]:
                yield day.row(first, middle, last)


def broken_gap_rows(days: list[CompactDay], values: Values) -> list[Row]:
    """Their number grows with the cube of the day's length, so they are not stored."""
    return [
        day.row(*triple)
        for day in days
        for activity, triple in day.tightest(values)
        if activity > 1 + TOLERANCE
    ]
