"""One run to be made. It carries its instance, so that a worker needs no shared files."""

import hashlib
import re
from dataclasses import dataclass
from pathlib import Path

from comparison.harness.record import Record

# A method may take this long past its limit to hand in what it has.
GRACE_SECONDS = 1.0


@dataclass(frozen=True)
class Job:
    instance: str  # The file's name.
    content: bytes
    method: str
    seed: int
    time_limit: float
    cores: int
    aula: Path
    memory_limit_mb: float | None = None
    fet_judge: Path | None = None

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    @property
    def key(self) -> str:
        """Names the result's file. Runs with equal keys are repeats of each other."""
        parts = (
            f"{Path(self.instance).stem}.{self.digest[:8]}",
            self.method,
            f"seed{self.seed}",
            f"{self.time_limit:g}s",
            f"{self.cores}cores",
        )
        return "--".join(re.sub(r"[^\w.=,-]", "_", part) for part in parts)

    def blank_record(self) -> Record:
        return Record(
            self.instance, self.digest, self.method, self.seed, self.time_limit, self.cores
        )
