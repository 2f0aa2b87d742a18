"""An edit to an exported list or workbook is read or refused, and never ignored."""

import subprocess
import sys

import openpyxl
import pytest
from exporting import FACULTY, ITC2019, Office, aula

import aula as library


def run(*words):
    line = [sys.executable, "-m", "aula", *map(str, words)]
    return subprocess.run(line, capture_output=True, text=True, check=False)


def refusal(office, path):
    finished = run("validate", office.instance, path)
    assert finished.returncode == 2, finished.stdout
    return finished.stderr


def edited(path, tab, cells, *, sealed=True):
    """A copy. Without its seals it is as version 0.2.0 wrote it."""
    book = openpyxl.load_workbook(path)
    for name, value in cells.items():
        book[tab][name] = value
    for cell in (cell for sheet in book for row in sheet.iter_rows() for cell in row):
        if not sealed and str(cell.value).startswith("Checksums:"):
            cell.value = None
    book.save(path.with_name("edited.xlsx"))
    return path.with_name("edited.xlsx")


@pytest.mark.parametrize(
    ("cell", "value", "cause"),
    [
        ("B2", "Heat", "Name is 'Heat', but the instance has 'Thermodynamics'"),
        ("G2", "T10", "Teachers is 'T10', but the instance has 'Ada Physics'"),
        ("G2", "Ada Physics; Nobody", "Teachers is"),
        ("H2", "G1; G10", "Groups is 'G1; G10', but the instance has 'G1'"),
        ("I2", "ask Ada", "Penalties is 'ask Ada'"),
    ],
)
def test_a_cell_that_disagrees_with_the_instance_is_refused(tmp_path, cell, value, cause):
    office = Office(tmp_path)
    book = office.export("t.xlsx", "--costs")
    assert f"cell {cell}: {cause}" in refusal(office, edited(book, "Lectures", {cell: value}))


def test_other_ways_to_say_the_same_are_read(tmp_path):
    office = Office(tmp_path)
    book = edited(office.export("t.xlsx"), "Lectures", {"G2": "t1", "H2": None, "B3": None})
    aula("validate", office.instance, book)


def test_a_class_cannot_be_given_another_course(tmp_path):
    office = Office(tmp_path, *ITC2019)
    book = edited(office.export("t.xlsx"), "Lectures", {"B2": "Course 2"})
    assert "cell B2: Course is 'Course 2'" in refusal(office, book)


def test_a_list_from_before_the_instance_changed_is_repaired(tmp_path):
    office = Office(tmp_path)
    old = office.export("t.csv")
    office.instance.write_text(FACULTY.replace("Ada Physics", "Ada Byron"))
    assert "t.csv:2: Teachers is 'Ada Physics'" in refusal(office, old)
    problem = library.read_problem(office.instance)
    with pytest.raises(library.Error, match="Teachers is"):
        library.read_timetable(problem, old)
    with pytest.warns(UserWarning, match="Teachers is"):
        assert len(library.read_timetable(problem, old, old=True)) == 6
    assert "t.csv:2: Teachers is" in run("repair", office.instance, old, "-o", old).stderr
    aula("validate", office.instance, old)


@pytest.mark.parametrize("sealed", [True, False])
def test_an_edited_grid_is_refused_but_an_edited_list_is_read(tmp_path, sealed):
    office = Office(tmp_path)
    book = office.export("t.xlsx")
    tile = openpyxl.load_workbook(book)["Groups"]["B3"].value
    assert tile == "Thermodynamics\nMain hall\nAda Physics"
    for cells in ({"B3": None, "B4": tile}, {"B3": tile.replace("Main hall", "R2")}):
        found = refusal(office, edited(book, "Groups", cells, sealed=sealed))
        assert f"cell {max(cells)}: this grid was edited" in found
        assert "[Groups]" in found
    gone = edited(book, "Groups", {"B3": None}, sealed=sealed)
    assert "this grid was edited" in refusal(office, gone)
    assert run("export", office.instance, office.timetable, "-o", gone).returncode == 2
    moved = edited(book, "Lectures", {"D2": "10:00", "E2": "11:00"}, sealed=sealed)
    assert "1 moved" in aula("diff", office.instance, office.timetable, moved)


def test_a_note_in_a_grid_that_no_other_repeats_is_refused(tmp_path):
    office = Office(tmp_path)
    book = office.export("t.xlsx", "--teacher", "T1")
    assert "cell C4: this grid" in refusal(office, edited(book, "Teachers", {"C4": "Seminar"}))


@pytest.mark.parametrize("title", ["Costs", "Courses"])
def test_a_tab_of_ones_own_is_kept_whatever_its_name(tmp_path, title):
    office = Office(tmp_path)
    path = office.export("t.xlsx")
    book = openpyxl.load_workbook(path)
    book.create_sheet(title).append(["Chalk", 12])
    book.save(path)
    aula("validate", office.instance, path)
    assert f"tab '{title}' would be lost" in run("repair", office.instance, path, "-o", path).stderr


def test_a_move_drops_no_row_that_has_a_slip(tmp_path):
    office = Office(tmp_path)
    path = office.export("t.csv")
    text = path.read_text().replace("R3", "R33")
    path.write_text(text)
    words = ["--lecture", "geometry", "--time", "09:00", "-o", path]
    assert run("move", office.instance, path, *words).returncode == 2
    assert path.read_text() == text
