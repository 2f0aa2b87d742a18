"""Writes all of a campaign's reports into its folder."""

from pathlib import Path

from comparison.files import write_text
from comparison.harness.record import Record
from comparison.report.measures import by_conditions
from comparison.report.tables import csv_table, markdown_report


def write_report(folder: Path, records: list[Record]) -> str:
    """Returns the Markdown."""
    from comparison.report.plots import plot_profile, plot_progress  # Slow to import.

    markdown = markdown_report(records)
    write_text(folder / "results.md", markdown + "\n")
    write_text(folder / "results.csv", csv_table(records))
    for (time_limit, cores), runs in by_conditions(records).items():
        conditions = f"{time_limit:g}s-{cores}cores"
        plot_progress(runs, folder / f"progress-{conditions}.png")
        plot_profile(runs, folder / f"profile-{conditions}.png")
    return markdown
