"""The machine that a run is on: its description, and its cores."""

import fcntl
import os
import platform
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import psutil

from comparison.errors import InputError

MEGABYTE = 2**20


def usable_cores() -> list[int]:
    return sorted(os.sched_getaffinity(0))


def memory_share_mb(cores: int) -> float:
    """A run's part of the memory, leaving some for the system and the harness."""
    return 0.8 * psutil.virtual_memory().total / MEGABYTE * cores / len(usable_cores())


def hardware() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    models = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    memory = psutil.virtual_memory().total / 2**30
    processor = models[0] if models else platform.machine()
    return f"{processor}, {os.cpu_count()} cores, {memory:.0f} GiB, {platform.system()}"


def require_cores(count: int) -> None:
    if count > len(usable_cores()):
        raise InputError(f"--cores {count}: only {len(usable_cores())} can be used here")


@contextmanager
def claim_cores(count: int) -> Iterator[list[int]]:
    """Waits for cores that no other run holds, be it of another worker or another campaign."""
    require_cores(count)
    folder = Path(tempfile.gettempdir()) / f"aula-compare-cores-{os.getuid()}"
    folder.mkdir(exist_ok=True)
    while True:
        with ExitStack() as locks:
            claimed = []
            for core in usable_cores():
                lock = locks.enter_context((folder / str(core)).open("w"))
                try:
                    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    continue
                claimed.append(core)
                if len(claimed) == count:
                    yield claimed
                    return
        time.sleep(0.1)
