"""Draws a tiny synthetic instance without its rules: a week, rooms, teachers, courses, groups."""

from random import Random
from xml.etree.ElementTree import Element

from .codes import divided
from .files import add, ids
from .rule_types import BANS, COURSES_ONLY, LIMITS, ORDERED, SHORTHANDS

ACROSS_DAYS = ["MinDaysApart", "MaxDaysApart", "MinRest", "MinRestAllWeek", "MaxDays", "MinDays"]
ABOUT_BUILDINGS = ["MaxBuildingChanges", "MinBuildingChanges", "MinTravelGap", "TravelTime"]
ABOUT_BUILDINGS += ["NoTravel"]
ABOUT_ROOMS = ["SameRoomIfAdjacent", "MaxRooms", "InRooms", "SameRoom", "RoomCapacity"]
ABOUT_ROOMS += ["DoubleLectures", *ABOUT_BUILDINGS]
ABOUT_OVERLAPS = ["NotOverlap", "NoConflict", "StartTogether", "MaxAtOnce", "NoElectiveOverlap"]
TEACHERS = ["t0", "t1", "t2"]
GROUPS = ["g0", "g1"]
STUDENTS = ["s0", "s1", "s2"]
TAGS = ["x", "y"]


def clock_time(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


class School:
    def __init__(self, random: Random, rule_type: str, features: set[str]):
        self.random, self.rule_type, self.features = random, rule_type, features
        self.nr_days, self.nr_slots = self.draw_size()
        self.root = Element("problem", format="aula-1", name="synthetic")
        self.root.attrib |= {"nrDays": str(self.nr_days), "slotsPerDay": str(self.nr_slots)}
        self.rooms: list[str] = []
        self.periods: list[tuple[int, int]] = []
        self.draw_rooms()
        self.draw_calendar()
        teachers = add(self.root, "teachers")
        for teacher in TEACHERS:
            self.draw_times(add(teachers, "teacher", id=teacher))
        self.courses = self.draw_courses()
        self.draw_groups()
        if "students" in features:
            self.draw_students()
        self.division = random.random() if "codes" in features else None

    def written(self) -> Element:
        """As its file has it."""
        return self.root if self.division is None else divided(self.root, Random(self.division))

    def chance(self, percent: int) -> bool:
        return self.random.randrange(100) < percent

    def one(self, *options):
        return self.random.choice(options)

    def some(self, options: list, least: int = 1) -> list:
        return self.random.sample(options, self.random.randint(least, len(options)))

    def days(self) -> str | None:
        chosen = self.some(list(range(self.nr_days)))
        flags = "".join(str(int(day in chosen)) for day in range(self.nr_days))
        return flags if "0" in flags else None

    def span(self, shortest: int = 1, longest: int = 64) -> dict:
        length = self.random.randint(min(shortest, self.nr_slots), min(longest, self.nr_slots))
        start = self.random.randint(0, self.nr_slots - length)
        return {"days": self.days(), "start": start, "length": length}

    def draw_size(self) -> tuple[int, int]:
        if "perDays" in self.features:
            return self.one((3, 3), (3, 4), (4, 3))
        if self.rule_type in ACROSS_DAYS:
            return self.one((2, 3), (3, 2), (3, 3), (4, 2))
        if self.rule_type in LIMITS + BANS + SHORTHANDS:
            one_day = [] if self.features & {"per", "splits"} else [(1, 6), (1, 7)]
            return self.one((2, 4), (2, 5), *one_day)
        return self.one((2, 3), (2, 4), (3, 3))

    def draw_times(self, owner: Element, rooms: bool = True) -> None:
        if self.chance(20):
            add(owner, "unavailable", **self.span(longest=1))
        while self.chance(45 if self.rule_type == "MaxCost" else 20):
            room = self.one(*self.rooms) if rooms and self.rooms and self.chance(30) else None
            add(owner, "time", **self.span(), penalty=self.one(1, 2, 3), room=room)

    def draw_calendar(self) -> None:
        calendar = add(self.root, "calendar")
        if "weeks" in self.features and self.chance(50):
            calendar.set("nrWeeks", self.one("3", "4"))
        if "bells" in self.features or self.rule_type == "TravelTime":
            even, usual, start = self.chance(20), self.one(0, 5, 10, 20, 30), 8 * 60
            for _ in range(self.nr_slots):
                end = start + (45 if even else self.one(45, 45, 50, 60))
                self.periods.append((start, end))
                start = end + (0 if even else self.one(usual, usual, usual, 15, 40, 70))
            if even:
                calendar.attrib |= {"firstSlot": "08:00", "slotMinutes": "45"}
            for start, end in [] if even else self.periods:
                add(calendar, "period", start=clock_time(start), end=clock_time(end))
        self.draw_times(calendar)
        if self.rule_type in ("Consecutive", "Grouped") and self.chance(40):
            add(calendar, "unavailable", start=1, length=1)

    def draw_rooms(self) -> None:
        shared = self.features & {"several rooms", "virtual rooms"}
        count = self.one(0, 0, 2) if self.rule_type in ABOUT_OVERLAPS else self.one(0, 0, 1, 2, 2)
        if shared or self.rule_type in ABOUT_ROOMS or "blocks" in self.features:
            count = 3 if shared else self.one(2, 2, 3)
        rooms = add(self.root, "rooms")
        self.rooms = [f"r{i}" for i in range(count)]
        for name, building in zip(self.rooms, ["A", "B", self.one("A", "C", None)], strict=False):
            capacity = self.one(None, 30, 30) if name == "r0" else self.one(12, 18, 20, 30)
            room = add(rooms, "room", id=name, capacity=capacity, building=building)
            if name == "r0" or self.chance(40):
                room.set("type", "lab") if self.chance(50) else add(room, "feature", id="lab")
            self.draw_times(room, rooms=False)
        if "virtual rooms" in self.features:
            building = self.one("A", "B", None)
            suite = add(rooms, "room", id="v", capacity=self.one(18, 40, 40), building=building)
            for members in self.one([["r0", "r1"], ["r2"]], [["r0", "r1"], ["r1", "r2"]], [["r1"]]):
                each = add(suite, "set")
                for member in members:
                    add(each, "room", id=member)
            self.draw_times(suite, rooms=False)
            self.rooms.append("v")
        if self.rule_type == "TravelTime":
            trips = add(self.root, "trips")
            back = [("B", "A")] if self.chance(40) else []
            far = [("C", "A")] if rooms.find("room[@building='C']") is not None else []
            for origin, goal in [("A", "B"), *back, *far]:
                add(trips, "trip", to=goal, minutes=self.one(10, 20, 50, 75)).set("from", origin)

    def draw_courses(self) -> list[Element]:
        layouts = [(2, 1, 1), (2, 1, 1), (2, 1, 2), (1, 1, 1, 1)]
        if self.rule_type in [*COURSES_ONLY, *ORDERED, "MinDays", "MaxRooms"]:
            layouts = [(2, 1, 2), (3, 1, 1)]
        if not self.features & {"sections", "baskets", "anyOne"}:
            layouts += [(2, 2), (3, 1), (2, 1)]
        parent = add(self.root, "courses")
        courses = [self.draw_course(parent, count) for count in self.one(*layouts)]
        # The solver may not tell apart the lectures of a course with splits or several blocks.
        alike = self.one(*courses) if self.features & {"blocks", "splits"} else None
        distinct = [course for course in courses if course is not alike]
        if "splits" in self.features:
            self.draw_splits(alike)
        if "blocks" in self.features:
            self.draw_blocks(alike, 1 if self.rule_type in ORDERED else self.one(2, 3))
            if self.chance(30):
                self.draw_blocks(self.one(*distinct), 1)
        for feature, draw in [
            ("batches", self.draw_batches),
            ("weeks", self.draw_weeks),
            ("candidates", self.draw_candidates),
            ("tags", self.draw_tags),
            ("several rooms", self.draw_several_rooms),
            ("virtual rooms", self.draw_virtual_room),
        ]:
            if feature in self.features:
                for course in self.some(distinct, 2 if feature == "tags" and distinct[1:] else 1):
                    draw(course)
        for course in self.some(courses, 2) if "loads" in self.features else []:
            self.draw_loads(course)
        return courses

    def draw_course(self, parent: Element, nr_lectures: int) -> Element:
        course = add(parent, "course", id=f"c{len(parent)}", students=self.one(10, 20, 25))
        if self.chance(50 if self.rule_type in ABOUT_OVERLAPS else 85):
            add(course, "teacher", id=self.one("t0", *TEACHERS))
        if not self.rooms or self.chance(8):
            course.set("roomType", "none")
        elif self.chance(10):
            course.set("roomOptional", "true")
        elif self.chance(10):
            course.set("roomType", "lab") if self.chance(50) else add(course, "feature", id="lab")
        elif self.chance(30):
            for room in self.some(self.rooms):
                add(course, "room", id=room, penalty=self.one(None, 1, 2))
        for _ in range(nr_lectures):
            add(course, "lecture", length=self.one(1, 1, 1, 2))
        self.draw_times(course, rooms=course.get("roomType") != "none")
        return course

    def draw_splits(self, course: Element) -> None:
        for listed in course.findall("lecture") + course.findall("room[@id='v']"):
            course.remove(listed)
        if "patterns" in self.features:
            self.draw_patterns(course)
            return
        if self.chance(50):
            longer = {"slots": "4", "minDaily": "2"} if self.nr_slots > 3 else {"slots": "2"}
            course.attrib |= self.one({"slots": "2"}, {"slots": "3", "maxDaily": "2"}, longer)
            return
        for lengths in self.one(["2", "1+1"], ["1+2", "1+1+1" if self.nr_days > 2 else "3"]):
            add(course, "split", lengths=lengths)

    def draw_patterns(self, course: Element) -> None:
        for _ in range(self.one(2, 2, 3)):
            days = self.days() or "1" * self.nr_days
            lengths = "+".join(self.one("1", "1", "2") for _ in range(days.count("1")))
            start = self.one(None, self.random.randrange(self.nr_slots))
            add(course, "split", lengths=lengths, days=days, start=start)
        if self.chance(25):
            add(course, "split", lengths=self.one("2", "1+1"))

    def draw_loads(self, course: Element) -> None:
        for owner in [course, *course.findall("lecture")]:
            staff = ids(owner, "teacher") + ids(owner, "candidate")
            for teacher in staff or ids(course, "teacher"):
                if self.chance(70 if staff else 20):
                    add(
                        owner,
                        "load",
                        teacher=teacher,
                        share=self.one(0, 1, 1, 3),
                        of=self.one(None, 2, 3),
                    )

    def draw_students(self) -> None:
        students = add(self.root, "students")
        for name in STUDENTS:
            student = add(students, "student", id=name)
            for course in self.some(self.courses, 2 if name == "s0" else 1):
                add(student, "course", id=course.get("id"))

    def draw_blocks(self, course: Element, count: int) -> None:
        if count > 1:
            self.clear_rooms(course)
            for room in self.some([room for room in self.rooms if room != "v"]):
                add(course, "room", id=room)
        for _ in range(count):
            add(course, "block", **self.span(shortest=2), penalty=self.one(None, 1, 2, 4))

    def clear_rooms(self, course: Element) -> None:
        course.attrib.pop("roomType", None)
        course.attrib.pop("roomOptional", None)
        for need in course.findall("room") + course.findall("feature"):
            course.remove(need)

    def draw_batches(self, course: Element) -> None:
        count = self.one(2, 2, 2, 3)
        lectures = self.some(course.findall("lecture"))
        for batch, lecture in enumerate(lectures, self.random.randrange(count)):
            lecture.attrib |= {"batch": str(batch % count + 1), "batches": str(count)}
            if self.chance(50):
                add(lecture, "teacher", id=self.one(*TEACHERS))

    def course_or_lectures(self, course: Element) -> list[Element]:
        return [course] if self.chance(35) else self.some(course.findall("lecture"))

    def draw_weeks(self, course: Element) -> None:
        for owner in self.course_or_lectures(course):
            owner.set("weeks", self.one("odd", "even", "either", "either", "2", "2-3", "1,3"))

    def draw_candidates(self, course: Element) -> None:
        for owner in self.course_or_lectures(course):
            for teacher in owner.findall("teacher"):
                owner.remove(teacher)
            first, second, third = self.random.sample(TEACHERS, 3)
            add(owner, "candidate", id=first)
            add(owner, "candidate", id=second)
            if self.chance(15):
                add(owner, "teacher", id=third)

    def draw_tags(self, course: Element) -> None:
        for owner in self.course_or_lectures(course):
            for tag in self.one(["x"], ["x"], ["y"], TAGS):
                add(owner, "tag", id=tag)

    def draw_several_rooms(self, course: Element) -> None:
        self.clear_rooms(course)
        course.set("students", self.one("20", "35", "45"))
        self.one(course, *course.findall("lecture")).set("nrRooms", "2")

    def draw_virtual_room(self, course: Element) -> None:
        if course.find(".//*[@nrRooms]") is None and "nrRooms" not in course.attrib:
            self.clear_rooms(course)
            add(course, "room", id="v", penalty=self.one(None, 1))
            if self.chance(50):
                add(course, "room", id=self.one("r0", "r1"), penalty=self.one(None, 2))

    def draw_groups(self) -> None:
        groups = add(self.root, "groups")
        courses = [course.attrib["id"] for course in self.courses]
        loose = self.rule_type in ABOUT_OVERLAPS or self.chance(30)
        varied = self.features & {"sections", "baskets", "electives", "anyOne"}
        whole = varied or not loose or self.rule_type == "NoElectiveOverlap"
        for name in GROUPS:
            group = add(groups, "group", id=name)
            taken = self.some(courses, len(courses)) if whole and name == "g0" else None
            entries = [add(group, "course", id=c) for c in taken or self.some(courses)[:2]]
            if name == "g0" or self.chance(20):
                self.draw_options(group, entries)
            self.draw_times(group)

    def draw_options(self, group: Element, entries: list[Element]) -> None:
        if "electives" in self.features or self.rule_type == "NoElectiveOverlap":
            for entry in self.some(entries):
                entry.set("elective", "true")
        others = entries
        if "anyOne" in self.features:
            offered = self.some(entries, min(2, len(entries)))[: self.one(2, 2, 4)]
            for name, members in {"a0": offered[:2], "a1": offered[2:]}.items():
                add(group, "basket", id=name, anyOne="true")
                for entry in members:
                    entry.set("basket", name)
            others = [entry for entry in entries if entry not in offered]
        if "baskets" in self.features and others:
            offered = self.some(others, min(2, len(others)))
            cut = self.one(1, len(offered), len(offered))
            for name, members in {"b0": offered[:cut], "b1": offered[cut:]}.items():
                if members:
                    add(group, "basket", id=name, take=self.one(None, 1, min(2, len(members))))
                for entry in members:
                    entry.set("basket", name)
        if "sections" in self.features:
            apart = self.some(entries, min(2, len(entries)))
            for entry, section in zip(apart, ["s0", "s1", "s0", "s2"], strict=False):
                entry.set("section", section)
            if self.chance(25):
                add(group, "course", **apart[0].attrib | {"section": "s2"})
