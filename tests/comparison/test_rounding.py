"""Bounds as whole numbers."""

import math

import pytest

from comparison.run import round_up


@pytest.mark.parametrize("whole", [0, -3, 7, 10**9, 10**12, 2**52 + 1])
def test_a_whole_bound_stays(whole):
    assert round_up(float(whole)) == whole


def test_only_a_rounding_error_is_forgiven():
    bounds = [7.00001, 6.99999, 7.01, 1e9 + 0.01, 1e9 + 0.75, math.inf]
    assert [round_up(bound) for bound in bounds] == [7, 7, 8, 10**9, 10**9 + 1, math.inf]
