import copy
import json
import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import pytest

import aula

ROOT = Path(__file__).parents[2]
FACULTY = ROOT / "instances/faculty.xml"
EVERYTHING = ROOT / "tests/data/everything-0.1.xml"


def command(*words):
    line = [sys.executable, "-m", "aula", *map(str, words)]
    return subprocess.run(line, capture_output=True, text=True, check=False)


@pytest.fixture(scope="module")
def hard_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("hard") / "hard.xml"
    assert command("generate", "--courses", 200, "-o", path).returncode == 0
    return path


@pytest.fixture
def hard(hard_file):
    return aula.read_problem(hard_file)


def test_a_problem_built_in_code_is_solved_and_becomes_rows():
    problem = aula.Problem(days=1, slots_per_day=3, rooms=[aula.Room("r")])
    problem.teachers.append(aula.Teacher("t", times=[aula.TimePenalty(aula.Span(length=2), 4)]))
    problem.courses.append(aula.Course("c", teachers=["t"], lectures=[aula.Lecture(2)]))
    result = aula.solve(problem)
    assert (result.status, result.cost, result.bound) == ("optimal", 4, 4)
    rows = pd.DataFrame(result.timetable)
    basic = {"course": "c", "index": 0, "day": 0, "start": 1, "length": 2, "room": "r"}
    others = {"weeks": "", "more_rooms": (), "teacher": "", "days": "", "students": ()}
    assert rows.to_dict("records") == [basic | others]
    assert aula.evaluate(problem, rows.itertuples()).cost == 4
    assert aula.evaluate(problem, rows[list(basic)].itertuples()).cost == 4
    with pytest.raises(TypeError, match="timetable cannot be"):
        aula.evaluate(problem, rows.drop(columns="day").itertuples())
    assert pickle.loads(pickle.dumps((problem, result))) == (problem, result)


def test_no_part_of_a_problem_is_lost_on_its_way_through_python(tmp_path):
    aula.write_problem(aula.read_problem(EVERYTHING), tmp_path / "copy.xml")
    command("convert", EVERYTHING, "-o", tmp_path / "direct.xml")
    assert (tmp_path / "copy.xml").read_text() == (tmp_path / "direct.xml").read_text()


@pytest.mark.parametrize("instance", [FACULTY, ROOT / "tests/data/small.ectt"])
def test_a_written_result_is_valid_at_its_cost(instance, tmp_path):
    problem = aula.read_problem(instance)
    result = aula.solve(problem)
    aula.write_timetable(problem, result, tmp_path / "out")
    verdict = json.loads(command("validate", instance, tmp_path / "out", "--json").stdout)
    assert (verdict["valid"], verdict["cost"]) == (True, result.cost)
    assert aula.evaluate(problem, aula.read_timetable(problem, tmp_path / "out")).valid
    assert aula.evaluate(problem, result.timetable[1:]).violations[0].rule == "Lectures"


def test_errors_carry_the_command_lines_message(tmp_path):
    path = tmp_path / "bad.xml"
    path.write_text('<problem format="aula-1" nrDays="1" slotsPerDay="1">\n<halls/></problem>')
    with pytest.raises(aula.Error, match=r"bad.xml:2: unknown element") as caught:
        aula.read_problem(path)
    finished = command("solve", path)
    assert (finished.returncode, finished.stderr) == (2, f"aula: {caught.value}\n")
    with pytest.raises(aula.Error, match="unknown engine 'cplex'"):
        aula.solve(aula.read_problem(FACULTY), engine="cplex")


def test_a_value_of_the_wrong_type_is_named():
    problem = aula.Problem(days=1, slots_per_day=1, courses=[aula.Course("c", teachers="ab")])
    with pytest.raises(TypeError, match="teachers cannot be 'ab'"):
        aula.solve(problem)
    with pytest.raises(TypeError, match=r"days cannot be 1\.5"):
        aula.solve(aula.Problem(days=1.5, slots_per_day=1))


def test_a_dropped_entry_is_a_warning(tmp_path):
    (tmp_path / "s").write_text("geo big 0 0\n")
    with pytest.warns(UserWarning, match="unknown course 'geo'"):
        aula.read_timetable(aula.read_problem(ROOT / "tests/data/small.ectt"), tmp_path / "s")


def test_a_work_limit_gives_the_command_lines_timetable(hard, hard_file, tmp_path):
    limits = ["--threads=1", "--seed=3", "--work-limit=0.5", "--time-limit=1e6"]
    subprocess.run(
        [os.environ["AULA"], "solve", hard_file, "-qo", tmp_path / "out", *limits], check=True
    )
    result = aula.solve(hard, threads=1, seed=3, work_limit=0.5, time_limit=1e6)
    assert result.status == "feasible"
    assert result.timetable == aula.read_timetable(hard, tmp_path / "out")
    assert aula.solve(hard, time_limit=0, start=result.timetable).cost == result.cost


def test_python_runs_while_the_solver_does_and_can_stop_it(hard):
    found, stop = threading.Event(), threading.Event()
    with ThreadPoolExecutor() as pool:
        running = pool.submit(
            aula.solve,
            hard,
            time_limit=1e6,
            on_improvement=lambda so_far: so_far.timetable and found.set(),
            should_stop=stop.is_set,
        )
        found.wait()
        stop.set()
        assert running.result().status == "feasible"


def test_ctrl_c_raises_with_the_best_timetable(hard):
    sent = []

    def interrupt_once(so_far):
        if so_far.timetable and not sent:
            sent.append(threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]))
            sent[0].start()

    signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt) as caught:
        aula.solve(hard, time_limit=1e6, on_improvement=interrupt_once)
    assert aula.evaluate(hard, caught.value.result.timetable).valid


def test_a_callbacks_exception_reaches_the_caller(hard):
    with pytest.raises(ZeroDivisionError):
        aula.solve(hard, time_limit=1e6, on_improvement=lambda _: 1 / 0)


def test_the_sweep_example_plots_costs_that_fall_with_longer_days(tmp_path):
    line = [sys.executable, ROOT / "examples/sweep_day_length.py", FACULTY, tmp_path / "plot.png"]
    printed = subprocess.run(line, capture_output=True, text=True, check=True).stdout
    costs = [int(row.split()[-1]) for row in printed.splitlines()]
    assert costs == sorted(costs, reverse=True)
    assert costs[0] > costs[-1]
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_an_itc_2019_file_goes_through_the_same_functions(tmp_path):
    problem = copy.deepcopy(aula.read_problem(ROOT / "instances/term.xml"))
    result = aula.solve(problem)
    assert (result.status, result.cost) == ("optimal", 14)
    assert {type(lecture) for lecture in set(result.timetable)} == {aula.Placement}
    assert result.timetable[0].students == ("1", "2", "3")
    aula.write_timetable(problem, result, tmp_path / "t.xml")
    assert aula.read_timetable(problem, tmp_path / "t.xml") == result.timetable
    verdict = aula.evaluate(problem, result.timetable)
    assert verdict.valid
    assert verdict.unweighted["time"] * 2 == verdict.components["time"]
    with pytest.raises(aula.Error, match="ITC 2019"):
        aula.write_problem(problem, tmp_path / "p.xml")
