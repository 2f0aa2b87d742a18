"""University timetabling with proofs. Only the names in `__all__` are public."""

from . import _core
from ._core import CheckFailure, Error
from ._functions import (
    evaluate,
    read_problem,
    read_timetable,
    solve,
    write_problem,
    write_timetable,
)
from ._problem import (
    Block,
    Calendar,
    Course,
    Distribution,
    Group,
    GroupCourse,
    Lecture,
    Problem,
    Room,
    RoomChoice,
    Span,
    Split,
    Teacher,
    TimePenalty,
)
from ._results import (
    ClassPlacement,
    Evaluation,
    Improvement,
    Interrupted,
    Placement,
    Result,
    Violation,
    WorkerStatistics,
)

__version__ = _core.version

__all__ = [
    "Block",
    "Calendar",
    "CheckFailure",
    "ClassPlacement",
    "Course",
    "Distribution",
    "Error",
    "Evaluation",
    "Group",
    "GroupCourse",
    "Improvement",
    "Interrupted",
    "Lecture",
    "Placement",
    "Problem",
    "Result",
    "Room",
    "RoomChoice",
    "Span",
    "Split",
    "Teacher",
    "TimePenalty",
    "Violation",
    "WorkerStatistics",
    "evaluate",
    "read_problem",
    "read_timetable",
    "solve",
    "write_problem",
    "write_timetable",
]
