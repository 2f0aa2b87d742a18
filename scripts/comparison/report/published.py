"""The figures that the papers print, kept apart from anything measured here."""

import tomllib
from pathlib import Path

from comparison.report.markdown import table

CAVEAT = (
    "These figures are the papers' own. They are for other instances, machines and solvers, "
    "so they cannot be compared with the results of a campaign."
)


def published_tables() -> str:
    data = tomllib.loads(Path(__file__).with_name("published.toml").read_text(encoding="utf-8"))
    blocks = ["## Published figures", CAVEAT]
    for paper in data["paper"]:
        rows = [[str(cell) for cell in row] for row in paper["rows"]]
        blocks += [f"### {paper['source']}", paper["setting"], table(paper["columns"], rows)]
    return "\n\n".join(blocks)
