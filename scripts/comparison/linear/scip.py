"""Solves linear models with SCIP, for methods that bring their own rows or cuts."""

import math
from collections.abc import Callable, Iterable
from typing import Any

import pyscipopt
from pyscipopt import SCIP_EVENTTYPE, SCIP_HEURTIMING, SCIP_PARAMSETTING, SCIP_RESULT

from comparison.linear.model import LinearModel, Row, Separator, Values
from comparison.linear.search import (
    Outcome,
    Search,
    Turns,
    answer_without_variables,
    conclude,
    warm_up,
)
from comparison.run import Run

LAST = -4_000_000  # A priority below the built-in handlers', so only their solutions reach ours.


class _Session:
    def __init__(self, model: LinearModel, search: Search) -> None:
        self.search = search
        self.scip: Any = pyscipopt.Model()
        self.scip.hideOutput()
        self.variables = [
            self.scip.addVar(vtype=_type(upper, integral), ub=upper, obj=cost)
            for cost, upper, integral in zip(model.costs, model.uppers, model.integral, strict=True)
        ]
        self.failure: Exception | None = None
        for row in model.rows:
            self.post(row)

    def post(self, row: Row) -> None:
        terms = {pyscipopt.scip.Term(self.variables[v]): w for v, w in row.terms.items()}
        self.scip.addCons(pyscipopt.ExprCons(pyscipopt.Expr(terms), *_sides(row)))

    def cut(self, row: Row) -> bool:
        """Adds the row to the LP, and says whether that makes the node infeasible."""
        scip = self.scip
        cut = scip.createEmptyRowUnspec("cut", *_sides(row), local=False, removable=True)
        scip.cacheRowExtensions(cut)
        for variable, weight in row.terms.items():
            scip.addVarToRow(cut, scip.getTransformedVar(self.variables[variable]), weight)
        scip.flushRowExtensions(cut)
        infeasible: bool = scip.addCut(cut, forcecut=True)
        scip.addPoolCut(cut)
        scip.releaseRow(cut)
        return infeasible

    def values(self, solution: Any = None) -> Values:
        return [self.scip.getSolVal(solution, variable) for variable in self.variables]

    def solution(self, values: Iterable[tuple[int, float]]) -> Any:
        solution = self.scip.createOrigSol()
        for variable, value in values:
            if value:
                self.scip.setSolVal(solution, self.variables[variable], value)
        return solution

    def report_progress(self) -> None:
        if not self.scip.isInfinity(abs(bound := self.scip.getDualbound())):
            self.search.on_bound(bound)
        if self.search.stop():
            self.scip.interruptSolve()

    def guard(
        self, action: Callable[[], int], on_failure: int = SCIP_RESULT.CUTOFF
    ) -> dict[str, int]:
        """PySCIPOpt swallows a callback's exception, so it is kept to be raised afterwards."""
        try:
            return {"result": action()}
        except Exception as error:
            self.failure = error
            self.scip.interruptSolve()
            return {"result": on_failure}


def _type(upper: int, integral: bool) -> str:
    return "C" if not integral else "B" if upper == 1 else "I"


def _sides(row: Row) -> list[float | None]:
    return [side if math.isfinite(side) else None for side in (row.lower, row.upper)]


class _OwnRows(pyscipopt.Conshdlr):  # type: ignore[misc]
    def __init__(self, session: _Session, lazy: Separator, cuts: Separator | None) -> None:
        self.session, self.lazy, self.cuts = session, lazy, cuts

    def conscheck(self, _constraints: Any, solution: Any, *_: Any) -> dict[str, int]:
        broken = self.lazy(self.session.values(solution))
        return {"result": SCIP_RESULT.INFEASIBLE if broken else SCIP_RESULT.FEASIBLE}

    def consenfolp(self, *_: Any) -> dict[str, int]:
        return self.session.guard(self._enforce)

    consenfops = consenfolp

    def conssepalp(self, *_: Any) -> dict[str, int]:
        return self.session.guard(self._separate)

    def conslock(self, _constraint: Any, lock_type: Any, up: int, down: int) -> None:
        """Rows yet unseen may hold any variable, so presolve must not fix one by its cost."""
        scip = self.session.scip
        for variable in self.session.variables:
            scip.addVarLocksType(scip.getTransformedVar(variable), lock_type, up + down, up + down)

    def _enforce(self) -> int:
        rows = self.lazy(self.session.values())
        for row in rows:
            self.session.post(row)
        return int(SCIP_RESULT.CONSADDED if rows else SCIP_RESULT.FEASIBLE)

    def _separate(self) -> int:
        self.session.report_progress()  # SCIP has no event for a round of cuts.
        values = self.session.values()
        rows = self.lazy(values)
        if self.cuts is not None and self.session.scip.getDepth() == 0:
            rows += self.cuts(values)
        if any(map(self.session.cut, rows)):
            return int(SCIP_RESULT.CUTOFF)
        return int(SCIP_RESULT.SEPARATED if rows else SCIP_RESULT.DIDNOTFIND)


