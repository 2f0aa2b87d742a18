"""The two-phase scheme of section 5, under the four scenarios of Table 3."""

from functools import partial

from comparison.linear import highs, scip
from comparison.linear.search import Solver, timetable_search
from comparison.run import Run
from comparison.torres.session_start import SessionStart
from comparison.torres.symmetry import RoomOrderings, lecture_orderings

# The paper gives both phases the same limit. Phase 1 goes on while it has no timetable.
FIRST_PHASE_SHARE = 0.5


def solve(run: Run, scenario: int) -> None:
    with run.building():
        formulation = SessionStart(run.instance)
        if scenario >= 3:
            formulation.model.extend(lecture_orderings(formulation))
        solver = _solver(formulation, scenario)

    first = timetable_search(run, formulation)
    first.stop = lambda: run.over or (run.past(FIRST_PHASE_SHARE) and run.has_timetable)
    reduced = solver(formulation.model, run, first).values
    if reduced is None or run.over:
        return

    second = timetable_search(run, formulation)
    with run.building():
        formulation.add_compactness()
        second.start = formulation.extend_solution(reduced)
    solver(formulation.model, run, second)


def _solver(formulation: SessionStart, scenario: int) -> Solver:
    """HiGHS can neither switch its cuts off nor take lazy constraints."""
    if scenario == 1:
        return partial(scip.solve, plain=True)
    if scenario == 4:
        return partial(scip.solve, lazy=RoomOrderings(formulation).separate)
    return highs.solve
