"""A result as a notebook shows it."""

from __future__ import annotations

from collections import defaultdict
from html import escape
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._results import Placement, Result


def _days_of(lecture: Placement) -> list[int]:
    return [day for day, mark in enumerate(lecture.days) if mark == "1"] or [lecture.day]


def _label(names: tuple[str, ...], number: int) -> str:
    return escape(names[number]) if 0 <= number < len(names) else str(number)


def to_html(result: Result) -> str:
    """A column for each day, and a row for each time at which a lecture begins or ends."""
    summary = f"<p>{result.status}: cost {result.cost}, bound {result.bound}</p>"
    if not result.timetable:
        return summary
    day_names, times = result.labels
    edges = sorted({at for one in result.timetable for at in (one.start, one.start + one.length)})
    cells: dict[tuple[int, int], list[str]] = defaultdict(list)
    for lecture in result.timetable:
        text = escape(lecture.course + (f" ({lecture.room})" if lecture.room else ""))
        for day in _days_of(lecture):
            cells[day, lecture.start].append(f"<b>{text}</b>")
            for slot in edges:
                if lecture.start < slot < lecture.start + lecture.length:
                    cells[day, slot].append(f'<span style="opacity:.6">{text}</span>')
    days = range(max(len(day_names), 1 + max(day for day, _ in cells)))
    rows = ["<tr><td></td>" + "".join(f"<th>{_label(day_names, day)}</th>" for day in days)]
    cell = '<td style="text-align:left;vertical-align:top">{}</td>'
    for slot in edges[:-1]:
        held = "".join(cell.format("<br>".join(cells[day, slot])) for day in days)
        rows.append(f"<tr><th>{_label(times, slot)}</th>{held}")
    return f"{summary}<table>{'</tr>'.join(rows)}</tr></table>"


def plot(result: Result, axes: Axes | None) -> Axes:
    if axes is None:
        from matplotlib import pyplot

        axes = pyplot.subplots()[1]
    costs = [(step.seconds, step.cost) for step in result.trace if step.cost is not None]
    bounds = [(step.seconds, step.bound) for step in result.trace]
    for name, points in (("cost", costs), ("bound", bounds)):
        seconds = [at for at, _ in points] + [result.seconds for _ in points[-1:]]
        axes.step(seconds, [value for _, value in points + points[-1:]], where="post", label=name)
    axes.set(xlabel="seconds", ylabel="cost")
    axes.legend()
    return axes
