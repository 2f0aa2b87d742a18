"""The cut pool: rows too numerous to post, which join the LP when they are broken."""

from collections.abc import Iterable, Iterator

from comparison.avella.compactness import CompactDay, all_gap_rows, broken_gap_rows
from comparison.avella.formulation import HourFormulation
from comparison.avella.one_room import all_one_room_rows, broken_one_room_rows
from comparison.linear.matrix import RowMatrix
from comparison.linear.model import Row, Values


class CutPool:
    """The stored rows, the compactness rows of the days, and (9) or the stronger (19)."""

    def __init__(
        self,
        formulation: HourFormulation,
        stored: Iterable[Row],
        days: list[CompactDay],
        *,
        strengthened: bool,
    ) -> None:
        self.formulation = formulation
        self.days = days
        self._stored = RowMatrix(stored)
        self._strengthened = strengthened

    def separate(self, values: Values) -> list[Row]:
        return [
            *self._stored.most_violated(values),
            *broken_gap_rows(self.days, values),
            *broken_one_room_rows(self.formulation, values, strengthened=self._strengthened),
        ]

    def post_all(self) -> HourFormulation:
        self.formulation.model.extend(self._all_rows())
        return self.formulation

    def _all_rows(self) -> Iterator[Row]:
        yield from self._stored.rows
        yield from all_gap_rows(self.days)
        yield from all_one_room_rows(self.formulation, strengthened=self._strengthened)
