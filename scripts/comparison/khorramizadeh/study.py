"""The reduction as its paper reports it, and where its cost comes from."""

import math

from comparison.khorramizadeh.models import MODELS, formulate, sub_mips
from comparison.khorramizadeh.reduction import Component, reduce
from comparison.linear import scip
from comparison.linear.search import Search
from comparison.problem.instance import Instance
from comparison.report.markdown import table
from comparison.run import Run, round_up

MODEL_COLUMNS = [
    "model",
    "rows",
    "variables",
    "nodes",
    "cost",
    "bound",
    "time (s)",
    "first timetable (s)",
]


def study(instance: Instance, seconds: float, *, printed: bool) -> str:
    """The whole reduction under UCTPSV, and then each model on the largest component."""
    run = Run(instance, seconds)
    components = reduce(run, soft=True, valid=True, printed=printed)
    took = run.seconds
    if not run.has_timetable or not components:
        return (
            f"The reduction scheduled {len(components)} components, and has no timetable to study."
        )
    largest = max(components, key=lambda c: (c.partition_size, len(c.problem.courses)))
    rows = [_solve_alone(name, largest.problem, seconds, printed) for name in MODELS]
    courses, rooms = len(largest.problem.courses), len(largest.problem.rooms)
    proven = sum(component.cost == component.bound for component in components)
    return "\n\n".join(
        [
            f"UCTPSV took {took:.1f} s and proved {proven} of {len(components)} components.",
            table(["its cost comes from", "cost"], _sources(run, components)),
            f"The largest partition's largest component (courses: {courses}, rooms: {rooms}):",
            table(MODEL_COLUMNS, rows),
        ]
    )


def _sources(run: Run, components: list[Component]) -> list[tuple[str, int]]:
    partitions = sum(component.partition_price for component in components)
    proven = sum(component.bound for component in components)
    within = sum(component.cost for component in components)
    return [
        ("the partitions that the courses were dealt to", partitions),
        ("within components, unavoidable in the rooms that they got", proven),
        ("within components, where a longer search might save it", within - proven),
        (
            "rules that span partitions, which no component sees",
            int(run.cost) - partitions - within,
        ),
        ("total", int(run.cost)),
    ]


def _solve_alone(name: str, problem: Instance, seconds: float, printed: bool) -> list[object]:
    run = Run(problem, seconds)
    found_at: list[float] = []
    with run.building():
        pool = formulate(problem, **MODELS[name])
        model = pool.formulation.model
        search = Search(lambda _: found_at.append(run.seconds))
        search.heuristic = None if printed else sub_mips(pool, run)
    outcome = scip.solve(model, run, search, pool=pool.separate)
    took = run.seconds
    cost = None if outcome.values is None else round(model.objective(outcome.values))
    bound = round_up(max(0, outcome.bound)) if outcome.bound < math.inf else None
    size = [len(pool.post_all().model.rows), len(model.costs)]
    return [name.upper(), *size, outcome.nodes, cost, bound, took, min(found_at, default=None)]
