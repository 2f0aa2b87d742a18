"""How the formulations are solved: as they are, or in the two phases and scenarios of section 5."""

from collections.abc import Callable
from functools import partial

from comparison.linear import highs, scip
from comparison.linear.search import Solver, timetable_search
from comparison.problem.instance import Instance
from comparison.run import Run
from comparison.torres.course_assignment import course_assignment
from comparison.torres.formulation import Formulation
from comparison.torres.session_start import SessionStart, full_session_start
from comparison.torres.symmetry import RoomOrderings, lecture_orderings

# The paper gives both phases the same limit. Phase 1 goes on while it has no timetable.
FIRST_PHASE_SHARE = 0.5


def solve(run: Run, scenario: int, *, printed: bool = False) -> None:
    with run.building():
        formulation = SessionStart(run.instance)
        if scenario >= 3:
            formulation.model.extend(lecture_orderings(formulation))
        solver = _solver(formulation, scenario)
        first = timetable_search(run, formulation, None if printed else formulation.sub_mips(run))
    first.stop = lambda: run.over or (run.past(FIRST_PHASE_SHARE) and run.has_timetable)
    reduced = solver(formulation.model, run, first).values
    if reduced is None or run.over:
        return

    with run.building():
        formulation.add_compactness()
        second = timetable_search(run, formulation, None if printed else formulation.sub_mips(run))
        second.start = formulation.extend_solution(reduced)
    solver(formulation.model, run, second)


def solve_in_one_phase(
    run: Run, formulate: Callable[[Instance], Formulation], *, printed: bool = False
) -> None:
    with run.building():
        formulation = formulate(run.instance)
        search = timetable_search(run, formulation, None if printed else formulation.sub_mips(run))
    highs.solve(formulation.model, run, search)


solve_course_assignment = partial(solve_in_one_phase, formulate=course_assignment)
solve_session_start = partial(solve_in_one_phase, formulate=full_session_start)


def _solver(formulation: SessionStart, scenario: int) -> Solver:
    """HiGHS can neither switch its cuts off nor take lazy constraints."""
    if scenario == 1:
        return partial(scip.solve, plain=True)
    if scenario == 4:
        return partial(scip.solve, lazy=RoomOrderings(formulation).separate)
    return highs.solve
