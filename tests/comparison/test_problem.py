"""The readers and the evaluator."""

import pytest

import samples
from comparison.errors import InputError
from comparison.problem.evaluate import evaluate
from comparison.problem.read import read_instance
from comparison.problem.timetable import Lecture, format_timetable, parse_timetable
from support import parse, problem, read_tsv, write_instance

COMPETITION = """Name: x Courses: 2 Rooms: 2 Days: 2 Periods_per_day: 3 Curricula: 1 Constraints: 1
COURSES: a s 2 2 30 b t 1 1 5
ROOMS: big 30 small 20
CURRICULA: g 2 a b
UNAVAILABILITY_CONSTRAINTS: b 1 0
END."""
QUITO = [
    Lecture("a", 0, 0, 2, "big", 0),
    Lecture("a", 1, 0, 2, "big", 1),
    Lecture("b", 0, 3, 1, "small", 0),
    Lecture("c", 1, 3, 1, "small", 0),
]


def judge(instance_path, solution_path):
    instance = read_instance(instance_path)
    return evaluate(instance, parse_timetable(instance, solution_path.read_bytes()))


@pytest.mark.parametrize(
    ("rule", "excess"),
    [
        ("MaxDayLength(2)", 4),
        ("MaxDayLoad(1)", 3),
        ("MinDayLoad(3)", 1),
        ("NoGaps", 3),
        ("NoIsolated", 1),
        ("HalfDay(3)", 1),
        ("MaxDays(1)", 1),
        ("MinDays(4)", 2),
        ("DifferentDays", 1),
        ("SameStart", 2),
        ("SameRoom", 1),
        ("RoomCapacity", 10),
    ],
)
def test_each_rule_s_excess(rule, excess):
    instance = parse(
        problem(
            f"""<rooms><room id="r" capacity="{20 if rule == "RoomCapacity" else 25}"/>
            <room id="s"/></rooms>
            <courses><course id="a" students="25">
              <lecture length="2"/><lecture length="1"/><lecture length="2"/>
            </course></courses>
            <distributions>
              <distribution type="{rule}" penalty="10"><course id="a"/></distribution>
            </distributions>""",
            slots=6,
        )
    )
    held = [
        Lecture("a", 0, 0, 2, "r", 0),
        Lecture("a", 0, 5, 1, "r", 1),
        Lecture("a", 1, 3, 2, "s", 2),
    ]
    verdict = evaluate(instance, held)
    assert (verdict.faults, verdict.cost) == ([], 10 * excess)


@pytest.mark.parametrize(
    ("index", "change", "fault"),
    [
        (0, {"room": "small"}, "unsuitable room"),
        (0, {"start": 3}, "no such lecture"),
        (0, {"length": 1}, "does not have the lectures"),
        (2, {"start": 1}, "courses a and b clash"),
        (3, {"start": 0}, "courses a and c clash"),
        (3, {"day": 0}, "courses b and c clash"),
    ],
)
def test_hard_rules(index, change, fault):
    instance = parse(samples.quito(1))
    assert not evaluate(instance, QUITO).faults
    changed = [x._replace(**change) if i == index else x for i, x in enumerate(QUITO)]
    assert fault in evaluate(instance, changed).faults[0]


def test_a_timetable_survives_its_file():
    instance = parse(samples.quito(1))
    assert parse_timetable(instance, format_timetable(instance, QUITO).encode()) == QUITO


