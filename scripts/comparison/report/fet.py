"""Other methods beside `fet-cl`, in FET's own unit."""

from statistics import fmean, geometric_mean

from comparison.harness.fet_run import FET_METHOD, FILE_CLOCK_TICK
from comparison.harness.record import Record
from comparison.report.markdown import table
from comparison.report.measures import by_method


def against_fet(records: list[Record]) -> list[str]:
    """A heading and a table, or nothing if there is no pair of runs to compare."""
    methods = by_method(records)
    fet = {(run.instance_sha256, run.seed): run for run in methods.pop(FET_METHOD, [])}
    rows = []
    for method, runs in methods.items():
        keyed = (((run.instance_sha256, run.seed), run) for run in runs)
        if pairs := [(run, fet[key]) for key, run in keyed if key in fet]:
            rows.append((method, *_figures(pairs)))
    header = ["method", "pairs", "solved", f"solved by {FET_METHOD}", "by both", "cheaper"]
    header += ["dearer", "mean total ratio", "first timetable, time ratio"]
    heading = f"Each run beside {FET_METHOD}'s on the same instance and seed."
    return [heading, table(header, rows)] if rows else []


def _figures(pairs: list[tuple[Record, Record]]) -> tuple[object, ...]:
    both = [(own, fet) for own, fet in pairs if own.cost is not None and fet.cost is not None]
    costs = [(own.cost or 0, fet.cost or 0) for own, fet in both]
    totals = [own / fet for own, fet in costs if fet > 0]
    times = [_first(own) / _first(fet) for own, fet in both]
    return (
        len(pairs),
        sum(own.cost is not None for own, _ in pairs),
        sum(fet.cost is not None for _, fet in pairs),
        len(both),
        sum(own < fet for own, fet in costs),
        sum(own > fet for own, fet in costs),
        f"{fmean(totals):.2f}" if totals else None,
        f"{geometric_mean(times):.2f}" if times else None,
    )


def _first(run: Record) -> float:
    return max(run.first_solution_seconds or 0, FILE_CLOCK_TICK)
