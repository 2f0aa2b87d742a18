"""A method's view of the harness: its clock, and where it reports what it finds."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from comparison.problem.evaluate import evaluate
from comparison.problem.instance import Instance
from comparison.problem.timetable import Timetable

Event = dict[str, Any]
BOUND_TOLERANCE = 1e-4


class InvalidTimetableError(Exception):
    """A method offered a timetable that breaks a hard rule."""


def round_up(bound: float) -> float:
    """Costs are whole numbers. The margin keeps a solver's rounding error from gaining a unit."""
    if not math.isfinite(bound):
        return bound
    margin = min(BOUND_TOLERANCE + 1e-9 * abs(bound), 0.5)
    whole = math.floor(bound)
    return whole + 1 if bound - whole > margin else whole


class Run:
    """Findings are passed on as they come, so that a crash loses none of them."""

    def __init__(
        self,
        instance: Instance,
        time_limit: float,
        seed: int = 1,
        cores: int = 1,
        emit: Callable[[Event], None] = lambda _: None,
    ) -> None:
        self.instance = instance
        self.time_limit = time_limit
        self.seed = seed
        self.cores = cores
        self.cost: float = math.inf
        self.bound: float = 0
        self._emit = emit
        self._lock = threading.Lock()
        self._origin = time.monotonic()
        self._build_seconds = 0.0

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._origin - self._build_seconds

    @property
    def remaining(self) -> float:
        return max(0.0, self.time_limit - self.seconds)

    @property
    def over(self) -> bool:
        """Whether time is up or nothing is left to prove."""
        return self.remaining == 0 or self.bound >= self.cost

    @property
    def has_timetable(self) -> bool:
        return self.cost < math.inf

    def past(self, share: float) -> bool:
        return self.seconds >= share * self.time_limit

    @contextmanager
    def building(self) -> Iterator[None]:
        """Stops the clock: a method is not to blame for Python's speed at writing its model."""
        self.report(building=True)
        began = time.monotonic()
        try:
            yield
        finally:
            self._build_seconds += time.monotonic() - began
            self.report(building=False)

    def found(self, timetable: Timetable) -> None:
        verdict = evaluate(self.instance, timetable)
        if verdict.faults:
            self.report(fault=verdict.faults[0])
            raise InvalidTimetableError(verdict.faults[0])
        with self._lock:
            if verdict.cost < self.cost:
                self.cost = verdict.cost
                self.report(cost=verdict.cost, timetable=timetable)

    def proved(self, bound: float) -> None:
        """No timetable costs less than `bound`; infinity says that there is none."""
        bound = round_up(bound)
        with self._lock:
            if bound > self.bound:
                self.bound = bound
                self.report(bound=None if bound == math.inf else bound)

    def report(self, **fields: object) -> None:
        self._emit({"seconds": self.seconds, "build_seconds": self._build_seconds, **fields})
