"""Helpers for the tests."""

import csv
import math
import os
import subprocess
import sys
import time
from itertools import combinations_with_replacement, product
from pathlib import Path

from comparison.harness.store import Store
from comparison.methods import METHODS
from comparison.problem.evaluate import evaluate
from comparison.problem.read_aula import read_aula
from comparison.problem.timetable import Lecture
from comparison.run import Run

ROOT = Path(__file__).resolve().parents[2]
AMPLE_SECONDS = 300


def parse(xml):
    return read_aula(xml.encode())


def problem(body, days=2, slots=4):
    return f'<problem format="aula-1" nrDays="{days}" slotsPerDay="{slots}">{body}</problem>'


def solve(method, instance):
    run = Run(instance, AMPLE_SECONDS)
    METHODS[method].load()(run)
    return run


def read_tsv(path):
    with path.open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def write_instance(folder, name, xml):
    path = folder / name
    path.write_text(xml)
    return path


def results(folder):
    return {record.method: record for record in Store(folder).records()}


def valid_timetables(instance):
    """Every valid timetable with its cost, by exhaustion through the evaluator alone."""
    for parts in product(*(_course_timetables(instance, c) for c in instance.courses.values())):
        timetable = [lecture for part in parts for lecture in part]
        if not (verdict := evaluate(instance, timetable)).faults:
            yield timetable, verdict.cost


def optimum(instance):
    return min((cost for _, cost in valid_timetables(instance)), default=math.inf)


def _course_timetables(instance, course):
    shapes = course.splits or [[lecture.length for lecture in course.lectures]]
    if course.hours:
        lengths = range(course.hours.min_daily, course.hours.max_daily + 1)
        counts = range(1, instance.days + 1)
        shapes = [s for n in counts for s in combinations_with_replacement(lengths, n)]
        shapes = [shape for shape in shapes if sum(shape) == course.hours.total]
    found = {}
    for shape in shapes:
        choices = [
            [
                Lecture(course.id, day, start, length, room, index if course.lectures else None)
                for day in range(instance.days)
                for start in range(instance.slots_per_day - length + 1)
                for room in instance.rooms
            ]
            for index, length in enumerate(shape)
        ]
        for held in product(*choices):
            faults = evaluate(instance, list(held)).faults
            if not any(fault.startswith((f"course {course.id} ", "courses")) for fault in faults):
                found[frozenset(held)] = held
    return list(found.values())


def wait_until(condition):
    """The limit only keeps a broken test from hanging."""
    for _ in range(2400):
        if result := condition():
            return result
        time.sleep(0.05)
    raise TimeoutError


def start_python(*arguments, **streams):
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "scripts")}
    command = [sys.executable, "-m", *map(str, arguments)]
    return subprocess.Popen(command, env=environment, **streams)
