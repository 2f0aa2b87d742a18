import pytest

import aula


def test_a_list_is_read_with_warnings_and_written_as_a_workbook(tmp_path):
    path = tmp_path / "list.csv"
    path.write_text("Materia,Lecturer,Hours,Credits,Room\nAlgebra,T1,2,6,R1\n")
    with pytest.warns(UserWarning, match="list.csv:1: Aula ignores the unknown column 'Credits'"):
        problem = aula.read_problem(path, columns={"Materia": "Course"}, week="Mon 9:00-11:00")
    assert [warning.line for warning in problem.warnings] == [1]
    aula.write_sheets(problem, tmp_path / "book.xlsx")
    report = aula.check_problem(aula.read_problem(tmp_path / "book.xlsx"))
    assert (
        report.courses[0].text
        == "Algebra has 2 lectures of 1 hour with T1; only in R1; no group takes it"
    )
