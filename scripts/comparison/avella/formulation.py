"""The variables x_crt, u_cd and psi_sd, and the rows (2)-(14) over them.

Both of Khorramizadeh's papers build on this formulation. Numbers are Avella and Vasil'ev's.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from comparison.linear.model import LinearModel, Row, Values, at_least, at_most, exactly
from comparison.linear.occupancy import Occupancy
from comparison.problem import features
from comparison.problem.instance import Instance, Rule, WeeklyHours
from comparison.problem.placements import Seat, all_placements, slot_prices
from comparison.problem.timetable import Lecture, Timetable

SUPPORTED = {
    features.HOURS,
    features.ROOM_LISTS,
    features.ROOM_PRICES,
    features.ROOMLESS,
    features.hard("DifferentDays", "course"),
    features.hard("MaxDayLoad", "group"),
    features.hard("HalfDay", "group"),
    features.hard("NoGaps", "group"),
    features.hard("MaxDays", "teacher"),
}


class CourseDay(NamedTuple):
    course: str
    hours: WeeklyHours
    day: int
    u: int
    x: dict[Seat, dict[int, int]]  # By room and period.


class HourFormulation:
    """Holds the variables. Each method chooses which rows to post, to pool or to price."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.model = LinearModel()
        self.held = Occupancy()
        self.course_days: list[CourseDay] = []
        rooms = {kind.course.id: kind.rooms for kind in all_placements(instance)}
        for course in instance.courses.values():
            if course.hours:
                prices = slot_prices(instance, course)
                tariff = {room: prices[room] for room in rooms.get(course.id, ())}
                for day in range(instance.days):
                    self._add_course_day(course.id, course.hours, day, tariff)
        teachers = dict.fromkeys(rule.subject for rule in instance.rules_of("MaxDays"))
        self.psi = {s: [self.model.variable() for _ in range(instance.days)] for s in teachers}

    def _add_course_day(
        self, course: str, hours: WeeklyHours, day: int, tariff: dict[Seat, dict[int, int]]
    ) -> None:
        """(15)-(17) hold because what they forbid gets no variable."""
        x: dict[Seat, dict[int, int]] = defaultdict(dict)
        for (room, prices), period in product(tariff.items(), self.instance.periods_of(day)):
            if period in prices:
                x[room][period] = self.model.variable(prices[period])
                self.held.add(course, room, [period], x[room][period])
        self.course_days.append(CourseDay(course, hours, day, self.model.variable(), dict(x)))

    def hard_rules(self, rule_type: str) -> list[Rule]:
        return [rule for rule in self.instance.rules_of(rule_type) if rule.penalty is None]

    def days_of(self, rule: Rule) -> list[tuple[list[str], range]]:
        """The subject's courses, with each day's periods."""
        courses = self.instance.courses_of(rule.subject)
        return [(courses, self.instance.periods_of(day)) for day in range(self.instance.days)]

    def week_rows(self) -> Iterator[Row]:
        """(2): the hours of the week."""
        for course in self.instance.courses.values():
            if course.hours:
                yield exactly(self.held.of([course.id], *self.instance.periods), course.hours.total)

    def day_rows(self) -> Iterator[Row]:
        """(6) and (7): the hours of each day."""
        for cd in self.course_days:
            taught = self.held.of([cd.course], *self.instance.periods_of(cd.day))
            yield at_least(taught, 0, {cd.u: cd.hours.min_daily})
            yield at_most(taught, 0, {cd.u: cd.hours.max_daily})

    def clash_rows(self) -> Iterator[Row]:
        """(3)-(5)."""
        return (at_most(clique, 1) for clique in self.held.cliques(self.instance))

    def day_load_rows(self, rules: list[Rule]) -> Iterator[Row]:
        """(10). A soft rule's row pays for its excess."""
        for rule in rules:
            for courses, periods in self.days_of(rule):
                over = self.model.slack(rule.penalty, len(periods) - rule.limit)
                yield at_most(self.held.of(courses, *periods), rule.limit, over)

    def half_day_rows(self) -> Iterator[Row]:
        """(11), also for one course with itself, as requirement ix has it."""
        for rule in self.hard_rules("HalfDay"):
            for courses, periods in self.days_of(rule):
                morning = [self.held.of([c], p) for c in courses for p in periods[: rule.limit]]
                afternoon = [self.held.of([c], p) for c in courses for p in periods[rule.limit :]]
                yield from (at_most(a + b, 1) for a, b in product(morning, afternoon) if a and b)

    def teaching_day_rows(self, *, by_teacher: bool = False) -> Iterator[Row]:
        """(13), or its sum over the teacher's courses, (18)."""
        for teacher, days in self.psi.items():
            courses = self.instance.courses_of(teacher)
            for together in [courses] if by_teacher else [[course] for course in courses]:
                for period in self.instance.periods:
                    if taught := self.held.of(together, period):
                        yield at_most(taught, 0, [days[period // self.instance.slots_per_day]])

    def max_days_rows(self, rules: list[Rule]) -> Iterator[Row]:
        """(14). A soft rule's row pays for its excess."""
        for rule in rules:
            over = self.model.slack(rule.penalty, self.instance.days - rule.limit)
            yield at_most(self.psi[rule.subject], rule.limit, over)

    def counting_rows(self) -> Iterator[Row]:
        """(2), (6), (7), (10) and (14), which every method posts from the start."""
        yield from self.week_rows()
        yield from self.day_rows()
        yield from self.day_load_rows(self.hard_rules("MaxDayLoad"))
        yield from self.max_days_rows(self.hard_rules("MaxDays"))

    def timetable(self, values: Values) -> Timetable:
        timetable = []
        for cd in self.course_days:
            for room, x in cd.x.items():
                if periods := [period for period, variable in x.items() if values[variable] > 0.5]:
                    start = periods[0] % self.instance.slots_per_day
                    timetable.append(Lecture(cd.course, cd.day, start, len(periods), room))
        return timetable
