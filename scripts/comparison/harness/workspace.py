"""The files, cores and memory that one run has to itself."""

from collections.abc import Callable
from pathlib import Path

from comparison.harness.job import Job
from comparison.harness.machine import memory_share_mb
from comparison.harness.process import Exit, supervise
from comparison.harness.record import is_fet
from comparison.problem.read import read_instance


class Workspace:
    """Has no `instance` for a FET file, which the harness itself does not read."""

    def __init__(self, job: Job, folder: Path, cores: list[int]) -> None:
        self.folder = folder
        self.instance_path = folder / f"instance{Path(job.instance).suffix.lower()}"
        self.instance_path.write_bytes(job.content)
        if is_fet(job.instance):
            self.timetable_path = folder / "best.fet"
        else:
            self.instance = read_instance(self.instance_path)
            self.timetable_path = folder / (
                "best.sol" if self.instance.is_competition else "best.xml"
            )
        self._cores = cores
        self._memory_limit_mb = job.memory_limit_mb or memory_share_mb(job.cores)

    def supervise(self, command: list[str], overdue: Callable[[float], bool]) -> Exit:
        return supervise(command, self.folder, self._cores, self._memory_limit_mb, overdue)
