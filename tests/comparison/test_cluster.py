"""A scheduler and two workers on loopback."""

import json

import fake_solver
from comparison.harness.store import Store
from support import start_python, wait_until

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


def address_in(path):
    try:
        return json.loads(path.read_text())["address"]
    except (OSError, ValueError):
        return None


def test_a_campaign_survives_the_loss_of_a_worker(tmp_path, monkeypatch):
    instance = fake_solver.install(tmp_path, monkeypatch)
    contact = tmp_path / "scheduler.json"
    arguments = ("--port", 0, "--scheduler-file", contact, *LOOPBACK)
    processes = [start_python("distributed.cli.dask_scheduler", *arguments)]
    try:
        address = wait_until(lambda: address_in(contact))
        arguments = (address, "--nthreads", 1, "--no-nanny", *LOOPBACK)
        workers = [start_python("distributed.cli.dask_worker", *arguments) for _ in range(2)]
        arguments = ("-o", tmp_path, "--cores", 1, "--seeds", 1, 2, 3, 4, "--scheduler", address)
        method = f"aula:gate={tmp_path}"
        campaign = start_python("comparison", "run", instance, *arguments, "--methods", method)
        processes += [*workers, campaign]

        # The marker names the worker whose run is now held at the gate.
        marker = wait_until(lambda: next(tmp_path.glob("waiting-*"), None))
        victim = next(worker for worker in workers if marker.name.endswith(f"-{worker.pid}"))
        victim.kill()
        victim.wait()
        (tmp_path / "open").touch()
        assert campaign.wait(120) == 0
    finally:
        for process in processes:
            process.kill()
            process.wait()
    outcomes = [(record.seed, record.status) for record in Store(tmp_path).records()]
    assert outcomes == [(seed, "optimal") for seed in (1, 2, 3, 4)]
    assert len(list(tmp_path.glob("waiting-*"))) == 5
