"""Draws the rules of an instance: the one that it is about, and those that stand beside it."""

from copy import deepcopy
from xml.etree.ElementTree import Element

from .draw_school import GROUPS, STUDENTS, TEACHERS, School, clock_time
from .features import FEATURES, FORMS
from .files import add, ids
from .rule_types import COURSES_ONLY, ORDERED, RELATIONS, SUMS, TYPES, default_kind

# The least and the largest n that is drawn for a type. The others take none.
RANGES = {
    (0, 1): "MaxIsolated MaxBuildingChanges MaxDaysApart MaxLongRuns",
    (0, 2): "MaxGaps MaxLateStart LongestGap MinGap MaxLectures",
    (0, 3): "MaxLoad MaxSum",
    (0, 6): "MaxCost",
    (1, 1): "MinLongRuns",
    (1, 2): "MinGaps MinIsolated MinLateStart MinBuildingChanges MaxRun MinTravelGap MinBreak "
    "MinDaysApart MinGapAfter MaxAtOnce MaxRooms MaxDays",
    (1, 3): "MinLoad MinLectures MaxDayLoad HalfDay MinRest MinRestAllWeek MinDays",
    (1, 4): "MaxSpan MinSpan MaxDayLength MinSum",
    (2, 3): "MinDayLoad",
}
RANGE_OF = {each: ends for ends, types in RANGES.items() for each in types.split()}
# Any school can have one of these beside its own rule.
STRANGERS = [
    t for t in TYPES if t not in ("TravelTime", "InRooms", "RoomCapacity", "HalfDay", *ORDERED)
]
# The kinds of subject in whose weeks a feature shows.
SHOWN_BY = {
    "candidates": ["teacher"],
    "batches": ["group", "course"],
    "sections": ["group"],
    "baskets": ["group"],
    "electives": ["group"],
    "perSection": ["group"],
    "anyOne": ["group"],
    "loads": ["teacher"],
}


class RuleDraft:
    def __init__(self, school: School, rule_type: str, features: set[str]):
        self.school, self.type = school, rule_type
        self.features = {name for name in features if rule_type in FEATURES[name].types}
        self.tags = sorted({tag.attrib["id"] for tag in school.root.iterfind("courses//tag")})
        self.element = Element("distribution", type=rule_type + self.draw_amounts())
        for name in sorted(self.features & {"sameWeeks", "perSection", *FORMS - {"exempt"}}):
            self.element.set(name, "true")
        self.draw_subjects()
        self.draw_window()
        self.draw_details()

    def draw_length(self, slots: int) -> str:
        school = self.school
        if "minutes" not in self.features:
            return str(slots)
        minutes = max(0, slots * 55 + 5 * school.random.randint(-6, 6))
        if self.type.startswith("MinRest"):
            minutes += 24 * 60 - school.periods[-1][1] + school.periods[0][0]
        return f"{minutes}min"

    def draw_amounts(self) -> str:
        if self.type not in RANGE_OF:
            return ""
        n = self.school.random.randint(*RANGE_OF[self.type])
        if self.type.endswith("LongRuns"):
            return f"({n},{self.draw_length(self.school.one(1, 1, 2))})"
        return f"({self.draw_length(n)})"

    def lectures(self) -> list[dict]:
        """Those that a rule may name one by one."""
        return [
            {"course": course.get("id"), "index": index}
            for course in self.school.courses
            if len(course.findall("block")) < 2
            for index in range(len(course.findall("lecture")))
        ]

    def candidates_for(self, kind: str) -> list[dict]:
        if kind == "lecture":
            return self.lectures()
        courses = [course.get("id") for course in self.school.courses]
        known = {"group": GROUPS, "teacher": TEACHERS, "course": courses, "tag": self.tags}
        return [{"id": each} for each in known[kind]]

    def kinds(self) -> list[str]:
        if "exempt" in self.features:
            return [default_kind(self.type)]
        if "between" in self.features:
            return ["group", "teacher", "tag"]
        if self.type in COURSES_ONLY:
            return ["course"]
        if self.type == "NoElectiveOverlap":
            return ["group"]
        if self.type == "MaxCost":
            return ["group", "teacher", "course"]
        if self.type in ORDERED:
            return ["course"] if "worst" in self.features else ["course", "lecture"]
        kinds = ["group", "teacher", "course", "tag", default_kind(self.type)]
        is_joint = self.type in (*RELATIONS, "Grouped") and "worst" not in self.features
        return kinds + ["lecture"] * (is_joint or self.school.chance(40))

    def draw_subjects(self) -> None:
        school = self.school
        if "students" in self.features:
            self.element.set("eachStudent", "true")
            if "tags" in self.features and self.tags:
                self.element.set("withTag", school.one(*self.tags))
            if "exempt" in self.features:
                add(self.element, "exempt", id=school.one(*STUDENTS))
            return
        several = bool(self.features & FORMS)
        kinds = [kind for kind in self.kinds() if len(self.candidates_for(kind)) > several]
        telling = [k for f in sorted(self.features) for k in SHOWN_BY.get(f, []) if k in kinds]
        kind = school.one(*telling or kinds)
        if "tags" in self.features and self.tags and (kind != "tag" or school.chance(20)):
            self.element.set("withTag", school.one(*self.tags))
        options = self.candidates_for(kind)
        # Several courses would be related to each other, and so leave one subject to be the worst.
        by_default = kind == "course" and self.type in (*RELATIONS, "Grouped")
        if "exempt" in self.features:
            add(self.element, "exempt", **school.one(*options))
        elif by_default and "worst" in self.features:
            if self.type in ORDERED:
                add(self.element, kind, **school.one(*options))
        elif kind != default_kind(self.type) or school.chance(70) or self.needs_names():
            least = min(len(options), 2 if several or kind == "lecture" else 1)
            for attributes in school.some(options, least)[:3]:
                add(self.element, kind, **attributes)
            others = [other for other in kinds if other not in (kind, "lecture")]
            may_mix = self.type not in ORDERED and "between" not in self.features
            may_mix &= not (self.type in RELATIONS and "together" in self.features)
            if may_mix and others and kind != "lecture" and school.chance(15):
                other = school.one(*others)
                add(self.element, other, **school.one(*self.candidates_for(other)))

    def needs_names(self) -> bool:
        worst_sum = self.type in SUMS and "worst" in self.features
        return worst_sum or "between" in self.features or self.type in ORDERED

    def draw_window(self) -> None:
        school = self.school
        if "windows" not in self.features and self.type not in ("StartsWithin", "MinBreak"):
            return
        if self.type == "MinBreak" and "minutes" in self.features and school.chance(50):
            begin = school.one(*school.periods[:-1])[0] + school.one(0, 15, 30, 45)
            end = begin + school.one(140, 160, 200)
            hours = add(self.element, "hours", days=school.days(), to=clock_time(end))
            hours.set("from", clock_time(begin))
            return
        for _ in range(school.one(1, 1, 2)):
            add(self.element, "slots", **school.span(2 if self.type == "MinBreak" else 1, 4))

    def draw_details(self) -> None:
        school, rule = self.school, self.element
        if "perDays" in self.features:
            rule.set("perDays", school.one("1", "2", "2", "2", "3"))
        if "loads" in self.features:
            rule.set("per", "week")
        elif "per" in self.features:
            allowed = {"daysAllowed": school.one("0", "1")}
            rule.attrib |= school.one(
                {"per": "week"}, {"per": "week"}, {"per": "worstDay"}, allowed
            )
        if self.type == "InRooms":
            for room in school.some(school.rooms)[:2]:
                add(rule, "room", id=room)
        if self.type == "MaxCost" and school.chance(60):
            for component in school.some(["time", "room", "block"]):
                add(rule, "cost", id=component)
        for _ in range(school.one(0, 1, 1, 2, 3) if self.type in ("MaxSum", "MinSum") else 0):
            counted = school.one({}, {}, {"course": "c0"}, *self.lectures()[-1:])
            room = school.one(*school.rooms) if school.rooms and school.chance(30) else None
            details = {
                "weight": school.one(None, 2, 3),
                "elsewhere": school.one(None, None, "true"),
            }
            add(rule, "place", **school.span(), **counted, **details, room=room)