class _Progress(pyscipopt.Eventhdlr):  # type: ignore[misc]
    def __init__(self, session: _Session) -> None:
        self.session, self.search = session, session.search

    def eventinit(self) -> None:
        for kind in (
            SCIP_EVENTTYPE.BESTSOLFOUND,
            SCIP_EVENTTYPE.LPEVENT,
            SCIP_EVENTTYPE.NODESOLVED,
        ):
            self.session.scip.catchEvent(kind, self)

    def eventexec(self, event: Any) -> None:
        self.session.guard(lambda: self._report(event))

    def _report(self, event: Any) -> int:
        scip = self.session.scip
        if event.getType() == SCIP_EVENTTYPE.BESTSOLFOUND:
            self.search.on_solution(values := self.session.values(scip.getBestSol()))
            if self.search.heuristic:
                self.search.heuristic.adopt(values)
        else:
            self.session.report_progress()
        return 0


class _OwnHeuristic(pyscipopt.Heur):  # type: ignore[misc]
    def __init__(self, session: _Session, turns: Turns) -> None:
        self.session, self.turns = session, turns

    def heurexec(self, *_: Any) -> dict[str, int]:
        return self.session.guard(self._try, SCIP_RESULT.DIDNOTFIND)

    def _try(self) -> int:
        values = self.turns.take()
        self.session.report_progress()
        scip = self.session.scip
        if values is None or not scip.trySol(self.session.solution(enumerate(values)), False):
            return int(SCIP_RESULT.DIDNOTFIND)
        return int(SCIP_RESULT.FOUNDSOL)


def solve(
    model: LinearModel,
    run: Run,
    search: Search,
    *,
    plain: bool = False,
    lazy: Separator | None = None,
    pool: Separator | None = None,
    root_cuts: Separator | None = None,
) -> Outcome:
    """`plain` switches presolve and SCIP's cuts off.

    Every solution obeys the rows of `lazy` or `pool`. Those of `lazy` may only break symmetry, and
    are looked for at integer points. Those of `pool` are looked for at every node, and `root_cuts`
    go with a pool at the root.
    """
    if not model.costs:
        return answer_without_variables(model, search)
    # A model without a pool is large, and its first LP leaves no turns for a long time.
    warm = warm_up(model, run, search, briefly=pool is not None)
    if warm is not None and search.stop():
        return Outcome(warm, -math.inf, False)
    with run.building():
        session = _Session(model, search)
    scip = session.scip
    if plain:
        scip.setPresolve(SCIP_PARAMSETTING.OFF)
        scip.setSeparating(SCIP_PARAMSETTING.OFF)
    if own_rows := pool or lazy:
        handler = _OwnRows(session, own_rows, root_cuts)
        priorities = {"enfopriority": LAST, "chckpriority": LAST, "sepafreq": 1 if pool else -1}
        scip.includeConshdlr(handler, "own", "the method's rows", **priorities)
        scip.addPyCons(scip.createCons(handler, "own"))
        # Both would reason from the posted rows as if they were all.
        scip.setParam("misc/usesymmetry", 0)
        scip.setParam("constraints/components/maxprerounds", 0)
    if search.start:
        scip.addSol(session.solution(search.start.items()))
    if warm is not None and lazy:
        # The start may break the lazy rows, but they keep some solution of the same cost.
        scip.setObjlimit(model.objective(warm) + 0.5)
    if search.heuristic:
        timing = SCIP_HEURTIMING.DURINGLPLOOP | SCIP_HEURTIMING.AFTERLPNODE
        turns = _OwnHeuristic(session, Turns(model, run, search))
        scip.includeHeur(turns, "own", "the method's heuristic", "Y", timingmask=timing)
    scip.includeEventhdlr(_Progress(session), "progress", "reports improvements")
    scip.setParam("randomization/randomseedshift", run.seed)
    scip.setParam("limits/time", run.remaining)
    scip.optimize()

    if session.failure is not None:
        raise session.failure
    if scip.getStatus() in ("infeasible", "inforunbd"):
        return conclude(search, Outcome(None, math.inf, True))
    found = [session.values(scip.getBestSol())] if scip.getNSols() else []
    if search.heuristic and (best := search.heuristic.best) is not None:
        found.append(best[: len(model.costs)])
    values = min(found, key=model.objective, default=None)
    is_optimal = scip.getStatus() == "optimal"
    return conclude(search, Outcome(values, scip.getDualbound(), is_optimal, scip.getNTotalNodes()))
