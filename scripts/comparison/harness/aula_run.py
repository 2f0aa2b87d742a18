"""Runs the `aula` program."""

import hashlib
import json
import os
import subprocess
from pathlib import Path
from typing import Any

from comparison.errors import InputError
from comparison.harness.job import GRACE_SECONDS, Job
from comparison.harness.record import INFEASIBLE, INVALID, OPTIMAL, REFUSED, Point, Record
from comparison.harness.workspace import Workspace

ORDERLY_EXITS = (0, 3, 4)  # A timetable, proven infeasible, none found in time.
BAD_INPUT = 2
# The harness sets these, the same for every method.
RESERVED_OPTIONS = ("time-limit", "threads", "seed", "json", "quiet", "output")


def is_aula(method: str) -> bool:
    return method.partition(":")[0] == "aula"


def aula_options(method: str) -> list[str]:
    """`aula:engine=gecode,symmetry=none` stands for `--engine gecode --symmetry none`."""
    options = []
    for setting in filter(None, method.partition(":")[2].split(",")):
        name, _, value = setting.partition("=")
        if name in RESERVED_OPTIONS:
            raise InputError(f"method {method}: the harness sets {name} itself")
        options += [f"--{name}", value] if value else [f"--{name}"]
    return options


def is_program(path: Path) -> bool:
    return path.is_file() and os.access(path, os.X_OK)


def require_aula(path: Path) -> None:
    if not is_program(path):
        raise InputError(f"{path}: no such program; build Aula, or set AULA to its path")


def run_aula(job: Job, workspace: Workspace) -> Record:
    require_aula(job.aula)
    command = [str(job.aula), "solve", str(workspace.instance_path), "--json", "--quiet"]
    command += ["-o", str(workspace.timetable_path), "--time-limit", str(job.time_limit)]
    command += ["--threads", str(job.cores), "--seed", str(job.seed), *aula_options(job.method)]
    ending = workspace.supervise(command, lambda seconds: seconds > job.time_limit + GRACE_SECONDS)

    record = job.blank_record()
    record.seconds, record.peak_memory_mb = ending.seconds, ending.peak_memory_mb
    record.versions = {"aula": _version(job.aula)}
    if workspace.timetable_path.exists():
        record.timetable = workspace.timetable_path.read_text(encoding="utf-8")
    if ending.code in ORDERLY_EXITS:
        try:
            _take_answer(json.loads(ending.output), record)
        except (ValueError, KeyError, TypeError) as error:
            record.status, record.message = INVALID, f"unreadable answer: {error!r}"
    elif ending.code == BAD_INPUT:
        record.status = REFUSED
        record.message = ending.last_error.replace(str(workspace.instance_path), job.instance)
    else:
        ending.blame(record)
    return record


def _take_answer(answer: dict[str, Any], record: Record) -> None:
    record.cost, record.bound = answer["cost"], answer["bound"]
    record.trace = [Point(p["seconds"], p["cost"], p["bound"]) for p in answer["trace"]]
    if not record.trace or record.trace[-1][1:] != (record.cost, record.bound):
        record.trace.append(Point(answer["seconds"], record.cost, record.bound))
    if answer["status"] == INFEASIBLE:
        record.status = INFEASIBLE
    elif answer["status"] == OPTIMAL and record.cost != record.bound:
        record.status, record.message = INVALID, "claims an optimum that differs from its bound"


def _version(program: Path) -> str:
    """Adds a digest, because a version number does not change with every build."""
    stated = subprocess.run([program, "--version"], capture_output=True, text=True, check=False)
    digest = hashlib.sha256(program.read_bytes()).hexdigest()[:8]
    return f"{stated.stdout.strip().removeprefix('aula ')} ({digest})"


def aula_verdict(program: Path, workspace: Workspace) -> tuple[bool, int | str]:
    """Whether `aula validate` accepts the timetable, with its cost or else the reason."""
    paths = [workspace.instance_path, workspace.timetable_path]
    command: list[str | Path] = [program, "validate", *paths, "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        return False, (done.stderr or done.stdout).strip()[:200]
    try:
        answer = json.loads(done.stdout)
        return answer["valid"], answer["cost"]
    except (ValueError, KeyError, TypeError):
        return False, done.stdout.strip()[:200]
