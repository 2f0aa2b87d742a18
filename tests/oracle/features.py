"""The features that are drawn in pairs with the rule types: where each is allowed, and its mark."""

from collections.abc import Callable
from typing import NamedTuple

from .problem import Problem, Rule
from .rule_types import (
    ABOUT_LECTURES,
    BANS,
    COURSES_ONLY,
    LIMITS,
    ORDERED,
    RELATIONS,
    SHORTHANDS,
    SUMS,
    TYPES,
)

WITH_LENGTHS = ["MaxSpan", "MinSpan", "MaxDayLength", "MaxLoad", "MinLoad", "MaxDayLoad"]
WITH_LENGTHS += ["MinDayLoad", "MaxGaps", "MinGaps", "MaxLateStart", "MinLateStart", "MaxRun"]
WITH_LENGTHS += ["MaxLongRuns", "MinLongRuns", "LongestGap", "MinGap", "MinGapAfter"]
WITH_LENGTHS += ["MinTravelGap", "MinRest", "MinRestAllWeek", "MinBreak"]


class Feature(NamedTuple):
    types: list[str]
    is_in: Callable[[Problem, Rule], object]  # of an instance and the rule that it is about


def all_but(*types: str) -> list[str]:
    return [each for each in TYPES if each not in types]


def flag(name: str, types: list[str]) -> Feature:
    return Feature(types, lambda _, rule: name in rule.flags)


def of_a_lecture(test: Callable) -> Feature:
    return Feature(TYPES, lambda problem, _: any(map(test, problem.lectures())))


def of_a_course(test: Callable) -> Feature:
    return Feature(TYPES, lambda problem, _: any(map(test, problem.courses.values())))


def of_an_entry(test: Callable) -> Feature:
    return Feature(TYPES, lambda p, _: any(test(e) for g in p.groups.values() for e in g.entries))


def beside(rule_type: Callable[[Rule], str]) -> Feature:
    return Feature(TYPES, lambda p, rule: any(o.type == rule_type(rule) for o in p.rules[1:]))


FEATURES = {
    "weeks": Feature(TYPES, lambda p, _: any(each.weeks != (p.term,) for each in p.lectures())),
    "batches": of_a_lecture(lambda lecture: lecture.batches > 1),
    "candidates": of_a_lecture(lambda lecture: len(lecture.candidates) > 1),
    "several rooms": of_a_lecture(lambda lecture: lecture.nr_rooms > 1),
    "virtual rooms": Feature(TYPES, lambda p, _: any(room.sets for room in p.rooms.values())),
    "blocks": of_a_course(lambda course: course.blocks),
    "splits": of_a_course(lambda course: len(course.splits) > 1),
    "sections": of_an_entry(lambda entry: entry.section),
    "baskets": of_an_entry(lambda entry: entry.basket),
    "electives": of_an_entry(lambda entry: entry.elective),
    "tags": Feature(
        all_but("MaxCost"), lambda _, r: r.with_tag or any(name.kind == "tag" for name in r.named)
    ),
    "windows": Feature(
        [*LIMITS, *BANS, "MaxAtOnce", "StartsWithin"], lambda _, rule: rule.window or rule.hours
    ),
    "bells": Feature(TYPES, lambda problem, _: problem.clock),
    "minutes": Feature(WITH_LENGTHS, lambda _, rule: any(a.in_minutes for a in rule.amounts)),
    "per": Feature(
        [each for each in LIMITS + BANS if each != "MinBreak"],
        lambda _, rule: rule.per != "day" or rule.days_allowed is not None,
    ),
    "perDays": Feature(
        [each for each in LIMITS + BANS if each != "MinBreak"], lambda _, rule: rule.per_days
    ),
    "students": flag(
        "eachStudent",
        all_but(*ORDERED, *COURSES_ONLY, *ABOUT_LECTURES, "NoElectiveOverlap", "Grouped"),
    ),
    "loads": Feature(
        ["MaxLoad", "MinLoad"],
        lambda p, rule: rule.per == "week" and any(each.loads for each in p.lectures()),
    ),
    "patterns": of_a_course(lambda course: course.patterns),
    "codes": of_a_course(lambda course: course.codes),
    "anyOne": Feature(all_but("MaxCost"), lambda problem, _: problem.options),
    "exempt": Feature(all_but(*SUMS, *ORDERED), lambda _, rule: rule.exempt),
    "worst": flag("worst", TYPES),
    "together": flag("together", all_but(*ORDERED, *COURSES_ONLY, "NoElectiveOverlap")),
    "between": flag("between", RELATIONS),
    "sameWeeks": flag("sameWeeks", RELATIONS),
    "perSection": flag("perSection", SHORTHANDS),
    "MaxCost": beside(lambda _: "MaxCost"),
    "MinBreak": beside(lambda _: "MinBreak"),
    "copy": beside(lambda rule: rule.type),
}

# A feature shows only beside these, so they are drawn with it.
NEEDS = {"minutes": "bells", "sameWeeks": "weeks", "perSection": "sections"}
NEEDS |= {"patterns": "splits", "loads": "per"}
# These say how subjects are named, and a rule has one of them at most.
FORMS = {"exempt", "worst", "together", "between"}
RIVALS = [
    {"together", "perSection"},
    {"per", "perDays"},
    {"loads", "perDays"},
    {"anyOne", "MaxCost"},
]
RIVALS += [{"students", other} for other in ("together", "between", "perSection")]


def go_together(features: set[str]) -> bool:
    return len(features & FORMS) <= 1 and not any(pair <= features for pair in RIVALS)


def allowed_with(rule_type: str) -> list[str]:
    return [name for name, feature in FEATURES.items() if rule_type in feature.types]