def weighed(school: School, rule: Element, name: str, required: bool) -> Element:
    weight = {"required": "true"} if required else {"penalty": str(school.one(1, 2, 3, 5))}
    rule.attrib |= {"name": name} | weight
    return rule


def subject_children(rule: Element) -> list[Element]:
    return [child for child in rule if child.tag in ("group", "teacher", "course", "tag")]


def share_subjects(source: Element, target: Element) -> None:
    if "eachStudent" not in target.attrib and (shared := subject_children(source)):
        for child in subject_children(target) + target.findall("lecture"):
            target.remove(child)
        target.extend(deepcopy(shared))


def draw_main_rule(school: School, required: bool) -> Element:
    draft = RuleDraft(school, school.rule_type, school.features)
    return weighed(school, draft.element, "main", required)


def draw_rules_beside(school: School, main: Element) -> list[Element]:
    features, rules = school.features, []
    if "copy" in features:
        copy = RuleDraft(school, school.rule_type, features - FORMS).element
        if school.chance(25):
            copy = deepcopy(main)
            copy.attrib.pop("required" if "required" in copy.attrib else "penalty")
        elif school.chance(50) and "between" not in features:
            share_subjects(main, copy)
        rules.append(weighed(school, copy, "copy", school.chance(25)))
    if school.chance(10):
        stranger = RuleDraft(school, school.one(*STRANGERS), set()).element
        rules.append(weighed(school, stranger, "stranger", required=False))
    for number in range(school.one(1, 1, 2) if "MinBreak" in features else 0):
        extras = {school.one("tags", "together")} if school.chance(15) else set()
        unit = {"minutes"} if school.periods and school.chance(70) else set()
        whose = set() if "together" in extras else features & {"students"}
        pause = RuleDraft(school, "MinBreak", unit | extras | whose).element
        if not extras:
            share_subjects(main, pause)
        rules.append(weighed(school, pause, f"break{number}", school.chance(25)))
    if "MaxCost" in features:
        form = {school.one("worst", "together")} if school.chance(30) else set()
        budget = RuleDraft(school, "MaxCost", form).element
        if not ids(main, "tag") and not form and school.chance(50):
            share_subjects(main, budget)
        priced = "penalty" in main.attrib and school.rule_type != "MaxCost"
        if priced and (ids(budget, "cost") or school.chance(60)):
            add(budget, "cost", id="main")
        rules.append(weighed(school, budget, "budget", school.chance(40)))
    return rules
