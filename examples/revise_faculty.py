"""A term's work from Python. Usage: revise_faculty.py INSTANCE FOLDER

Adds a side constraint, solves, blocks an hour of a teacher, repairs, and exports what changed.
"""

import csv
import sys
from pathlib import Path

import aula


def main(instance: str, folder: str) -> None:
    problem = aula.read_problem(instance)
    # The last day of the week is to be light, and each lecture on it costs 1.
    on_last_day = sum((one.on_day(problem.days - 1) for one in aula.lectures(problem)), aula.Sum())
    light_day = [on_last_day <= 2]
    first = aula.solve(problem, constraints=light_day, cost=on_last_day, time_limit=30)
    if first.cost is None:
        sys.exit(f"no timetable: {first.status}")
    print(f"solved: {first.status}, cost {first.cost}")

    # A teacher can no longer come when one of their lectures begins.
    taught_by = {course.id: course.teachers for course in problem.courses}
    hit = next(lecture for lecture in first.timetable if taught_by[lecture.course])
    teacher = next(one for one in problem.teachers if one.id == taught_by[hit.course][0])
    days = "".join("1" if day == hit.day else "0" for day in range(problem.days))
    teacher.unavailable.append(aula.Span(days=days, start=hit.start, length=1))

    outcome = aula.repair(
        problem, first.timetable, constraints=light_day, cost=on_last_day, time_limit=30
    )
    if outcome.repair is None:
        reasons = (
            outcome.diagnosis.overloads + outcome.diagnosis.conflict if outcome.diagnosis else []
        )
        sys.exit("\n".join([f"no repair: {outcome.result.status}", *(one.text for one in reasons)]))
    print(f"repaired: {outcome.repair.moves} moved, cost {outcome.result.cost}")

    out = Path(folder)
    out.mkdir(parents=True, exist_ok=True)
    aula.write_timetable(problem, outcome, out / "timetable.xml")
    aula.export_timetable(
        problem, outcome.result.timetable, out / "teacher.html", teachers=[teacher.id], costs=False
    )
    with (out / "changes.csv").open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        rows.writerow(["was", "is"])
        for move in outcome.repair.changes.moved:
            rows.writerow([aula.describe(problem, move.before), aula.describe(problem, move.after)])


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
