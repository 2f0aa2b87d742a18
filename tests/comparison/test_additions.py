"""What was added to the papers' methods, each without the rest to hide behind."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

import samples
from comparison.avella.formulation import HourFormulation
from comparison.cli import main
from comparison.khorramizadeh import branch_and_price, models, study
from comparison.khorramizadeh.decomposition import by_days
from comparison.khorramizadeh.master import Master
from comparison.linear.model import LinearModel, at_least, at_most, violated
from comparison.linear.restriction import ColumnMatrix
from comparison.linear.sub_mips import SubMips
from comparison.methods import METHODS
from comparison.problem.evaluate import evaluate
from comparison.run import Run
from comparison.torres.course_assignment import course_assignment
from comparison.torres.session_start import full_session_start
from support import AMPLE_SECONDS, parse, problem, solve, write_instance


def least_cost(instance):
    return solve("window-mip", instance).cost


def torres(formulate):
    def build(run):
        formulation = formulate(run.instance)
        return formulation, formulation.sub_mips(run)

    return build


def hours(run):
    pool = models.formulate(run.instance, soft=True, valid=False)
    return pool.formulation, models.sub_mips(pool, run)


@pytest.mark.parametrize(
    ("kind", "build"),
    [
        (samples.quito, torres(course_assignment)),
        (samples.quito, torres(full_session_start)),
        (samples.sannio, hours),
        (samples.shiraz, hours),
    ],
)
def test_sub_mips_alone_build_a_timetable_and_end_at_the_optimum(kind, build, monkeypatch):
    monkeypatch.setattr("comparison.linear.sub_mips.FIRST_SIZE", 1.0)
    for seed in range(1, 7):
        instance = parse(kind(seed))
        formulation, heuristic = build(Run(instance, AMPLE_SECONDS, seed))
        assert heuristic.best is None
        while not heuristic.is_exhausted:
            heuristic.step()
        best = heuristic.best[: len(formulation.model.costs)]
        assert not violated(formulation.model.rows, best)
        verdict = evaluate(instance, formulation.timetable(best))
        assert not verdict.faults
        assert verdict.cost == heuristic.cost == least_cost(instance)


def test_a_restriction_keeps_the_fixed_cost_and_drops_what_has_no_room():
    model = LinearModel()
    held, shut_out, cheap, dear = (model.variable(cost) for cost in (7, 0, 1, 2))
    model.extend([at_most([held, shut_out], 1), at_least([shut_out, cheap, dear], 1)])
    part = ColumnMatrix(model).restrict(np.array([1.0, 0, 0, 1]), np.arange(4) != held)
    part.highs.setOptionValue("threads", 1)
    part.highs.run()
    assert list(part.variables) == [cheap, dear]
    assert (part.highs.getNumRow(), part.highs.getInfo().objective_function_value) == (1, 8)


def test_branch_and_price_by_days_is_exact_without_its_heuristic(monkeypatch):
    monkeypatch.setattr(branch_and_price, "hour_sub_mips", lambda *_: None)
    for seed in range(1, 16):
        instance = parse(samples.sannio(seed))
        run = solve("branch-and-price", instance)
        assert run.cost == run.bound == least_cost(instance)


def test_the_mip_over_columns_takes_the_best_column_of_each_day():
    """The course has two hours on two days, each cheap in its first slot alone."""
    body = """<rooms><room id="r"/></rooms><courses>
      <course id="c" slots="2" maxDaily="1"><time start="1" penalty="3"/></course></courses>"""
    run = Run(parse(problem(body, slots=2)), AMPLE_SECONDS)
    formulation = HourFormulation(run.instance)
    parts = by_days(formulation, run)
    formulation.model.extend(parts.rows)
    master = Master(formulation.model, [], parts.pricings)
    assert master.best_whole_point(run, AMPLE_SECONDS) is None
    for day, pricing in enumerate(parts.pricings):
        for item in pricing.items:
            master.add_packing(day, item)
    timetable = formulation.timetable(master.best_whole_point(run, AMPLE_SECONDS).tolist())
    assert [(lecture.day, lecture.start) for lecture in timetable] == [(0, 0), (1, 0)]


@pytest.mark.parametrize("method", [name for name in METHODS if name.endswith(":printed")])
def test_a_method_as_printed_has_no_sub_mips(method, monkeypatch):
    steps = []
    step = SubMips.step
    monkeypatch.setattr(SubMips, "step", lambda self: steps.append(self) or step(self))
    instance = parse((samples.quito if method.startswith("torres") else samples.sannio)(1))
    assert solve(method, instance).cost < math.inf
    assert not steps
    solve(method.removesuffix(":printed"), instance)
    assert steps


def test_the_reduction_is_reported_with_the_sources_of_its_cost(tmp_path, capsys):
    """Each day is a partition. The teacher pays for a second day, which neither component sees."""
    body = """<rooms><room id="r"/></rooms><teachers><teacher id="t"/></teachers>
    <courses>
      <course id="a" slots="1"><teacher id="t"/><block days="10" penalty="1"/>
        <time penalty="20"/></course>
      <course id="b" slots="1"><teacher id="t"/><block days="10"/></course>
      <course id="c" slots="1"><teacher id="t"/><block days="01"/></course>
    </courses>
    <distributions><distribution type="MaxDays(1)" penalty="300"/></distributions>"""
    path = write_instance(tmp_path, "days.xml", problem(body))
    assert main(["reduction", str(path)]) == 0
    report = capsys.readouterr().out
    assert "proved 2 of 2 components" in report
    for line in ("dealt to | 1 |", "they got | 20 |", "save it | 0 |", "sees | 300 |", "| 321 |"):
        assert line in report
    assert "(courses: 2, rooms: 1)" in report
    assert all(f"| {name.upper()} |" in report for name in models.MODELS)

    refused = write_instance(tmp_path, "quito.xml", samples.quito(1))
    assert main(["reduction", str(refused)]) == 2


def test_the_reduction_s_time_leaves_out_the_runs_after_it(monkeypatch):
    clock = [0.0]
    monkeypatch.setattr("comparison.run.time", SimpleNamespace(monotonic=lambda: clock[0]))
    solve_alone = study._solve_alone

    def slowly(*arguments):
        clock[0] += 5
        return solve_alone(*arguments)

    monkeypatch.setattr(study, "_solve_alone", slowly)
    report = study.study(parse(samples.shiraz(1)), AMPLE_SECONDS, printed=True)
    assert clock[0] > 0
    assert "took 0.0 s" in report
