"""Workbooks as their owners keep them are solved unedited, through a short recipe."""

# ruff: noqa: RUF001

import os
import pty
import subprocess
import sys

import own_workbooks
import pytest

import aula

pytestmark = pytest.mark.filterwarnings("ignore:.*Aula ignores")


def answer(path, replies):
    """Answers by the first key that a question quotes: with the line that has the reply, or else by
    putting the reply in place of the dots."""
    while questions := aula.open_questions(path):
        lines = []
        for question in questions:
            heard = question.text.split(" It holds")[0]
            reply = next((reply for key, reply in replies.items() if key in heard), None)
            assert reply, question
            offered = [one.line for one in question.answers]
            whole = [
                line for line in offered if reply in line.split(":", 1)[1] or line.startswith(reply)
            ]
            lines.append(
                (whole or [line.replace("...", reply) for line in offered if "..." in line])[0]
            )
        aula.add_answers(path, lines)


def solved(path, recipe=""):
    if recipe:
        path.with_suffix(".recipe").write_text(recipe)
    assert len(path.with_suffix(".recipe").read_text().splitlines()) <= 20
    before = path.read_bytes()
    problem = aula.read_problem(path)
    result = aula.solve(problem, threads=1)
    assert result.status == "optimal"
    assert path.read_bytes() == before
    said = {one.text.split(" has ")[0]: one.text for one in aula.check_problem(problem).courses}
    return problem, result, said


def test_answers_read_three_tabs_in_indonesian(tmp_path):
    path = own_workbooks.save(tmp_path / "own.xlsx", own_workbooks.INDONESIAN)
    answer(
        path,
        {
            "no tab is called": "Mata Kuliah",
            "week, and": "Mon-Fri 08:00-21:00",
            "tab 'Dosen'": "teachers",
            "tab 'Ruang'": "rooms",
            "'Kode'": "Course",
            "'Nama MK'": "Name",
            "'SKS'": "Hours",
            "'Kelas'": "Groups",
            "column 'Dosen": "Teachers",
            "'Waktu'": "Available",
            "'Kode Dosen'": "Teacher",
            "'Nama Dosen'": "Name",
            "'Hari Libur'": "Unavailable",
            "'Maks": "Max hours a day",
            "'Jam": "Preferred",
            "'Nama Ruang'": "Room",
            "'Kapasitas'": "Seats",
            "'pagi'": "08:00-12:00",
            "'malam'": "18:00-21:00",
            "'Senin'": "Mon",
            "'Rabu'": "Wed",
            "'A/B'": "separate",
            "'A dan B'": "separate",
        },
    )
    _, result, said = solved(path)
    assert said["IF2"] == "IF2 has 2 lectures of 1 hour with D1, D2, D3 and D4; taken by A, B"
    assert said["IF3"].endswith("taken by A, B")
    assert result.cost == 0
    with_first = [one for one in result.timetable if one.course in ("IF1 (A)", "IF2")]
    assert all(one.start < 2 and one.day in (1, 3, 4) for one in with_first)
    assert all(one.start >= 10 for one in result.timetable if one not in with_first)


def test_answers_read_a_column_for_each_day_in_arabic(tmp_path):
    path = own_workbooks.save(tmp_path / "own.xlsx", own_workbooks.ARABIC)
    answer(
        path,
        {
            "week, and": "Sun-Tue 08:00-16:00",
            "رمز": "Course",
            "الشعبة": "Section",
            "المدرس": "Teachers",
            "'الأحد'": "Sun",
            "'الاثنين'": "Mon",
            "'الثلاثاء'": "Tue",
            "for each day": "Period numbers",
        },
    )
    _, result, _ = solved(path)
    assert sorted(
        (one.course, one.day, one.start, one.length, one.room) for one in result.timetable
    ) == [
        ("رياض101 (1)", 0, 4, 2, "ق1"),
        ("رياض101 (1)", 2, 0, 1, "ق2"),
        ("رياض101 (2)", 0, 4, 2, "ق2"),
        ("رياض101 (2)", 1, 4, 2, "ق1"),
        ("فيز201", 1, 0, 2, "ق1"),
        ("فيز201", 1, 3, 1, "ق1"),
    ]


def test_answers_read_one_tab_of_eight_and_serve_next_term(tmp_path):
    path = own_workbooks.save(tmp_path / "own.xlsx", own_workbooks.EIGHT_TABS)
    answer(
        path,
        {
            "no tab is called": "Oferta",
            "week, and": "Mon-Fri 08:00-12:00",
            "tab 'Resumo": "ignore",
            "'Curso' and": "= one name",
            "'CH Teórica' and": "= lectures",
            "'Curso'": "Groups",
            "'Período'": "Groups",
            "'Disciplina'": "Course",
            "'Turma'": "Section",
            "'CH Total'": "Notes",
            "column 'CH": "Hours",
            "is a date": "day-month",
        },
    )
    problem, _, said = solved(path)
    assert [group.id for group in problem.groups] == ["ENG 1-2", "ENG 3-4", "QUI 1-2"]
    assert said["Cálculo (ENG 1-2 B)"].startswith(
        "Cálculo (ENG 1-2 B) has 2 lectures of 2 hours with P2"
    )
    rows = own_workbooks.EIGHT_TABS["Oferta"]
    later = {"Oferta": [rows[1], [None, "FIS", 5, "Óptica", None, "P9", 1, 2, 3]]}
    problem = aula.read_problem(
        own_workbooks.save(tmp_path / "next.xlsx", later), recipe=tmp_path / "own.recipe"
    )
    assert [(group.id, group.courses[0].id) for group in problem.groups] == [("FIS 5", "Óptica")]


