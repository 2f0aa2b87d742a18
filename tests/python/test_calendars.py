"""Calendars from one export to the next, and the weeks of their events."""

import shutil
from datetime import timedelta
from pathlib import Path

import icalendar
import pytest
from exporting import FACULTY, ITC2019, PLACES, Office, calendars, events_of, meetings_of

MOVED = PLACES.replace('day="4" start="0"', 'day="4" start="2"')


def by_title(folder, name="group-G1"):
    return {str(event["SUMMARY"]): event for event in events_of(folder / f"{name}.ics")}


def ids_of(folder):
    return {str(event["UID"]) for file in folder.iterdir() for event in events_of(file)}


def test_only_a_changed_event_gets_a_new_revision_however_soon(tmp_path):
    last = by_title(calendars(Office(tmp_path)))
    for places in (MOVED, PLACES, MOVED):
        now = by_title(calendars(Office(tmp_path, places=places)))
        new, old = now["Algebra"], last["Algebra"]
        assert new["UID"] == old["UID"]
        assert new.start != old.start
        assert old["SEQUENCE"] < new["SEQUENCE"] < 2**31
        assert new["LAST-MODIFIED"].dt > old["LAST-MODIFIED"].dt
        assert new["LAST-MODIFIED"].dt.utcoffset() == timedelta(0)
        assert now["Thermodynamics"].to_ical() == last["Thermodynamics"].to_ical()
        last = now


def test_a_room_loses_its_events_and_takes_them_back_as_newer(tmp_path):
    before = by_title(calendars(Office(tmp_path)), "room-R2")["Biology lab 1"]
    folder = calendars(Office(tmp_path, places=PLACES.replace('"R2"', '"Spare"')))
    empty = icalendar.Calendar.from_ical((folder / "room-R2.ics").read_bytes())
    assert [part.name for part in empty.subcomponents] == ["VTIMEZONE"]
    after = by_title(calendars(Office(tmp_path)), "room-R2")["Biology lab 1"]
    assert after["UID"] == before["UID"]
    assert after["SEQUENCE"] > before["SEQUENCE"]


def test_ids_outlast_a_corrected_term_but_not_a_new_one(tmp_path):
    faculty = Office(tmp_path)
    ids = ids_of(calendars(faculty))
    assert len(ids) == 16
    assert ids_of(calendars(faculty, start="2027-02-22")) == ids
    renamed = Office(tmp_path, FACULTY.replace('"Faculty"', '"Sciences"'))
    assert ids_of(calendars(renamed, start="2027-02-03")) == ids
    assert not ids_of(calendars(faculty, start="2027-09-06", end="2027-12-17")) & ids


def test_ids_outlast_the_first_release(tmp_path):
    folder = tmp_path / "calendars"
    folder.mkdir()
    shutil.copy(Path(__file__).parents[1] / "data" / "group-0.1.ics", folder / "group-G10.ics")
    ids = ids_of(folder)
    calendars(Office(tmp_path), "--group", "G10", start="2027-02-22")
    assert ids_of(folder) == ids
    assert by_title(folder, "group-G10")["Geometry"]["SEQUENCE"] > 0


def test_no_calendar_is_written_if_one_would_replace_another_file(tmp_path):
    (tmp_path / "calendars").mkdir()
    (tmp_path / "calendars" / "room-R2.ics").write_text("notes")
    term = ["--term-start", "2027-02-15", "--term-end", "2027-05-28", "--time-zone", "UTC"]
    folder = Office(tmp_path).export("calendars", *term, code=2)
    assert [file.read_text() for file in folder.iterdir()] == ["notes"]


@pytest.mark.parametrize("junk", ["", "BEGIN:VCALENDAR\nPRODID:-//Aula//\nBEGIN:VEVENT\n"])
def test_a_damaged_calendar_is_replaced(tmp_path, junk):
    (tmp_path / "calendars").mkdir()
    (tmp_path / "calendars" / "group-G1.ics").write_text(junk)
    assert "Biology lab 1 (Section A)" in by_title(calendars(Office(tmp_path)))


def test_a_cut_keeps_the_names_of_files(tmp_path):
    faculty = Office(tmp_path, FACULTY.replace('"G10"', '"g1"'))
    assert [file.name for file in calendars(faculty, "--group", "g1").iterdir()] == [
        "group-g1-2.ics"
    ]


@pytest.mark.parametrize(
    ("options", "start", "days"),
    [
        ([], "2027-02-15", ["02-15", "02-17", "02-22", "02-24", "03-15", "03-17"]),
        (["--holiday", "2027-02-22"], "2027-02-16", ["02-17", "02-24", "03-15", "03-17"]),
    ],
)
def test_itc2019_events_follow_their_days_and_weeks(tmp_path, options, start, days):
    folder = calendars(Office(tmp_path, *ITC2019), *options, start=start)
    assert sorted(file.name for file in folder.iterdir()) == ["course-1.ics", "room-1.ics"]
    assert meetings_of(folder / "room-1.ics") == [f"{day} 08:30-09:20 Class 1" for day in days]
