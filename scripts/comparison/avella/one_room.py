"""(9) and its stronger form (19): a course keeps one room through a day.

They hold for any two different rooms. The printed r1 < r2 would allow a move to a lower room.
"""

from collections.abc import Iterator
from itertools import combinations

from comparison.avella.formulation import CourseDay, HourFormulation
from comparison.linear.model import TOLERANCE, Row, Values, at_most, violated


def _row(cd: CourseDay, first: int, second: int, strengthened: bool) -> Row:
    return at_most([first, second], 0, [cd.u]) if strengthened else at_most([first, second], 1)


def all_one_room_rows(formulation: HourFormulation, *, strengthened: bool) -> Iterator[Row]:
    for cd in formulation.course_days:
        for here, there in combinations(cd.x.values(), 2):
            for period, first in here.items():
                for other, second in there.items():
                    if other != period:
                        yield _row(cd, first, second, strengthened)


def broken_one_room_rows(
    formulation: HourFormulation, values: Values, *, strengthened: bool
) -> list[Row]:
    """They run to millions, so each variable in use is only tried with its worst partner."""
    rows = []
    for cd in formulation.course_days:
        cells = [(room, period, v) for room, x in cd.x.items() for period, v in x.items()]
        cells.sort(key=lambda cell: -values[cell[2]])
        pairs = set()
        for room, period, first in cells:
            if values[first] < TOLERANCE:
                break
            second = next((v for r, p, v in cells if r != room and p != period), None)
            if second is not None:
                pairs.add((min(first, second), max(first, second)))
        rows += [_row(cd, *pair, strengthened) for pair in sorted(pairs)]
    return violated(rows, values)
