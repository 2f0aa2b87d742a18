"""The time-indexed model: one binary for each kind of lecture and each start.

Identical lectures share their variables, so there is no symmetry among them to break.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable

from comparison.linear.model import LinearModel, Values, at_most, exactly
from comparison.problem.instance import Course, Instance, Subject
from comparison.problem.placements import Placement


class TimeIndexed:
    """The courses' shapes, blocks and clashes. Rules and rooms are added by their own modules."""

    def __init__(self, instance: Instance, placements: Iterable[Placement]) -> None:
        self.instance = instance
        self.model = LinearModel()
        self.starts = {at: self.model.variable(min(at.prices.values())) for at in placements}
        self.of_course: dict[str, list[Placement]] = {course: [] for course in instance.courses}
        for at in self.starts:
            self.of_course[at.course].append(at)
        self._busy: dict[frozenset[str], dict[int, int]] = {}
        self._working: dict[Subject, list[int]] = {}
        self._clash_sets = sorted({frozenset(c) for c in instance.clash_sets}, key=sorted)
        for course in instance.courses.values():
            self._busy[frozenset([course.id])] = self._cover(course)
            self._post_shape(course)
            self._post_blocks(course)
        for courses in self._clash_sets:
            if not any(courses < other for other in self._clash_sets):
                self.model.extend(
                    at_most(load, 1)
                    for period in instance.periods
                    if len(load := self.load(sorted(courses), period)) > 1
                )

    def chosen(self, values: Values) -> list[Placement]:
        return [at for at, variable in self.starts.items() if values[variable] > 0.5]

    def load(self, courses: Iterable[str], period: int) -> list[int]:
        """For each course that can meet in the period, the variable that says it does."""
        tables = (self._busy[frozenset([course])] for course in courses)
        return [table[period] for table in tables if period in table]

    def starts_on(self, course: str, day: int) -> list[int]:
        return [self.starts[at] for at in self.of_course[course] if at.day == day]

    def busy(self, subject: Subject) -> dict[int, int]:
        """For each period in which the subject can be busy, the variable that says it is."""
        courses = self.instance.courses_of(subject)
        key = frozenset(courses)
        if key not in self._busy:
            exclusive = any(key <= clash_set for clash_set in self._clash_sets)
            self._busy[key] = {
                period: self.model.any_of(load, exclusive=exclusive)
                for period in self.instance.periods
                if (load := self.load(courses, period))
            }
        return self._busy[key]

    def busy_by_day(self, subject: Subject) -> list[dict[int, int]]:
        """As `busy`, by day and slot."""
        days: list[dict[int, int]] = [{} for _ in range(self.instance.days)]
        for period, variable in self.busy(subject).items():
            day, slot = divmod(period, self.instance.slots_per_day)
            days[day][slot] = variable
        return days

    def working_days(self, subject: Subject) -> list[int]:
        if subject not in self._working:
            once = subject.kind == "course" and subject.id in self.instance.once_a_day
            self._working[subject] = [
                self.model.any_of(
                    self.starts_on(subject.id, day) if once else list(busy.values()), exclusive=once
                )
                for day, busy in enumerate(self.busy_by_day(subject))
            ]
        return self._working[subject]

    def _cover(self, course: Course) -> dict[int, int]:
        covering = defaultdict(list)
        for at in self.of_course[course.id]:
            for period in at.periods:
                covering[period].append(self.starts[at])
        return {p: self.model.any_of(covering[p], exclusive=True) for p in sorted(covering)}

    def _post_shape(self, course: Course) -> None:
        model, options = self.model, self.of_course[course.id]
        if course.lectures:
            for position in range(len(course.lectures)):
                alike = [at for at in options if position in at.kind.positions]
                if not alike:
                    model.add(exactly([], 1))
                elif (positions := alike[0].kind.positions)[0] == position:
                    model.add(exactly([self.starts[at] for at in alike], len(positions)))
            return
        model.extend(at_most(self.starts_on(course.id, d), 1) for d in range(self.instance.days))
        if course.hours:
            hours = {self.starts[at]: len(at.periods) for at in options}
            model.add(exactly(hours, course.hours.total))
        elif course.splits:
            splits = {model.variable(): Counter(split) for split in course.splits}
            model.add(exactly(list(splits), 1))
            for length in sorted({length for split in course.splits for length in split}):
                held = [self.starts[at] for at in options if len(at.periods) == length]
                model.add(exactly(held, 0, {v: parts[length] for v, parts in splits.items()}))

    def _post_blocks(self, course: Course) -> None:
        if not course.blocks or not self.of_course[course.id]:
            return
        blocks = {self.model.variable(block.penalty): block.periods for block in course.blocks}
        self.model.add(exactly(list(blocks), 1))
        for period, busy in self._busy[frozenset([course.id])].items():
            holding = [variable for variable, periods in blocks.items() if period in periods]
            self.model.add(at_most([busy], 0, holding))

    def price_teachers_slots(self) -> None:
        """Moves the teachers' penalties from the starts to the teachers' busy slots.

        The objective keeps its value but has far fewer terms and weights, so cores are small.
        """
        for teacher, wishes in self.instance.teachers.items():
            subject = Subject("teacher", teacher)
            prices: Counter[int] = Counter()
            for span in wishes.times:
                if span.room is None:
                    prices.update(dict.fromkeys(span.periods, span.penalty))
            if not prices:
                continue
            for period, busy in self.busy(subject).items():
                self.model.costs[busy] += prices[period]
            for course in self.instance.courses_of(subject):
                for at in self.of_course[course]:
                    self.model.costs[self.starts[at]] -= sum(prices[p] for p in at.periods)

    def post_weekly_totals(self) -> None:
        """Implied rows: each teacher and group is busy for exactly its courses' slots."""
        for courses, busy in self._busy.items():
            held = [self.instance.courses[course] for course in courses]
            if courses in self._clash_sets and all(course.lectures for course in held):
                total = sum(lecture.length for course in held for lecture in course.lectures)
                self.model.add(exactly(busy.values(), total))
