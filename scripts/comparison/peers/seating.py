"""Seats lectures whose times are fixed, quickly enough to run inside a solver's callback."""

from collections import Counter, defaultdict

from comparison.problem.instance import Instance
from comparison.problem.placements import Placement, Seat, crowding_price

STEPS_PER_LECTURE = 10
FORBIDDEN = 10**9


class Seating:
    """Takes the cheapest free room for each lecture, evicting others when there is none.

    If it is not `complete` it gave up, which does not prove that no seating exists.
    """

    def __init__(self, instance: Instance, placements: list[Placement]) -> None:
        self.seats: dict[Placement, Seat] = {}
        self._instance = instance
        self._holders: dict[tuple[Seat, int], Placement] = {}
        self._rooms_of: dict[str, Counter[Seat]] = defaultdict(Counter)
        self._lectures_of: dict[str, list[Placement]] = defaultdict(list)
        for at in placements:
            self._lectures_of[at.course].append(at)
        # Repeated evictions grow dearer, which leads the search out of cycles.
        self._evictions: Counter[tuple[Placement, Seat]] = Counter()
        rules = instance.rules_of("SameRoom")
        self._moving_price = {
            rule.subject.id: FORBIDDEN if rule.penalty is None else rule.penalty for rule in rules
        }
        waiting = sorted(placements, key=lambda at: (-len(at.prices), at.kind.course.students))
        for _ in range(STEPS_PER_LECTURE * len(placements)):
            if waiting:
                waiting += self._place(waiting.pop())
        stays = (len(+self._rooms_of[r.subject.id]) < 2 for r in rules if r.penalty is None)
        self.complete = not waiting and all(stays)

    def troubled_courses(self) -> set[str]:
        """The courses that were still fighting over rooms when it gave up."""
        if self.complete:
            return set()
        return {at.course for (at, _), count in self._evictions.items() if count > 2}

    def _place(self, at: Placement) -> list[Placement]:
        """Returns the lectures that had to leave."""
        room = min(at.prices, key=lambda room: self._rank(at, room))
        evicted = self._in_the_way(at, room)
        for other in evicted:
            self._evictions[other, room] += 1
            self._rooms_of[other.course][room] -= 1
            del self.seats[other]
            for period in other.periods:
                del self._holders[room, period]
        self.seats[at] = room
        if room is not None:
            self._rooms_of[at.course][room] += 1
            self._holders.update({(room, period): at for period in at.periods})
        return evicted

    def _in_the_way(self, at: Placement, room: Seat) -> list[Placement]:
        holders = (self._holders.get((room, period)) for period in at.periods)
        return [other for other in dict.fromkeys(holders) if other is not None]

    def _rank(self, at: Placement, room: Seat) -> tuple[float, ...]:
        if room is None:
            return (0,)
        upheaval = sum(1 + self._evictions[other, room] for other in self._in_the_way(at, room))
        price = at.prices[room] + crowding_price(self._instance, at.kind.course, room)
        shut_out = 0
        if at.course in self._moving_price and not self._rooms_of[at.course][room]:
            price += self._moving_price[at.course]
            unseated = (x for x in self._lectures_of[at.course] if x not in self.seats)
            shut_out = sum(bool(self._in_the_way(other, room)) for other in unseated)
        return upheaval, price, shut_out, self._instance.rooms[room].capacity or FORBIDDEN
