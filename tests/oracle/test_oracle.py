"""The oracle against the manual's own examples, and against a command that is told lies."""

import re
from pathlib import Path

import pytest

from . import comparisons
from .cases import Case, Seed
from .exhaustion import Space, cheapest
from .files import read_problem
from .judge import Judge
from .rule_types import TYPES

MANUAL = (Path(__file__).parents[2] / "docs" / "rules.md").read_text()
QUARTERS = 'firstSlot="08:00" slotMinutes="15">'
BELLS = ">" + "".join(
    f'<period start="{start}" end="{end}"/>'
    for start, end in re.findall(r"(\S+)-(\S+)", "8:00-8:50 9:00-9:50 10:00-10:50 12:00-12:50")
)


def types_in_the_manual() -> set[str]:
    found = set(re.findall(r"`(\w+)\(n\)`", MANUAL.partition("## Sums")[2].split("\n\n")[1]))
    for heading, rows in re.findall(r"^\| (type|after `Max`).*\n((?:\|.*\n)+)", MANUAL, re.M):
        first_cells = " ".join(row.split("|")[1] for row in rows.splitlines())
        sides = [""] if heading == "type" else ["Max", "Min"]
        found |= {side + name for name in re.findall(r"`(\w+)", first_cells) for side in sides}
    return found


def test_the_types_are_those_of_the_manual():
    assert sorted(TYPES) == sorted(types_in_the_manual())


def pictured(day: str, rules: str, clock: str = QUARTERS) -> str:
    """An instance with one pinned course whose day is drawn as in the manual."""
    closed = [f'<unavailable start="{i}" length="1"/>' for i, mark in enumerate(day) if mark == "x"]
    lectures = [
        f'<lecture length="1" day="0" start="{i}" room="{mark.replace("#", "A")}"/>'
        for i, mark in enumerate(day)
        if mark not in ".x"
    ]
    return f"""<problem format="aula-1" nrDays="1" slotsPerDay="{len(day)}">
      <calendar {clock}{"".join(closed)}</calendar>
      <rooms><room id="A" building="A"/><room id="B" building="B"/></rooms>
      <trips><trip from="A" to="B" minutes="30"/></trips>
      <courses><course id="c">{"".join(lectures)}</course></courses>
      <groups><group id="g"><course id="c"/></group></groups>
      <distributions>{rules}</distributions>
    </problem>"""


def soft(rule_type: str, children: str = "", penalty: int = 1) -> str:
    return f'<distribution type="{rule_type}" penalty="{penalty}">{children}</distribution>'


def optimum(instance: str) -> int:
    return cheapest(Judge(read_problem(instance)))[0]


@pytest.mark.parametrize(
    ("rule_type", "day", "excess"),
    [
        ("MaxLoad(0)", "#.##", 3),
        ("MinLoad(5)", "#.##", 2),
        ("MaxSpan(0)", ".#.#.", 3),
        ("MaxGaps(0)", "#.x#", 1),
        ("MaxIsolated(0)", "#.##", 1),
        ("MaxLateStart(0)", "x..#", 2),
        ("MaxLongRuns(0,2)", "###.##", 1),
        ("MaxBuildingChanges(0)", "AB.BA", 2),
        ("MaxRun(2)", "####", 2),
        ("LongestGap(2)", "#..x.#", 1),
        ("MinTravelGap(2)", "A.BB", 1),
        ("TravelTime", "A.BB", 1),
        ("MinBreak(2)", "#.#", 1),
        ("SameRoom", "ABA", 1),
        ("DoubleLectures", "#.#", 2),
        ("MaxDayLength(3)", "#..#", 1),
        ("MaxDayLoad(2)", "##.#", 1),
        ("NoGaps", "#.x#", 2),
        ("NoIsolated", "#.##", 1),
        ("HalfDay(2)", ".##.", 1),
        ("NoTravel", "AB.A", 1),
        ("MinDays(3)", "#", 2),
    ],
)
def test_the_examples_in_the_tables(rule_type, day, excess):
    assert optimum(pictured(day, soft(rule_type))) == excess


@pytest.mark.parametrize(
    ("rule_type", "day", "excess"),
    [
        ("MaxLoad(120min)", "#..#", 0),
        ("MaxLoad(119min)", "#..#", 1),
        ("MaxSpan(230min)", "#..#", 1),  # 08:00 to 12:50 is 290 minutes, and a period 60
        ("MaxSpan(229min)", "#..#", 2),
        ("MaxGaps(130min)", ".#.#", 0),  # 09:50 to 12:00
        ("MaxGaps(129min)", ".#.#", 1),
        ("MinBreak(70min)", "####", 0),  # the long pause
        ("MinBreak(71min)", "####", 1),
    ],
)
def test_lengths_by_the_clock(rule_type, day, excess):
    assert optimum(pictured(day, soft(rule_type), BELLS)) == excess


def test_each_break_excuses_the_first_slot_of_its_own_window():
    early, late = (soft("MinBreak(1)", f'<slots start="{s}" length="2"/>') for s in (1, 3))
    costs = [optimum(pictured("#....#", soft("NoGaps") + b)) for b in ("", early, early + late)]
    assert costs == [4, 3, 2]


def test_exhaustion_finds_every_timetable():
    unpinned = re.sub(r' day="0" start="\d" room="A"', "", pictured("##.", ""))
    ordered_pairs_of_slots, pairs_of_rooms = 3 * 2, 2 * 2
    space = Space(Judge(read_problem(unpinned)).basics)
    assert len(space.timetables()) == ordered_pairs_of_slots * pairs_of_rooms


@pytest.mark.parametrize(
    "comparison",
    [comparisons.validate, comparisons.solve, comparisons.solve_partly, comparisons.repair],
)
@pytest.mark.parametrize("lie", ['penalty="2"', 'required="true"'])
def test_a_comparison_fails_if_the_command_reads_another_rule(comparison, lie):
    instance = pictured("#.#", soft("NoGaps"))
    timetable = """<solution format="aula-1">
      <lecture course="c" index="0" day="0" start="0" length="1" room="A"/>
      <lecture course="c" index="1" day="0" start="2" length="1" room="A"/>
    </solution>"""
    case = Case(Seed(0, "NoGaps", False, "none"), instance, instance, [timetable] * 2, bites=True)

    def misinformed(trial):
        trial.write("instance.xml", instance.replace('penalty="1"', lie))
        comparison(trial)

    assert comparisons.disagreement(comparison, case) is None
    report = comparisons.disagreement(misinformed, case)
    assert repr(case.seed) in report
    assert instance in report
