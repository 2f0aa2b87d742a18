import csv
import itertools
import pickle
import random
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from matplotlib.figure import Figure

import aula

ROOT = Path(__file__).parents[2]
FACULTY = ROOT / "instances/faculty.xml"


def small(slots=2):
    return aula.Problem(
        days=2,
        slots_per_day=slots,
        calendar=aula.Calendar(day_names=["Mon", "Tue"], first_slot="09:00", slot_minutes=60),
        rooms=[aula.Room("r"), aula.Room("s")],
        teachers=[aula.Teacher("t", times=[aula.TimePenalty(aula.Span(days="01"), 2)])],
        courses=[
            aula.Course("a<b", teachers=["t"], lectures=[aula.Lecture(1), aula.Lecture(1)]),
            aula.Course("c", teachers=["t"], lectures=[aula.Lecture(1)]),
        ],
    )


def test_an_infeasible_problem_has_a_reason_and_a_partial_timetable(tmp_path):
    problem = small(slots=1)
    outcome = aula.plan(problem, partial=True)
    assert outcome.result.status == "infeasible"
    assert "teacher t" in outcome.diagnosis.overloads[0].text
    assert (len(outcome.partial.placed), len(outcome.partial.left_out)) == (2, 1)
    aula.write_timetable(problem, outcome, tmp_path / "t.xml")
    with pytest.warns(UserWarning, match="partial"):
        assert aula.read_timetable(problem, tmp_path / "t.xml") == outcome.partial.placed
    assert pickle.loads(pickle.dumps(outcome)) == outcome
    with pytest.raises(TypeError, match="time_limt"):
        aula.plan(problem, time_limt=1)


def test_a_timetable_is_explained_moved_and_compared():
    problem = small()
    old = [
        aula.Placement(course="a<b", index=0, day=0, start=0, room="r"),
        aula.Placement(course="a<b", index=1, day=0, start=1, room="r"),
        aula.Placement(course="c", index=0, day=1, start=0, room="r"),
    ]
    assert aula.charges(problem, old) == [
        aula.Charge(rule="time", kind="teacher", id="t", cost=2, lectures=[2])
    ]
    assert aula.find_lectures(problem, old, "a<b@Mon@10:00") == [1]
    assert [bool(one.offers) for one in aula.openings(problem, old, 2)] == [0, 0, 1, 1]
    assert [(swap.other, swap.change) for swap in aula.swaps(problem, old, 2)] == [(0, 0), (1, 0)]
    assert aula.move_lecture(problem, old, "c", day="Mon").clashes[0].rule == "Overlap"
    moved = aula.move_lecture(problem, old, "c", time=1, room="s")
    change = aula.Move(before=old[2], after=replace(old[2], start=1, room="s"))
    assert moved.changes.moved == aula.diff(problem, old, moved.timetable, rooms=["s"]).moved
    assert moved.changes.moved == [change]
    assert aula.describe(problem, change.after).startswith("c, Tue 10:00-11:00")
    assert len(aula.move_lecture(problem, old, "c", day=0, make_room=True).changes.moved) == 2


def test_every_export_is_written(tmp_path):
    problem = small()
    timetable = aula.solve(problem).timetable
    assert "Mon" in aula.render(problem, timetable, teachers=["t"])
    assert len(aula.render(problem, timetable, "csv").splitlines()) == 4
    (workbook,) = aula.export_timetable(problem, timetable, tmp_path / "t.xlsx")
    assert workbook.read_bytes().startswith(b"PK")
    term = {"term_start": "2027-02-15", "term_end": "2027-05-28", "time_zone": "UTC"}
    (calendar,) = aula.export_timetable(problem, timetable, tmp_path, "ics", teachers=["t"], **term)
    assert calendar.read_text().count("BEGIN:VEVENT") == 3
    with pytest.raises(TypeError, match="'teacher'"):
        aula.render(problem, timetable, teacher="t")


def test_a_generated_problem_is_inspected():
    report = aula.inspect(aula.generate("hacettepe"))
    assert report.sizes["courses"] == sum(map(len, report.independent_parts)) == 33
    assert aula.inspect(aula.read_problem(ROOT / "instances/term.xml")).weights["time"] == 2


def every_timetable(problem):
    places = list(itertools.product(range(problem.days), range(problem.slots_per_day), "rs"))
    names = [(one.course, one.index) for one in aula.lectures(problem)]
    for chosen in itertools.product(places, repeat=len(names)):
        timetable = [
            aula.Placement(course=course, index=index, day=day, start=start, room=room)
            for (course, index), (day, start, room) in zip(names, chosen, strict=True)
        ]
        if (verdict := aula.evaluate(problem, timetable)).valid:
            yield timetable, verdict.cost


