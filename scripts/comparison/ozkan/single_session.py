"""Model 1, (1)-(9): every course is one session, and a period is as long as a session."""

from collections import defaultdict

from comparison.errors import RefusalError
from comparison.linear import highs
from comparison.linear.model import LinearModel, Values, at_most, exactly
from comparison.linear.occupancy import Occupancy
from comparison.linear.search import timetable_search
from comparison.ozkan.common import SUPPORTED, post_overlaps
from comparison.problem import features
from comparison.problem.instance import Instance
from comparison.problem.placements import Placement, Seat, all_placements, to_timetable
from comparison.problem.timetable import Timetable
from comparison.run import Run


class SingleSession:
    """Cuts the day into as many equal parts as hold the longest session, and starts there."""

    def __init__(self, instance: Instance) -> None:
        features.require(instance, SUPPORTED)
        courses = instance.courses.values()
        if any(c.splits and min(map(len, c.splits)) > 1 for c in courses):
            raise RefusalError("cannot express <split> courses without a single session")
        whole = {
            kind: placements
            for kind, placements in all_placements(instance).items()
            if kind.positions or (kind.lecture.length,) in kind.course.splits
        }
        longest = max((kind.lecture.length for kind in whole), default=1)
        stride = instance.slots_per_day // max(1, instance.slots_per_day // longest)
        # Otherwise the model leaves timetables out, and its bounds say nothing of them.
        self.is_exact = longest == 1 and all(len(s) == 1 for c in courses for s in c.splits)
        self.model = LinearModel()
        self._x: dict[int, tuple[Placement, Seat]] = {}
        held = Occupancy()
        demands: dict[tuple[str, tuple[int, ...]], list[int]] = {}
        daily = defaultdict(list)
        for kind, placements in whole.items():
            demand = demands.setdefault((kind.course.id, kind.positions), [])
            for at in placements:
                if at.start % stride and kind.lecture.start is None:  # (8) may pin any start.
                    continue
                midnight = at.day * instance.slots_per_day
                parts = {midnight + (period - midnight) // stride for period in at.periods}
                for room, price in at.prices.items():
                    x = self.model.variable(price)
                    self._x[x] = at, room
                    held.add(at.course, room, parts, x)
                    demand.append(x)
                    daily[at.course, at.day].append(x)
        for (_, positions), demand in demands.items():
            self.model.add(exactly(demand, len(positions) or 1))  # (7), which implies (6).
        self.model.extend(
            at_most(same_day, 1)
            for (course, _), same_day in daily.items()
            if len(instance.courses[course].lectures) > 1
        )
        post_overlaps(self.model, instance, held, longest)

    def timetable(self, values: Values) -> Timetable:
        return to_timetable(dict(seat for x, seat in self._x.items() if values[x] > 0.5))


def solve(run: Run) -> None:
    with run.building():
        formulation = SingleSession(run.instance)
    search = timetable_search(run, formulation)
    if not formulation.is_exact:
        search.on_bound = lambda _: None
    highs.solve(formulation.model, run, search)
