"""Rooms assigned one by one, on the time-indexed model."""

from collections import defaultdict

from comparison.linear.model import Values, at_least, at_most, exactly
from comparison.peers.time_indexed import TimeIndexed
from comparison.problem.instance import Rule
from comparison.problem.placements import Placement, Seat, crowding_price


class RoomChoices:
    def __init__(self, times: TimeIndexed) -> None:
        self._times = times
        self._choices = {at: self._choose_room(at) for at in times.starts}
        users = defaultdict(list)
        for at, choices in self._choices.items():
            for room, variable in choices.items():
                if room is not None:
                    for period in at.periods:
                        users[room, period].append(variable)
        times.model.extend(at_most(sharing, 1) for sharing in users.values() if len(sharing) > 1)
        for rule in times.instance.rules_of("SameRoom"):
            self._post_same_room(rule)

    def seats(self, values: Values) -> dict[Placement, Seat]:
        return {
            at: room
            for at in self._times.chosen(values)
            for room, variable in self._choices[at].items()
            if values[variable] > 0.5
        }

    def start_from(self, seats: dict[Placement, Seat]) -> dict[int, int]:
        start = {variable: int(at in seats) for at, variable in self._times.starts.items()}
        for at, choices in self._choices.items():
            start |= {v: int(at in seats and seats[at] == room) for room, v in choices.items()}
        return start

    def _choose_room(self, at: Placement) -> dict[Seat, int]:
        times = self._times
        paid = min(at.prices.values())
        choices = {
            room: times.model.variable(
                price - paid + crowding_price(times.instance, at.kind.course, room)
            )
            for room, price in at.prices.items()
        }
        times.model.add(exactly(choices.values(), 0, [times.starts[at]]))
        return choices

    def _post_same_room(self, rule: Rule) -> None:
        model = self._times.model
        stays = defaultdict(list)
        for at in self._times.of_course[rule.subject.id]:
            for room, variable in self._choices[at].items():
                if room is not None:
                    stays[room].append(variable)
        used = [model.any_of(variables, exclusive=False) for variables in stays.values()]
        model.add(at_most(used, 1, model.slack(rule.penalty, len(used) - 1)))
        if used and all(None not in at.prices for at in self._times.of_course[rule.subject.id]):
            model.add(at_least(used, 1))
