"""The exports, read back by programs that share nothing with Aula."""

import csv
import json
import re
import zipfile
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import icalendar
import openpyxl
import pytest
from dateutil.rrule import rrulestr
from exporting import FACULTY, ITC2019, MARKUP, PLACES, Office, aula

PATH_ID = "../T1"


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    folder = tmp_path_factory.mktemp("office")
    aula("init", folder / "sheets")
    for sheet in (folder / "sheets").iterdir():
        text = sheet.read_text().replace("T1", PATH_ID)
        sheet.write_text(text.replace("Linear algebra", '"' + MARKUP.replace('"', '""') + '"'))
    result = json.loads(aula("solve", folder / "sheets", "-o", folder / "t.xml", "--json"))

    def export(name, *options):
        aula("export", folder / "sheets", folder / "t.xml", "-o", folder / name, *options)
        return folder / name

    return export, result


def test_csv_has_each_lecture_and_no_formula(office):
    export, result = office
    with export("t.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert sorted((row["Course"], row["Start"], row["End"]) for row in rows) == sorted(
        (at["course"], f"{8 + at['start']:02}:00", f"{8 + at['start'] + at['length']:02}:00")
        for at in result["timetable"]
    )
    assert {row["Name"] for row in rows if row["Course"] == "algebra"} == {"'" + MARKUP}


def test_the_workbook_has_lists_grids_and_costs_but_no_formula(office):
    export, result = office
    book = openpyxl.load_workbook(export("t.xlsx", "--costs"))
    assert book.sheetnames == ["Lectures", "Groups", "Teachers", "Rooms", "Costs"]
    rows = list(book["Lectures"].values)
    assert len(rows) == 1 + len(result["timetable"])
    assert MARKUP in [row[1] for row in rows]
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    heights = [block.size["rows"] for block in book["Rooms"].merged_cells.ranges]
    assert sorted(heights) == sorted(at["length"] for at in result["timetable"] if at["length"] > 1)
    assert list(book["Costs"].values)[-1] == ("Total", None, result["cost"])


@pytest.mark.parametrize("zone", ["Europe/Rome", "UTC"])
def test_calendars_hold_every_meeting_at_its_local_time(office, zone):
    export, result = office
    term = ["--term-start", "2027-03-10", "--term-end", "2027-04-13", "--time-zone", zone]
    folder = export(zone[:3], *term, "--holiday", "2027-03-15..2027-03-19")
    assert len(list(folder.iterdir())) == 9
    calendar = icalendar.Calendar.from_ical((folder / "teacher-___T1.ics").read_bytes())
    found = set()
    for event in calendar.walk("VEVENT"):
        skipped = [entry.dt for entry in event["EXDATE"].dts]
        for start in rrulestr(event["RRULE"].to_ical().decode(), dtstart=event.start):
            if start not in skipped:
                found.add((str(event["SUMMARY"]), start, event.duration))
    first = datetime(2027, 3, 10, 8, tzinfo=ZoneInfo(zone))
    days = [first + timedelta(days) for days in range(35) if not 5 <= days <= 9]
    names = {"calculus": "Calculus", "algebra": MARKUP}
    assert found == {
        (names[at["course"]], day + timedelta(hours=at["start"]), timedelta(hours=at["length"]))
        for at in result["timetable"]
        for day in days
        if at["course"] in names and day.weekday() == at["day"]
    }


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def texts_of(path):
    return {cell for sheet in openpyxl.load_workbook(path) for row in sheet.values for cell in row}


def test_a_list_has_the_columns_of_the_first_release_and_bare_ids(tmp_path):
    text = Office(tmp_path).export("t.csv", "--teacher", "T1", "--costs").read_bytes().decode()
    assert text == (
        "\ufeffCourse,Name,Day,Start,End,Room,Teachers,Groups,Penalties\r\n"
        "007,Thermodynamics,Mon,09:00,10:00,Main hall,Ada Physics,G1,time costs 2 (teacher T1)\r\n"
    )


