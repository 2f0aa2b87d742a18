"""Every timetable of a tiny instance, and the least cost among them."""

from collections.abc import Iterator
from itertools import combinations, product
from math import prod
from random import Random

from .basics import Basics
from .judge import Judge
from .problem import Course, Held, Lecture, Problem


def room_choices(problem: Problem, lecture: Lecture) -> Iterator[tuple[str, ...]]:
    yield ()
    for first, room in problem.rooms.items():
        others = combinations(problem.rooms, max(0, lecture.nr_rooms - 1))
        yield from ((first, *rest) for rest in (product(*room.sets) if room.sets else others))


def places(basics: Basics, lecture: Lecture, length: int) -> list[Held]:
    problem = basics.problem
    rooms = [each for each in room_choices(problem, lecture) if basics.rooms_suit(lecture, each)]
    days = range(problem.nr_days) if lecture.day is None else [lecture.day]
    starts = range(problem.nr_slots - length + 1) if lecture.start is None else [lecture.start]
    everywhere = product(days, starts, [length], rooms, lecture.weeks, lecture.candidates or [None])
    return [held for place in everywhere if basics.fits(held := Held(lecture, *place))]


def shapes_of(basics: Basics, course: Course) -> list[list[list[Held]]]:
    if not course.splits:
        return [[places(basics, lecture, lecture.length) for lecture in course.lectures]]
    anywhere = {n: places(basics, course.lectures[0], n) for s in course.splits for n in s}
    patterns = [
        [[h for h in anywhere[n] if (h.day, h.start) == (day, start)] for day, n in parts]
        for start, parts in course.patterns
    ]
    return [[anywhere[n] for n in split] for split in course.free_splits] + list(
        filter(all, patterns)
    )


class Space:
    """The timetables that keep the basics, whatever the rules say."""

    def __init__(self, basics: Basics):
        self.basics = basics
        # For each course and each of its splits, the places of each lecture.
        self.shapes = {name: shapes_of(basics, c) for name, c in basics.problem.courses.items()}

    def allow_leaving_out(self) -> None:
        """Adds the timetables that lack listed lectures, or whole courses that have none."""
        for name, shapes in self.shapes.items():
            listed = [] if self.basics.problem.courses[name].splits else shapes[0]
            shapes += [each for n in range(len(listed) or 1) for each in combinations(listed, n)]

    def size_at_most(self) -> int:
        return prod(sum(prod(map(len, s)) for s in shapes) for shapes in self.shapes.values())

    def ways_to_hold(self, course: str) -> Iterator[list[Held]]:
        for shape in self.shapes[course]:
            for lectures in map(list, product(*shape)):
                clash = any(self.basics.clash(a, b) for a, b in combinations(lectures, 2))
                if not clash and self.basics.agree(course, lectures):
                    yield lectures

    def timetables(self) -> list[tuple[int, list[Held]]]:
        """All of them, each after the price of its times, rooms and blocks."""
        found = [(0, [])]
        for course in self.shapes:
            ways = [(self.basics.prices(way).total(), way) for way in self.ways_to_hold(course)]
            found = [
                (so_far + price, timetable + way)
                for so_far, timetable in found
                for price, way in ways
                if not any(self.basics.clash(a, b) for a in timetable for b in way)
            ]
        return found

    def sample(self, random: Random) -> list[Held] | None:
        """One of them, unless the draw runs into a dead end."""
        timetable = []
        for course, shapes in self.shapes.items():
            if not shapes:
                return None
            own = []
            for options in random.choice(shapes):
                free = (
                    held
                    for held in random.sample(options, len(options))
                    if not any(self.basics.clash(held, other) for other in timetable + own)
                    and self.basics.agree(course, [*own, held])
                )
                if (chosen := next(free, None)) is None:
                    return None
                own.append(chosen)
            timetable += own
        return timetable


def cheapest(judge: Judge) -> tuple[int, list[Held]] | None:
    best = None
    for price, timetable in sorted(Space(judge.basics).timetables(), key=lambda each: each[0]):
        if best and price >= best[0]:
            break  # rules only add to the price
        verdict = judge.by_rules(timetable, judge.basics.prices(timetable))
        if not verdict.faults and (not best or verdict.cost < best[0]):
            best = verdict.cost, timetable
    return best


def most_slots(judge: Judge) -> int:
    """The size of the largest partial timetable that keeps every required rule."""
    space = Space(judge.basics)
    space.allow_leaving_out()
    for _, timetable in sorted(
        space.timetables(), key=lambda each: -slots_in(judge.problem, each[1])
    ):
        if not judge.by_rules(timetable, judge.basics.prices(timetable)).faults:
            return slots_in(judge.problem, timetable)
    return 0


def slots_in(problem: Problem, timetable: list[Held]) -> int:
    """A course that chooses its parts counts as its longest split."""
    unlisted = {held.lecture.course for held in timetable if held.lecture.index is None}
    listed = sum(held.length for held in timetable if held.lecture.index is not None)
    return listed + sum(max(map(sum, problem.courses[course].splits)) for course in unlisted)
