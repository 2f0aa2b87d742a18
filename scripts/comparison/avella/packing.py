"""The set packing relaxation of section 4."""

from dataclasses import dataclass

from comparison.avella import inequalities
from comparison.avella.formulation import HourFormulation
from comparison.avella.graph import ConflictGraph


@dataclass
class Packing:
    """(3)-(5) as cliques; (9) and (11) as choices, of which at most one side is in use."""

    cliques: list[list[int]]
    choices: list[list[list[int]]]

    def add_to(self, graph: ConflictGraph) -> ConflictGraph:
        for clique in self.cliques:
            graph.add_clique(clique)
        for sides in self.choices:
            graph.add_choice(sides)
        return graph


def session_choices(formulation: HourFormulation) -> list[list[list[int]]]:
    """(11): a group's morning, or its afternoon."""
    held = formulation.held
    return [
        [held.of(courses, *periods[: rule.limit]), held.of(courses, *periods[rule.limit :])]
        for rule in formulation.hard_rules("HalfDay")
        for courses, periods in formulation.days_of(rule)
    ]


def basic_packing(formulation: HourFormulation) -> Packing:
    rooms = [[list(x.values()) for x in cd.x.values()] for cd in formulation.course_days]
    cliques = formulation.held.cliques(formulation.instance)
    return Packing(cliques, rooms + session_choices(formulation))


def intersection_graph(formulation: HourFormulation) -> ConflictGraph:
    """The graph of the strengthened relaxation: (3), (5) and (18)-(21)."""
    days = [cd.u for cd in formulation.course_days]
    days += [psi for week in formulation.psi.values() for psi in week]
    graph = basic_packing(formulation).add_to(ConflictGraph(complemented=days))
    for cd in formulation.course_days:
        graph.add_choice([[cd.u], [variable for x in cd.x.values() for variable in x.values()]])
    for rows in (
        formulation.teaching_day_rows(by_teacher=True),
        inequalities.distant_periods(formulation),
        inequalities.periodic_conflicts(formulation),
    ):
        for row in rows:
            graph.add_clique(list(row.terms))
    return graph
