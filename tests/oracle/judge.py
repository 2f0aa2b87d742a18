"""Judges a whole timetable: what it breaks, and what it costs."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations, product
from typing import NamedTuple

from .basics import Basics
from .counts import count_excess, crowding
from .days import BY_THE_DAY, Setting, day_excess
from .problem import Group, Held, Name, Problem, Rule
from .relations import pair_excess
from .rule_types import ABOUT_LECTURES, RELATIONS, is_weekly_minimum
from .subjects import Subject, attending, names_judged, names_related, parts, subject_of, subjects

Excess = Callable[[list[Held]], int]


class Verdict(NamedTuple):
    faults: list[str]
    components: dict[str, int]  # those that cost something
    excesses: list[int]  # of each rule

    @property
    def cost(self) -> int:
        return sum(self.components.values())


def setting_of(problem: Problem, rule: Rule, name: Name | None) -> Setting:
    closed = problem.calendar.unavailable
    if name and name.kind == "group":
        closed |= problem.groups[name.id].times.unavailable
    if name and name.kind == "teacher":
        closed |= problem.teachers[name.id].unavailable
    breaks = [
        other
        for other in problem.rules
        if other.type == "MinBreak" and not other.with_tag and "together" not in other.flags
        if name in names_judged(problem, other)
    ]
    teacher = name.id if name and name.kind == "teacher" else None
    return Setting(problem, rule, closed, breaks, teacher)


def excess_of_week(problem: Problem, rule: Rule, name: Name | None) -> Excess:
    if rule.type in BY_THE_DAY:
        setting = setting_of(problem, rule, name)
        return lambda week: day_excess(setting, week)
    if rule.type in RELATIONS:
        return lambda week: sum(pair_excess(problem, rule, *pair) for pair in combinations(week, 2))
    return lambda week: count_excess(problem, rule, week)


def excess_of_subject(problem: Problem, rule: Rule, subject: Subject) -> Excess:
    if rule.type in ABOUT_LECTURES:
        return lambda timetable: count_excess(problem, rule, subject.own(timetable))
    its_parts = parts(problem, rule, subject)
    of_week = excess_of_week(problem, rule, subject.name)
    if "eachStudent" in rule.flags and rule.type in RELATIONS:
        return lambda timetable: of_week(subject.own(timetable))

    def of_worst_choices(timetable: list[Held]) -> int:
        own = subject.own(timetable)
        return sum(max(of_week(attending(choice, own)) for choice in part) for part in its_parts)

    def of_fullest_parts(timetable: list[Held]) -> int:
        fullest = Counter()
        for part in its_parts:
            fullest |= crowding(attending(frozenset().union(*part), timetable))
        return sum(count - 1 for count in fullest.values())

    return of_fullest_parts if rule.type == "NoElectiveOverlap" else of_worst_choices


def excess_between(problem: Problem, rule: Rule, names: list[Name]) -> Excess:
    if rule.type == "Grouped":
        everything = subject_of(problem, rule, names, alone=False)
        return lambda timetable: count_excess(problem, rule, everything.own(timetable))
    things = [subject_of(problem, rule, [name], alone=True) for name in names]

    def pairs(first: list[Held], second: list[Held]) -> Iterator[tuple[Held, Held]]:
        for a, b in product(first, second):
            if not (a.lecture.course == b.lecture.course and a in second and b in first):
                yield a, b

    return lambda timetable: sum(
        pair_excess(problem, rule, a, b)
        for first, second in combinations(things, 2)
        for a, b in pairs(first.own(timetable), second.own(timetable))
    )


def cost_excesses(rule: Rule, costs: Counter) -> list[int]:
    counted = [key for key in costs if not rule.costs or key[0] in rule.costs]
    amounts = [sum(costs[key] for key in counted if key[1] == name) for name in rule.named]
    if amounts and "together" in rule.flags:
        amounts = [sum(amounts)]
    limit = rule.amounts[0].value
    return [max(0, amount - limit) for amount in amounts or [sum(costs[key] for key in counted)]]


def sees_sections(rule: Rule) -> bool:
    pays_worst = "worst" in rule.flags and rule.penalty is not None
    return rule.type not in (*ABOUT_LECTURES, "NoElectiveOverlap") and not pays_worst


class Outcome(NamedTuple):
    """Of one option of a group. The least is the one that it takes."""

    barred: bool  # whatever a partial timetable is excused from
    short: bool
    cost: int
    position: int
    misfits: bool
    price: int
    excesses: dict[Rule, int]


class Option:
    """A group with one course of each of its anyOne baskets."""

    def __init__(self, problem: Problem, name: Name, group: Group, position: int):
        self.group, self.position = group, position
        self.chosen = {e.course for e in group.entries} - {
            e.course for e in problem.groups[name.id].entries
        }
        problem = replace(problem, groups=problem.groups | {name.id: group})
        self.basics = Basics(problem)
        self.judged = {
            rule: excess_of_subject(problem, rule, subject)
            for rule in filter(sees_sections, problem.rules)
            for subject in subjects(problem, rule)
            if subject.name == name
        }

    def outcome(self, timetable: list[Held]) -> Outcome:
        times = self.group.times
        chosen = [held for held in timetable if held.lecture.course in self.chosen]
        misfits = any(held.cells & times.unavailable for held in chosen) or any(
            self.basics.clash(a, b) for a, b in combinations(timetable, 2)
        )
        price = sum(
            price.penalty * len(held.cells & price.cells)
            for held, price in product(chosen, times.prices)
            if price.room in (None, held.room)
        )
        excesses = {rule: int(excess(timetable)) for rule, excess in self.judged.items()}
        broken = [rule for rule, excess in excesses.items() if excess and rule.penalty is None]
        barred = misfits or not all(map(is_weekly_minimum, broken))
        cost = price + sum(excess * (rule.penalty or 0) for rule, excess in excesses.items())
        return Outcome(barred, bool(broken), cost, self.position, misfits, price, excesses)


class Judge:
    def __init__(self, problem: Problem):
        self.problem = problem
        self.basics = Basics(problem)
        self.judged: dict[Rule, list[tuple[Name | None, Excess]]] = {}
        self.options = {
            name: [Option(problem, name, group, at) for at, group in enumerate(groups)]
            for each, groups in problem.options.items()
            for name in [Name("group", each)]
        }
        for rule in problem.rules:
            if rule.type != "MaxCost":
                self.judged[rule] = [
                    (subject.name, excess_of_subject(problem, rule, subject))
                    for subject in subjects(problem, rule)
                ]
                if related := names_related(rule):
                    self.judged[rule].append((None, excess_between(problem, rule, related)))

    def by_rules(self, timetable: list[Held], prices: Counter) -> Verdict:
        """The verdict on a timetable that is in the instance's order, but for the basics."""
        costs, totals = prices.copy(), {}
        taken = {name: min(o.outcome(timetable) for o in own) for name, own in self.options.items()}
        for name, outcome in taken.items():
            costs["time", name] += outcome.price
        for rule, judged in self.judged.items():
            excesses = [
                (name, taken[name].excesses[rule])
                if name in taken and sees_sections(rule)
                else (name, int(excess(timetable)))
                for name, excess in judged
            ]
            if "worst" in rule.flags:
                excesses = [(None, max((excess for _, excess in excesses), default=0))]
            totals[rule] = sum(excess for _, excess in excesses)
            for name, excess in excesses:
                costs[rule.name, name] += excess * (rule.penalty or 0)
        components = Counter()
        for (component, _), cost in costs.items():
            components[component] += cost
        for rule in self.problem.rules:
            if rule.type == "MaxCost":
                totals[rule] = (max if "worst" in rule.flags else sum)(cost_excesses(rule, costs))
                components[rule.name] += totals[rule] * (rule.penalty or 0)
        return Verdict(
            faults=[rule.name for rule, total in totals.items() if total and rule.penalty is None]
            + ["section" for outcome in taken.values() if outcome.misfits],
            components=dict(+components),
            excesses=[totals[rule] for rule in self.problem.rules],
        )

    def verdict(self, timetable: list[Held]) -> Verdict:
        listed = self.problem.lectures()
        timetable = sorted(timetable, key=lambda held: listed.index(held.lecture))
        verdict = self.by_rules(timetable, self.basics.prices(timetable))
        return verdict._replace(faults=[*self.basics.faults(timetable), *verdict.faults])
