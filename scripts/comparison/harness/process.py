"""Runs a solver's process on given cores, and watches its memory and its time."""

import os
import signal
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from comparison.harness.machine import MEGABYTE
from comparison.harness.record import CRASHED, OUT_OF_MEMORY, Record

LONGEST_POLL_SECONDS = 0.05
SCRIPTS = Path(__file__).resolve().parents[2]


@dataclass
class Exit:
    code: int = 0
    seconds: float = 0.0
    peak_memory_mb: float = 0.0
    out_of_memory: bool = False
    overran: bool = False
    output: str = ""
    last_error: str = ""

    def blame(self, record: Record) -> None:
        """Marks the record of a process that did not end by itself and in order."""
        if self.out_of_memory or self.last_error.startswith("MemoryError"):
            record.status = OUT_OF_MEMORY
            record.message = f"stopped at {self.peak_memory_mb:.0f} MB"
        elif self.overran:
            record.message = "stopped for running past the time limit"
        else:
            ending = f"exit code {self.code}" if self.code >= 0 else signal.strsignal(-self.code)
            record.status = CRASHED
            record.message = f"{ending}: {self.last_error}".removesuffix(": ")


def supervise(
    command: list[str],
    folder: Path,
    cores: list[int],
    memory_limit_mb: float,
    overdue: Callable[[float], bool],
) -> Exit:
    """`overdue` is given the seconds since the start, and says whether to end the process."""
    # The process dies with this thread, so a killed harness or worker leaves no solver behind.
    launcher = ["setpriv", "--pdeathsig", "KILL", "taskset", "-c", ",".join(map(str, cores))]
    environment = {**os.environ, "PYTHONPATH": str(SCRIPTS), "PYTHONHASHSEED": "0"}
    output, errors = folder / "stdout", folder / "stderr"
    result = Exit()
    began = time.monotonic()
    with output.open("wb") as stdout, errors.open("wb") as stderr:
        # In a session of its own, Ctrl-C cannot cut a run short and pass it off as complete.
        process = subprocess.Popen(
            launcher + command,
            stdin=subprocess.DEVNULL,
            stdout=stdout,
            stderr=stderr,
            env=environment,
            start_new_session=True,
        )
    try:
        while process.poll() is None and not (result.out_of_memory or result.overran):
            elapsed = time.monotonic() - began
            result.peak_memory_mb = max(result.peak_memory_mb, _peak_memory_mb(process.pid))
            result.out_of_memory = result.peak_memory_mb > memory_limit_mb
            result.overran = overdue(elapsed)
            time.sleep(min(LONGEST_POLL_SECONDS, 0.001 + elapsed / 20))
    finally:
        process.kill()
        result.code = process.wait()
    result.seconds = time.monotonic() - began
    result.output = output.read_text(errors="replace")
    result.last_error = errors.read_text(errors="replace").strip().rpartition("\n")[2]
    return result


def _peak_memory_mb(pid: int) -> float:
    """The kernel's high-water mark. `getrusage` would include the harness's own pages."""
    try:
        lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    except OSError:
        return 0.0
    marks = [int(line.split()[1]) for line in lines if line.startswith("VmHWM:")]
    return max(marks, default=0) * 1024 / MEGABYTE
