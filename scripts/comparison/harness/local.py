"""Makes runs on this machine, as many at a time as its cores allow."""

import queue
import threading
from collections.abc import Iterator

from comparison.harness.execute import execute
from comparison.harness.job import Job
from comparison.harness.machine import require_cores, usable_cores
from comparison.harness.record import Record


def run_locally(jobs: list[Job]) -> Iterator[tuple[Job, Record]]:
    cores = max(job.cores for job in jobs)
    require_cores(cores)
    waiting = iter(jobs)
    finished: queue.Queue[tuple[Job, Record] | Exception] = queue.Queue()

    def work() -> None:
        try:
            for job in waiting:
                finished.put((job, execute(job)))
        except Exception as error:
            finished.put(error)

    # Daemon threads, unlike an executor's, let Ctrl-C end the campaign without waiting.
    for _ in range(len(usable_cores()) // cores):
        threading.Thread(target=work, daemon=True).start()
    for _ in jobs:
        result = finished.get()
        if isinstance(result, Exception):
            raise result
        yield result
