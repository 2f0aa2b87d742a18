"""Small seeded instances of each paper's kind, few enough in timetables to exhaust."""

import random

from support import problem

TWO_ROOMS = '<room id="big" capacity="50"/><room id="small" capacity="20"/>'


def _times(generator, days, slots, attributes=""):
    return "".join(
        f'<time days="{"0" * day + "1" + "0" * (days - day - 1)}" start="{slot}" length="1" '
        f'penalty="{generator.choice([0, 1, 2, 9])}" {attributes}/>'
        for day in range(days)
        for slot in range(slots)
    )


def _faculty(seed, shapes, groups, rules, slots=4, rooms=TWO_ROOMS):
    """Course a is large. Courses a and c share a teacher."""
    generator = random.Random(seed)
    teachers = "".join(f'<teacher id="{t}">{_times(generator, 2, slots)}</teacher>' for t in "st")
    courses = "".join(
        f'<course id="{name}" students="{students}" {shape}<teacher id="{teacher}"/></course>'
        for name, students, teacher, shape in zip("abc", (40, 15, 10), "sts", shapes, strict=True)
    )
    return problem(
        f"<rooms>{rooms}</rooms><teachers>{teachers}</teachers><courses>{courses}</courses>"
        f"<groups>{groups}</groups><distributions>{rules}</distributions>",
        slots=slots,
    )


def _hard(*types):
    return "".join(f'<distribution type="{name}" required="true"/>' for name in types)


def _soft(penalty, *types):
    return "".join(f'<distribution type="{name}" penalty="{penalty}"/>' for name in types)


GROUP_AB = '<group id="g"><course id="a"/><course id="b"/></group>'


def quito(seed):
    shapes = ['><lecture length="2"/><lecture length="2"/>', *['><lecture length="1"/>'] * 2]
    return _faculty(seed, shapes, GROUP_AB, _hard("DifferentDays") + _soft(3, "MaxDayLength(2)"))


def sannio(seed):
    shapes = [
        'slots="3" minDaily="1" maxDaily="2">',
        'slots="2" minDaily="2" maxDaily="2">',
        'slots="1"><room id="small"/><room id="big" penalty="1"/>',
    ]
    rules = _hard("NoGaps", "MaxDayLoad(3)", "HalfDay(3)", "MaxDays(2)")
    return _faculty(seed, shapes, GROUP_AB, rules, slots=5)


def shiraz(seed):
    blocks = '<block days="10"/><block days="01" penalty="1"/>'
    shapes = [
        'slots="3" minDaily="1" maxDaily="2">',
        f'slots="2" minDaily="2" maxDaily="2">{blocks}',
        f'slots="1">{_times(random.Random(-seed), 2, 4, "room=" + repr("small"))}',
    ]
    rules = _soft(2, "NoGaps", "MaxDayLoad(2)", "MaxDays(1)")
    return _faculty(seed, shapes, GROUP_AB, rules)


def hacettepe(seed):
    shapes = [
        '><split lengths="3"/><split lengths="2+1"/>',
        '><split lengths="2"/><split lengths="1+1"/>',
        '><lecture length="2" day="1" start="2"/>',
    ]
    group = (
        '<group id="g"><course id="a" section="1"/><course id="c" section="2"/>'
        '<course id="b" elective="true"/></group>'
    )
    return _faculty(seed, shapes, group, _soft(2, "NoElectiveOverlap"))


def competition_like(seed):
    shapes = ['><lecture length="1"/><lecture length="1"/>', *['><lecture length="1"/>'] * 2]
    rules = _soft(1, "RoomCapacity", "SameRoom") + _soft(5, "MinDays(2)") + _soft(2, "NoIsolated")
    rooms = '<room id="big" capacity="38"/><room id="small" capacity="12"/>'
    return _faculty(seed, shapes, GROUP_AB, rules, slots=3, rooms=rooms)
