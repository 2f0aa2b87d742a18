"""FET files, against an independent judge and FET's own examples where those are present."""

import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from random_fet import TYPES, Case

import aula

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"
EXAMPLES = Path("/usr/share/doc/fet-data/examples")
COLLEGE = ROOT / "instances/college.fet"
# The number of random files for each type of constraint.
ROUNDS = int(os.environ.get("AULA_FET_ROUNDS", "4"))


@pytest.fixture(scope="module")
def judge():
    path = SHARED / "judge/check_fet.py"
    if not path.exists():
        pytest.skip("../shared is absent")
    spec = importlib.util.spec_from_file_location("check_fet", path)
    module = sys.modules["check_fet"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def judged_cost(judge, instance, solved):
    """By the judge's own evaluator, without running FET; None if the timetable is not valid."""
    table = judge.Timetable(judge.read(instance))
    table.place(judge.read(solved))
    faults, cost, unknown = table.evaluate()
    assert not unknown
    return None if faults else cost.total() // 100


def own_cost(problem, solved):
    verdict = aula.evaluate(problem, aula.read_timetable(problem, solved))
    return verdict.cost if verdict.valid else None


@pytest.mark.parametrize("type_", TYPES)
def test_random_timetables_get_the_judges_verdict_and_total(type_, judge, tmp_path):
    instance, solved, restated = tmp_path / "a.fet", tmp_path / "b.fet", tmp_path / "a.xml"
    for round_ in range(ROUNDS):
        case = Case(f"{type_} {round_}", type_)
        instance.write_text(case.text())
        problem = aula.read_problem(instance)
        aula.write_problem(problem, restated)
        for _ in range(4):
            solved.write_text(case.random_timetable())
            expected = judged_cost(judge, instance, solved)
            assert own_cost(problem, solved) == expected, round_
        assert own_cost(aula.read_problem(restated), solved) == expected, round_


@pytest.mark.parametrize("type_", TYPES)
def test_the_judge_confirms_what_is_solved_and_finds_nothing_cheaper(type_, judge, tmp_path):
    instance, solved = tmp_path / "a.fet", tmp_path / "b.fet"
    for round_ in range(max(1, ROUNDS // 4)):
        case = Case(f"{type_} {round_} solved", type_)
        instance.write_text(case.text())
        problem = aula.read_problem(instance)
        result = aula.solve(problem, threads=1)
        assert result.status in ("optimal", "infeasible"), round_
        if result.status == "optimal":
            aula.write_timetable(problem, result, solved)
            assert judged_cost(judge, instance, solved) == result.cost, round_
            # The locked file is an instance too.
            assert own_cost(aula.read_problem(solved), solved) is not None, round_
        for _ in range(4):
            solved.write_text(case.random_timetable())
            if (cost := judged_cost(judge, instance, solved)) is not None:
                assert result.status == "optimal" and result.cost <= cost, round_


def test_every_official_example_is_read():
    listed = SHARED / "data/fet/official.txt"
    if not listed.exists():
        pytest.skip("../shared is absent")
    if not EXAMPLES.exists():
        pytest.skip("Debian's fet-data is absent")
    # The folders differ between releases of the package.
    names = [Path(line).name for line in listed.read_text().splitlines()]
    assert len(names) == 139
    files = [file for file in EXAMPLES.rglob("*.fet") if file.name in names]
    assert {file.name for file in files} == set(names)
    for file in files:
        assert aula.read_problem(file).courses, file


@pytest.mark.skipif(shutil.which("fet-cl") is None, reason="Debian's fet is absent")
def test_fet_accepts_a_solved_file_at_the_same_total(tmp_path):
    problem = aula.read_problem(COLLEGE)
    assert problem.timetable_format == "fet"
    result = aula.solve(problem, threads=1)
    aula.write_timetable(problem, result, tmp_path / "solved.fet")
    command = ["fet-cl", f"--inputfile={tmp_path}/solved.fet", f"--outputdir={tmp_path}"]
    subprocess.run([*command, "--language=en_US"], capture_output=True, timeout=120, check=True)
    report = (tmp_path / "timetables/solved/solved_soft_conflicts.txt").read_text()
    assert result.cost > 0
    assert f"Total soft conflicts: {aula.fet_total(problem, result.cost):g}\n" in report
