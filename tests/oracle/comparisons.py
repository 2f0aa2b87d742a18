"""Runs the command on one case, and asserts that it agrees with the oracle."""

import json
import os
import subprocess
from collections import Counter
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from traceback import format_exc
from xml.etree.ElementTree import fromstring

from .cases import Case
from .exhaustion import Space, cheapest, most_slots, slots_in
from .files import read_problem, read_timetable, under_each_code, write_timetable
from .judge import Judge, Verdict
from .problem import Held, Problem
from .rule_types import is_weekly_minimum

AULA = Path(os.environ.get("AULA", Path(__file__).parents[2] / "build" / "aula")).resolve()
NOT_VALID, INFEASIBLE, NOT_FOUND = 1, 3, 4
EXACT_SEARCHES = [
    "--threads 1",
    "--threads 2",
    "--threads 1 --engine gecode",
    "--threads 1 --check-reasons",
    "--threads 1 --known-solution known.xml",
    "--threads 1 --strategy single-phase",
    "--threads 1 --symmetry none",
]


class Trial:
    def __init__(self, case: Case, instance: str, folder: Path):
        self.case, self.folder = case, folder
        self.random = Random(repr(tuple(case.seed)))
        self.problem = read_problem(instance)
        self.judge = Judge(self.problem)
        self.log: list[str] = []
        self.write("instance.xml", instance)

    def write(self, name: str, text: str) -> None:
        (self.folder / name).write_text(text)
        self.log += [f"{name}:", text]

    def run(self, command: str, options: str = "") -> tuple[int, dict]:
        arguments = [command, "instance.xml", *options.split(), "--json"]
        done = subprocess.run([AULA, *arguments], cwd=self.folder, capture_output=True, text=True)
        self.log += [f"$ aula {' '.join(arguments)}", done.stderr, done.stdout]
        assert done.returncode in (0, NOT_VALID, INFEASIBLE, NOT_FOUND), (
            f"exit code {done.returncode}"
        )
        return done.returncode, json.loads(done.stdout)

    def search(self, command: str, options: str) -> tuple[int, dict]:
        return self.run(command, f"{options} --seed {self.random.randint(1, 99)} -q -o found.xml")

    def found(self) -> list[Held]:
        text = (self.folder / "found.xml").read_text()
        self.log += ["found.xml:", text]
        return read_timetable(self.problem, text)


def assert_same_cost(report: dict, verdict: Verdict) -> None:
    components = {name: cost for name, cost in report["components"].items() if cost}
    assert components == verdict.components, f"{components} should be {verdict.components}"
    assert report["cost"] == verdict.cost, f"cost {report['cost']} should be {verdict.cost}"


def assert_valid_result(trial: Trial, code: int, report: dict) -> None:
    assert code == 0, "there is a timetable"
    verdict = trial.judge.verdict(trial.found())
    assert not verdict.faults, f"the timetable breaks {verdict.faults}"
    assert_same_cost(report, verdict)


def assert_diagnosed(code: int, report: dict) -> None:
    assert (code, report["status"]) == (INFEASIBLE, "infeasible"), "there is no timetable"
    assert (report["cost"], report["bound"]) == (None, None), "no cost and no bound"
    explanation = report["explanation"]
    assert explanation["overloads"] or explanation["conflict"], "a reason is given"


def validate(trial: Trial) -> None:
    for text in trial.case.timetables:
        trial.write("timetable.xml", text)
        verdict = trial.judge.verdict(read_timetable(trial.problem, text))
        code, report = trial.run("validate", "timetable.xml")
        assert report["valid"] == (not verdict.faults), f"the faults are {verdict.faults}"
        assert code == (NOT_VALID if verdict.faults else 0), f"exit code {code}"
        if not verdict.faults:
            assert_same_cost(report, verdict)


