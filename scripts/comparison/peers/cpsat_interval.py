"""CP-SAT on the interval model, with the rules of the look-alikes and of ITC-2007."""

import math
from collections.abc import Callable

from comparison.linear import cpsat
from comparison.linear.model import Values
from comparison.linear.search import Search
from comparison.peers.intervals import Intervals, Session
from comparison.peers.seating import Seating
from comparison.problem import features
from comparison.problem.instance import Rule
from comparison.problem.placements import Kind, Placement, all_placements, to_timetable
from comparison.run import Run

SUPPORTED = {
    features.LECTURES,
    features.TWICE_A_DAY,
    features.PINS,
    features.ROOM_LISTS,
    features.hard("DifferentDays", "course"),
    *features.either("MaxDayLength", "group"),
    *features.either("NoIsolated", "group"),
    *features.either("MinDays", "course"),
    *features.either("SameRoom", "course"),
    *features.either("RoomCapacity", "course"),
}


def _different_days(intervals: Intervals, _: Rule, sessions: list[Session]) -> None:
    for day in range(intervals.instance.days):
        intervals.model.add_at_most_one(session.on_day[day] for session in sessions)


def _max_day_length(intervals: Intervals, rule: Rule, sessions: list[Session]) -> None:
    model, width = intervals.model, intervals.instance.slots_per_day
    excess = intervals.excess(rule.penalty, width - rule.limit)
    for day in range(intervals.instance.days):
        first, last = model.new_int_var(0, width, ""), model.new_int_var(0, width, "")
        for session in sessions:
            end = session.slot + session.kind.lecture.length
            model.add(first <= session.slot).only_enforce_if(session.on_day[day])
            model.add(last >= end).only_enforce_if(session.on_day[day])
        model.add(last - first <= rule.limit + excess)
        load = sum(session.kind.lecture.length * session.on_day[day] for session in sessions)
        model.add(load <= rule.limit + excess)


def _no_isolated(intervals: Intervals, rule: Rule, sessions: list[Session]) -> None:
    for session in sessions:
        if session.kind.lecture.length == 1:
            others = [other for other in sessions if other is not session]
            beside = [intervals.follows(session, o) + intervals.follows(o, session) for o in others]
            intervals.model.add(sum(beside) + intervals.excess(rule.penalty, 1) >= 1)


def _min_days(intervals: Intervals, rule: Rule, sessions: list[Session]) -> None:
    model = intervals.model
    working = [model.new_bool_var("") for _ in range(intervals.instance.days)]
    for day, literal in enumerate(working):
        model.add_bool_or([~literal, *(session.on_day[day] for session in sessions)])
    model.add(sum(working) + intervals.excess(rule.penalty, rule.limit) >= rule.limit)


def _same_room(intervals: Intervals, rule: Rule, sessions: list[Session]) -> None:
    model = intervals.model
    used = {room: model.new_bool_var("") for room in intervals.instance.rooms}
    for session in sessions:
        for room, here in session.in_room.items():
            model.add_implication(here, used[str(room)])
    model.add(sum(used.values()) <= 1 + intervals.excess(rule.penalty, len(sessions) - 1))


ENCODINGS: dict[str, Callable[[Intervals, Rule, list[Session]], None]] = {
    "DifferentDays": _different_days,
    "MaxDayLength": _max_day_length,
    "NoIsolated": _no_isolated,
    "MinDays": _min_days,
    "SameRoom": _same_room,
}


def solve(run: Run) -> None:
    instance = run.instance
    with run.building():
        features.require(instance, SUPPORTED)
        placements = all_placements(instance)
    if not all(placements.values()):
        run.proved(math.inf)
        return
    if not instance.seat_prices and not instance.rules_of("SameRoom"):
        _search(run, placements, pooled=True)
    if not run.over:
        _search(run, placements, pooled=False)


def _search(run: Run, placements: dict[Kind, list[Placement]], *, pooled: bool) -> None:
    instance = run.instance
    with run.building():
        intervals = Intervals(instance, placements)
        if pooled:
            intervals.pool_rooms()
        else:
            intervals.assign_rooms()
        for rule in instance.rules:
            if rule.type in ENCODINGS:
                sessions = intervals.of(instance.courses_of(rule.subject))
                ENCODINGS[rule.type](intervals, rule, sessions)
        intervals.model.minimize(sum(intervals.costs))

    def on_solution(values: Values) -> None:
        if not pooled:
            run.found(to_timetable(intervals.seats(values)))
        elif (seating := Seating(instance, intervals.chosen(values))).complete:
            run.found(to_timetable(seating.seats))

    cpsat.solve_native(intervals.model, run, Search(on_solution, run.proved, lambda: run.over))
