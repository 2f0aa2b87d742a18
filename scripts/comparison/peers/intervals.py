"""The interval model for CP-SAT: one interval variable for each lecture."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

from ortools.sat.python.cp_model import CpModel, Domain, IntervalVar, IntVar, LinearExprT

from comparison.linear.model import Values
from comparison.peers.pools import open_rooms, room_pools
from comparison.problem.instance import Instance
from comparison.problem.placements import Kind, Placement, Seat, crowding_price


@dataclass(eq=False)
class Session:
    kind: Kind
    options: dict[int, Placement]  # By first period.
    start: IntVar
    slot: IntVar
    on_day: list[IntVar]
    interval: IntervalVar
    in_room: dict[Seat, IntVar]


class Intervals:
    def __init__(self, instance: Instance, placements: dict[Kind, list[Placement]]) -> None:
        self.instance = instance
        self.model = CpModel()
        self.costs: list[LinearExprT] = []
        self.sessions: list[Session] = []
        self._neighbours: dict[tuple[Session, Session], IntVar] = {}
        for kind, options in placements.items():
            alike = [self._session(kind, options) for _ in kind.positions]
            for earlier, later in pairwise(alike):
                self.model.add(earlier.start < later.start)
            self.sessions += alike
        for courses in instance.clash_sets + [[course] for course in instance.courses]:
            self.model.add_no_overlap(session.interval for session in self.of(courses))

    def of(self, courses: list[str]) -> list[Session]:
        return [session for session in self.sessions if session.kind.course.id in courses]

    def excess(self, penalty: int | None, most: int) -> IntVar | int:
        if penalty is None:
            return 0
        excess = self.model.new_int_var(0, max(0, most), "")
        self.costs.append(penalty * excess)
        return excess

    def follows(self, first: Session, second: Session) -> IntVar:
        """A literal that implies that the second starts as the first ends, on the same day."""
        if (first, second) not in self._neighbours:
            literal = self._neighbours[first, second] = self.model.new_bool_var("")
            end = first.start + first.kind.lecture.length
            self.model.add(second.start == end).only_enforce_if(literal)
            self.model.add(second.slot > 0).only_enforce_if(literal)
        return self._neighbours[first, second]

    def pool_rooms(self) -> None:
        instance, model = self.instance, self.model
        for pool in room_pools(instance, {session.kind for session in self.sessions}):
            intervals = [s.interval for s in self.sessions if pool.issuperset(s.kind.rooms)]
            demands = [1] * len(intervals)
            for period in instance.periods:
                if closed := len(pool) - open_rooms(instance, pool, period):
                    intervals.append(model.new_fixed_size_interval_var(period, 1, ""))
                    demands.append(closed)
            model.add_cumulative(intervals, demands, len(pool))

    def assign_rooms(self) -> None:
        model = self.model
        stays = defaultdict(list)
        for session in self.sessions:
            for room in session.kind.rooms:
                starts = [first for first, at in session.options.items() if room in at.prices]
                here = session.in_room[room] = model.new_bool_var("")
                domain = Domain.from_values(starts)
                model.add_linear_expression_in_domain(session.start, domain).only_enforce_if(here)
                self.costs.append(crowding_price(self.instance, session.kind.course, room) * here)
                length = session.kind.lecture.length
                stay = model.new_optional_fixed_size_interval_var(session.start, length, here, "")
                stays[room].append(stay)
            model.add_exactly_one(session.in_room.values())
        for room in self.instance.rooms:
            model.add_no_overlap(stays[room])

    def chosen(self, values: Values) -> list[Placement]:
        return [s.options[round(values[s.start.index])] for s in self.sessions]

    def seats(self, values: Values) -> dict[Placement, Seat]:
        return {
            at: room
            for at, session in zip(self.chosen(values), self.sessions, strict=True)
            for room, here in session.in_room.items()
            if values[here.index]
        }

    def _session(self, kind: Kind, placements: list[Placement]) -> Session:
        model, width = self.model, self.instance.slots_per_day
        options = {at.periods[0]: at for at in placements}
        start = model.new_int_var_from_domain(Domain.from_values(list(options)), "")
        slot = model.new_int_var(0, width - kind.lecture.length, "")
        on_day = [model.new_bool_var("") for _ in range(self.instance.days)]
        model.add_exactly_one(on_day)
        for day, literal in enumerate(on_day):
            model.add(start == day * width + slot).only_enforce_if(literal)
        prices = [
            min(options[p].prices.values()) if p in options else 0 for p in self.instance.periods
        ]
        if any(prices):
            price = model.new_int_var_from_domain(Domain.from_values(sorted(set(prices))), "")
            model.add_element(start, prices, price)
            self.costs.append(price)
        interval = model.new_fixed_size_interval_var(start, kind.lecture.length, "")
        return Session(kind, options, start, slot, on_day, interval, {})
