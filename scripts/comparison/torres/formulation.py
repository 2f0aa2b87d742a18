"""What F_C and F_S share: the start variables y, and the working day's rows."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from comparison.linear.model import LinearModel, Values, at_least, at_most, difference, exactly
from comparison.linear.occupancy import Occupancy
from comparison.linear.sub_mips import SubMips
from comparison.problem import features
from comparison.problem.instance import Instance, Rule
from comparison.problem.placements import Kind, Placement, Seat, all_placements
from comparison.problem.timetable import Lecture, Timetable
from comparison.run import Run

SUPPORTED = {
    features.LECTURES,
    features.hard("DifferentDays", "course"),
    features.soft("MaxDayLength", "group"),
}
BIG_M = 100  # The value in the paper's experiments.
FIRST_HOUR = 7  # The paper's a_h of a day's first period.


@dataclass(eq=False)
class Session:
    """One lecture, with its variables y_shr by start and room."""

    kind: Kind
    position: int
    starts: dict[Placement, dict[Seat, int]] = field(default_factory=dict)

    def on(self, days: Iterable[int]) -> list[int]:
        wanted = set(days)
        return [y for at, rooms in self.starts.items() if at.day in wanted for y in rooms.values()]


class Formulation:
    """Posts (3) and (6), which are (15) and (16)."""

    def __init__(self, instance: Instance, *, priced_starts: bool) -> None:
        self.instance = instance
        self.model = LinearModel()
        self.sessions: list[Session] = []
        self.held = Occupancy()
        # For each MaxDayLength rule: L_g, and t1_gd and t2_gd of each day.
        self._working_days: dict[int, tuple[Rule, list[tuple[int, int]]]] = {}
        by_course = defaultdict(list)
        for kind, placements in all_placements(instance).items():
            for position in kind.positions:
                session = Session(kind, position)
                for at in placements:
                    session.starts[at] = {
                        room: self.model.variable(price if priced_starts else 0)
                        for room, price in at.prices.items()
                    }
                self.sessions.append(session)
                by_course[kind.course.id].append(session)
                self.model.add(exactly(session.on(range(instance.days)), 1))
        for sessions in by_course.values():
            for day in range(instance.days):
                self.model.add(at_most([y for s in sessions for y in s.on([day])], 1))

    def post_clashes(self) -> None:
        """(7)-(9), or (17)-(19). Closed rooms have no variables, so psi is 1."""
        self.model.extend(at_most(clique, 1) for clique in self.held.cliques(self.instance))

    def post_compactness(self, opening: Occupancy) -> None:
        """(10)-(12), or (20)-(22). The day begins no later than an `opening` variable says."""
        instance, model = self.instance, self.model
        latest = FIRST_HOUR + instance.slots_per_day
        big_m = max(BIG_M, latest)
        for rule in instance.rules_of("MaxDayLength"):
            courses = instance.courses_of(rule.subject)
            excess = model.variable(rule.penalty or 0, latest, integral=False)
            self._working_days[excess] = rule, []
            for day in range(instance.days):
                first, last = (model.variable(0, latest, integral=False) for _ in range(2))
                self._working_days[excess][1].append((first, last))
                for hour, period in enumerate(instance.periods_of(day), FIRST_HOUR):
                    opened = dict.fromkeys(opening.of(courses, period), big_m)
                    model.add(at_most({first: 1, **opened}, hour + big_m))
                    busy = dict.fromkeys(self.held.of(courses, period), hour + 1)
                    model.add(at_least([last], 0, busy))
                model.add(at_least(difference([excess, first], [last]), -rule.limit))

    def sub_mips(self, run: Run) -> SubMips:
        """The heuristic, on the model as it now stands."""
        owned = {
            course: self.held.of([course], *self.instance.periods)
            for course in self.instance.courses
        }
        for session in self.sessions:
            owned[session.kind.course.id] += session.on(range(self.instance.days))
        return SubMips(self.model, owned, self.instance, run)

    def timetable(self, values: Values) -> Timetable:
        return [
            Lecture(at.course, at.day, at.start, len(at.periods), room, session.position)
            for session in self.sessions
            for at, rooms in session.starts.items()
            for room, y in rooms.items()
            if values[y] > 0.5
        ]

    def extend_solution(self, reduced: Values) -> dict[int, int]:
        """Section 5.2: the best t1, t2 and L for a solution of the reduced model."""
        start = {y: round(value) for y, value in enumerate(reduced)}
        timetable = self.timetable(reduced)
        for excess, (rule, days) in self._working_days.items():
            courses = self.instance.courses_of(rule.subject)
            for day, (first, last) in enumerate(days):
                held = [x for x in timetable if x.day == day and x.course in courses]
                start[first] = min((FIRST_HOUR + x.start for x in held), default=0)
                start[last] = max((FIRST_HOUR + x.start + x.length for x in held), default=0)
            longest = max(start[last] - start[first] for first, last in days)
            start[excess] = max(0, longest - rule.limit)
        return start
