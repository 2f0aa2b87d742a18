"""Solves models with OR-Tools CP-SAT."""

import math
import threading

from ortools.sat.python import cp_model

from comparison.linear.model import LinearModel, Row
from comparison.linear.search import Outcome, Search, conclude
from comparison.run import Run

FULL_PORTFOLIO = 8  # With fewer workers, CP-SAT leaves some of its searches out.
POLL_SECONDS = 0.05


def solve(model: LinearModel, run: Run, search: Search, *, portfolio: bool = False) -> Outcome:
    with run.building():
        native = cp_model.CpModel()
        variables = [native.new_int_var(0, upper, "") for upper in model.uppers]
        for row in model.rows:
            _post(native, variables, row)
        native.minimize(cp_model.LinearExpr.weighted_sum(variables, model.costs))
        for variable, value in search.start.items():
            native.add_hint(variables[variable], value)
    return solve_native(native, run, search, portfolio=portfolio)


def _post(native: cp_model.CpModel, variables: list[cp_model.IntVar], row: Row) -> None:
    activity = cp_model.LinearExpr.weighted_sum(
        [variables[variable] for variable in row.terms], list(row.terms.values())
    )
    lower = cp_model.INT_MIN if row.lower == -math.inf else int(row.lower)
    upper = cp_model.INT_MAX if row.upper == math.inf else int(row.upper)
    native.add_linear_constraint(activity, lower, upper)


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, search: Search) -> None:
        super().__init__()
        self._search = search

    def on_solution_callback(self) -> None:
        self._search.on_solution(list(self.response_proto.solution))


def _choose_workers(solver: cp_model.CpSolver, cores: int, portfolio: bool) -> None:
    """On few cores the full portfolio starves the two searches that work here: cores and LNS."""
    parameters = solver.parameters
    if portfolio or cores >= FULL_PORTFOLIO:
        parameters.num_workers = max(FULL_PORTFOLIO, cores)
        return
    parameters.num_workers = max(2, cores)
    parameters.subsolvers.append("core")
    parameters.linearization_level = 0
    parameters.cp_model_probing_level = 0
    parameters.symmetry_level = 0


def solve_native(
    native: cp_model.CpModel, run: Run, search: Search, *, portfolio: bool = False
) -> Outcome:
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = run.remaining
    solver.parameters.random_seed = run.seed
    _choose_workers(solver, run.cores, portfolio)
    solver.best_bound_callback = search.on_bound

    done = threading.Event()

    def watch() -> None:
        while not done.wait(POLL_SECONDS):
            if search.stop():
                solver.stop_search()

    threading.Thread(target=watch, daemon=True).start()
    try:
        status = solver.solve(native, _Listener(search))
    finally:
        done.set()

    if status == cp_model.MODEL_INVALID:
        raise RuntimeError(f"CP-SAT rejects the model: {solver.solution_info()}")
    if status == cp_model.INFEASIBLE:
        return conclude(search, Outcome(None, math.inf, True))
    values = None if status == cp_model.UNKNOWN else list(solver.response_proto.solution)
    outcome = Outcome(values, solver.best_objective_bound, status == cp_model.OPTIMAL)
    return conclude(search, outcome)
