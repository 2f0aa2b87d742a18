"""HiGHS on the time-indexed model with pooled rooms and day windows."""

from dataclasses import dataclass

from comparison.linear import highs
from comparison.linear.matrix import RowMatrix
from comparison.linear.model import LinearModel, Row, Values
from comparison.peers.day_length import post_windows
from comparison.peers.rooms import RoomChoices
from comparison.peers.staged import (
    Formulation,
    Stages,
    every_placement,
    formulate,
    formulate_with_rooms,
)
from comparison.problem.instance import Instance
from comparison.problem.placements import to_timetable
from comparison.problem.timetable import Timetable
from comparison.run import Run

TIGHTENING_SHARE = 0.35  # Of the time limit.


def solve(run: Run) -> None:
    stages = Stages(run, highs.solve, post_windows)
    stages.warm_up()
    with run.building():
        pooled = formulate(run.instance, stages.placements, post_windows)
    if pooled.tightening:
        pooled.model.extend(_useful_rows(pooled, run))
    stages.finish(pooled)


def _useful_rows(pooled: Formulation, run: Run) -> list[Row]:
    """HiGHS has no cut callback, so the tightening rows are separated on the LP beforehand."""
    with run.building():
        candidates = RowMatrix(pooled.tightening)
        relaxation = highs.load(pooled.model, relaxed=True)
    added: list[Row] = []
    binding: list[Row] = []
    while not run.over and (seconds := TIGHTENING_SHARE * run.time_limit - run.seconds) > 0:
        if highs.optimise(relaxation, run, seconds) != highs.Status.kOptimal:
            break
        run.proved(relaxation.getInfo().objective_function_value)
        solution = relaxation.getSolution()
        duals = solution.row_dual[len(pooled.model.rows) :]
        binding = [row for row, dual in zip(added, duals, strict=True) if dual]
        if not (broken := candidates.most_violated(solution.col_value)):
            break
        added += broken
        highs.add_rows(relaxation, broken)
    return binding


@dataclass
class _WithRooms:
    model: LinearModel
    rooms: RoomChoices

    def timetable(self, values: Values) -> Timetable:
        return to_timetable(self.rooms.seats(values))


def compact_model(instance: Instance) -> _WithRooms:
    """With real rooms, since an exported model must stand on its own."""
    times, rooms = formulate_with_rooms(instance, every_placement(instance), post_windows)
    return _WithRooms(times.model, rooms)
