"""Small random FET files, each with a random timetable that has few clashes."""

import random
import xml.etree.ElementTree as ET

TEACHERS = ["Ana", "Ana ", " B & b"]
SUBJECTS, TAGS = ["Maths", " Maths"], ["lab", "talk "]
# Y1 and Y2 share the group G2; s1 and s2 often have the same activities.
YEARS = {"Y1": {"G1": ["s1", "s2"], "G2": []}, "Y2": {"G2": [], "G3": ["s2", " s3"]}, "Y3": {}}
STUDENTS = ["Y1", "Y2", "Y3", "G1", "G2", "G3", "s1", " s3"]
BUILDINGS = {"R1": "North", "R1 ": "North ", "R<3>": "North", "R4": "", "V": "North "}
SETS = [["R1", "R<3>"], ["R1", "R1 ", "R4"]]

PERSON_LIMITS = {
    "NotAvailableTimes": None,
    "MaxDaysPerWeek": "Max_Days_Per_Week",
    "MinDaysPerWeek": "Minimum_Days_Per_Week",
    "MaxHoursDaily": "Maximum_Hours_Daily",
    "MinHoursDaily": "Minimum_Hours_Daily",
    "MaxHoursContinuously": "Maximum_Hours_Continuously",
    "ActivityTagMaxHoursDaily": "Maximum_Hours_Daily",
    "ActivityTagMaxHoursContinuously": "Maximum_Hours_Continuously",
    "MaxGapsPerDay": "Max_Gaps",
    "MaxGapsPerWeek": "Max_Gaps",
    "EarlyMaxBeginningsAtSecondHour": "Max_Beginnings_At_Second_Hour",
    "IntervalMaxDaysPerWeek": "Max_Days_Per_Week",
    "MaxSpanPerDay": "Max_Span",
    "MinRestingHours": "Minimum_Resting_Hours",
    "MinGapsBetweenOrderedPairOfActivityTags": "MinGaps",
    "MaxBuildingChangesPerDay": "Max_Building_Changes_Per_Day",
    "MaxBuildingChangesPerWeek": "Max_Building_Changes_Per_Week",
    "MinGapsBetweenBuildingChanges": "Min_Gaps_Between_Building_Changes",
}
PERSON_TYPES = {
    who + kind: (who, kind)
    for who in ("Teacher", "Teachers", "StudentsSet", "Students")
    for kind in PERSON_LIMITS
    if kind != "NotAvailableTimes" or who in ("Teacher", "StudentsSet")
}
SOFT_LISTS = {
    "MinDaysBetweenActivities": "MinDays",
    "MaxDaysBetweenActivities": "MaxDays",
    "MinGapsBetweenActivities": "MinGaps",
    "ActivitiesNotOverlapping": None,
    **{f"ActivitiesSameStarting{what}": None for what in ("Time", "Day", "Hour")},
}
HARD_LISTS = {
    "ActivitiesSameRoomIfConsecutive": None,
    "ActivitiesOccupyMaxDifferentRooms": "Max_Number_of_Different_Rooms",
    "ActivitiesOccupyMaxTimeSlotsFromSelection": "Max_Number_of_Occupied_Time_Slots",
    "ActivitiesMaxSimultaneousInSelectedTimeSlots": "Max_Number_of_Simultaneous_Activities",
}
TUPLES = [f"TwoActivities{x}" for x in ("Consecutive", "Grouped", "Ordered", "OrderedIfSameDay")]
TUPLES.append("ThreeActivitiesGrouped")
TIMES = [
    f"{who}Preferred{what}"
    for who in ("Activity", "Activities", "Subactivities")
    for what in ("StartingTimes", "TimeSlots")
]
TIME_LOCK, ROOM_LOCK = "ActivityPreferredStartingTime", "ActivityPreferredRoom"
WISHERS = [f"{x}Preferred" for x in ("Activity", "Subject", "ActivityTag", "SubjectActivityTag")]
WISHES = [w + x for w in (*WISHERS, "TeacherHome", "StudentsSetHome") for x in ("Room", "Rooms")]
ENDS = ["ActivityEndsStudentsDay", "ActivitiesEndStudentsDay"]
TYPES = [*PERSON_TYPES, *SOFT_LISTS, *HARD_LISTS, *TUPLES, *TIMES, *WISHES, *ENDS]
TYPES += [TIME_LOCK, "BreakTimes", "RoomNotAvailableTimes"]


