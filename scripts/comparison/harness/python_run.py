"""Runs one of the Python methods in a process of its own."""

import json
import platform
import sys
import time
from importlib.metadata import version
from pathlib import Path

from comparison.harness.job import GRACE_SECONDS, Job
from comparison.harness.record import INFEASIBLE, INVALID, REFUSED, Point, Record
from comparison.harness.workspace import Workspace
from comparison.methods import METHODS
from comparison.problem.timetable import Lecture, format_timetable
from comparison.run import Event

# Building is off the clock, but must end some time.
BUILD_SECONDS_ALLOWED = 600.0


class EventLog:
    """Follows the child's file of findings, and with it the child's clock."""

    def __init__(self, path: Path) -> None:
        path.touch()
        self.events: list[Event] = []
        self._path = path
        self._offset = 0
        self._latest_at = time.monotonic()

    def catch_up(self) -> None:
        with self._path.open("rb") as file:
            file.seek(self._offset)
            for line in file:
                if line.endswith(b"\n"):
                    self.events.append(json.loads(line))
                    self._offset += len(line)
                    self._latest_at = time.monotonic()

    def clocks(self) -> tuple[float, float]:
        """The seconds spent solving, and those spent building."""
        silence = time.monotonic() - self._latest_at
        latest = self.events[-1] if self.events else {"building": True}
        solving, building = latest.get("seconds", 0.0), latest.get("build_seconds", 0.0)
        if latest.get("building"):
            return solving, building + silence
        return solving + (0 if latest.get("finished") else silence), building


def run_python(job: Job, workspace: Workspace) -> Record:
    log_path = workspace.folder / "events"
    log = EventLog(log_path)

    def overdue(_: float) -> bool:
        log.catch_up()
        solving, building = log.clocks()
        allowed = max(BUILD_SECONDS_ALLOWED, job.time_limit)
        return solving > job.time_limit + GRACE_SECONDS or building > allowed

    arguments = (workspace.instance_path, job.method, job.time_limit, job.seed, job.cores, log_path)
    command = [sys.executable, "-m", "comparison.harness.child", *map(str, arguments)]
    ending = workspace.supervise(command, overdue)
    log.catch_up()

    record = job.blank_record()
    record.seconds, record.build_seconds = log.clocks()
    record.peak_memory_mb = ending.peak_memory_mb
    record.versions = {name: version(name) for name in METHODS[job.method].packages}
    record.versions["python"] = platform.python_version()
    if ending.code:
        ending.blame(record)
    for event in log.events:
        _replay(event, record, workspace)
    return record


def _replay(event: Event, record: Record, workspace: Workspace) -> None:
    if "fault" in event:
        record.status, record.message = INVALID, event["fault"]
    if "refusal" in event:
        record.status, record.message = REFUSED, event["refusal"]
    if event["seconds"] > record.time_limit + GRACE_SECONDS:
        return
    if "timetable" in event:
        timetable = [Lecture(*fields) for fields in event["timetable"]]
        record.timetable = format_timetable(workspace.instance, timetable)
    if "cost" in event or "bound" in event:
        record.cost = event.get("cost", record.cost)
        record.bound = event.get("bound", record.bound or 0)
        record.trace.append(Point(round(event["seconds"], 3), record.cost, record.bound))
        if record.bound is None and record.status != INVALID:
            record.status = INFEASIBLE
