"""The harness from its command line."""

import csv
import json
import os

import highspy
import psutil
import pytest

import fake_solver
import samples
from comparison.cli import main
from support import optimum, parse, results, start_python, wait_until, write_instance


@pytest.fixture
def campaign(tmp_path, monkeypatch):
    """Makes the command line of a campaign on the fake solver's instance."""
    instance = fake_solver.install(tmp_path, monkeypatch)

    def command(*methods, options=()):
        arguments = [instance, "-o", tmp_path, "--cores", 1, *options, "--methods", *methods]
        return ["run", *map(str, arguments)]

    return command


def test_a_campaign_writes_results_tables_and_plots(tmp_path, no_aula, capsys):
    instance = write_instance(tmp_path, "quito.xml", samples.quito(1))
    folder = tmp_path / "campaign"
    methods = ["--methods", "torres-3", "avella-3"]
    assert main(["run", str(instance), "-o", str(folder), "--cores", "1", *methods]) == 0

    best = optimum(parse(samples.quito(1)))
    solved, refused = results(folder)["torres-3"], results(folder)["avella-3"]
    assert (solved.status, solved.cost, solved.bound) == ("optimal", best, best)
    assert 0 < solved.first_solution_seconds <= solved.proof_seconds
    assert solved.build_seconds > 0 and solved.peak_memory_mb > 10
    assert "highspy" in solved.versions and solved.hardware
    assert refused.status == "refused" and "MaxDayLength" in refused.message
    assert f"| quito.xml | refused | **{best}** / {best} * |" in capsys.readouterr().out
    with (folder / "results.csv").open() as file:
        assert [row["cost"] for row in csv.DictReader(file)] == ["", str(best)]
    assert [path.read_bytes()[1:4] for path in folder.glob("*.png")] == [b"PNG"] * 2


def test_failures_are_rows_and_keep_their_timetables(campaign, tmp_path):
    methods = ("aula:act=crash", "aula:act=swell", "aula")
    assert main(campaign(*methods, options=["--memory-limit", 100])) == 0
    outcomes = [(results(tmp_path)[m].status, results(tmp_path)[m].cost) for m in methods]
    assert outcomes == [("crashed", 1), ("out-of-memory", 1), ("optimal", 1)]


def test_a_solver_that_ignores_the_time_limit_is_stopped(campaign, tmp_path):
    assert main(campaign("aula:act=hang", options=["--time-limit", 0.1])) == 0
    assert "past the time limit" in results(tmp_path)["aula:act=hang"].message


@pytest.mark.parametrize(
    ("act", "complaint"),
    [
        ("false-proof", "claims a bound of 5, but aula (seed 1) has a valid timetable of cost 1"),
        ("lie", "claims cost 0 for a timetable that costs 1"),
        ("outside", "no such lecture"),
    ],
)
def test_a_false_claim_fails_the_campaign(act, complaint, campaign, capsys):
    assert main(campaign("aula", f"aula:act={act}")) == 1
    printed = capsys.readouterr()
    assert complaint in printed.err and complaint in printed.out


def test_validators_that_disagree_fail_the_campaign(campaign, monkeypatch, capsys):
    monkeypatch.setenv("MISCOUNT", "1")
    assert main(campaign("aula")) == 1
    assert "aula validate says: 2" in capsys.readouterr().err


def test_an_interrupted_campaign_resumes(campaign, tmp_path, capsys):
    command = campaign("aula", f"aula:gate={tmp_path}")
    process = start_python("comparison", *command)
    marker = wait_until(lambda: results(tmp_path) and next(tmp_path.glob("waiting-*"), None))
    solver = psutil.Process(int(marker.name.split("-")[1]))
    process.terminate()
    assert process.wait() == 130
    wait_until(lambda: not solver.is_running() or solver.status() == psutil.STATUS_ZOMBIE)
    before = results(tmp_path)
    assert list(before) == ["aula"]

    (tmp_path / "open").touch()
    assert main(command) == 0
    assert "1 already saved, 1 to make" in capsys.readouterr().err
    assert len(results(tmp_path)) == 2 and results(tmp_path)["aula"] == before["aula"]


@pytest.mark.parametrize(("other", "exit_code"), [("suboptimal", 0), ("false-proof", 1)])
def test_a_campaign_outlives_the_reader_of_its_output(other, exit_code, campaign, tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    command = campaign("aula", f"aula:act={other}")
    process = start_python("comparison", *command, stdout=writer, stderr=writer)
    os.close(writer)
    assert process.wait() == exit_code
    assert len(results(tmp_path)) == 2 and (tmp_path / "results.md").exists()


def test_an_edited_instance_is_run_afresh(campaign, tmp_path, capsys):
    assert main(campaign("aula")) == 0
    (tmp_path / "one.xml").write_text(fake_solver.INSTANCE + "\n")
    assert main(campaign("aula")) == 0
    assert capsys.readouterr().err.count("0 already saved") == 2


@pytest.mark.parametrize(
    ("method", "options", "complaint"),
    [
        ("simplex", [], 'unknown method "simplex"'),
        ("aula:threads=8", [], "the harness sets threads"),
        ("aula", ["--cores", 10**6], "can be used here"),
    ],
)
def test_bad_options(method, options, complaint, campaign, capsys):
    assert main(campaign(method, options=options)) == 2
    assert complaint in capsys.readouterr().err


def test_a_result_from_a_later_release_is_refused_by_name(tmp_path, capsys):
    (tmp_path / "runs").mkdir()
    later = {"format": "aula-comparison-run", "version": 2}
    (tmp_path / "runs" / "later.json").write_text(json.dumps(later))
    assert main(["report", str(tmp_path)]) == 2
    assert "later.json: not a result file: it has version 2" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("method", "kind", "name"),
    [
        ("torres-fs", samples.quito, "model.mps"),
        ("window-mip", samples.quito, "model.lp"),
        ("avella-basic", samples.sannio, "model.lp"),
        ("uctpsv-whole", samples.shiraz, "model.mps"),
        ("ozkan-2", samples.hacettepe, "model.lp"),
    ],
)
def test_an_exported_model_has_the_optimum(method, kind, name, tmp_path):
    instance = write_instance(tmp_path, "small.xml", kind(1))
    assert main(["export", str(instance), "--method", method, "-o", str(tmp_path / name)]) == 0
    solver = highspy.Highs()
    solver.setOptionValue("threads", 1)  # HiGHS allows one setting for each process.
    solver.readModel(str(tmp_path / name))
    solver.run()
    assert solver.getInfo().objective_function_value == pytest.approx(optimum(parse(kind(1))))


def test_a_refused_export_leaves_the_old_file(tmp_path):
    instance = write_instance(tmp_path, "small.xml", samples.quito(1))
    old = write_instance(tmp_path, "model.lp", "old")
    assert main(["export", str(instance), "--method", "ozkan-2", "-o", str(old)]) == 2
    assert old.read_text() == "old"
