"""A campaign's folder: one file for each finished run."""

from pathlib import Path

from comparison.errors import InputError
from comparison.files import read_bytes, write_text
from comparison.harness.job import Job
from comparison.harness.record import Record


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._runs = folder / "runs"

    def create(self) -> None:
        try:
            self._runs.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{self.folder}: cannot write: {error.strerror}") from error

    def has(self, job: Job) -> bool:
        return self._path(job).exists()

    def save(self, job: Job, record: Record) -> None:
        write_text(self._path(job), record.to_json())

    def records(self) -> list[Record]:
        # Names that start with a dot are drafts left by a killed campaign.
        return [_load(path) for path in sorted(self._runs.glob("[!.]*.json"))]

    def _path(self, job: Job) -> Path:
        return self._runs / f"{job.key}.json"


def _load(path: Path) -> Record:
    try:
        return Record.from_json(read_bytes(path))
    except (ValueError, TypeError) as error:
        raise InputError(f"{path}: not a result file: {error}") from error
