"""Every rule type of docs/rules.md, sorted as its tables sort them."""

from .problem import Rule

MEASURES = ["Load", "Lectures", "Span", "Gaps", "Isolated", "LateStart", "LongRuns"]
MEASURES += ["BuildingChanges"]
LIMITS = [side + measure for measure in MEASURES for side in ("Max", "Min")]
BANS = ["MaxRun", "LongestGap", "MinTravelGap", "TravelTime", "MinBreak"]
ORDERED = ["Precedence", "PrecedenceIfSameDay", "Consecutive", "MinGapAfter"]
RELATIONS = ["MinDaysApart", "MaxDaysApart", "SameDays", "SameHour", "StartTogether", "NotOverlap"]
RELATIONS += ["MinGap", "AdjacentIfSameDay", "SameRoomIfAdjacent", "MinRest", "MinRestAllWeek"]
RELATIONS += ["NoConflict", *ORDERED]
COURSES_ONLY = ["DifferentDays", "SameStart", "SameRoom", "RoomCapacity", "DoubleLectures"]
COUNTS = ["MaxAtOnce", "MaxRooms", "Grouped", "StartsWithin", "InRooms", "NoElectiveOverlap"]
COUNTS += COURSES_ONLY
SUMS = ["MaxSum", "MinSum", "MaxCost"]
SHORTHANDS = ["MaxDayLength", "MaxDayLoad", "MinDayLoad", "NoGaps", "NoIsolated", "HalfDay"]
SHORTHANDS += ["NoTravel", "MaxDays", "MinDays"]
TYPES = LIMITS + BANS + RELATIONS + COUNTS + SUMS + SHORTHANDS

ABOUT_LECTURES = ["StartsWithin", "InRooms", "RoomCapacity", *SUMS]


def default_kind(rule_type: str) -> str:
    if rule_type == "MaxDays":
        return "teacher"
    if rule_type in ("MaxAtOnce", "NoElectiveOverlap"):
        return "group"
    return "course" if rule_type in (*RELATIONS, *COUNTS, *SUMS, "MinDays") else "group"


def is_weekly_minimum(rule: Rule) -> bool:
    from_below = rule.type in LIMITS and rule.type.startswith("Min")
    return rule.type in ("MinDays", "MinSum") or (
        from_below and (rule.per == "week" or rule.per_days is not None)
    )
