"""A seeded case for one pair of a rule type and a feature: an instance, and timetables for it."""

from random import Random
from typing import NamedTuple
from xml.etree.ElementTree import Element, indent, tostring

from .basics import Basics
from .breaks import ways_to_rest, window_on
from .draw_rules import draw_main_rule, draw_rules_beside
from .draw_school import ABOUT_OVERLAPS, School
from .exhaustion import Space, room_choices
from .features import FEATURES, NEEDS, allowed_with, go_together
from .files import Reader, add, write_timetable
from .judge import Judge
from .problem import Held, Problem
from .rule_types import ORDERED

ABOUT_GAPS = ["MaxGaps", "MinGaps", "NoGaps", "LongestGap"]
MOST_TIMETABLES = 1500
SAMPLES = 8
NARROWINGS = 12
MOST_SCHOOLS = 200
RULES_PER_SCHOOL = 5
TRIES_TO_BITE = 20


class Seed(NamedTuple):
    round: int
    rule_type: str
    required: bool
    feature: str


class Case(NamedTuple):
    seed: Seed
    instance: str
    cornered: str  # the same, so narrowed that the rule can hardly be kept
    timetables: list[str]  # the worst of a few for its rule; then the best, or one near it
    bites: bool  # whether those few differ in the rule's excess, and one keeps it if required


def draw_features(random: Random, seed: Seed) -> set[str]:
    features = {seed.feature}
    if seed.rule_type in ABOUT_OVERLAPS and random.random() < 0.7:
        features.add("electives")  # or else hardly two lectures may overlap
    if seed.feature == "loads":
        features.add("candidates")  # or else the load is the same in every timetable
    if seed.rule_type in ABOUT_GAPS and random.random() < 0.5:
        features |= {"MinBreak", random.choice(["MinBreak", "bells"])}
    for extra in random.sample(allowed_with(seed.rule_type), random.choice([0, 1, 2, 3])):
        if go_together(features | {extra}):
            features.add(extra)
    return features | {NEEDS[feature] for feature in features if feature in NEEDS}


def space_of(school: School) -> Space:
    basics = Basics(Reader(school.root).problem())
    if school.rule_type == "RoomCapacity":  # which lectures it lets overflow is drawn later
        basics.may_overflow = set(basics.problem.lectures())
    return Space(basics)


def narrow(school: School, witness: list[Held]) -> None:
    """Pins a lecture, or closes some times to its course, so that the witness still fits."""
    held = school.one(*witness)
    course = school.root.find(f"courses/course[@id='{held.lecture.course}']")
    if held.lecture.index is not None and school.chance(60):
        pins = {"day": held.day, "start": held.start, "room": held.room}
        pin = school.one(*(key for key, value in pins.items() if value is not None))
        lecture = course.findall("lecture")[held.lecture.index]
        if pin == "room" and held.room == "v" and "room" not in lecture.attrib:
            for room in held.rooms[1:] if school.chance(50) else []:
                add(lecture, "realRoom", id=room)
        lecture.set(pin, str(pins[pin]))
        return
    used = set().union(*(each.cells for each in witness if each.lecture.course == course.get("id")))
    span = add(course, "unavailable", **school.span())
    if Reader(school.root).cells(span) & used:
        course.remove(span)


