"""Makes the runs that a campaign's folder still lacks."""

from comparison.console import say
from comparison.harness.job import Job
from comparison.harness.local import run_locally
from comparison.harness.record import Record
from comparison.harness.store import Store


def complete(store: Store, jobs: list[Job], scheduler: str | None) -> None:
    store.create()
    store.records()  # An unreadable folder should fail before hours of solving, not after.
    missing = [job for job in jobs if not store.has(job)]
    saved = len(jobs) - len(missing)
    say(f"{len(jobs)} runs: {saved} already saved, {len(missing)} to make")
    if not missing:
        return
    if scheduler is None:
        results = run_locally(missing)
    else:
        from comparison.harness.cluster import run_on_cluster  # Dask is slow to import.

        results = run_on_cluster(missing, scheduler)
    for done, (job, record) in enumerate(results, saved + 1):
        store.save(job, record)
        say(f"[{done}/{len(jobs)}] {_summary(record)}")


def _summary(record: Record) -> str:
    figures = {"cost": record.cost, "bound": record.bound}
    parts = [record.status, *(f"{name} {x}" for name, x in figures.items() if x is not None)]
    parts += [f"{record.seconds:.1f} s", record.message]
    run = f"{record.instance} {record.method} seed {record.seed}"
    return f"{run}: {', '.join(filter(None, parts))}"
