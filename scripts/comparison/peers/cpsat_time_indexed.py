"""CP-SAT on the time-indexed model with pooled rooms."""

from functools import partial

from comparison.linear import cpsat
from comparison.peers.day_length import post_ladders
from comparison.peers.staged import Stages, formulate
from comparison.run import Run


def solve(run: Run, *, portfolio: bool = False) -> None:
    stages = Stages(run, partial(cpsat.solve, portfolio=portfolio), post_ladders)
    with run.building():
        pooled = formulate(run.instance, stages.placements, post_ladders)
        pooled.times.price_teachers_slots()
        pooled.times.post_weekly_totals()
    stages.finish(pooled)