def add(parent, tag, fields):
    """Adds an element with a child for each pair; a list as a value nests."""
    node = ET.SubElement(parent, tag)
    for name, value in fields:
        if isinstance(value, list):
            add(node, name, value)
        else:
            ET.SubElement(node, name).text = str(value)
    return node


def named(tag, names):
    return [(tag, [("Name", name)]) for name in names]


class Case:
    def __init__(self, seed, first_type):
        self.random = r = random.Random(seed)
        self.is_new = r.random() < 0.3
        self.days = ["Mon", "Mon ", "Wed, 3rd", "Thu"][: r.choice([1, 2, 2, 3, 4])]
        self.hours = ["8", " 8", "10", "11", "12", "13"][: r.randint(4, 6)]
        self.ids = list(range(1, r.randint(4, 7)))
        self.root = ET.Element("fet", version="7.0.0" if self.is_new else "5.41.0")
        self.add_lists()
        self.times = ET.SubElement(self.root, "Time_Constraints_List")
        self.spaces = ET.SubElement(self.root, "Space_Constraints_List")
        self.rule("BasicCompulsoryTime", 100, [])
        self.rule("BasicCompulsorySpace", 100, [])
        self.offered = set()
        for subject in r.sample(SUBJECTS, r.choice([0, 1, 2, 2, 2])):
            rooms = [("Preferred_Room", room) for room in BUILDINGS]
            self.rule("SubjectPreferredRooms", r.choice([0, 30]), [("Subject", subject), *rooms])
            self.offered.add(subject)
        self.focus = self.add_rule(first_type)
        closures = ["BreakTimes", "TeacherNotAvailableTimes", "StudentsSetNotAvailableTimes"]
        for _ in range(r.choice([0, 0, 1, 2])):
            self.add_rule(r.choice(r.choice([TYPES, closures, WISHES])))

    def add_lists(self):
        r, root = self.random, self.root
        add(root, "Days_List", named("Day", self.days))
        add(root, "Hours_List", named("Hour", self.hours))
        add(root, "Subjects_List", named("Subject", SUBJECTS))
        add(root, "Activity_Tags_List", named("Activity_Tag", TAGS))
        add(root, "Teachers_List", named("Teacher", TEACHERS))

        def students(tag, name, parts):
            return tag, [("Name", name), ("Number_of_Students", 10), *parts]

        def group(name, subgroups):
            return students("Group", name, [students("Subgroup", s, []) for s in subgroups])

        years = [students("Year", y, [group(*g) for g in gs.items()]) for y, gs in YEARS.items()]
        add(root, "Students_List", years)
        activities = ET.SubElement(root, "Activities_List")
        for id_ in self.ids:
            fields = [("Teacher", name) for name in r.sample(TEACHERS, r.choice([0, 1, 1, 1, 2]))]
            fields += [("Students", name) for name in r.sample(STUDENTS, r.choice([0, 1, 1, 2]))]
            fields += [("Activity_Tag", name) for name in r.sample(TAGS, r.choice([0, 1, 2, 2]))]
            fields += [("Subject", r.choice(SUBJECTS)), ("Duration", r.choice([1, 1, 1, 2, 3]))]
            fields += [("Id", id_), ("Activity_Group_Id", 1 if id_ <= 3 else 0)]
            fields += [("Active", "false" if r.random() < 0.05 else "true")]
            fields += [("Number_Of_Students", 25)] if r.random() < 0.1 else []
            add(activities, "Activity", fields)
        add(root, "Buildings_List", named("Building", ["North", "North "]))
        rooms = ET.SubElement(root, "Rooms_List")
        for name, building in BUILDINGS.items():
            fields = [("Name", name), ("Building", building)]
            fields += [("Capacity", r.choice([15, 30, 30, 30, 30]))]
            if name == "V":
                fields += [("Virtual", "true")]
                fields += [("Set_of_Real_Rooms", [("Real_Room", x) for x in s]) for s in SETS]
            add(rooms, "Room", fields)

    def rule(self, type_, weight, fields):
        is_space = "Room" in type_ or "Building" in type_ or "Space" in type_
        fields = [("Weight_Percentage", weight), *fields, ("Active", "true")]
        return add(self.spaces if is_space else self.times, f"Constraint{type_}", fields)

    def old(self, spelling):
        return "" if self.is_new else spelling

    def slots(self, tag, prefix, share):
        pairs = [(d, h) for d in self.days for h in self.hours if self.random.random() < share]
        prefix = self.old(prefix)
        return [(tag, [(f"{prefix}Day", d), (f"{prefix}Hour", h)]) for d, h in pairs]

    def flag(self, tag):
        return self.random.choice([[], [(tag, "true")], [(tag, "false")]])

    def filter(self):
        r = self.random
        choices = {"Teacher": TEACHERS, "Students": STUDENTS, "Subject": SUBJECTS}
        choices["Activity_Tag"] = TAGS
        return [
            (tag + self.old("_Name"), r.choice(names) if r.random() < 0.25 else "")
            for tag, names in choices.items()
        ]

    def real_rooms(self):
        return self.random.choice([["R1", "R4"], ["R1 ", "R1"], ["R1", "R<3>"], ["R4", "R<3>"]])

    def add_rule(self, type_):
        r = self.random
        if type_ in PERSON_TYPES:
            may_be_soft, fields = "MaxHours" in type_, self.person_fields(*PERSON_TYPES[type_])
        elif type_ in WISHES:
            may_be_soft, fields = True, self.wish_fields(type_)
        elif type_ in SOFT_LISTS or type_ in HARD_LISTS:
            may_be_soft, fields = type_ in SOFT_LISTS, self.list_fields(type_)
        else:
            may_be_soft, fields = type_ not in (*ENDS, "BreakTimes"), self.other_fields(type_)
        weight = r.choice([100, 100, 95, 99.999, 12.5, 0]) if may_be_soft else 100
        if type_ == ROOM_LOCK and ("Room", "V") in fields and weight == 100 and r.random() < 0.7:
            fields += [("Real_Room", room) for room in self.real_rooms()]
        return [self.rule(type_, weight, fields) for _ in range(r.choice([1, 1, 1, 2]))]

    def person_fields(self, who, kind):
        r = self.random
        fields = [("Teacher" + self.old("_Name"), r.choice(TEACHERS))] if who == "Teacher" else []
        fields += [("Students", r.choice(STUDENTS))] if who == "StudentsSet" else []
        if kind == "NotAvailableTimes":
            return fields + self.slots("Not_Available_Time", "", 0.15)
        limits = [0, 0, 1] if "MaxGaps" in kind or "MaxBuilding" in kind else [0, 1, 1, 2, 3, 4]
        fields.append((PERSON_LIMITS[kind], r.choice(limits)))
        if kind.startswith("ActivityTag"):
            fields.append(("Activity_Tag" + self.old("_Name"), r.choice(TAGS)))
        if kind.startswith("Interval"):
            first, end = sorted(r.sample(range(len(self.hours) + 1), 2))
            fields.append(("Interval_Start_Hour", self.hours[first]))
            fields.append(("Interval_End_Hour", [*self.hours, ""][end]))
        if kind.endswith("Tags"):
            fields += [(f"{which}_Activity_Tag", r.choice(TAGS)) for which in ("First", "Second")]
        flags = {"MinHoursDaily": "Allow_Empty_Days", "MinRestingHours": "Circular"}
        flags["MaxSpanPerDay"] = "Allow_One_Day_Exception_of_Plus_One"
        return fields + (self.flag(flags[kind]) if kind in flags else [])

    def wish_fields(self, type_):
        r = self.random
        owners = {"ActivityPreferred": ("Activity_Id", self.ids), "Subject": ("Subject", SUBJECTS)}
        owners |= {"Tag": ("Activity_Tag", TAGS), "Teacher": ("Teacher", TEACHERS)}
        owners["Students"] = ("Students", STUDENTS)
        fields = [(tag, r.choice(names)) for part, (tag, names) in owners.items() if part in type_]
        if type_.endswith("Rooms"):
            return fields + [("Preferred_Room", room) for room in r.sample([*BUILDINGS], 3)]
        return [*fields, ("Room", r.choice([*BUILDINGS, "V"]))]

    def list_fields(self, type_):
        r = self.random
        fields = [("Activity_Id", id_) for id_ in r.sample(self.ids, r.randint(2, len(self.ids)))]
        if limit := (SOFT_LISTS | HARD_LISTS)[type_]:
            fields.append((limit, r.randint(0, 2)))
        if "Slots" in type_:
            fields += self.slots("Selected_Time_Slot", "Selected_", r.choice([0, 0.3, 0.8]))
        return fields + (self.flag("Consecutive_If_Same_Day") if limit == "MinDays" else [])

    def other_fields(self, type_):
        r = self.random
        if type_ in TUPLES:
            places = ["First", "Second", "Third"][: 3 if type_.startswith("Three") else 2]
            ids = r.sample(self.ids, len(places))
            return [(f"{place}_Activity_Id", id_) for place, id_ in zip(places, ids, strict=True)]
        if type_ == "BreakTimes":
            return self.slots("Break_Time", "", 0.15)
        if type_ == "RoomNotAvailableTimes":
            return [("Room", r.choice([*BUILDINGS])), *self.slots("Not_Available_Time", "", 0.5)]
        fields = self.filter() if "ctivities" in type_ else [("Activity_Id", r.choice(self.ids))]
        if type_ == TIME_LOCK:
            parts = r.sample([("Day", self.days), ("Hour", self.hours)], r.randint(1, 2))
            return fields + [(self.old("Preferred_") + tag, r.choice(x)) for tag, x in parts]
        if type_ in ENDS:
            return fields
        if "ctivities" in type_:
            fields.append(("Duration", r.choice(["", "", 1, 2])))
        if type_.startswith("Sub"):
            fields.append(("Component_Number", r.randint(1, 3)))
        share = r.choice([0, 0.5, 0.5, 0.9])
        if type_.endswith("Slots"):
            return fields + self.slots("Preferred_Time_Slot", "Preferred_", share)
        return fields + self.slots("Preferred_Starting_Time", "Preferred_Starting_", share)

    def text(self):
        return ET.tostring(self.root, encoding="unicode")

    def random_timetable(self):
        """The file's lists, with random locks in place of its constraints."""
        r = self.random
        root = ET.fromstring(self.text())
        times, spaces = root.find("Time_Constraints_List"), root.find("Space_Constraints_List")
        times.clear()
        spaces.clear()
        taken = set()
        for activity in root.iterfind("Activities_List/Activity"):
            head = [("Weight_Percentage", 100), ("Activity_Id", activity.findtext("Id"))]
            length = int(activity.findtext("Duration"))
            for _ in range(r.choice([1, 20, 20, 20, 20])):
                day, start = r.choice(self.days), r.randint(0, len(self.hours) - length)
                slots = {(day, hour) for hour in range(start, start + length)}
                if not slots & taken:
                    break
            taken |= slots
            when = [("Preferred_Day", day), ("Preferred_Hour", self.hours[start])]
            add(times, f"Constraint{TIME_LOCK}", head + when)
            if r.random() < (0.9 if activity.findtext("Subject") in self.offered else 0.1):
                room = r.choice([*BUILDINGS])
                real = [("Real_Room", name) for name in self.real_rooms()] if room == "V" else []
                add(spaces, f"Constraint{ROOM_LOCK}", [*head, ("Room", room), *real])
        return ET.tostring(root, encoding="unicode")
