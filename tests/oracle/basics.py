"""What docs/formats.md requires of every timetable, and the prices of times, rooms and blocks."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from .problem import Held, Lecture, Name, Price, Problem, Times
from .subjects import belongs, choices, subjects


class Basics:
    def __init__(self, problem: Problem):
        self.problem = problem
        self.may_overflow = {
            lecture
            for rule in problem.rules
            if rule.type == "RoomCapacity" and rule.penalty is not None
            for subject in subjects(problem, rule)
            for lecture in subject.possible
        }
        self.share_students = {(course, course) for course in problem.courses}
        for group in problem.groups.values():
            for track in group.tracks():
                for choice in choices(group, track):
                    taken = choice - {entry.course for entry in track if entry.elective}
                    self.share_students |= {(a, b) for a in taken for b in taken}
        self.groups_of = {
            lecture: [g for g in problem.groups if belongs(problem, lecture, Name("group", g))]
            for lecture in problem.lectures()
        }

    def parties(self, held: Held) -> Iterator[tuple[Name | None, Times]]:
        """All that have a part in the lecture. The calendar and the rooms have no name."""
        problem, course = self.problem, held.lecture.course
        yield None, problem.calendar
        yield from ((None, problem.rooms[room].times) for room in held.rooms)
        yield Name("course", course), problem.courses[course].times
        yield from ((Name("teacher", t), problem.teachers[t]) for t in held.teachers)
        yield from (
            (Name("group", g), problem.groups[g].times) for g in self.groups_of[held.lecture]
        )

    def rooms_suit(self, lecture: Lecture, rooms: tuple[str, ...]) -> bool:
        course = self.problem.courses[lecture.course]
        if not rooms:
            return lecture.room is None and (lecture.nr_rooms == 0 or course.room_optional)
        if lecture.room not in (None, rooms[0]) or len(set(rooms)) < len(rooms):
            return False
        if any(self.problem.rooms[room].sets for room in rooms[1:]):
            return False
        if sets := self.problem.rooms[rooms[0]].sets:
            rooms, real = rooms[:1], rooms[1:]
            if lecture.index is None or len(real) != len(sets):
                return False
            if any(room not in each for room, each in zip(real, sets, strict=True)):
                return False
            if lecture.real_rooms not in ((), real):
                return False
        seats = sum(self.problem.rooms[room].capacity for room in rooms)
        return (
            len(rooms) == lecture.nr_rooms
            and all(lecture.needs <= self.problem.rooms[room].traits for room in rooms)
            and all(room in course.rooms for room in rooms if course.rooms)
            and (seats >= lecture.seats or (len(rooms) == 1 and lecture in self.may_overflow))
        )

    def fits(self, held: Held) -> bool:
        """Whether the lecture may be there, whatever the others do."""
        lecture, cells = held.lecture, held.cells
        return (
            held.day < self.problem.nr_days
            and held.end <= self.problem.nr_slots
            and lecture.length in (None, held.length)
            and lecture.day in (None, held.day)
            and lecture.start in (None, held.start)
            and held.weeks in lecture.weeks
            and held.teacher in (lecture.candidates or [None])
            and self.rooms_suit(lecture, held.rooms)
            and not any(cells & times.unavailable for _, times in self.parties(held))
        )

    def clash(self, a: Held, b: Held) -> bool:
        if a.day != b.day or a.end <= b.start or b.end <= a.start or not a.weeks & b.weeks:
            return False
        one, other = a.lecture, b.lecture
        other_batch = one.batches == other.batches and one.batch != other.batch
        return (
            ((one.course, other.course) in self.share_students and not other_batch)
            or not a.teachers.isdisjoint(b.teachers)
            or any(room in b.rooms and not self.problem.rooms[room].sets for room in a.rooms)
        )

    def blocks_holding(self, course: str, lectures: list[Held]) -> list[Price]:
        blocks = self.problem.courses[course].blocks
        return [block for block in blocks if all(held.cells <= block.cells for held in lectures)]

    def is_complete(self, course: str, lectures: list[Held]) -> bool:
        wanted = self.problem.courses[course]
        if wanted.splits:
            places = sorted((held.start, held.day, held.length) for held in lectures)
            return tuple(sorted(held.length for held in lectures)) in wanted.free_splits or any(
                places == [(pattern.start, *part) for part in pattern.parts]
                for pattern in wanted.patterns
            )
        return Counter(held.lecture for held in lectures) == Counter(wanted.lectures)

    def agree(self, course: str, lectures: list[Held]) -> bool:
        """Whether its lectures have one chosen teacher and one block, and its parts a day each."""
        wanted = self.problem.courses[course]
        return (
            len({held.teacher for held in lectures if not held.lecture.has_own_staff}) <= 1
            and (not wanted.blocks or bool(self.blocks_holding(course, lectures)))
            and (not wanted.splits or len({held.day for held in lectures}) == len(lectures))
        )

    def faults(self, timetable: list[Held]) -> Iterator[str]:
        yield from ("place" for held in timetable if not self.fits(held))
        yield from ("clash" for a, b in combinations(timetable, 2) if self.clash(a, b))
        for course in self.problem.courses:
            lectures = [held for held in timetable if held.lecture.course == course]
            if not self.is_complete(course, lectures):
                yield "incomplete"
            if not self.agree(course, lectures):
                yield "course"

    def prices(self, timetable: list[Held]) -> Counter:
        """The costs, by component and by the group, teacher or course that has them."""
        costs = Counter()
        for held in timetable:
            for name, times in self.parties(held):
                rooms = held.rooms[:1] if name else held.rooms
                for price in times.prices:
                    if price.room is None or price.room in rooms:
                        costs["time", name] += price.penalty * len(held.cells & price.cells)
            listed = self.problem.courses[held.lecture.course].rooms
            for room in self.problem.rooms_chosen(held):
                costs["room", Name("course", held.lecture.course)] += (
                    listed.get(room, 0) * held.length
                )
        for course in {held.lecture.course for held in timetable}:
            blocks = self.blocks_holding(
                course, [h for h in timetable if h.lecture.course == course]
            )
            costs["block", Name("course", course)] = min((b.penalty for b in blocks), default=0)
        return costs