@pytest.mark.parametrize("ending", ["csv", "xlsx", "html"])
def test_an_export_is_cut_to_whom_it_is_for_and_has_costs_only_if_asked(tmp_path, ending):
    faculty = Office(tmp_path)

    def text(*options):
        path = faculty.export("t." + ending, *options)
        if ending == "xlsx":
            return str(texts_of(path)) + str(openpyxl.load_workbook(path).sheetnames)
        return re.sub(r"<(style|script)>.*?</\1>", "", path.read_text(), flags=re.DOTALL)

    titles = ["Thermodynamics", "Algebra", "Geometry", "Biology lab 1"]
    for options, expected in [
        ([], titles),
        (["--teacher", "T1"], ["Thermodynamics"]),
        (["--teacher", "Ada Physics", "--group", "G10"], ["Thermodynamics", "Geometry"]),
        (["--room", "R2", "--room", "R2"], ["Biology lab 1"]),
    ]:
        found = text(*options, "--costs")
        assert [title for title in titles if title in found] == expected
        assert ("costs 2" in found) == ("Thermodynamics" in expected)
    public = text()
    assert all(title in public for title in titles)
    assert not re.search("[Cc]ost|[Pp]enal|wish|Unavailable", public)


def test_a_tall_week_gets_wide_days_so_that_it_prints_on_one_page(tmp_path):
    def groups_tab(slots):
        instance = FACULTY.replace('slotsPerDay="6"', f'slotsPerDay="{slots}"')
        return openpyxl.load_workbook(Office(tmp_path, instance).export("t.xlsx"))["Groups"]

    assert 24 <= groups_tab(6).column_dimensions["B"].width < 25
    tab = groups_tab(15)
    days = tab.column_dimensions["B"]
    assert (days.max, tab.page_setup.fitToHeight) == (tab.max_column, 0)
    height = sum(tab.row_dimensions[row].height or 15 for row in range(1, tab.row_breaks.brk[0].id))
    assert height / (5.25 * (12 + days.width * (days.max - 1))) < 535 / 785


def test_the_workbook_says_sections_and_closed_hours(tmp_path):
    texts = texts_of(Office(tmp_path).export("t.xlsx", "--group", "G1"))
    assert {"Biology lab 1\nSection A\nR2", "Drawing\nElective\nR3\nT10", "Closed"} <= texts


@pytest.mark.parametrize(
    ("name", "stored"),
    [
        ("Lab_x6904_A", "Lab_x005F_x6904_A"),
        ("_x00e9_x0041_ _x12_ _xZZZZ_", "_x005F_x00e9_x005F_x0041_ _x12_ _xZZZZ_"),
        ("é" * 32767, "é" * 32767),
        ("é" * 32768, "é" * 32766 + "…"),
        ("a" + "😀" * 20000, "a" + "😀" * 16382 + "…"),
        ("a" * 32764 + "_x0041_", "a" * 32764 + "…"),
    ],
    ids=range(6),
)
def test_a_cell_stores_its_text_escaped_and_visibly_cut(tmp_path, name, stored):
    path = Office(tmp_path, FACULTY.replace("Thermodynamics", name)).export("t.xlsx")
    strings = zipfile.ZipFile(path).read("xl/sharedStrings.xml").decode()
    assert stored in re.findall("<t[^>]*>([^<]*)</t>", strings)


@pytest.mark.parametrize(
    "change", [('day="3"', 'day="7"'), ('"geometry"', '"botany"'), ('"R2"', '"R9"')]
)
def test_the_other_lectures_are_shown_beside_one_that_the_instance_lacks(tmp_path, change):
    faculty = Office(tmp_path, places=PLACES.replace(*change))
    *lectures, mark = rows_of(faculty.export("t.csv", code=1))
    assert len(lectures) == 5
    assert mark["Course"].startswith("Not valid")
    page = faculty.export("t.html", code=1).read_text()
    assert "Not valid" in page
    assert "Thermodynamics" in page
    assert "Algebra" in aula("show", faculty.instance, faculty.timetable, code=1)


def test_an_itc2019_workbook_has_a_grid_for_each_course_and_room(tmp_path):
    book = openpyxl.load_workbook(Office(tmp_path, *ITC2019).export("t.xlsx", "--costs"))
    assert book.sheetnames == ["Lectures", "Courses", "Rooms", "Costs"]
    block = "Class 1\nweeks 1-2, 5\nCourse 1"
    # The last two rows are a blank one and the hidden checksums.
    assert list(book["Rooms"].values)[:-2] == [
        ("Room 1", None, None, None),
        (None, "Mon", "Tue", "Wed"),
        ("08:00", None, None, None),
        ("08:30", block, None, block),
        ("09:00", None, None, None),
        ("09:20", None, None, None),
    ]
