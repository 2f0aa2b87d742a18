"""Makes one run, here or on a Dask worker, and checks its timetable."""

import tempfile
from pathlib import Path

from comparison.errors import InputError
from comparison.harness.aula_run import aula_verdict, is_aula, is_program, run_aula
from comparison.harness.fet_check import check_fet_timetable
from comparison.harness.fet_run import FET_METHOD, run_fet
from comparison.harness.job import Job
from comparison.harness.machine import claim_cores, hardware
from comparison.harness.python_run import run_python
from comparison.harness.record import (
    FEASIBLE,
    INFEASIBLE,
    INVALID,
    OPTIMAL,
    REFUSED,
    UNKNOWN,
    Point,
    Record,
    is_fet,
)
from comparison.harness.workspace import Workspace
from comparison.problem.evaluate import evaluate
from comparison.problem.timetable import parse_timetable


def execute(job: Job) -> Record:
    with claim_cores(job.cores) as cores, tempfile.TemporaryDirectory() as folder:
        workspace = Workspace(job, Path(folder), cores)
        record = _run(job, workspace)
        record.hardware = hardware()
        if fault := _validate(record, job, workspace):
            record.status, record.message, record.cost = INVALID, fault, None
    _sum_up(record)
    return record


def _run(job: Job, workspace: Workspace) -> Record:
    if is_aula(job.method):
        return run_aula(job, workspace)
    if (job.method == FET_METHOD) == is_fet(job.instance):
        return (run_fet if job.method == FET_METHOD else run_python)(job, workspace)
    record = job.blank_record()
    record.status = REFUSED
    record.message = "takes only FET files" if job.method == FET_METHOD else "takes no FET files"
    return record


def _validate(record: Record, job: Job, workspace: Workspace) -> str | None:
    if record.timetable is None:
        return None if record.cost is None else "claims a cost but wrote no timetable"
    if is_fet(job.instance):
        return check_fet_timetable(record, job, workspace)
    try:
        timetable = parse_timetable(workspace.instance, record.timetable.encode())
    except InputError as error:
        return f"unreadable timetable: {error}"
    verdict = evaluate(workspace.instance, timetable)
    if verdict.faults:
        return verdict.faults[0]
    if record.cost is None:  # It died after saving this one.
        record.trace.append(Point(record.seconds, verdict.cost, record.bound))
    elif record.cost != verdict.cost:
        return f"claims cost {record.cost} for a timetable that costs {verdict.cost}"
    record.cost = verdict.cost
    record.validated_by = ["harness"]
    if is_program(job.aula):
        workspace.timetable_path.write_text(record.timetable)
        valid, detail = aula_verdict(job.aula, workspace)
        if (valid, detail) != (True, verdict.cost):
            return f"the harness finds cost {verdict.cost}, but aula validate says: {detail}"
        record.validated_by.append("aula")
    return None


def _sum_up(record: Record) -> None:
    if record.cost is not None:
        record.bound = None if record.status == INFEASIBLE else record.bound or 0
        record.first_solution_seconds = next(p.seconds for p in record.trace if p.cost is not None)
        if is_fet(record.instance):
            record.fet_total = record.cost / record.cost_unit
        if record.status == UNKNOWN:
            record.status = OPTIMAL if record.cost == record.bound else FEASIBLE
    if record.status in (OPTIMAL, INFEASIBLE):
        closed = (p.seconds for p in record.trace if p[1:] == (record.cost, record.bound))
        record.proof_seconds = next(closed, record.seconds)
