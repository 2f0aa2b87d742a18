"""The measures that compare runs with each other."""

import math
from collections import defaultdict

from comparison.harness.record import INVALID, Record


def best_costs(records: list[Record]) -> dict[str, int]:
    """The least valid cost in the campaign, by the instance's digest."""
    best: dict[str, int] = {}
    for record in records:
        if record.cost is not None and record.status != INVALID:
            best[record.instance_sha256] = min(
                record.cost, best.get(record.instance_sha256, record.cost)
            )
    return best


def primal_integral(record: Record, best: int | None) -> float:
    """The area under (cost - best) / cost up to the time limit, which is 1 without a timetable."""
    area, since, gap = 0.0, 0.0, 1.0
    for seconds, cost, _ in record.trace:
        if cost is not None and best is not None and record.status != INVALID:
            now = min(seconds, record.time_limit)
            area += gap * (now - since)
            since, gap = now, (cost - best) / cost if cost else 0.0
    return area + gap * (record.time_limit - since)


def cost_ratio(record: Record, best: int) -> float:
    """Both costs are shifted by one, since the best is often 0."""
    if record.cost is None or record.status == INVALID:
        return math.inf
    return (record.cost + record.cost_unit) / (best + record.cost_unit)


def by_method(records: list[Record]) -> dict[str, list[Record]]:
    groups = defaultdict(list)
    for record in records:
        groups[record.method].append(record)
    return dict(sorted(groups.items()))


def by_conditions(records: list[Record]) -> dict[tuple[float, int], list[Record]]:
    """Only runs with the same time limit and cores belong in one table."""
    groups = defaultdict(list)
    for record in records:
        groups[record.time_limit, record.cores].append(record)
    return dict(sorted(groups.items()))


def instance_labels(records: list[Record]) -> dict[str, str]:
    """A name for each digest. Different files with one name are told apart."""
    names = {record.instance_sha256: record.instance for record in records}
    taken = list(names.values())
    return {
        digest: name if taken.count(name) == 1 else f"{name} ({digest[:8]})"
        for digest, name in names.items()
    }
