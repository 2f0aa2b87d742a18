"""Solves and exports linear models with HiGHS."""

import math
from collections.abc import Sequence
from itertools import accumulate
from pathlib import Path
from typing import Any

import highspy
import numpy as np

from comparison.errors import InputError
from comparison.files import replacing
from comparison.linear.model import LinearModel, Row, Values
from comparison.linear.search import Outcome, Search, answer_without_variables, conclude, warm_up
from comparison.run import Run

Status = highspy.HighsModelStatus
# Every variable is bounded, so "unbounded or infeasible" means infeasible.
INFEASIBLE = (Status.kInfeasible, Status.kUnboundedOrInfeasible)
CUT_SHORT = (Status.kTimeLimit, Status.kInterrupt)
# Above this size, presolve can use up a minute's limit while it removes very little.
MOST_VARIABLES_TO_PRESOLVE = 100_000


def load(model: LinearModel, *, relaxed: bool = False) -> Any:
    highs: Any = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    count = len(model.costs)
    columns = np.arange(count, dtype=np.int32)
    highs.addVars(count, np.zeros(count), np.array(model.uppers, dtype=float))
    highs.changeColsCost(count, columns, np.array(model.costs, dtype=float))
    if not relaxed:
        highs.changeColsIntegrality(count, columns, np.array(model.integral, dtype=np.uint8))
    add_rows(highs, model.rows)
    return highs


def add_rows(highs: Any, rows: Sequence[Row]) -> None:
    starts = list(accumulate((len(row.terms) for row in rows), initial=0))
    highs.addRows(
        len(rows),
        np.array([row.lower for row in rows], dtype=float),
        np.array([row.upper for row in rows], dtype=float),
        starts[-1],
        np.array(starts[:-1], dtype=np.int32),
        np.array([variable for row in rows for variable in row.terms], dtype=np.int32),
        np.array([weight for row in rows for weight in row.terms.values()], dtype=float),
    )


def optimise(highs: Any, run: Run, seconds: float) -> Any:
    """Runs for at most `seconds` more, and returns the status."""
    highs.setOptionValue("threads", run.cores)
    highs.setOptionValue("random_seed", run.seed)
    # HiGHS's clock adds up over all runs of one model.
    highs.setOptionValue("time_limit", highs.getRunTime() + max(seconds, 0.0))
    highs.run()
    return highs.getModelStatus()


def solution_of(highs: Any) -> Values | None:
    found = highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
    return highs.getSolution().col_value if found else None


def solve(model: LinearModel, run: Run, search: Search) -> Outcome:
    if not model.costs:
        return answer_without_variables(model, search)
    warm = warm_up(model, run, search, briefly=False)
    if warm is not None and search.stop():
        return Outcome(warm, -math.inf, False)
    with run.building():
        highs = load(model)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("parallel", "on" if run.cores > 1 else "off")
    if len(model.costs) > MOST_VARIABLES_TO_PRESOLVE:
        highs.setOptionValue("presolve", "off")
    if search.start and (start := _completed(model, search.start, run)):
        highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), np.array(start))
    _subscribe(highs, search)

    status = optimise(highs, run, run.remaining)
    if status in INFEASIBLE:
        return conclude(search, Outcome(None, math.inf, True))
    if status != Status.kOptimal and status not in CUT_SHORT:
        raise RuntimeError(f"HiGHS stopped with: {highs.modelStatusToString(status)}")
    info = highs.getInfo()
    values = solution_of(highs) or warm
    finished = status == Status.kOptimal
    bound = info.objective_function_value if finished else info.mip_dual_bound
    return conclude(search, Outcome(values, bound, finished, info.mip_node_count))


def _completed(model: LinearModel, start: dict[int, int], run: Run) -> list[float] | None:
    """HiGHS could complete it, but would report that search's bounds as if they were global."""
    if len(start) == len(model.costs):
        return [float(start[variable]) for variable in range(len(start))]
    with run.building():
        fixed = load(model)
        values = np.array(list(start.values()), dtype=float)
        fixed.changeColsBounds(len(start), np.array(list(start), dtype=np.int32), values, values)
    solved = optimise(fixed, run, run.remaining) == Status.kOptimal
    return list(fixed.getSolution().col_value) if solved else None


def _subscribe(highs: Any, search: Search) -> None:
    def poll(event: Any) -> None:
        # An infinite bound is only believed once the final status confirms it.
        if math.isfinite(event.data_out.mip_dual_bound):
            search.on_bound(event.data_out.mip_dual_bound)
        event.interrupt(search.stop())

    highs.cbMipInterrupt.subscribe(poll)
    highs.cbMipImprovingSolution.subscribe(
        lambda event: search.on_solution(event.data_out.mip_solution.tolist())
    )


def export(model: LinearModel, path: Path) -> None:
    with replacing(path) as draft:
        if load(model).writeModel(str(draft)) == highspy.HighsStatus.kError:
            raise InputError(f"{path}: HiGHS could not write the model")
