"""The distributions over times, on the time-indexed model."""

from collections import defaultdict
from collections.abc import Callable

from comparison.linear.model import at_least, at_most
from comparison.peers.time_indexed import TimeIndexed
from comparison.problem.instance import Rule


def _max_day_load(times: TimeIndexed, rule: Rule) -> None:
    for busy in times.busy_by_day(rule.subject):
        over = times.model.slack(rule.penalty, len(busy) - rule.limit)
        times.model.add(at_most(busy.values(), rule.limit, over))


def _min_day_load(times: TimeIndexed, rule: Rule) -> None:
    days = zip(times.busy_by_day(rule.subject), times.working_days(rule.subject), strict=True)
    for busy, working in days:
        short = times.model.slack(rule.penalty, rule.limit)
        times.model.add(at_least([*busy.values(), *short], 0, {working: rule.limit}))


def _no_gaps(times: TimeIndexed, rule: Rule) -> None:
    """Busy slots and paid gaps together form one run, which opens at most once."""
    model = times.model
    for busy in filter(None, times.busy_by_day(rule.subject)):
        openings = []
        previous: list[int] = []
        for slot in range(min(busy), max(busy) + 1):
            inside = ([busy[slot]] if slot in busy else []) + model.slack(rule.penalty)
            openings.append(model.variable())
            model.add(at_most(inside, 0, [*previous, openings[-1]]))
            previous = inside
        model.add(at_most(openings, 1))


def _no_isolated(times: TimeIndexed, rule: Rule) -> None:
    for busy in times.busy_by_day(rule.subject):
        for slot, variable in busy.items():
            neighbours = [busy[other] for other in (slot - 1, slot + 1) if other in busy]
            times.model.add(at_most([variable], 0, neighbours + times.model.slack(rule.penalty)))


def _half_day(times: TimeIndexed, rule: Rule) -> None:
    model = times.model
    for busy in times.busy_by_day(rule.subject):
        morning, afternoon = model.variable(), model.variable()
        for slot, variable in busy.items():
            model.add(at_most([variable], 0, [morning if slot < rule.limit else afternoon]))
        model.add(at_most([morning, afternoon], 1, model.slack(rule.penalty)))


def _max_days(times: TimeIndexed, rule: Rule) -> None:
    over = times.model.slack(rule.penalty, times.instance.days - rule.limit)
    times.model.add(at_most(times.working_days(rule.subject), rule.limit, over))


def _min_days(times: TimeIndexed, rule: Rule) -> None:
    short = times.model.slack(rule.penalty, rule.limit)
    times.model.add(at_least(times.working_days(rule.subject) + short, rule.limit))


def _different_days(times: TimeIndexed, rule: Rule) -> None:
    lectures = len(times.instance.courses[rule.subject.id].lectures)
    if lectures > 1:
        for day in range(times.instance.days):
            extra = times.model.slack(rule.penalty, lectures - 1)
            times.model.add(at_most(times.starts_on(rule.subject.id, day), 1, extra))


def _same_start(times: TimeIndexed, rule: Rule) -> None:
    by_slot = defaultdict(list)
    for at in times.of_course[rule.subject.id]:
        by_slot[at.start].append(times.starts[at])
    used = [times.model.any_of(starts, exclusive=False) for starts in by_slot.values()]
    times.model.add(at_most(used, 1, times.model.slack(rule.penalty, len(used) - 1)))


def _no_elective_overlap(times: TimeIndexed, rule: Rule) -> None:
    tracks = times.instance.groups[rule.subject.id].tracks(with_electives=True)
    for period in times.instance.periods:
        loads = [times.load(track, period) for track in tracks]
        overlap = times.model.slack(rule.penalty, max(map(len, loads)) - 1)
        times.model.extend(at_most(load, 1, overlap) for load in loads)


# MaxDayLength is in day_length.py; SameRoom and RoomCapacity are with the rooms.
ENCODINGS: dict[str, Callable[[TimeIndexed, Rule], None]] = {
    "MaxDayLoad": _max_day_load,
    "MinDayLoad": _min_day_load,
    "NoGaps": _no_gaps,
    "NoIsolated": _no_isolated,
    "HalfDay": _half_day,
    "MaxDays": _max_days,
    "MinDays": _min_days,
    "DifferentDays": _different_days,
    "SameStart": _same_start,
    "NoElectiveOverlap": _no_elective_overlap,
}


def post_time_rules(times: TimeIndexed) -> None:
    for rule in times.instance.rules:
        if rule.type in ENCODINGS:
            ENCODINGS[rule.type](times, rule)