def draw_samples(school: School) -> list[list[Held]]:
    """Narrows the school until it can be exhausted. Returns some timetables, if there are any."""
    space = space_of(school)
    witness = next(filter(None, (space.sample(school.random) for _ in range(5))), None)
    if not witness:
        return []
    for _ in range(NARROWINGS):
        if (size := space.size_at_most()) <= MOST_TIMETABLES:
            return [*filter(None, (space.sample(school.random) for _ in range(SAMPLES))), witness]
        for _ in range((size // MOST_TIMETABLES).bit_length()):
            narrow(school, witness)
        space = space_of(school)
    return []  # no pin narrows a choice of teachers or weeks


def adopted(problem: Problem, timetable: list[Held]) -> list[Held]:
    """The timetable in terms of another reading of the same courses."""
    return [
        held._replace(
            lecture=problem.courses[held.lecture.course].lectures[held.lecture.index or 0]
        )
        for held in timetable
    ]


def disturbed(school: School, problem: Problem, timetable: list[Held]) -> list[Held]:
    """The timetable with one thing changed, whatever that breaks."""
    held, *others = school.random.sample(timetable, len(timetable))
    lecture, other = held.lecture, school.one(held, *others)
    start = school.random.randint(0, problem.nr_slots - held.length)
    changes = [
        {"day": school.random.randrange(problem.nr_days), "start": start},
        {"day": other.day, "start": min(other.start, problem.nr_slots - held.length)},
        {"rooms": school.one(*room_choices(problem, lecture))},
        *[{"teacher": school.one(*problem.teachers)}] * bool(lecture.candidates),
        *[{"weeks": other.weeks}] * (len(problem.term) > 1),
    ]
    return others if school.chance(5) else [*others, held._replace(**school.one(*changes))]


def lure(school: School, timetable: list[Held]) -> None:
    """Makes the timetable cheap, so that the optimum has to weigh it against the rule."""
    for held in timetable:
        course = school.root.find(f"courses/course[@id='{held.lecture.course}']")
        other_days = "".join(str(int(day != held.day)) for day in range(school.nr_days))
        spans = [{"days": other_days}] * ("1" in other_days)
        spans += [{"length": held.start}] * (held.start > 0)
        spans += [{"start": held.end}] * (held.end < school.nr_slots)
        for span in spans:
            add(course, "time", **span, penalty=school.one(1, 1, 2))


def breaks_fit(problem: Problem) -> bool:
    return all(
        ways_to_rest(problem, rule, day)
        for rule in problem.rules
        for day in range(problem.nr_days)
        if rule.type == "MinBreak" and window_on(problem, rule, day)
    )


def is_accepted(problem: Problem) -> bool:
    """An order within one course needs listed lectures, and a break needs room."""
    ordered = [rule.named for rule in problem.rules if rule.type in ORDERED]
    alone = [named[0].id for named in ordered if len(named) == 1 and named[0].kind == "course"]
    return breaks_fit(problem) and not any(problem.courses[course].splits for course in alone)


def attempts(seed: Seed):
    """Schools and rules that have the seed's feature, with their samples by rising excess."""
    random = Random(repr(tuple(seed)))
    for _ in range(MOST_SCHOOLS):
        school = School(random, seed.rule_type, draw_features(random, seed))
        samples = draw_samples(school)
        rules = add(school.root, "distributions")
        for _ in range(RULES_PER_SCHOOL if samples else 0):
            rules[:] = [main := draw_main_rule(school, seed.required)]
            rules.extend(draw_rules_beside(school, main))
            problem = Reader(school.written()).problem()
            if FEATURES[seed.feature].is_in(problem, problem.rules[0]) and is_accepted(problem):
                judge = Judge(problem)
                timetables = [adopted(problem, sample) for sample in samples]
                rated = [
                    (judge.by_rules(t, judge.basics.prices(t)).excesses[0], t) for t in timetables
                ]
                yield school, problem, sorted(rated, key=lambda each: each[0])


def draw_case(seed: Seed) -> Case:
    for tried, (school, problem, rated) in enumerate(attempts(seed), 1):
        (least, best), (most, worst) = rated[0], rated[-1]
        bites = least < most and not (seed.required and least)
        if bites or tried == TRIES_TO_BITE:
            if school.chance(70) and seed.rule_type != "MaxCost":
                lure(school, worst)
            timetables = [worst, school.one(best, disturbed(school, problem, best))]
            texts = [write_timetable(problem, timetable) for timetable in timetables]
            instance = text_of(school.written())
            for _ in range(5 * len(worst)):
                narrow(school, worst)
            return Case(seed, instance, text_of(school.written()), texts, bites)
    raise ValueError(f"cannot draw {seed}")


def text_of(root: Element) -> str:
    indent(root)
    return tostring(root, encoding="unicode")
