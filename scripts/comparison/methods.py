"""The table of the Python methods. Each is imported only by the process that runs it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from typing import Any

from comparison.linear.search import Compact, timetable_search
from comparison.problem.instance import Instance
from comparison.run import Run

HIGHS, SCIP, CPSAT = ("highspy",), ("pyscipopt",), ("ortools",)
AS_PRINTED = ":printed"


def _deferred(target: str, **options: object) -> Callable[..., Any]:
    module, _, function = target.rpartition(".")
    return partial(getattr(import_module(f"comparison.{module}"), function), **options)


@dataclass(frozen=True)
class Method:
    """Without a `solver`, the method is its compact `model` handed to HiGHS."""

    summary: str
    packages: tuple[str, ...]
    solver: str | None = None
    model: str | None = None
    options: tuple[tuple[str, object], ...] = ()
    has_additions: bool = False  # Which its solver leaves out if called with `printed`.
    printed: bool = False

    def load(self) -> Callable[[Run], None]:
        if self.solver is not None:
            switch = {"printed": True} if self.printed else {}
            return _deferred(self.solver, **dict(self.options), **switch)
        solve = _deferred("linear.highs.solve")

        def solve_compact(run: Run) -> None:
            with run.building():
                compact = self.build(run.instance)
            solve(compact.model, run, timetable_search(run, compact))

        return solve_compact

    def build(self, instance: Instance) -> Compact:
        assert self.model is not None
        compact: Compact = _deferred(self.model, **dict(self.options))(instance)
        return compact


def _torres(scenario: int, packages: tuple[str, ...], summary: str) -> Method:
    summary = f"Torres & Torres, two phases, scenario {scenario}: {summary}"
    return Method(
        summary,
        packages,
        "torres.scenarios.solve",
        options=(("scenario", scenario),),
        has_additions=True,
    )


def _avella(strategy: int, summary: str) -> Method:
    summary = f"Avella & Vasil'ev, branch and cut, strategy {strategy}: {summary}"
    return Method(
        summary,
        SCIP,
        "avella.branch_and_cut.solve",
        options=(("strategy", strategy),),
        has_additions=True,
    )


def _reductions() -> dict[str, Method]:
    methods = {}
    for name in ("uctp", "uctpv", "uctps", "uctpsv"):
        options = (("soft", "s" in name), ("valid", "v" in name))
        summary = f"Khorramizadeh's {name.upper()}"
        methods[name] = Method(
            f"{summary}, by components",
            SCIP,
            "khorramizadeh.reduction.solve",
            options=options,
            has_additions=True,
        )
        methods[f"{name}-whole"] = Method(
            f"{summary}, without the reduction",
            SCIP,
            "khorramizadeh.models.solve_whole",
            "khorramizadeh.models.compact_model",
            options,
            has_additions=True,
        )
    return methods


METHODS = {
    "cpsat": Method(
        "CP-SAT, time-indexed with pooled rooms", CPSAT, "peers.cpsat_time_indexed.solve"
    ),
    "cpsat-portfolio": Method(
        "the same with CP-SAT's default portfolio of 8 workers",
        CPSAT,
        "peers.cpsat_time_indexed.solve",
        options=(("portfolio", True),),
    ),
    "cpsat-interval": Method("CP-SAT, interval variables", CPSAT, "peers.cpsat_interval.solve"),
    "window-mip": Method(
        "HiGHS, time-indexed with pooled rooms and day windows",
        HIGHS,
        "peers.window_mip.solve",
        "peers.window_mip.compact_model",
    ),
    "torres-fc": Method(
        "Torres & Torres's F_C",
        HIGHS,
        "torres.scenarios.solve_course_assignment",
        "torres.course_assignment.course_assignment",
        has_additions=True,
    ),
    "torres-fs": Method(
        "Torres & Torres's F_S",
        HIGHS,
        "torres.scenarios.solve_session_start",
        "torres.session_start.full_session_start",
        has_additions=True,
    ),
    "torres-fsr": Method(
        "Torres & Torres's F_S^R, which ignores the day's length",
        HIGHS,
        model="torres.session_start.SessionStart",
    ),
    "torres-1": _torres(1, SCIP, "no cuts, no presolve"),
    "torres-2": _torres(2, HIGHS, "the solver's defaults"),
    "torres-3": _torres(3, HIGHS, "with (23) and (24), the paper's best"),
    "torres-4": _torres(4, SCIP, "also (25) and (26), as lazy constraints"),
    "avella-basic": Method(
        "Avella & Vasil'ev's (1)-(17), every row posted",
        HIGHS,
        model="avella.branch_and_cut.basic_formulation",
    ),
    "avella-1": _avella(1, "the basic formulation"),
    "avella-2": _avella(2, "with (18)-(24)"),
    "avella-3": _avella(3, "all cuts, the paper's best"),
    "branch-and-price": Method(
        "Khorramizadeh's branch and price",
        HIGHS,
        "khorramizadeh.branch_and_price.solve",
        has_additions=True,
    ),
    **_reductions(),
    "ozkan-1": Method(
        "Özkan & Ulucan's Model 1: single sessions",
        HIGHS,
        "ozkan.single_session.solve",
        "ozkan.single_session.SingleSession",
    ),
    "ozkan-2": Method(
        "Özkan & Ulucan's Model 2: splits", HIGHS, model="ozkan.multi_session.MultiSession"
    ),
}
METHODS |= {
    name + AS_PRINTED: replace(
        method, summary=f"{name} as its paper prints it", model=None, printed=True
    )
    for name, method in METHODS.items()
    if method.has_additions
}