def test_a_tab_for_each_programme_with_subheadings(tmp_path):
    problem, result, said = solved(
        own_workbooks.save(tmp_path / "own.xlsx", own_workbooks.PROGRAMMES),
        """week: hours Mon-Tue 09:00-12:00
        courses: from *
        courses: subheadings Groups
        courses: rename Credit hours = Hours""",
    )
    assert len(problem.groups) == 4
    assert said["SE201"].endswith("taken by BS(SE)-2023; no teacher")
    assert "GE100 (BS(CS)-2022)" in said
    assert len(result.timetable) == 16


def test_kinds_of_hours_in_one_cell_and_electives_that_run_together(tmp_path):
    _, result, _ = solved(
        own_workbooks.save(tmp_path / "own.xlsx", own_workbooks.LECTURE_TUTORIAL_LAB),
        """week: hours Mon-Wed 09:00-13:00
        courses: rename Batch = Groups
        courses [L-T-P-S-C]: cut {lecture}-{tutorial}-{lab}-{Notes}
        courses [lecture..lab]: stack Tags, Hours
        courses: set Parallel = {Basket}, Room type = {Tags}, Length = {Tags}
        courses [Room type]: replace lab = lab, * = ""
        courses [Length]: replace lab = 2h, * = ""
        """,
    )
    times = {
        name: sorted((one.day, one.start) for one in result.timetable if one.course == name)
        for name in ["EL1", "EL2", "CS1"]
    }
    assert times["EL1"] == times["EL2"]
    assert (len(times["EL1"]), len(times["CS1"])) == (3, 4)
    assert [(one.course, one.room) for one in result.timetable if one.length == 2] == [
        ("CS2", "L1")
    ]


def test_ticks_for_groups_and_a_grid_of_availability(tmp_path):
    _, result, said = solved(
        own_workbooks.save(tmp_path / "own.xlsx", own_workbooks.TICKS),
        """week: hours Mon-Fri 08:00-23:00 30 min
        courses: from UCs
        courses: rename UC = Course, Docente = Teachers
        courses [LEI1..LM1]: gather Groups
        courses [T, TP, PL]: stack Tags, Hours
        courses: set Length = {Hours}h
        wishes: from Disponibilidade
        wishes: rename Docente = Teacher
        wishes [Mon_1..Fri_30]: stack When, Penalty
        wishes [When]: cut {Days}_{Period numbers}
        wishes [Penalty]: drop 1
        wishes [Penalty]: replace 0 = never, -1 = 1""",
    )
    assert said["Análise"].endswith("taken by LEI1, LM1")
    assert result.cost == 0
    assert sorted((one.course, one.day, one.length) for one in result.timetable) == [
        ("Análise", 1, 3),
        ("Análise", 1, 4),
        ("Redes", 4, 2),
        ("Redes", 4, 6),
    ]


def test_no_headings_at_all(tmp_path):
    _, result, _ = solved(
        own_workbooks.save(tmp_path / "own.xlsx", own_workbooks.NO_HEADINGS),
        """week: hours Mon-Fri 09:00-17:00 30 min
        courses: from Sheet1
        courses: header none
        courses: rename A = Course, B = Teachers, C = Number of lectures
        courses: set Length = {D} min
        wishes: from Sheet2
        wishes: header none
        wishes: rename A = Teacher, B = Days, C = From, D = To
        wishes: set Penalty = only
        rules: from Sheet3
        rules: header none
        rules: rename * = Courses
        rules: set Rule = no overlap, Penalty = required""",
    )
    assert sorted((one.course, one.day, one.start, one.length) for one in result.timetable) == [
        ("Algebra", 0, 0, 3),
        ("Algebra", 0, 3, 3),
        ("Biology", 0, 6, 4),
        ("Law", 0, 0, 2),
    ]


def test_a_terminal_is_asked_once(tmp_path):
    path = tmp_path / "list.csv"
    path.write_text("Course,Docente,Hours\na,T1,1\nb,T1,1\n")
    command = [sys.executable, "-m", "aula", "solve", str(path), "--quiet"]
    child, terminal = pty.fork()
    if child == 0:
        os.execv(sys.executable, command)
    os.write(terminal, b"1\nMon 09:00-10:00\nnine\n1\n")
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 3
    os.close(terminal)
    assert (
        path.with_suffix(".recipe").read_text()
        == "week: hours Mon 09:00-10:00\ncourses: rename Docente = Teachers\n"
    )
    assert (
        subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, check=False
        ).returncode
        == 3
    )


def test_an_open_question_is_an_error_and_the_former_reading_one_call(tmp_path):
    path = tmp_path / "list.csv"
    path.write_text("Course,Hours,Weeks\na,1,14\n")
    with pytest.raises(aula.Error, match="number of weeks = count"):
        aula.read_problem(path, week="Mon 9:00-10:00")
    aula.add_answers(path, aula.former_answers(path, week="Mon 9:00-10:00"))
    assert aula.read_problem(path, week="Mon 9:00-10:00").courses[0].lectures[0].weeks == "14"
