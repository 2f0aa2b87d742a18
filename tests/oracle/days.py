"""The day measures, and the shorthands that are told by the day."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise, permutations, product
from math import ceil
from typing import NamedTuple

from .breaks import excused, runs, ways_to_rest, window_on
from .clock import Clock
from .problem import Amount, Cells, Held, Problem, Rule
from .rule_types import LIMITS


class Setting(NamedTuple):
    """What stays the same for a rule and a subject, whatever the timetable."""

    problem: Problem
    rule: Rule
    closed: Cells
    breaks: list[Rule]
    teacher: str | None


class Day:
    def __init__(self, setting: Setting, number: int, lectures: list[Held]):
        self.problem, self.rule, self.closed, self.breaks, _ = setting
        self.number = number
        self.window = window_on(self.problem, self.rule, number)
        self.lectures = [held for held in lectures if held.day == number]
        self.busy = {slot for held in self.lectures for slot in range(held.start, held.end)}

    def open(self, slots) -> list[int]:
        return [slot for slot in slots if (self.number, slot) not in self.closed]

    def unexcused(self, gaps: list[int]) -> list[int]:
        return sorted(set(gaps) - excused(self.problem, self.breaks, self.number, gaps))

    def span(self) -> range:
        return range(min(self.busy), max(self.busy) + 1) if self.busy else range(0)

    def holes(self) -> list[int]:
        return [slot for slot in self.span() if slot not in self.busy]

    def gaps(self) -> list[int]:
        return self.unexcused([slot for slot in self.open(self.holes()) if slot in self.window])

    def isolated(self) -> list[int]:
        return [run[0] for run in runs(self.busy) if len(run) == 1]

    def beyond(self, slots: list[int], duration: Callable) -> list[int]:
        """The slots at whose end the stretch has lasted longer than the rule's last amount."""
        limit, in_minutes = self.rule.amounts[-1]
        return [
            slot
            for count, slot in enumerate(slots, 1)
            if (duration(self.problem.clock, slots[:count]) if in_minutes else count) > limit
        ]

    def overlong_runs(self) -> list[list[int]]:
        return [self.beyond(run, Clock.with_inner_pauses) for run in runs(self.busy)]

    def overlong_gaps(self) -> list[int]:
        gaps = [self.unexcused(self.open(hole)) for hole in runs(self.holes())]
        return [slot for gap in gaps for slot in self.beyond(gap, Clock.with_touching_pauses)]

    def whereabouts(self) -> dict[int, set[str]]:
        """The buildings of each slot that is in any, in the order of the day."""
        found = {slot: set() for slot in sorted(self.busy)}
        for held in self.lectures:
            for slot in range(held.start, held.end):
                found[slot] |= self.problem.buildings(held)
        return {slot: buildings for slot, buildings in found.items() if buildings}

    def building_changes(self) -> list[int]:
        where = self.whereabouts()
        return [now for last, now in pairwise(where) if where[last] != where[now]]

    def rushed(self, time_needed: Callable[[str, str], Amount]) -> list[int]:
        def too_soon(earlier: int, later: int, needed: Amount) -> bool:
            if needed.in_minutes:
                clock = self.problem.clock
                return clock.starts[later] - clock.ends[earlier] < needed.value
            return later - earlier - 1 < needed.value

        where = self.whereabouts()
        return [
            later
            for later in where
            if any(
                too_soon(earlier, later, time_needed(*way))
                for earlier in where
                if earlier < later
                for way in product(where[earlier], where[later])
                if not set(way) <= where[earlier] & where[later]
            )
        ]

    def moves(self) -> set[int]:
        """The slots at whose start a lecture in one building follows one in another."""
        buildings = self.problem.buildings
        return {
            later.start
            for earlier, later in permutations(self.lectures, 2)
            if earlier.end == later.start
            if any(a != b for a, b in product(buildings(earlier), buildings(later)))
        }

    def once_if(self, broken: bool) -> list[int]:
        return [min(self.window)] if broken else []

    def lacks_break(self) -> bool:
        return all(way & self.busy for way in ways_to_rest(self.problem, self.rule, self.number))

    def straddles(self, noon: int) -> bool:
        return bool(self.busy) and min(self.busy) < noon <= max(self.busy)


