"""The command against the oracle, for every rule type in a pair with every feature."""

import os
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import pytest

from . import comparisons
from .cases import Seed, draw_case
from .features import FEATURES, allowed_with
from .files import read_problem
from .rule_types import TYPES

FIRST, _, LAST = os.environ.get("AULA_ORACLE_ROUNDS", "1").rpartition("-")
ROUNDS = range(int(FIRST or 1), int(LAST) + 1)


@pytest.fixture(scope="module")
def pool():
    with ProcessPoolExecutor() as workers:
        yield workers


@pytest.fixture(scope="module", params=TYPES)
def rule_type(request):
    return request.param


@pytest.fixture(scope="module")
def cases(pool, rule_type):
    seeds = [
        Seed(number, rule_type, required, feature)
        for number in ROUNDS
        for required in (True, False)
        for feature in allowed_with(rule_type)
    ]
    return list(pool.map(draw_case, seeds))


def test_every_allowed_pair_is_drawn(cases, rule_type):
    drawn = set()
    for case in cases:
        problem = read_problem(case.instance)
        rule = problem.rules[0]
        present = [name for name, feature in FEATURES.items() if feature.is_in(problem, rule)]
        drawn |= {(rule.type, rule.penalty is None, name) for name in present}
    for required in (True, False):
        assert drawn >= {(rule_type, required, name) for name in allowed_with(rule_type)}


def test_the_rule_usually_bites(cases):
    assert sum(case.bites for case in cases) > len(cases) / 2


@pytest.mark.parametrize(
    ("comparison", "cornered", "every"),
    [
        pytest.param(comparisons.validate, False, 1, id="validate"),
        pytest.param(comparisons.solve, False, 1, id="solve"),
        pytest.param(comparisons.solve, True, 3, id="solve-cornered"),
        pytest.param(comparisons.solve_by_components, False, 23, id="components"),
        pytest.param(comparisons.solve_partly, True, 7, id="partial"),
        pytest.param(comparisons.repair, False, 23, id="repair"),
        pytest.param(comparisons.check, True, 5, id="check"),
    ],
)
def test_the_command_agrees(pool, cases, rule_type, comparison, cornered, every):
    chosen = cases[TYPES.index(rule_type) % every :: every]
    compare = partial(comparisons.disagreement, comparison, cornered=cornered)
    outcomes = list(pool.map(compare, chosen))
    assert outcomes
    if failures := list(filter(None, outcomes)):
        summary = f"{len(failures)} of {len(chosen)} cases disagree. The shortest:"
        pytest.fail(f"{summary}\n{min(failures, key=len)}", pytrace=False)
