"""The course assignment formulation F_C, (2)-(12)."""

from comparison.linear.model import at_least, exactly
from comparison.problem import features
from comparison.problem.instance import Instance
from comparison.problem.placements import Seat, slot_prices
from comparison.torres.formulation import SUPPORTED, Formulation


def course_assignment(instance: Instance) -> Formulation:
    features.require(instance, SUPPORTED)
    formulation = Formulation(instance, priced_starts=False)
    model = formulation.model
    for course in instance.courses.values():
        prices = slot_prices(instance, course)
        sessions = [s for s in formulation.sessions if s.kind.course is course]
        covered = [
            (room, period, y)
            for session in sessions
            for at, rooms in session.starts.items()
            for room, y in rooms.items()
            for period in at.periods
        ]
        x: dict[tuple[Seat, int], int] = {}
        for room, period, y in covered:
            if (room, period) not in x:
                x[room, period] = model.variable(prices[room][period])
                formulation.held.add(course.id, room, [period], x[room, period])
            model.add(at_least([x[room, period]], 0, [y]))  # (4)
        model.add(exactly(x.values(), sum(lecture.length for lecture in course.lectures)))  # (5)
    formulation.post_clashes()
    formulation.post_compactness(formulation.held)
    return formulation
