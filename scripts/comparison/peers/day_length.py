"""Two encodings of MaxDayLength: windows for an LP, and clauses for clause learning."""

from collections.abc import Iterator
from itertools import pairwise

from comparison.linear.model import Row, at_most, exactly
from comparison.peers.time_indexed import TimeIndexed
from comparison.problem.instance import Rule


def _excesses(times: TimeIndexed, rule: Rule) -> range:
    return range(1 if rule.penalty is None else times.instance.slots_per_day - rule.limit + 1)


def post_windows(times: TimeIndexed, rule: Rule) -> list[Row]:
    """Chooses one excess, and for each day one window of that length to hold the lectures.

    Returns rows that tighten the LP but are too many to post at once.
    """
    model, width = times.model, times.instance.slots_per_day
    if rule.limit >= width:
        return []
    lengths = {
        rule.limit + excess: model.variable(excess * (rule.penalty or 0))
        for excess in _excesses(times, rule)
    }
    model.add(exactly(lengths.values(), 1))
    tightening: list[Row] = []
    for day, busy in enumerate(times.busy_by_day(rule.subject)):
        if not busy:
            continue
        windows: dict[int, range] = {}
        for length, chosen in lengths.items():
            firsts = range(min(busy), max(min(busy), max(busy) + 1 - length) + 1)
            alike = {model.variable(): range(first, first + length) for first in firsts}
            model.add(exactly(list(alike), 0, [chosen]))
            windows |= alike
        for slot, variable in busy.items():
            model.add(at_most([variable], 0, [w for w, slots in windows.items() if slot in slots]))
        for course in times.instance.courses_of(rule.subject):
            if course in times.instance.once_a_day:
                tightening += _course_rows(times, course, day, windows)
    return tightening


def _course_rows(
    times: TimeIndexed, course: str, day: int, windows: dict[int, range]
) -> Iterator[Row]:
    """A lecture that starts by some slot needs a window that does; likewise for its end."""
    spans = {
        times.starts[at]: range(at.start, at.start + len(at.periods))
        for at in times.of_course[course]
        if at.day == day
    }
    for edge in (_opening, _mirrored_opening):
        for limit in sorted({edge(slots) for slots in spans.values()}):
            reaching = [w for w, slots in windows.items() if edge(slots) <= limit]
            if len(reaching) < len(windows):
                yield at_most([v for v, s in spans.items() if edge(s) <= limit], 0, reaching)


def _opening(slots: range) -> int:
    return slots.start


def _mirrored_opening(slots: range) -> int:
    return -slots.stop


def post_ladders(times: TimeIndexed, rule: Rule) -> list[Row]:
    """A day begun by one slot and lasting to another has at least that length."""
    model = times.model
    reaches = {k: model.slack(rule.penalty) for k in range(1, times.instance.slots_per_day + 1)}
    for excess in reaches:
        if excess + 1 in reaches:
            model.add(at_most(reaches[excess + 1], 0, reaches[excess]))
    for busy in times.busy_by_day(rule.subject):
        slots = sorted(busy)
        begun = _ladder(times, busy, [s for s in slots if s + rule.limit <= slots[-1]])
        lasts = _ladder(times, busy, [s for s in slots[::-1] if s - rule.limit >= slots[0]])
        for first in begun:
            for last in lasts:
                if (excess := last + 1 - first - rule.limit) > 0:
                    model.add(at_most([begun[first], lasts[last]], 1, reaches[excess]))
    return []


def _ladder(times: TimeIndexed, busy: dict[int, int], slots: list[int]) -> dict[int, int]:
    """For each of the slots, whether it or one before it in the list is busy."""
    steps = {slot: busy[slot] for slot in slots[:1]}
    for previous, slot in pairwise(slots):
        steps[slot] = times.model.any_of([steps[previous], busy[slot]], exclusive=False)
    return steps
