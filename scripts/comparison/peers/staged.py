"""Times first, rooms second: the scheme that both CP-SAT and HiGHS follow.

1. Choose times with pooled rooms, and seat each improvement greedily.
2. If rooms cost something or the greedy seating failed, seat the best times optimally.
   Courses that the greedy seating could not place may move.
3. If a gap and time remain, solve times and rooms together from the best timetable.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from comparison.linear.model import LinearModel, Row, Values
from comparison.linear.search import Search, Solver
from comparison.peers.pools import post_pools
from comparison.peers.rooms import RoomChoices
from comparison.peers.rules import post_time_rules
from comparison.peers.seating import Seating
from comparison.peers.time_indexed import TimeIndexed
from comparison.problem.instance import Instance, Rule
from comparison.problem.placements import Placement, Seat, all_placements, to_timetable
from comparison.run import Run

DayLength = Callable[[TimeIndexed, Rule], list[Row]]

# Shares of the time limit. After its share, stage 1 ends as soon as the rooms need a turn.
WARM_UP_SHARE = 0.2
TIMES_SHARE = 0.9
TIMES_SHARE_WITH_PRICED_ROOMS = 0.75


@dataclass
class Formulation:
    times: TimeIndexed
    tightening: list[Row]

    @property
    def model(self) -> LinearModel:
        return self.times.model


def formulate(
    instance: Instance, placements: Iterable[Placement], day_length: DayLength
) -> Formulation:
    times = TimeIndexed(instance, placements)
    post_time_rules(times)
    post_pools(times)
    rules = instance.rules_of("MaxDayLength")
    return Formulation(times, [row for rule in rules for row in day_length(times, rule)])


def every_placement(instance: Instance) -> list[Placement]:
    return [at for placements in all_placements(instance).values() for at in placements]


class Stages:
    def __init__(self, run: Run, solver: Solver, day_length: DayLength) -> None:
        self._run = run
        self._solver = solver
        self._day_length = day_length
        self._times: list[Placement] | None = None  # The latest found with pooled rooms.
        self._pooled_cost = math.inf
        self._seats: dict[Placement, Seat] = {}  # Those of the best timetable.
        with run.building():
            self.placements = every_placement(run.instance)

    def _choose_times(self, pooled: Formulation, stop: Callable[[], bool]) -> None:
        run = self._run

        def on_solution(values: Values) -> None:
            self._times = pooled.times.chosen(values)
            if (seating := Seating(run.instance, self._times)).complete:
                self._offer(seating.seats)
            self._pooled_cost = round(pooled.model.objective(values))

        search = Search(on_solution, run.proved, stop)
        if self._seats:
            search.start = {v: int(at in self._seats) for at, v in pooled.times.starts.items()}
        self._solver(pooled.model, run, search)

    def warm_up(self) -> None:
        """Finds a first timetable while the day's length, the hard part, is ignored."""
        run = self._run
        rules = run.instance.rules_of("MaxDayLength")
        if rules and all(rule.penalty is not None for rule in rules):
            with run.building():
                relaxed = formulate(run.instance, self.placements, lambda *_: [])
            self._choose_times(
                relaxed, lambda: run.over or (run.past(WARM_UP_SHARE) and run.has_timetable)
            )
            # Its costs leave the day's length out, so they must not pass for lagging rooms.
            self._pooled_cost = run.cost

    def finish(self, pooled: Formulation) -> None:
        run = self._run

        def rooms_lag() -> bool:
            return run.cost > self._pooled_cost

        priced = bool(run.instance.seat_prices or run.instance.rules_of("SameRoom"))
        share = TIMES_SHARE_WITH_PRICED_ROOMS if priced else TIMES_SHARE
        self._choose_times(pooled, lambda: run.over or (run.past(share) and rooms_lag()))
        if self._times is not None and rooms_lag() and not run.over:
            seating = Seating(run.instance, self._times)
            kept, movable = set(self._times), seating.troubled_courses()
            nearby = [at for at in self.placements if at in kept or at.course in movable]
            self._choose_rooms(nearby, seating.seats, lambda _: None)
        if not run.over:
            self._choose_rooms(self.placements, self._seats, run.proved)

    def _choose_rooms(
        self,
        placements: list[Placement],
        start: dict[Placement, Seat],
        on_bound: Callable[[float], None],
    ) -> None:
        run = self._run
        with run.building():
            times, rooms = formulate_with_rooms(run.instance, placements, self._day_length)
        search = Search(
            lambda values: self._offer(rooms.seats(values)),
            on_bound,
            lambda: run.over,
            rooms.start_from(start) if start else {},
        )
        self._solver(times.model, run, search)

    def _offer(self, seats: dict[Placement, Seat]) -> None:
        before = self._run.cost
        self._run.found(to_timetable(seats))
        if self._run.cost < before:
            self._seats = seats


def formulate_with_rooms(
    instance: Instance, placements: Iterable[Placement], day_length: DayLength
) -> tuple[TimeIndexed, RoomChoices]:
    times = TimeIndexed(instance, placements)
    post_time_rules(times)
    for rule in instance.rules_of("MaxDayLength"):
        day_length(times, rule)
    return times, RoomChoices(times)
