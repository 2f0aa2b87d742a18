"""Checks a timetable for a FET file, for which the harness has no evaluator of its own."""

import re
import subprocess
import sys

from comparison.harness.aula_run import aula_verdict, is_aula, is_program
from comparison.harness.job import Job
from comparison.harness.record import COST_PER_FET_UNIT, Point, Record
from comparison.harness.workspace import Workspace

# FET prints its total to three decimals, and a judge is held to four.
FET_ROUNDING = COST_PER_FET_UNIT // 1000
JUDGE_ROUNDING = COST_PER_FET_UNIT // 10000


def check_fet_timetable(record: Record, job: Job, workspace: Workspace) -> str | None:
    """Returns the fault, if there is one. Aula's exact cost replaces FET's rounded one."""
    workspace.timetable_path.write_text(record.timetable or "", encoding="utf-8")
    if is_program(job.aula):
        valid, cost = aula_verdict(job.aula, workspace)
        if not valid or isinstance(cost, str):
            return f"aula validate says: {cost}"
        slack = 0 if is_aula(job.method) else FET_ROUNDING
        if record.cost is None:  # It died after saving this one.
            record.trace.append(Point(record.seconds, cost, record.bound))
        elif abs(record.cost - cost) > slack:
            return f"claims cost {record.cost} for a timetable that costs {cost}"
        else:
            record.trace[-1] = record.trace[-1]._replace(cost=cost)
        record.cost = cost
        record.validated_by.append("aula")
    if job.fet_judge is not None and is_aula(job.method):
        return _ask_judge(record, job, workspace)
    return None


def _ask_judge(record: Record, job: Job, workspace: Workspace) -> str | None:
    command = [str(x) for x in (job.fet_judge, workspace.instance_path, workspace.timetable_path)]
    if command[0].endswith(".py"):
        command.insert(0, sys.executable)
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    total = re.fullmatch(r"cost=(\d+(\.\d*)?)", done.stdout.strip().rpartition("\n")[2])
    if done.returncode or total is None:
        return f"the judge says: {(done.stderr or done.stdout).strip()[:200]}"
    if abs(float(total[1]) * COST_PER_FET_UNIT - (record.cost or 0)) > JUDGE_ROUNDING:
        return f"claims cost {record.cost}, but the judge finds a total of {total[1]}"
    record.validated_by.append("judge")
    return None
