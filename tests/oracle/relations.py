"""The excess of one pair of lectures under a relation."""

from .problem import Held, Problem, Rule

MINUTES_A_DAY = 24 * 60


def adjoin(a: Held, b: Held) -> bool:
    return a.day == b.day and (a.end == b.start or b.end == a.start)


def follows(problem: Problem, first: Held, second: Held) -> bool:
    between = {(first.day, slot) for slot in range(first.end, second.start)}
    in_order = first.day == second.day and first.end <= second.start
    return in_order and between <= problem.calendar.unavailable


def time_short(problem: Problem, rule: Rule, end: int, start: int, nights: int = 0) -> int:
    needed, in_minutes = rule.amounts[0]
    if not in_minutes:
        return max(0, needed - (nights * problem.nr_slots + start - end))
    clock = problem.clock
    between = nights * MINUTES_A_DAY + clock.starts[start] - clock.ends[end - 1]
    return clock.in_periods(max(0, needed - between))


def rest_short(problem: Problem, rule: Rule, evening: Held, morning: Held) -> int:
    tomorrow = evening.day + 1
    if rule.type == "MinRestAllWeek":
        tomorrow %= problem.nr_days
    return time_short(problem, rule, evening.end, morning.start, 1) * (morning.day == tomorrow)


def pair_excess(problem: Problem, rule: Rule, a: Held, b: Held) -> int:
    if rule.flags & {"sameWeeks", "eachStudent"} and not a.weeks & b.weeks:
        return 0
    same_day = a.day == b.day
    match rule.type:
        case "MinDaysApart":
            return max(0, rule.amounts[0].value - abs(a.day - b.day))
        case "MaxDaysApart":
            return max(0, abs(a.day - b.day) - rule.amounts[0].value)
        case "SameDays":
            return not same_day
        case "SameHour":
            return a.start != b.start
        case "StartTogether":
            return not same_day or a.start != b.start
        case "NotOverlap":
            return len(a.cells & b.cells)
        case "NoConflict":
            return bool(a.cells & b.cells and a.weeks & b.weeks)
        case "MinGap":
            return same_day and time_short(problem, rule, min(a.end, b.end), max(a.start, b.start))
        case "AdjacentIfSameDay":
            return same_day and not adjoin(a, b)
        case "SameRoomIfAdjacent":
            return adjoin(a, b) and None not in (a.room, b.room) and a.room != b.room
        case "MinRest" | "MinRestAllWeek":
            return max(rest_short(problem, rule, a, b), rest_short(problem, rule, b, a))
        case "Precedence":
            return (a.day, a.end) > (b.day, b.start)
        case "PrecedenceIfSameDay":
            return same_day and a.end > b.start
        case "Consecutive":
            return not follows(problem, a, b)
        case "MinGapAfter":
            return same_day and b.start > a.start and time_short(problem, rule, a.end, b.start)
    raise ValueError(rule.type)
