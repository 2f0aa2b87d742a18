import dataclasses
from pathlib import Path

import aula
from aula import _conditions, _core, _reports

DATA = Path(__file__).parents[1] / "data"


def test_every_member_survives_the_way_through_python(tmp_path):
    problem = aula.read_problem(DATA / "everything-0.2.xml")
    timetable = aula.read_timetable(problem, DATA / "everything-0.2.solution.xml")
    assert problem.travel == [aula.Travel("North", "South", 20)]
    assert problem.calendar.periods[1] == aula.Period("08:50", "09:35")
    assert problem.rooms[4].sets[1] == aula.RoomSet(["L1"])
    assert problem.distributions[5].lectures[0] == aula.LectureReference("biology", 0)
    assert (timetable[3].weeks, timetable[3].teacher) == ("0101", "t2")
    assert timetable[5].more_rooms == ("B", "L1")

    verdict = aula.evaluate(problem, timetable)
    assert (verdict.valid, verdict.cost) == (True, 18)
    aula.write_problem(problem, tmp_path / "again.xml")
    assert aula.read_problem(tmp_path / "again.xml") == problem


def test_each_class_has_the_fields_of_its_struct():
    public = [getattr(aula, name) for name in aula.__all__]
    copied = [
        kind
        for kind in public
        if dataclasses.is_dataclass(kind) and kind.__module__ != _conditions.__name__
    ]
    classes = {
        kind.__name__: {field.name for field in dataclasses.fields(kind)}
        for kind in [*copied, _conditions.Step]
    }
    classes["Result"].remove("labels")  # The notebook's own.
    classes["ExportOptions"] = set(_reports.ExportOptions.__annotations__)
    assert classes == {name: set(fields) for name, fields in _core.fields().items()}
