"""(23)-(26) remove mirror images, and keep a timetable for every choice of times."""

import pytest

from comparison.linear.model import violated
from comparison.torres.session_start import SessionStart
from comparison.torres.symmetry import RoomOrderings, lecture_orderings
from support import parse, problem, valid_timetables

INSTANCE = parse(
    problem(
        """<rooms>
          <room id="large" capacity="50"/><room id="small" capacity="20"/>
          <room id="middle" capacity="30"><unavailable days="10" start="1"/></room>
        </rooms>
        <courses>
          <course id="twice" students="15"><lecture length="1"/><lecture length="1"/></course>
          <course id="few" students="10"><lecture length="1"/></course>
          <course id="long" students="25"><lecture length="2"/></course>
        </courses>
        <distributions><distribution type="DifferentDays" required="true"/></distributions>""",
        slots=2,
    )
)
FORMULATION = SessionStart(INSTANCE)
LECTURE_ROWS = list(lecture_orderings(FORMULATION))
ROOM_ROWS = RoomOrderings(FORMULATION)


def as_point(*lectures):
    """Each lecture is its course, position, day, start and room."""
    point = [0] * len(FORMULATION.model.costs)
    for session in FORMULATION.sessions:
        for at, rooms in session.starts.items():
            for room, y in rooms.items():
                point[y] = int((at.course, session.position, at.day, at.start, room) in lectures)
    return point


def test_identical_lectures_come_in_order():
    assert violated(
        LECTURE_ROWS, as_point(("twice", 0, 1, 0, "small"), ("twice", 1, 0, 0, "small"))
    )


@pytest.mark.parametrize(
    ("lectures", "broken"),
    [
        ([("few", 0, 0, 0, "small"), ("twice", 0, 0, 0, "middle")], False),
        ([("few", 0, 0, 0, "middle"), ("twice", 0, 0, 0, "small")], True),  # (25)
        ([("few", 0, 0, 0, "middle")], True),  # (26)
        ([("long", 0, 0, 0, "large")], False),  # The middle room closes halfway.
    ],
)
def test_room_orderings(lectures, broken):
    assert bool(ROOM_ROWS.separate(as_point(*lectures))) == broken


def test_every_choice_of_times_keeps_a_timetable():
    points, room_rows = [], []
    for timetable, _ in valid_timetables(INSTANCE):
        point = as_point(*((x.course, x.position, x.day, x.start, x.room) for x in timetable))
        points.append((frozenset(x[:3] for x in timetable), point))
        room_rows += ROOM_ROWS.separate(point)
    rows = LECTURE_ROWS + list({str(row): row for row in room_rows}.values())
    kept = [times for times, point in points if not violated(rows, point)]
    assert set(kept) == {times for times, _ in points}
    assert len(kept) < len(points) / 4