def solve(trial: Trial) -> None:
    best = cheapest(trial.judge)
    if not best:
        options = trial.random.choice([each for each in EXACT_SEARCHES if "known" not in each])
        assert_diagnosed(*trial.search("solve", options))
        return
    trial.write("known.xml", write_timetable(trial.problem, best[1]))
    code, report = trial.search("solve", trial.random.choice(EXACT_SEARCHES))
    assert_valid_result(trial, code, report)
    claim = report["status"], report["cost"], report["bound"]
    assert claim == ("optimal", best[0], best[0]), f"{claim}, but the optimum is {best[0]}"
    assert all(step["bound"] <= best[0] for step in report["trace"]), "a bound was too high"


def solve_by_components(trial: Trial) -> None:
    """The heuristic need not find the optimum, nor anything, but what it claims must be true."""
    if best := cheapest(trial.judge):
        code, report = trial.search("solve", "--threads 1 --strategy components --work-limit 0.05")
        if code != NOT_FOUND:
            assert_valid_result(trial, code, report)
        assert report["bound"] <= best[0], f"the optimum is {best[0]}"
        assert report["status"] != "optimal" or report["cost"] == best[0], "it is not optimal"


def solve_partly(trial: Trial) -> None:
    code, report = trial.search("solve", "--threads 1 --partial")
    if cheapest(trial.judge):
        assert_valid_result(trial, code, report)
        return
    assert_diagnosed(code, report)
    if not report.get("partial"):
        assert most_slots(trial.judge) == 0, "something can be placed"
        return
    placed = trial.found()
    minimums = {rule.name for rule in trial.problem.rules if is_weekly_minimum(rule)}
    faults = set(trial.judge.verdict(placed).faults)
    assert faults <= {"incomplete", *minimums}, f"the partial timetable breaks {faults}"
    unplaced = fromstring((trial.folder / "found.xml").read_text()).findall("unplaced")
    left_out = {(each.get("course"), int(each.get("index", -1))) for each in unplaced}
    missing = set(trial.problem.lectures()) - {held.lecture for held in placed}
    expected = {
        (code, -1 if each.index is None else each.index)
        for each in missing
        for code in [each.course, *trial.problem.courses[each.course].codes]
    }
    assert left_out == expected, f"{expected} are left out"
    most = most_slots(trial.judge)
    assert report["partial"]["largest"], "it is not proven that no more fits"
    assert slots_in(trial.problem, placed) >= most, f"{most} slots fit"


def moves(problem: Problem, old: list[Held], new: list[Held]) -> int:
    def places(timetable: list[Held]) -> Counter:
        return Counter(
            (code, h.day, h.start, h.length, frozenset(h.rooms), h.weeks, h.teacher)
            for h, code in under_each_code(problem, timetable)
        )

    return (places(old) - places(new)).total()


def repair(trial: Trial) -> None:
    judge, text = trial.judge, trial.case.timetables[0]
    trial.write("old.xml", text)
    old = read_timetable(trial.problem, text)
    code, report = trial.search("repair", "old.xml --threads 1")
    outcomes = [
        (moves(trial.problem, old, timetable), verdict.cost)
        for _, timetable in Space(judge.basics).timetables()
        if not (verdict := judge.by_rules(timetable, judge.basics.prices(timetable))).faults
    ]
    if not outcomes:
        assert_diagnosed(code, report)
        return
    assert_valid_result(trial, code, report)
    claim = report["repair"]["moves"], report["cost"]
    assert claim == min(outcomes), f"moves and cost are {claim}, and should be {min(outcomes)}"
    assert moves(trial.problem, old, trial.found()) == claim[0], "the moves are miscounted"


def check(trial: Trial) -> None:
    code, report = trial.run("check")
    assert code == (INFEASIBLE if report["overloads"] else 0), f"exit code {code}"
    assert report["rules"] or report["idle"], "the rule is not said back"
    assert not (report["overloads"] and cheapest(trial.judge)), "an overload, but a timetable"


def disagreement(comparison, case: Case, cornered: bool = False) -> str | None:
    """What went wrong, with all that is needed to run it again by hand."""
    with TemporaryDirectory() as folder:
        trial = Trial(case, case.cornered if cornered else case.instance, Path(folder))
        try:
            comparison(trial)
        except AssertionError:
            return "\n".join([str(case.seed), *filter(None, trial.log), format_exc(limit=-1)])
    return None
