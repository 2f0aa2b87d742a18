"""FET files, and fet-cl as a method."""

import csv
import json
import os
import shutil

import pytest

import samples
from comparison.cli import main
from comparison.harness.record import Record
from comparison.report.fet import against_fet
from support import ROOT, results, write_instance

COLLEGE = ROOT / "instances/college.fet"
needs_fet = pytest.mark.skipif(shutil.which("fet-cl") is None, reason="Debian's fet is absent")


def run(instance, folder, *methods, options=()):
    arguments = [instance, "-o", folder, "--cores", 1, *options, "--methods", *methods]
    return main(["run", *map(str, arguments)])


def program(path, script):
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return path


@needs_fet
def test_aula_and_fet_are_compared_in_fets_unit(tmp_path, aula, capsys):
    assert run(COLLEGE, tmp_path, "aula", "fet-cl", "cpsat") == 0
    own, fet, other = (results(tmp_path)[name] for name in ("aula", "fet-cl", "cpsat"))
    assert (own.status, fet.status, other.status) == ("optimal", "feasible", "refused")
    assert 0 < own.fet_total == own.cost / 1e6 <= fet.fet_total
    assert own.validated_by == fet.validated_by == ["aula"]
    assert fet.first_solution_seconds > 0 and fet.versions["fet"][0].isdigit()
    assert (
        f"| college.fet | **{own.fet_total:g}** / {own.fet_total:g} * |" in capsys.readouterr().out
    )
    with (tmp_path / "results.csv").open() as file:
        totals = [row["fet_total"] for row in csv.DictReader(file)]
    assert totals == [str(own.fet_total), "", str(fet.fet_total)]


@needs_fet
def test_fet_refuses_wrong_data_and_other_formats(tmp_path, no_aula):
    text = COLLEGE.read_text().replace("<Capacity>60<", "<Capacity>6<")
    assert run(write_instance(tmp_path, "small.fet", text), tmp_path / "a", "fet-cl") == 0
    record = results(tmp_path / "a")["fet-cl"]
    assert record.status == "refused" and "room" in record.message

    assert run(write_instance(tmp_path, "q.xml", samples.quito(1)), tmp_path / "b", "fet-cl") == 0
    assert results(tmp_path / "b")["fet-cl"].message == "takes only FET files"


def test_a_fet_that_ignores_its_time_limit_is_stopped(tmp_path, no_aula, monkeypatch):
    program(tmp_path / "fet-cl", '[ "$1" = --version ] || exec sleep 600')
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    assert run(COLLEGE, tmp_path, "fet-cl", options=["--time-limit", 0.1]) == 0
    record = results(tmp_path)["fet-cl"]
    assert (record.status, record.cost) == ("unknown", None)
    assert record.message == "stopped for running past the time limit"


@pytest.mark.parametrize(
    ("script", "message"),
    [("echo cost=77", "the judge finds a total of 77"), ("echo a clash; exit 1", "says: a clash")],
)
def test_a_judge_that_disagrees_is_a_contradiction(script, message, tmp_path, aula):
    judge = program(tmp_path / "judge", script)
    assert run(COLLEGE, tmp_path, "aula", options=["--fet-judge", judge]) == 1
    assert message in results(tmp_path)["aula"].message


def test_runs_are_paired_with_fets():
    def record(instance, method, cost, first):
        made = Record(f"{instance}.fet", instance, method, 1, 10, 1, cost=cost)
        made.first_solution_seconds = first
        return made

    runs = [record("a", "aula", 0, 1), record("a", "fet-cl", 0, 2)]
    runs += [record("b", "aula", 3, 1), record("b", "fet-cl", 12, 8)]
    runs += [record("c", "aula", 5, 1), record("c", "fet-cl", None, None)]
    assert against_fet(runs)[1].endswith("| aula | 3 | 3 | 2 | 2 | 1 | 0 | 0.25 | 0.25 |")
    assert against_fet(runs[:1]) == []


def test_a_run_file_without_a_fet_total_opens():
    data = json.loads(Record("a.xml", "0", "aula", 1, 10, 1, cost=3).to_json())
    del data["fet_total"]
    assert Record.from_json(json.dumps(data).encode()).cost == 3