COUNTED: dict[str, Callable] = {
    "Load": lambda day: day.busy,
    "Lectures": lambda day: [held.start for held in day.lectures],
    "Span": Day.span,
    "Gaps": Day.gaps,
    "Isolated": Day.isolated,
    "LateStart": lambda day: day.open(range(min(day.busy, default=0))),
    "LongRuns": lambda day: [run[0] for run in day.overlong_runs() if run],
    "BuildingChanges": Day.building_changes,
}
BANNED: dict[str, Callable] = {
    "MaxRun": lambda day: [slot for run in day.overlong_runs() for slot in run],
    "LongestGap": Day.overlong_gaps,
    "MinTravelGap": lambda day: day.rushed(lambda *_: day.rule.amounts[0]),
    "TravelTime": lambda day: day.rushed(lambda *way: Amount(day.problem.trips.get(way, 0), True)),
    "MinBreak": lambda day: day.once_if(day.lacks_break()),
    "NoGaps": lambda day: day.unexcused(day.holes()),
    "NoIsolated": Day.isolated,
    "HalfDay": lambda day: day.once_if(day.straddles(day.rule.amounts[0].value)),
    "NoTravel": Day.moves,
}
DURATIONS = {
    "Span": Clock.with_inner_pauses,
    "Load": Clock.load,
    "Gaps": Clock.with_touching_pauses,
    "LateStart": Clock.with_touching_pauses,
}
SPELLED_OUT = {"MaxDayLength": "MaxSpan", "MaxDayLoad": "MaxLoad", "MinDayLoad": "MinLoad"}
BY_THE_DAY = {*LIMITS, *BANNED, *SPELLED_OUT}


def shared_load(setting: Setting, held: Held) -> Fraction:
    in_minutes = setting.rule.amounts[0].in_minutes
    taught = setting.problem.clock.load(range(held.start, held.end)) if in_minutes else held.length
    return taught * held.lecture.loads.get(setting.teacher, Fraction(1))


def day_excess(setting: Setting, lectures: list[Held]) -> int:
    rule, clock = setting.rule, setting.problem.clock
    if rule.type in BANNED:
        side, measure, counted, limit = "Max", None, BANNED[rule.type], Amount(0)
    else:
        spelled = SPELLED_OUT.get(rule.type, rule.type)
        side, measure, limit = spelled[:3], spelled[3:], rule.amounts[0]
        counted = COUNTED[measure]

    def count(day: Day) -> int:
        slots = [slot for slot in counted(day) if slot in day.window]
        return DURATIONS[measure](clock, slots) if limit.in_minutes else len(slots)

    def excess(amount: int) -> int:
        over = max(0, amount - limit.value if side == "Max" else limit.value - amount)
        return clock.in_periods(over, measure == "Load") if limit.in_minutes else over

    week = (Day(setting, number, lectures) for number in range(setting.problem.nr_days))
    days = [day for day in week if day.window]
    if rule.per_days:
        firsts = range(max(1, setting.problem.nr_days - rule.per_days + 1))
        judged = [[day for day in days if 0 <= day.number - n < rule.per_days] for n in firsts]
        whole_week = rule.per_days >= setting.problem.nr_days
        return sum(excess(sum(map(count, run))) for run in judged if run or whole_week)
    if rule.per == "week" and measure == "Load" and setting.teacher and not rule.window:
        return ceil(excess(sum(shared_load(setting, held) for held in lectures)))
    if rule.per == "week":
        return excess(sum(map(count, days)))
    excesses = [excess(count(day)) for day in days if day.busy or side == "Max"]
    if rule.days_allowed is not None:
        return max(0, sum(map(bool, excesses)) - rule.days_allowed)
    if rule.per == "worstDay" or rule.type == "MaxDayLength":
        return max(excesses, default=0)
    return sum(excesses)
