"""The session start formulation F_S, (14)-(22), and its reduced form F_S^R."""

from comparison.linear.occupancy import Occupancy
from comparison.problem import features
from comparison.problem.instance import Instance
from comparison.torres.formulation import SUPPORTED, Formulation


class SessionStart(Formulation):
    """F_S^R until `add_compactness` makes it F_S."""

    def __init__(self, instance: Instance) -> None:
        features.require(instance, SUPPORTED)
        super().__init__(instance, priced_starts=True)
        self._starting = Occupancy()
        for session in self.sessions:
            for at, rooms in session.starts.items():
                for room, y in rooms.items():
                    self._starting.add(at.course, None, at.periods[:1], y)
                    self.held.add(at.course, room, at.periods, y)
        self.post_clashes()

    def add_compactness(self) -> None:
        self.post_compactness(self._starting)


def full_session_start(instance: Instance) -> SessionStart:
    formulation = SessionStart(instance)
    formulation.add_compactness()
    return formulation
