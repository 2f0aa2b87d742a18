"""Each family of cuts removes a fractional point, and no timetable."""

import random
from functools import cache

import numpy as np
import pytest

from comparison.avella import inequalities
from comparison.avella.branch_and_cut import basic_formulation
from comparison.avella.cliques import clique_cuts
from comparison.avella.compactness import course_days, group_days
from comparison.avella.graph import ConflictGraph
from comparison.avella.lifted_compactness import lifted_compactness_cuts
from comparison.avella.odd_holes import odd_hole_cuts
from comparison.avella.one_room import broken_one_room_rows
from comparison.avella.packing import intersection_graph
from comparison.linear import highs
from comparison.linear.matrix import RowMatrix
from comparison.linear.model import violated
from comparison.problem.instance import Subject
from comparison.run import Run
from support import AMPLE_SECONDS, parse, problem, valid_timetables

INSTANCE = parse(
    problem(
        """<rooms><room id="r"/><room id="s"/></rooms>
        <teachers><teacher id="t"/></teachers>
        <courses>
          <course id="a" slots="3" maxDaily="2"><teacher id="t"/><room id="r"/></course>
          <course id="b" slots="2" minDaily="2" maxDaily="2"/>
          <course id="c" slots="1"><teacher id="t"/><room id="s"/></course>
        </courses>
        <groups><group id="g"><course id="a"/><course id="b"/></group></groups>
        <distributions>
          <distribution type="NoGaps" required="true"/>
          <distribution type="MaxDayLoad(3)" required="true"/>
          <distribution type="HalfDay(4)" required="true"/>
          <distribution type="MaxDays(2)" required="true"/>
        </distributions>""",
        slots=6,
    )
)
FORMULATION = basic_formulation(INSTANCE)
GRAPH = intersection_graph(FORMULATION)


def as_point(timetable):
    point = np.zeros(len(FORMULATION.model.costs))
    days = {(cd.course, cd.day): cd for cd in FORMULATION.course_days}
    for lecture in timetable:
        cd = days[lecture.course, lecture.day]
        point[[cd.u, *(cd.x[lecture.room][p] for p in lecture.periods(INSTANCE))]] = 1
        for teacher in INSTANCE.courses[lecture.course].teachers:
            point[FORMULATION.psi[Subject("teacher", teacher)][lecture.day]] = 1
    return point


@cache
def integer_points():
    points = [as_point(timetable) for timetable, _ in valid_timetables(INSTANCE)]
    assert len(points) > 100
    return points


@cache
def relaxation_vertices():
    """Optima of the basic formulation's LP under random objectives."""
    generator = random.Random(1)
    relaxation = highs.load(FORMULATION.model, relaxed=True)
    vertices = []
    for _ in range(80):
        for variable in range(len(FORMULATION.model.costs)):
            relaxation.changeColCost(variable, generator.uniform(-1, 1))
        highs.optimise(relaxation, Run(INSTANCE, AMPLE_SECONDS), AMPLE_SECONDS)
        vertices.append(relaxation.getSolution().col_value)
    return vertices


def listed(family):
    return lambda values: violated(family(FORMULATION), values)


def lifted(days):
    return lambda values: lifted_compactness_cuts(days, GRAPH, values)


FAMILIES = {
    "(18)": listed(lambda formulation: formulation.teaching_day_rows(by_teacher=True)),
    "(19)": lambda values: broken_one_room_rows(FORMULATION, values, strengthened=True),
    "(20)": listed(inequalities.distant_periods),
    "(21)": listed(inequalities.periodic_conflicts),
    "(22)-(24)": listed(inequalities.adjacency),
    "(25)": listed(inequalities.busy_days),
    "(26)": listed(inequalities.fixed_lengths),
    "(27)": lifted(course_days(FORMULATION)),
    "(28)": lifted(group_days(FORMULATION, INSTANCE.rules_of("NoGaps"))),
    "cliques": lambda values: clique_cuts(GRAPH, values),
    "odd holes": lambda values: odd_hole_cuts(GRAPH, values),
}


def assert_keeps_every_timetable(rows):
    matrix = RowMatrix(rows)
    assert not any(matrix.most_violated(point) for point in integer_points())


@pytest.mark.parametrize("family", FAMILIES)
def test_cuts_off_lp_optima_and_no_timetable(family):
    cuts = []
    for vertex in relaxation_vertices():
        found = list(FAMILIES[family](vertex))
        assert violated(found, vertex) == found
        cuts += found
    assert cuts
    assert_keeps_every_timetable(cuts)


def test_the_basic_formulation_admits_every_timetable():
    assert_keeps_every_timetable(FORMULATION.model.rows)


def test_a_course_cannot_move_to_an_earlier_room():
    """The printed (9) would allow it."""
    point = np.zeros(len(FORMULATION.model.costs))
    cd = next(cd for cd in FORMULATION.course_days if cd.course == "b")
    point[[cd.x["s"][0], cd.x["r"][1]]] = 1
    assert broken_one_room_rows(FORMULATION, point, strengthened=False)


def test_the_hub_of_a_wheel_is_lifted_into_its_odd_hole():
    wheel = ConflictGraph()
    for node in range(5):
        wheel.add_clique([node, (node + 1) % 5, 5])
    values = [0.45] * 5 + [0.1]
    assert not list(clique_cuts(wheel, values))
    (cut,) = odd_hole_cuts(wheel, values)
    assert (cut.terms, cut.upper) == ({0: 1, 1: 1, 2: 1, 3: 1, 4: 1, 5: 2}, 2)
