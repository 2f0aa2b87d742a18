"""A campaign as CSV and as Markdown."""

import csv
import io
from statistics import fmean, geometric_mean

from comparison.harness.consistency import contradictions
from comparison.harness.record import FEASIBLE, OPTIMAL, REFUSED, UNKNOWN, Record
from comparison.report.fet import against_fet
from comparison.report.markdown import table
from comparison.report.measures import (
    best_costs,
    by_conditions,
    by_method,
    cost_ratio,
    instance_labels,
    primal_integral,
)

CSV_FIELDS = (
    *("instance", "method", "seed", "time_limit", "cores", "status", "cost", "bound", "gap"),
    *("first_solution_seconds", "proof_seconds", "seconds", "build_seconds", "peak_memory_mb"),
    *("message", "hardware", "instance_sha256"),
)


def csv_table(records: list[Record]) -> str:
    best = best_costs(records)
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*CSV_FIELDS, "primal_integral", "versions", "fet_total"])
    for record in records:
        row = [getattr(record, name) for name in CSV_FIELDS]
        row += [primal_integral(record, best.get(record.instance_sha256)), _versions([record])]
        row.append(record.fet_total)
        writer.writerow([round(x, 4) if isinstance(x, float) else x for x in row])
    return text.getvalue()


def markdown_report(records: list[Record]) -> str:
    best, labels = best_costs(records), instance_labels(records)
    blocks = [f"**CONTRADICTION:** {problem}" for problem in contradictions(records)]
    for (time_limit, cores), runs in by_conditions(records).items():
        machines = "; ".join(sorted({run.hardware for run in runs if run.hardware}))
        blocks += [
            f"## {time_limit:g} s on {cores} core{'s' if cores > 1 else ''}",
            f"Hardware: {machines}. Versions: {_versions(runs)}.",
            _summary(runs, best),
            *against_fet(runs),
            "Cost / bound, averaged over the seeds. Bold is the best cost; * marks a proof.",
            _overview(runs, labels),
            _details(runs, best, labels),
        ]
    return "\n\n".join(blocks)


def _versions(records: list[Record]) -> str:
    return ", ".join(sorted({f"{k} {v}" for record in records for k, v in record.versions.items()}))


def _summary(records: list[Record], best: dict[str, int]) -> str:
    rows = []
    for method, runs in by_method(records).items():
        if not (runs := [run for run in runs if run.status != REFUSED]):
            continue
        solved = [run for run in runs if run.cost is not None and run.instance_sha256 in best]
        ratios = [cost_ratio(run, best[run.instance_sha256]) for run in solved]
        rows.append(
            (
                method,
                len(runs),
                len(solved),
                sum(run.proof_seconds is not None for run in runs),
                ratios.count(1),
                _mean_cost(solved),
                f"{geometric_mean(ratios):.2f}" if ratios else None,
                fmean(primal_integral(run, best.get(run.instance_sha256)) for run in runs),
            )
        )
    header = ("method", "runs", "timetables", "proofs", "best", "mean cost", "cost ratio")
    return table((*header, "primal integral (s)"), rows)


def _overview(records: list[Record], labels: dict[str, str]) -> str:
    methods = by_method(records)
    rows = []
    for digest in sorted({run.instance_sha256 for run in records}, key=labels.__getitem__):
        cells = [
            [run for run in runs if run.instance_sha256 == digest] for runs in methods.values()
        ]
        least = min((cost for cost in map(_mean_cost, cells) if cost is not None), default=None)
        rows.append([labels[digest], *(_cell(runs, least) for runs in cells)])
    return table(["instance", *methods], rows)


def _mean_cost(runs: list[Record]) -> float | None:
    costs = [run.cost / run.cost_unit for run in runs if run.cost is not None]
    return fmean(costs) if costs else None


def _cell(runs: list[Record], least: float | None) -> str:
    if not runs:
        return ""
    unusual = ", ".join(sorted({run.status for run in runs} - {OPTIMAL, FEASIBLE, UNKNOWN}))
    cost = _mean_cost(runs)
    if cost is None and unusual:
        return unusual
    unit = runs[0].cost_unit
    text = "none" if cost is None else _short(cost, unit)
    if cost is not None and cost == least:
        text = f"**{text}**"
    text += f" / {_short(fmean(run.bound or 0 for run in runs) / unit, unit)}"
    if all(run.status == OPTIMAL for run in runs):
        text += " *"
    if 0 < (solved := sum(run.cost is not None for run in runs)) < len(runs):
        text += f" ({solved} of {len(runs)} seeds)"
    return f"{text} ({unusual})" if unusual else text


def _short(number: float, unit: int) -> str:
    return f"{number:.{1 if unit == 1 else 3}f}".rstrip("0").removesuffix(".")


def _details(records: list[Record], best: dict[str, int], labels: dict[str, str]) -> str:
    header = ["instance", "method", "seed", "status", "cost", "bound", "gap (%)", "first (s)"]
    header += ["proof (s)", "primal integral (s)", "build (s)", "memory (MB)", "note"]
    rows = [
        (
            *(labels[run.instance_sha256], run.method, run.seed, run.status),
            *(_in_unit(x, run.cost_unit) for x in (run.cost, run.bound)),
            None if run.gap is None else 100 * run.gap,
            *(_seconds(x) for x in (run.first_solution_seconds, run.proof_seconds)),
            primal_integral(run, best.get(run.instance_sha256)),
            *(run.build_seconds, round(run.peak_memory_mb), run.message),
        )
        for run in sorted(records, key=lambda r: (labels[r.instance_sha256], r.method, r.seed))
    ]
    return table(header, rows)


def _in_unit(cost: int | None, unit: int) -> int | str | None:
    return cost if cost is None or unit == 1 else _short(cost / unit, unit)


def _seconds(seconds: float | None) -> str | None:
    return None if seconds is None else f"{seconds:.2f}"
