"""What a registrar asks for, stated in Python and in a workbook with real dates."""

import subprocess
import sys
from datetime import date, datetime
from pathlib import Path

import icalendar
import openpyxl

import aula

DATA = Path(__file__).parents[1] / "data"


def test_the_members_survive_the_way_through_python(tmp_path):
    problem = aula.read_problem(DATA / "everything-registrar-0.3.xml")
    assert problem.courses[0].splits[1] == aula.Split([2, 1], days="0101", start=1)
    assert problem.courses[1].loads == [aula.LoadShare("t", 1, 4)]
    assert problem.courses[2].held_with == "ethics"
    assert problem.groups[0].baskets == [aula.Basket("logic", any_one=True)]
    assert problem.students[0] == aula.Student("s1", ["ethics", "logic-A"])
    assert problem.distributions[2].per_days == 2
    aula.write_problem(problem, tmp_path / "again.xml")
    assert aula.read_problem(tmp_path / "again.xml") == problem


def test_three_courses_in_two_slots_give_the_fewest_conflicts():
    pairs = ["ab", "ab", "bc", "bc", "ac"]
    problem = aula.Problem(
        days=1,
        slots_per_day=2,
        courses=[aula.Course(c, room_type="none", lectures=[aula.Lecture()]) for c in "abc"],
        students=[aula.Student(f"s{n}", list(pair)) for n, pair in enumerate(pairs)],
        distributions=[aula.Distribution("NoConflict", penalty=1, each_student=True)],
    )
    result = aula.solve(problem, threads=1)
    starts = {lecture.course: lecture.start for lecture in result.timetable}
    assert result.cost == 1
    assert starts["a"] == starts["c"] != starts["b"]


def test_the_dates_of_a_workbook_are_days_and_reach_the_calendars(tmp_path):
    book = openpyxl.Workbook()
    book.remove(book.active)
    tabs = {
        "week": [
            ["Days", "From", "To"],
            *([date(2027, 6, d), "9:00", "10:00"] for d in (4, 7, 14)),
        ],
        "rooms": [["Room"], ["Hall"]],
        "courses": [["Course", "Lectures", "Fixed day"], ["a", 1, date(2027, 6, 4)], ["b", 1]],
        "wishes": [["Days", "Penalty"], [date(2027, 6, 7), "never"]],
    }
    for name, rows in tabs.items():
        tab = book.create_sheet(name)
        for row in rows:
            tab.append(row)
    book.save(tmp_path / "exams.xlsx")
    for words in ("solve exams.xlsx -o t.xml", "export exams.xlsx t.xml -o ics --time-zone UTC"):
        subprocess.run([sys.executable, "-m", "aula", *words.split()], cwd=tmp_path, check=True)
    calendar = icalendar.Calendar.from_ical((tmp_path / "ics/room-Hall.ics").read_bytes())
    events = {str(e["SUMMARY"]): e for e in calendar.walk("VEVENT")}
    assert events["a"].start.replace(tzinfo=None) == datetime(2027, 6, 4, 9)
    assert events["b"].start.replace(tzinfo=None) == datetime(2027, 6, 14, 9)
    assert events["a"]["RRULE"]["COUNT"] == [1]
