import pytest

from comparison.harness.consistency import contradictions
from comparison.harness.record import Point, Record
from comparison.report.measures import primal_integral
from comparison.report.published import published_tables
from comparison.report.tables import markdown_report

VERSION_1 = b"""{"format": "aula-comparison-run", "version": 1, "instance": "x.xml",
"instance_sha256": "ab", "method": "cpsat", "seed": 1, "time_limit": 10.0, "cores": 2,
"status": "feasible", "cost": 20, "bound": 5, "seconds": 10.0, "build_seconds": 0.5,
"first_solution_seconds": 2.0, "proof_seconds": null, "peak_memory_mb": 80.0, "message": "",
"validated_by": ["harness"], "versions": {"ortools": "9"}, "hardware": "a laptop",
"trace": [[1.0, null, 5], [2.0, 40, 5], [6.0, 20, 5]], "timetable": "", "added_later": 1}"""


def record(method, seed=1, time_limit=10.0, **fields):
    return Record("x.xml", "ab", method, seed, time_limit, 2, **fields)


def test_version_1_stays_readable():
    read = Record.from_json(VERSION_1)
    assert (read.cost, read.gap, read.trace[1]) == (20, 0.75, Point(2.0, 40, 5))
    assert Record.from_json(read.to_json().encode()) == read


def test_the_primal_integral():
    assert primal_integral(Record.from_json(VERSION_1), 10) == pytest.approx(2 + 4 * 0.75 + 4 * 0.5)
    assert primal_integral(record("none found"), 10) == 10


def test_infeasibility_contradicts_a_timetable():
    solved = record("a", status="feasible", cost=20, bound=0)
    assert not contradictions([solved, record("b", bound=20)])
    (found,) = contradictions([solved, record("b", status="infeasible")])
    assert "b (seed 1) claims no timetable exists" in found


def test_seeds_are_averaged_and_time_limits_kept_apart():
    text = markdown_report(
        [
            record("a", 1, status="feasible", cost=10, bound=2),
            record("a", 2, status="feasible", cost=11, bound=4),
            record("b", 1, status="feasible", cost=30, bound=0),
            record("b", 2),
            record("a", time_limit=60.0, status="optimal", cost=9, bound=9),
        ]
    )
    short, long = text.split("## 60 s on 2 cores")
    assert "| x.xml | **10.5** / 3 | 30 / 0 (1 of 2 seeds) |" in short
    assert "| x.xml | **9** / 9 * |" in long


def test_published_figures_say_that_they_are_not_comparable():
    text = published_tables()
    assert "other instances, machines" in text
    for table in (block for block in text.split("\n\n") if block.startswith("|")):
        assert len({line.count("|") for line in table.splitlines()}) == 1
