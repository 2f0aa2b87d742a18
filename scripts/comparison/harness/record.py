"""The result of one run, and its file format."""

import json
import math
from dataclasses import asdict, dataclass, field, fields
from typing import NamedTuple

FORMAT = "aula-comparison-run"
VERSION = 1
# On a FET file, costs are millionths of FET's total of soft conflicts.
COST_PER_FET_UNIT = 1_000_000

# A run in one of these states may have a timetable and a bound all the same.
CRASHED, OUT_OF_MEMORY = "crashed", "out-of-memory"
INVALID, REFUSED, INFEASIBLE = "invalid", "refused", "infeasible"
OPTIMAL, FEASIBLE, UNKNOWN = "optimal", "feasible", "unknown"


def is_fet(instance: str) -> bool:
    return instance.lower().endswith(".fet")


class Point(NamedTuple):
    seconds: float
    cost: int | None
    bound: int | None


@dataclass
class Record:
    instance: str
    instance_sha256: str
    method: str
    seed: int
    time_limit: float
    cores: int
    status: str = UNKNOWN
    cost: int | None = None
    bound: int | None = None
    seconds: float = 0.0
    build_seconds: float = 0.0
    first_solution_seconds: float | None = None
    proof_seconds: float | None = None
    peak_memory_mb: float = 0.0
    message: str = ""
    validated_by: list[str] = field(default_factory=list)
    versions: dict[str, str] = field(default_factory=dict)
    hardware: str = ""
    trace: list[Point] = field(default_factory=list)
    timetable: str | None = None
    fet_total: float | None = None

    @property
    def cost_unit(self) -> int:
        """What counts as one when costs are shown or compared."""
        return COST_PER_FET_UNIT if is_fet(self.instance) else 1

    @property
    def gap(self) -> float | None:
        if self.cost is None:
            return None
        return (self.cost - (self.bound or 0)) / self.cost if self.cost else 0.0

    @property
    def proven_bound(self) -> float:
        return math.inf if self.status == INFEASIBLE else self.bound or 0

    def to_json(self) -> str:
        return json.dumps({"format": FORMAT, "version": VERSION, **asdict(self)}) + "\n"

    @classmethod
    def from_json(cls, content: bytes) -> "Record":
        """Ignores unknown fields, so that adding one needs no new version."""
        data = json.loads(content)
        if not isinstance(data, dict) or data.get("format") != FORMAT:
            raise ValueError(f'its format is not "{FORMAT}"')
        if data.get("version") != VERSION:
            raise ValueError(f"it has version {data.get('version')}; this release reads {VERSION}")
        record = cls(**{f.name: data[f.name] for f in fields(cls) if f.name in data})
        record.trace = [Point(*point) for point in record.trace]
        return record
