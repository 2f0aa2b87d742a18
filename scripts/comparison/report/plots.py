"""Cost and bound over time, and a performance profile."""

import math
from pathlib import Path

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from comparison.files import replacing
from comparison.harness.record import REFUSED, Record
from comparison.report.measures import best_costs, by_method, cost_ratio, instance_labels

PANELS_PER_ROW = 4
Colour = tuple[float, float, float, float]


def plot_progress(records: list[Record], path: Path) -> None:
    labels = instance_labels(records)
    columns = min(PANELS_PER_ROW, len(labels))
    rows = math.ceil(len(labels) / columns)
    figure = Figure(figsize=(max(7, 4 * columns), 3 * rows + 1), layout="constrained")
    colours = _colours(records)
    for panel, (digest, label) in enumerate(sorted(labels.items(), key=lambda item: item[1]), 1):
        axes = figure.add_subplot(rows, columns, panel, title=label, xlabel="seconds")
        for record in records:
            if record.instance_sha256 == digest:
                _draw_run(axes, record, colours[record.method])
        axes.set_yscale("symlog", linthresh=1)
        axes.set_xlim(left=0)
        axes.set_ylim(bottom=0)
    figure.suptitle("Cost (solid) and bound (dashed)")
    _save(figure, colours, path)


def _draw_run(axes: Axes, record: Record, colour: Colour) -> None:
    costs = [(p.seconds, p.cost / record.cost_unit) for p in record.trace if p.cost is not None]
    bounds = [(p.seconds, p.bound / record.cost_unit) for p in record.trace if p.bound is not None]
    for points, style in ((costs, "-"), (bounds, "--")):
        if points:
            end = max(record.seconds, points[-1][0])
            seconds, values = zip(*points, (end, points[-1][1]), strict=True)
            axes.step(
                seconds, values, style, where="post", color=colour, marker=".", markevery=[-1]
            )


def plot_profile(records: list[Record], path: Path) -> None:
    """For each factor, the share of a method's runs that end within it of the best cost."""
    best = best_costs(records)
    judged = [r for r in records if r.instance_sha256 in best and r.status != REFUSED]
    ratios = {
        method: sorted(cost_ratio(run, best[run.instance_sha256]) for run in runs)
        for method, runs in by_method(judged).items()
    }
    widest = 1.5 * max((x for xs in ratios.values() for x in xs if x < math.inf), default=1)
    figure = Figure(figsize=(7, 5), layout="constrained")
    axes = figure.add_subplot(title="Performance profile", xscale="log", ylim=(0, 1.02))
    colours = _colours(records)
    for method, values in ratios.items():
        factors = [1, *(x for x in values if x < math.inf), widest]
        shares = [sum(x <= factor for x in values) / len(values) for factor in factors]
        axes.step(factors, shares, where="post", color=colours[method])
    axes.set(xlim=(1, widest), xlabel="(cost + 1) / (best cost + 1)", ylabel="share of runs")
    _save(figure, colours, path)


def _colours(records: list[Record]) -> dict[str, Colour]:
    methods = by_method(records)
    palette = colormaps["tab10" if len(methods) <= 10 else "tab20"]
    return {method: palette(index % palette.N) for index, method in enumerate(methods)}


def _save(figure: Figure, colours: dict[str, Colour], path: Path) -> None:
    keys = [Line2D([], [], color=colour, label=method) for method, colour in colours.items()]
    figure.legend(handles=keys, loc="outside lower center", ncols=3)
    with replacing(path) as draft:
        figure.savefig(draft)
