"""Whom a rule judges, and the parts that make up one person's week."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from .problem import Entry, Group, Held, Lecture, Name, Problem, Rule, Weeks
from .rule_types import RELATIONS, SHORTHANDS, SUMS, default_kind

# The lectures that one person may attend in one week. "either" gives a lecture two forms.
Attended = frozenset[tuple[Lecture, Weeks]]


class Subject(NamedTuple):
    name: Name | None  # None if several were put together
    possible: frozenset[Lecture]
    certain: frozenset[Lecture]
    teachers: frozenset[str]  # its other possible lectures are its own if one of these is chosen

    def own(self, timetable: list[Held]) -> list[Held]:
        return [
            held
            for held in timetable
            if held.lecture in self.certain
            or (held.teacher in self.teachers and held.lecture in self.possible)
        ]


def belongs(problem: Problem, lecture: Lecture, name: Name) -> bool:
    match name.kind:
        case "group":
            return any(entry.course == lecture.course for entry in problem.groups[name.id].entries)
        case "teacher":
            return name.id in lecture.teachers
        case "student":
            listed = [each for each, taken in problem.students.items() if lecture.course in taken]
            rank = listed.index(name.id) if name.id in listed else None
            return rank is not None and lecture.batch == 1 + rank * lecture.batches // len(listed)
        case "tag":
            return name.id in lecture.tags
    return name.id == lecture.course and name.index in (None, lecture.index)


def subject_of(problem: Problem, rule: Rule, names: list[Name], alone: bool) -> Subject:
    tagged = [each for each in problem.lectures() if rule.with_tag in (None, *each.tags)]
    teachers = frozenset(name.id for name in names if name.kind == "teacher")
    certain = frozenset(each for each in tagged if any(belongs(problem, each, n) for n in names))
    possible = certain | {each for each in tagged if teachers.intersection(each.candidates)}
    return Subject(names[0] if alone else None, possible, certain, teachers)


def names_judged(problem: Problem, rule: Rule) -> list[Name]:
    kind = "student" if "eachStudent" in rule.flags else default_kind(rule.type)
    everyone = {"group": problem.groups, "teacher": problem.teachers, "course": problem.courses}
    everyone["student"] = problem.students
    return rule.named or [Name(kind, each) for each in everyone[kind] if each not in rule.exempt]


def names_related(rule: Rule) -> list[Name]:
    """The things between which a relation or Grouped holds, if it is of that form."""
    if rule.type not in (*RELATIONS, "Grouped"):
        return []
    any_kind = "between" in rule.flags or rule.type == "Grouped"
    things = [name for name in rule.named if any_kind or name.kind in ("course", "lecture")]
    return things if len(things) > 1 else []


def subjects(problem: Problem, rule: Rule) -> list[Subject]:
    """Those that the rule judges each on its own."""
    names = [name for name in names_judged(problem, rule) if name not in names_related(rule)]
    if "together" in rule.flags or (rule.type in SUMS and not rule.named):
        return [subject_of(problem, rule, names, alone=False)]
    return [subject_of(problem, rule, [name], alone=True) for name in names]


def choices(group: Group, track: list[Entry]) -> list[set[str]]:
    """Every set of courses that a student of the track can take."""
    picks = []
    for basket, take in group.baskets.items():
        offered = sorted({entry.course for entry in track if entry.basket == basket})
        sizes = (0, 1) if take is None else (min(take, len(offered)),)
        picks.append([pick for size in sizes for pick in combinations(offered, size)])
    compulsory = {entry.course for entry in track if entry.basket is None}
    return [compulsory.union(*chosen) for chosen in product(*picks)]


def batches_and_weeks(problem: Problem, lectures: set[Lecture], split: bool) -> Iterator[Attended]:
    divisions = sorted({lecture.batches for lecture in lectures}) if split else []
    for batches in product(*(range(1, count + 1) for count in divisions)):
        mine = dict(zip(divisions, batches, strict=True))
        for week in problem.term:
            yield frozenset(
                (lecture, weeks)
                for lecture in lectures
                if mine.get(lecture.batches, lecture.batch) == lecture.batch
                for weeks in lecture.weeks
                if week in weeks
            )


def parts(problem: Problem, rule: Rule, subject: Subject) -> list[list[Attended]]:
    """For each section, batch and week that is judged: what each choice of electives attends."""
    kind = subject.name.kind if subject.name else None
    tracks = [[set(problem.courses)]]
    if kind == "group":
        group = problem.groups[subject.name.id]
        as_one = rule.type in SHORTHANDS and "perSection" not in rule.flags
        tracks = [
            choices(group, track) for track in ([group.entries] if as_one else group.tracks())
        ]
    found = {}
    for track in tracks:
        lectures = {each for each in subject.possible if each.course in set().union(*track)}
        if not lectures:
            found[frozenset()] = [frozenset()]
        for part in filter(None, batches_and_weeks(problem, lectures, kind in ("group", "course"))):
            taken = {frozenset(f for f in part if f[0].course in choice) for choice in track}
            found[part] = list(filter(None, taken))
    return list(found.values())


def attending(attended: Attended, lectures: list[Held]) -> list[Held]:
    return [held for held in lectures if (held.lecture, held.weeks) in attended]
