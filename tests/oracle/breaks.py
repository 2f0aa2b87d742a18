"""MinBreak: whether a day has its break, and which gaps the break excuses."""

from collections.abc import Iterable

from .problem import Problem, Rule


def runs(slots: Iterable[int]) -> list[list[int]]:
    found = []
    for slot in sorted(slots):
        if not found or found[-1][-1] != slot - 1:
            found.append([])
        found[-1].append(slot)
    return found


def window_on(problem: Problem, rule: Rule, day: int) -> set[int]:
    if rule.hours:
        return {slot for slot in range(problem.nr_slots) if day in (h[0] for h in rule.hours)}
    return {s for s in range(problem.nr_slots) if rule.window is None or (day, s) in rule.window}


def ways_to_rest(problem: Problem, rule: Rule, day: int) -> list[set[int]]:
    """The slots that the break touches, for each time at which it can begin."""
    length, in_minutes = rule.amounts[0]
    stretches = runs(window_on(problem, rule, day))
    if not in_minutes:
        return [set(run[i : i + length]) for run in stretches for i in range(len(run) - length + 1)]
    clock = problem.clock
    windows = [(begin, end) for on, begin, end in rule.hours if on == day]
    return [
        clock.touched(begin, begin + length)
        for opens, closes in windows or [(clock.starts[r[0]], clock.ends[r[-1]]) for r in stretches]
        for begin in (opens, *clock.ends)
        if opens <= begin <= closes - length
    ]


def excused(problem: Problem, breaks: list[Rule], day: int, gaps: list[int]) -> set[int]:
    found = set()
    for rule in breaks:
        count, in_minutes = rule.amounts[0]
        window = window_on(problem, rule, day)
        if in_minutes:
            ways = ways_to_rest(problem, rule, day)
            count, window = max(map(len, ways), default=0), set().union(*ways)
        found.update([slot for slot in gaps if slot in window][:count])
    return found