class Placed:
    """Answers the questions of a LectureVariable about one placement."""

    def __init__(self, lecture):
        self.on_day = lambda day: lecture.day == day
        self.covers = self.starts_at = lambda *time: (lecture.day, lecture.start) == time
        self.starts_by = lambda *time: (lecture.day, lecture.start) <= time
        self.in_room = lambda room: lecture.room == room


def random_model(seed, lectures):
    """Works alike on conditions and on plain truth values."""
    draw = random.Random(seed)

    def fact():
        lecture, time = draw.choice(lectures), (draw.randrange(2), draw.randrange(2))
        facts = [lecture.covers(*time), lecture.starts_at(*time), lecture.starts_by(*time)]
        return draw.choice([*facts, lecture.on_day(time[0]), lecture.in_room("s")])

    def linear():
        return sum(draw.randint(-3, 4) * fact() for _ in range(4))

    rules = [linear() <= 2, (linear() == 1) | fact(), (linear() > linear()) | (fact() & fact())]
    return rules, 12 + linear()


def test_side_constraints_and_costs_agree_with_exhaustion():
    problem = small()
    timetables = [([Placed(one) for one in own], cost) for own, cost in every_timetable(problem)]
    statuses = set()
    for seed in range(40):
        models = [(random_model(seed, placed), cost) for placed, cost in timetables]
        best = min((cost + extra for (rules, extra), cost in models if all(rules)), default=None)
        rules, extra = random_model(seed, aula.lectures(problem))
        result = aula.solve(problem, constraints=rules, cost=extra, threads=1)
        assert result.cost == best
        statuses.add(result.status)
    assert statuses == {"optimal", "infeasible"}


def test_side_constraints_reach_the_parts_that_a_course_chooses():
    splits = [aula.Split([2]), aula.Split([1, 1])]
    problem = replace(small(), courses=[aula.Course("c", teachers=["t"], splits=splits)])
    monday, tuesday = aula.lectures(problem, teacher="t")
    assert aula.solve(problem, constraints=[~monday.has_length(2)]).cost == 2
    assert aula.solve(problem, constraints=[monday.present().implies(~monday.present())]).cost == 4
    assert aula.solve(problem, cost=~tuesday.present()).components["extension"] == 1


def test_a_faulty_side_constraint_is_named():
    problem = small()
    lecture = aula.lectures(problem, course="c")[0]
    for options, cause in [
        ({"constraints": [lecture.on_day(2)]}, "outside the week"),
        ({"constraints": [lecture.in_room("x")]}, "unknown room"),
        ({"constraints": [aula.LectureVariable("c", 1).present()]}, "does not have"),
        ({"cost": -lecture.on_day(0)}, "add 1 to it"),
    ]:
        with pytest.raises(aula.Error, match=cause):
            aula.solve(problem, **options)
    with pytest.raises(TypeError, match="no truth value"):
        bool(lecture.on_day(0))
    with pytest.raises(TypeError, match="a factor cannot be"):
        lecture.on_day(0) * 0.5


def test_a_neighbourhood_in_python_is_used_and_its_exception_reaches_the_caller():
    sizes = []

    def first_few(timetable, size, _seed):
        sizes.append(size)
        if len(sizes) > 1:
            raise ZeroDivisionError
        return range(min(size, len(timetable)))

    with pytest.raises(ZeroDivisionError):
        aula.solve(aula.generate(), time_limit=1e6, threads=2, neighbourhoods=[first_few])


def test_a_result_shows_its_week_and_plots_its_progress():
    result = aula.solve(small())
    page = result._repr_html_()
    assert "<th>Tue</th>" in page
    assert "<th>09:00</th>" in page
    assert page.count("<b>a&lt;b") == 2
    cost, bound = result.plot(Figure().subplots()).get_lines()
    assert cost.get_ydata()[-1] == bound.get_ydata()[-1] == result.cost


def test_the_example_revises_a_faculty(tmp_path):
    line = [sys.executable, ROOT / "examples/revise_faculty.py", FACULTY, tmp_path]
    printed = subprocess.run(line, capture_output=True, text=True, check=True).stdout
    with (tmp_path / "changes.csv").open() as file:
        changes = list(csv.DictReader(file))
    assert changes
    assert f"repaired: {len(changes)} moved" in printed
    problem = aula.read_problem(FACULTY)
    timetable = aula.read_timetable(problem, tmp_path / "timetable.xml")
    assert aula.evaluate(problem, timetable).valid
    assert sum(lecture.day == problem.days - 1 for lecture in timetable) <= 2
