"""Finds results that cannot all be true."""

from collections import defaultdict

from comparison.harness.record import INFEASIBLE, INVALID, Record


def contradictions(records: list[Record]) -> list[str]:
    """Two different optima show up as well: the larger is a bound above the smaller."""
    found = [f"{r.instance}: {_name(r)}: {r.message}" for r in records if r.status == INVALID]
    by_instance = defaultdict(list)
    for record in records:
        if record.status != INVALID:
            by_instance[record.instance_sha256].append(record)
    for runs in by_instance.values():
        solved = [run for run in runs if run.cost is not None]
        if not solved:
            continue
        best = min(solved, key=lambda run: run.cost or 0)
        for run in runs:
            bound = max([run.proven_bound] + [point.bound or 0 for point in run.trace])
            if bound > (best.cost or 0):
                claim = "no timetable exists" if run.status == INFEASIBLE else f"a bound of {bound}"
                found.append(
                    f"{run.instance}: {_name(run)} claims {claim}, "
                    f"but {_name(best)} has a valid timetable of cost {best.cost}"
                )
    return found


def _name(record: Record) -> str:
    return f"{record.method} (seed {record.seed})"