def test_the_competition_s_objective(tmp_path):
    instance = write_instance(tmp_path, "x.ctt", COMPETITION)
    solution = write_instance(tmp_path, "x.sol", "a big 0 0 a small 0 1 b big 1 1")
    seats, days, isolated, rooms = 10, 5, 2, 1
    assert judge(instance, solution).cost == seats + days + isolated + rooms
    solution.write_text("a big 0 0 a small 0 1 b big 1 0")
    assert "unavailable" in judge(instance, solution).faults[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<problem", "malformed XML.*line 1"),
        ("<instance/>", "the root is not"),
        (problem("<calendar/><calendar/>"), "more than one"),
        (problem("<pupils/>"), "unknown element <pupils>"),
        (problem('<rooms><room id="r" colour="red"/></rooms>'), "unknown attribute colour"),
        (problem('<rooms><room id="r"/><room id="r"/></rooms>'), "duplicate id"),
        (problem('<rooms><room id="r" capacity="-1"/></rooms>'), "not a whole number"),
        (problem('<calendar><unavailable days="1"/></calendar>'), "not 2 digits"),
        (problem('<groups><group id="g"><course id="z"/></group></groups>'), 'unknown id "z"'),
        (problem('<distributions><distribution type="MaxDays"/></distributions>'), "unknown type"),
        (COMPETITION.replace("2 a b", "2 a z"), 'line 4: expected a course, found "z"'),
        (COMPETITION.partition("ROOMS:")[0], "ends too early"),
        ("", "ends too early"),
    ],
)
def test_bad_input_names_the_file_and_the_cause(text, cause, tmp_path):
    with pytest.raises(InputError, match=f"bad.txt: .*{cause}"):
        read_instance(write_instance(tmp_path, "bad.txt", text))


def test_the_look_alikes_best_known_costs(shared_data):
    folder = shared_data / "lookalike"
    for row in read_tsv(folder / "best-known.tsv"):
        name = row["instance"] + ".xml"
        verdict = judge(folder / name, folder / "solutions" / name)
        assert (verdict.faults, verdict.cost) == ([], int(row["best_known"]))


def test_the_official_validators_verdicts(shared_data):
    folder = shared_data / "itc2007"
    rows = read_tsv(folder / "solutions" / "expected.tsv")
    # With a warning, the official validators drop an entry where this evaluator rejects it.
    rows = [r for r in rows if r["formulation"] in ("ITC2007", "UD2") and r["warnings"] == "0"]
    assert len(rows) > 50
    for row in rows:
        verdict = judge(folder / row["instance"], folder / "solutions" / row["file"])
        assert bool(verdict.faults) == (row["hard_violations"] != "0"), row
        assert verdict.faults or verdict.cost == int(row["total"]), row


def in_group(child):
    return f'<courses><course id="c"/></courses><groups><group id="g">{child}</group></groups>'


def rule(kind, attributes="", child=""):
    element = f'<distribution type="{kind}" penalty="1" {attributes}>{child}</distribution>'
    return f"<distributions>{element}</distributions>"


@pytest.mark.parametrize(
    ("sections", "cause"),
    [
        (in_group('<basket id="b" take="1"/>'), "unknown element <basket>"),
        (in_group('<course id="c" basket="b"/>'), "unknown attribute basket"),
        (rule("DifferentDays", 'between="true"'), "unknown attribute between"),
        (rule("DifferentDays", 'sameWeeks="true"'), "unknown attribute sameWeeks"),
        (rule("NoGaps", 'worst="true"'), "unknown attribute worst"),
        (rule("NoGaps", child='<hours from="12:00" to="13:00"/>'), "unknown element <hours>"),
        (rule("NoGaps", child="<place/>"), "unknown element <place>"),
        (rule("NoGaps", child='<cost id="time"/>'), "unknown element <cost>"),
        (rule("MaxDayLength(360min)"), "unknown type"),
        (rule("MaxDayLoad(360min)"), "unknown type"),
        (rule("MinDayLoad(0min)"), "unknown type"),
        (rule("LongestGap(1)"), "unknown type"),
        (rule("MaxSum(1)"), "unknown type"),
        (rule("MinSum(1)"), "unknown type"),
        (rule("MaxCost(1)"), "unknown type"),
    ],
)
def test_what_the_models_cannot_state_is_refused(sections, cause):
    with pytest.raises(InputError, match=cause):
        parse(problem(sections))
