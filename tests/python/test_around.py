"""Other timetables, free rooms and good weeks from Python."""

import json

import openpyxl
import pytest
from exporting import Office, aula

import aula as library


def test_a_list_gets_a_good_week(tmp_path):
    path = tmp_path / "list.csv"
    path.write_text("Course,Teacher,Group,Lectures\na,T1,G,1+1+1\nb,T2,G,1+1+1\n")
    problem = library.read_problem(path, week="Mon-Wed 09:00-17:00")
    timetable = library.solve(problem, threads=1).timetable
    for day in range(3):
        first, second = sorted((one.start, one.course) for one in timetable if one.day == day)
        assert second[0] == first[0] + 1
        assert second[1] != first[1]


def test_another_timetable_is_planned_around_and_kept(tmp_path):
    office = Office(tmp_path)
    first = office.export("first.csv")
    problem = library.read_problem(office.instance, around=[first])
    assert not library.evaluate(problem, library.read_timetable(problem, first)).valid
    result = library.solve(problem, threads=1)
    assert result.status == "optimal"
    with pytest.raises(library.Error, match="planned around"):
        library.write_timetable(problem, result, first)


def test_free_rooms(tmp_path):
    office = Office(tmp_path)
    problem = library.read_problem(office.instance)
    timetable = library.read_timetable(problem, office.timetable)
    assert [room.id for room in library.free_rooms(problem, timetable, "Tue", "10:00")] == [
        "R3",
        "Spare",
    ]
    words = ["free", office.instance, office.timetable, "--day", "Tue", "--time", "11:00"]
    assert aula(*words) == "R1  Main hall\nR2\nR3\nSpare\n"
    assert json.loads(aula(*words, "--json"))["rooms"][0]["name"] == "Main hall"


def test_the_workbook_has_each_teachers_hours(tmp_path):
    sheet = openpyxl.load_workbook(Office(tmp_path).export("t.xlsx"))["Teachers"]
    assert (sheet["A1"].value, sheet["F1"].value) == ("Ada Physics", "1 hour")


def test_the_later_of_costs_and_no_costs_counts(tmp_path):
    office = Office(tmp_path)
    assert "Penalties" in office.export("a.csv", "--no-costs", "--costs").read_text()
    assert "Penalties" not in office.export("b.csv", "--costs", "--no-costs").read_text()
