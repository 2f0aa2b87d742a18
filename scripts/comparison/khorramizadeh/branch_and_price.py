"""Branch and price: Algorithm 4."""

import numpy as np

from comparison.avella.compactness import broken_gap_rows, required_days
from comparison.avella.formulation import SUPPORTED, HourFormulation
from comparison.avella.heuristic import hour_sub_mips
from comparison.khorramizadeh.column_generation import ColumnGeneration, Node
from comparison.khorramizadeh.decomposition import as_printed, by_days, starting_duals
from comparison.khorramizadeh.master import Master
from comparison.linear.matrix import Vector
from comparison.linear.model import TOLERANCE
from comparison.linear.search import Turns, timetable_search, warm_up
from comparison.problem import features
from comparison.run import Run

# Of the time so far, for a MIP over the columns at nodes 1, 2, 4 and so on.
COLUMN_MIP_SHARE = 0.05


def solve(run: Run, *, printed: bool = False) -> None:
    features.require(run.instance, SUPPORTED)
    with run.building():
        tree = _Tree(run, printed)
    if not printed:
        tree.prepare()
    tree.explore()


class _Tree:
    def __init__(self, run: Run, printed: bool) -> None:
        self._run = run
        self._printed = printed
        self._formulation = formulation = HourFormulation(run.instance)
        # (8) and (12) join the master when broken: every column is dense in them.
        self._compact_days = required_days(formulation)
        self._search = timetable_search(run, formulation)
        if not printed:
            rows = [*formulation.counting_rows(), *formulation.clash_rows()]
            rows += formulation.teaching_day_rows()
            self._search.heuristic = hour_sub_mips(formulation, self._compact_days, rows, run)
        model = formulation.model
        self._turns = Turns(model, run, self._search)

        parts = (as_printed if printed else by_days)(formulation, run)
        model.extend(parts.rows)
        self._pricings = parts.pricings
        hours = formulation.held.of(run.instance.courses, *run.instance.periods)
        self._day_variables = set(range(len(model.costs))).difference(hours)
        self._direct = [psi for week in formulation.psi.values() for psi in week]
        self._direct += [cd.u for cd in formulation.course_days] if printed else []
        self._master = Master(model, self._direct, self._pricings)
        dearest = max(model.costs, default=0) * sum(
            course.hours.total for course in run.instance.courses.values() if course.hours
        )
        self._columns = ColumnGeneration(
            run, self._master, self._pricings, self._compact_days, dearest, self._after_round
        )
        self._open = [Node({}, 0)]

    def prepare(self) -> None:
        """Finds starting columns and starting duals."""
        model = self._formulation.model
        if (start := warm_up(model, self._run, self._search, briefly=True)) is not None:
            self._master.add_solution(start)
        if not self._run.over:
            self._open[0].centre = starting_duals(model, self._direct, self._pricings, self._run)
        self._turns = Turns(model, self._run, self._search)

    def explore(self) -> None:
        """Depth first, since a timetable is hard to come by."""
        solved = 0
        while self._open and not self._run.over:
            node = self._open[-1]
            point = self._columns.solve(node)
            children = [] if point is None else self._branch(node, point)
            if not children and not self._columns.is_hopeless(node):
                return
            self._open[-1:] = children
            self._report_bound()
            solved += 1
            if not self._printed and solved.bit_count() == 1 and not self._run.over:
                self._combine_columns()

    def _after_round(self) -> None:
        self._report_bound()
        if (found := self._turns.take()) is not None:
            self._master.add_solution(found)

    def _report_bound(self) -> None:
        self._run.proved(min([self._run.cost, *(node.bound for node in self._open)]))

    def _combine_columns(self) -> None:
        seconds = min(COLUMN_MIP_SHARE * self._run.seconds, self._run.remaining)
        point = self._master.best_whole_point(self._run, seconds)
        if point is not None and not broken_gap_rows(self._compact_days, point.tolist()):
            self._found(point)

    def _found(self, point: Vector) -> None:
        self._search.on_solution(values := point.tolist())
        if self._search.heuristic:
            self._search.heuristic.adopt(values)

    def _branch(self, node: Node, point: Vector) -> list[Node]:
        distance = np.minimum(point, 1 - point)
        fractional = [int(v) for v in np.flatnonzero(distance > TOLERANCE)]
        if not fractional:
            self._found(point)
            return []
        # Settling the days first decides far more than one hour in one room does.
        variable = max(fractional, key=lambda v: (v in self._day_variables, point[v]))
        return [
            Node({**node.fixings, variable: value}, node.bound, node.centre) for value in (0, 1)
        ]
