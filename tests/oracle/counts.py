"""The rules that count over a set of lectures: "Counts and places", the sums, and the days used."""

from collections import Counter
from itertools import pairwise

from .problem import Held, Place, Problem, Rule
from .relations import adjoin, follows


def crowding(lectures: list[Held]) -> Counter:
    return Counter(cell for held in lectures for cell in held.cells)


def counts_at(place: Place, held: Held) -> bool:
    meant = place.course in (None, held.lecture.course) and place.index in (
        None,
        held.lecture.index,
    )
    there = (held.day, held.start) in place.cells and place.room in (None, held.room)
    return meant and there != place.elsewhere


def weighted_count(rule: Rule, lectures: list[Held]) -> int:
    if not rule.places:
        return len(lectures)
    return sum(place.weight for place in rule.places for held in lectures if counts_at(place, held))


def stands_apart(held: Held, lectures: list[Held]) -> bool:
    others = [other for other in lectures if other is not held and other.day == held.day]
    return bool(others) and not any(adjoin(held, o) and held.room == o.room for o in others)


def count_excess(problem: Problem, rule: Rule, lectures: list[Held]) -> int:
    limit = rule.amounts[0].value if rule.amounts else 1
    days = {held.day for held in lectures}
    match rule.type:
        case "MaxAtOnce":
            crowds = crowding(lectures)
            return sum(max(0, crowds[cell] - limit) for cell in rule.window or crowds)
        case "MaxRooms" | "SameRoom":
            return max(0, len({held.room for held in lectures} - {None}) - limit)
        case "Grouped":
            chain = sorted(lectures, key=lambda held: held.start)
            return not all(follows(problem, a, b) for a, b in pairwise(chain))
        case "StartsWithin":
            return sum((held.day, held.start) not in rule.window for held in lectures)
        case "InRooms":
            taken = [problem.rooms_chosen(held) or [None] for held in lectures]
            return sum(room not in rule.rooms for rooms in taken for room in rooms)
        case "DifferentDays":
            return len(lectures) - len(days)
        case "SameStart":
            return max(0, len({held.start for held in lectures}) - 1)
        case "RoomCapacity":
            in_one = [held for held in lectures if len(problem.rooms_chosen(held)) == 1]
            return sum(max(0, h.lecture.seats - problem.rooms[h.room].capacity) for h in in_one)
        case "DoubleLectures":
            return sum(stands_apart(held, lectures) for held in lectures)
        case "MaxSum":
            return max(0, weighted_count(rule, lectures) - limit)
        case "MinSum":
            return max(0, limit - weighted_count(rule, lectures))
        case "MaxDays":
            return max(0, len(days) - limit)
        case "MinDays":
            return max(0, limit - len(days))
    raise ValueError(rule.type)
