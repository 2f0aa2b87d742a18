"""Runs `fet-cl`, FET's command line, which stops at its first complete timetable."""

import math
import re
import shutil
import subprocess
from pathlib import Path

from comparison.errors import InputError
from comparison.harness.job import GRACE_SECONDS, Job
from comparison.harness.process import Exit
from comparison.harness.record import COST_PER_FET_UNIT, REFUSED, Point, Record
from comparison.harness.workspace import Workspace

FET_METHOD = "fet-cl"
BAD_DATA = 1
SEEDS = (10, 11, 12, 20, 21, 22)
UNWANTED_FILES = (
    *("statistics", "xml"),
    *("dayshorizontal", "daysvertical", "timehorizontal", "timevertical"),
)
# Writing its results can take FET a while, and is off the clock.
WRITING_SECONDS = 10.0
FILE_CLOCK_TICK = 0.001


def require_fet() -> None:
    if shutil.which(FET_METHOD) is None:
        raise InputError(f"{FET_METHOD}: no such program; it is in Debian's package fet")


def run_fet(job: Job, workspace: Workspace) -> Record:
    require_fet()
    output = workspace.folder / "fet"
    command = [FET_METHOD, f"--inputfile={workspace.instance_path}", f"--outputdir={output}"]
    command += ["--language=en_US", f"--timelimitseconds={math.ceil(job.time_limit)}"]
    command += [f"--writetimetables{name}=false" for name in UNWANTED_FILES]
    command += [f"--randomseeds{name}={job.seed or 2**31}" for name in SEEDS]  # FET refuses zeros.
    results = output / "timetables" / workspace.instance_path.stem

    def overdue(seconds: float) -> bool:
        # FET's own limit leaves reading out, and it can stall without looking at its clock.
        is_writing = _result(results, "random_seed_after.txt").exists()
        return seconds > job.time_limit + (WRITING_SECONDS if is_writing else GRACE_SECONDS)

    ending = workspace.supervise(command, overdue)
    record = job.blank_record()
    record.seconds, record.peak_memory_mb = ending.seconds, ending.peak_memory_mb
    record.versions = {"fet": _version()}
    if ending.code == BAD_DATA:
        record.status, record.message = REFUSED, _complaint(ending)
    elif ending.code != 0:
        ending.blame(record)
    elif re.search(r"(?m)^(Simulation|Generation) successful", ending.output):
        _take_timetable(output, results, record)
    return record


def _result(results: Path, name: str) -> Path:
    return results / f"{results.name}_{name}"


def _take_timetable(output: Path, results: Path, record: Record) -> None:
    # FET makes its folders before it reads, and logs the last activity that it places.
    placed = (output / "logs" / "max_placed_activities.txt").stat().st_mtime
    seconds = max(placed - output.stat().st_mtime, FILE_CLOCK_TICK)
    if seconds > record.time_limit + GRACE_SECONDS:
        record.message = "found a timetable only after the time limit"
        return
    conflicts = _result(results, "soft_conflicts.txt").read_text(encoding="utf-8")
    total = re.findall(r"(?m)^Total soft conflicts: (\S+)", conflicts)[0]
    record.cost = round(float(total) * COST_PER_FET_UNIT)
    record.trace = [Point(seconds, record.cost, None)]
    record.timetable = _result(results, "data_and_timetable.fet").read_text(encoding="utf-8")


def _complaint(ending: Exit) -> str:
    messages = re.findall(r"(?ms)^Message: (.*?)(?:^Button|^$|\Z)", ending.output)
    words = " ".join((messages[-1] if messages else ending.output).split())
    return words if len(words) <= 300 else f"{words[:100]} ... {words[-200:]}"


def _version() -> str:
    stated = subprocess.run([FET_METHOD, "--version"], capture_output=True, text=True, check=False)
    return stated.stdout.partition("\n")[0].removeprefix("FET version ")
