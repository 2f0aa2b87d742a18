"""Every exact method reaches the optimum found by exhaustion, and proves it."""

import math
from functools import cache

import pytest

import samples
from comparison.cli import main
from comparison.errors import RefusalError
from comparison.methods import AS_PRINTED, METHODS
from comparison.problem.read import read_instance
from support import optimum, parse, problem, read_tsv, results, solve, write_instance

PEERS = ["cpsat", "window-mip"]
TORRES = ["torres-fc", "torres-fs", "torres-1", "torres-2", "torres-3", "torres-4"]
AVELLA = ["avella-basic", "avella-1", "avella-2", "avella-3", "branch-and-price"]
EXACT = {
    samples.quito: [*PEERS, "cpsat-interval", *TORRES],
    samples.sannio: [*PEERS, *AVELLA, "uctp-whole", "uctpv-whole"],
    samples.shiraz: [*PEERS, "uctps-whole", "uctpsv-whole"],
    samples.hacettepe: [*PEERS, "ozkan-2"],
    samples.competition_like: [*PEERS, "cpsat-interval"],
}
PARTIAL = {
    samples.quito: ["torres-fsr"],
    samples.shiraz: ["uctp", "uctpv", "uctps", "uctpsv", "uctp-whole"],
    samples.hacettepe: ["ozkan-1"],
}
SEEDS = [1, 2]


@cache
def known(kind, seed):
    instance = parse(kind(seed))
    best = optimum(instance)
    assert 0 < best < math.inf
    return instance, best


def cases(table):
    return [
        (kind, name)
        for kind, methods in table.items()
        for method in methods
        for name in (method, method + AS_PRINTED)
        if name in METHODS
    ]


@pytest.mark.parametrize(("kind", "method"), cases(EXACT))
def test_proves_the_optimum(kind, method):
    for seed in SEEDS:
        instance, best = known(kind, seed)
        run = solve(method, instance)
        assert (run.cost, run.bound) == (best, best)


@pytest.mark.parametrize(("kind", "method"), cases(PARTIAL))
def test_heuristics_and_relaxations_claim_only_what_holds(kind, method):
    for seed in SEEDS:
        instance, best = known(kind, seed)
        run = solve(method, instance)
        assert run.bound <= best <= run.cost < math.inf


@pytest.mark.parametrize("kind", EXACT)
def test_both_aula_engines_reach_the_optimum(kind, aula, tmp_path):
    path = write_instance(tmp_path, "small.xml", kind(1))
    methods = ["aula:engine=lcg", "aula:engine=gecode"]
    assert main(["run", str(path), "-o", str(tmp_path), "--cores", "1", "--methods", *methods]) == 0
    for record in results(tmp_path).values():
        assert (record.status, record.cost) == ("optimal", known(kind, 1)[1])
        assert record.validated_by == ["harness", "aula"]


@pytest.mark.parametrize(("kind", "method"), cases(EXACT))
def test_proves_infeasibility(kind, method):
    closed = '<calendar><unavailable days="10"/><unavailable start="1"/></calendar><rooms>'
    assert solve(method, parse(kind(1).replace("<rooms>", closed))).bound == math.inf


@pytest.mark.parametrize("method", METHODS)
def test_an_empty_instance_costs_nothing(method):
    assert solve(method, parse(problem(""))).cost == 0


@pytest.mark.parametrize(
    ("method", "kind", "named"),
    [
        ("torres-3", samples.sannio, "hard NoGaps on a group"),
        ("torres-fc", samples.competition_like, "courses without a hard DifferentDays"),
        ("avella-3", samples.shiraz, "blocks"),
        ("branch-and-price", samples.quito, "soft MaxDayLength on a group"),
        ("uctps", samples.hacettepe, "electives"),
        ("ozkan-2", samples.sannio, "courses with minDaily and maxDaily"),
        ("cpsat-interval", samples.hacettepe, "<split> courses"),
    ],
)
def test_refuses_by_name(method, kind, named):
    with pytest.raises(RefusalError, match=named):
        solve(method, parse(kind(1)))


@pytest.mark.parametrize("method", PEERS)
def test_peers_cover_the_whole_format(method, shared_data):
    for row in read_tsv(shared_data / "tiny" / "expected.tsv"):
        run = solve(method, read_instance(shared_data / "tiny" / row["file"]))
        best = math.inf if row["optimum"] == "infeasible" else int(row["optimum"])
        assert (run.cost, run.bound) == (best, best), row["file"]


@pytest.mark.parametrize("method", [*PEERS, "cpsat-interval"])
def test_pooled_times_that_cannot_be_seated_are_not_the_answer(method):
    """Slots 0 and 1 each have an open room, but the long lecture needs one for both."""
    instance = parse(
        problem(
            """<rooms><room id="r"/><room id="s"/></rooms>
            <courses>
              <course id="long"><lecture length="2"/><time start="2" penalty="7"/></course>
              <course id="early"><lecture length="1" start="0" room="r"/></course>
              <course id="late"><lecture length="1" start="1" room="s"/></course>
            </courses>""",
            days=1,
            slots=3,
        )
    )
    run = solve(method, instance)
    assert (run.cost, run.bound) == (7, 7)
