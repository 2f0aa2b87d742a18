"""Makes runs on a Dask cluster."""

from collections.abc import Iterator
from concurrent.futures import CancelledError
from typing import Any

import distributed

from comparison.errors import InputError
from comparison.harness.execute import execute
from comparison.harness.job import Job
from comparison.harness.record import CRASHED, Record


def run_on_cluster(jobs: list[Job], address: str) -> Iterator[tuple[Job, Record]]:
    """The scheduler hands the runs of a lost worker to the others."""
    dask: Any = distributed
    try:
        client = dask.Client(address)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler {address}: {error}") from error
    with client:
        futures = {client.submit(execute, job, pure=False): job for job in jobs}
        for future in dask.as_completed(futures):
            job = futures[future]
            try:
                record = future.result()
            except dask.KilledWorker:
                record = job.blank_record()
                record.status, record.message = CRASHED, "every worker that took the run died"
            except CancelledError as error:
                raise InputError(f"--scheduler {address}: the connection was lost") from error
            yield job, record
