"""Small synthetic timetables, and the command that exports them."""

import subprocess
import sys

import icalendar
from dateutil.rrule import rrulestr

MARKUP = '=1+1</strong><img src=x onerror="document.title=1">; \\ é 数学'

FACULTY = """<problem format="aula-1" name="Faculty" nrDays="5" slotsPerDay="6">
  <calendar dayNames="Mon,Tue,Wed,Thu,Fri" firstSlot="09:00" slotMinutes="60">
    <unavailable start="3" length="1"/><unavailable days="00001" start="3"/>
  </calendar>
  <rooms><room id="R1" name="Main hall"/><room id="R2"/><room id="R3"/><room id="Spare"/></rooms>
  <teachers>
    <teacher id="T1" name="Ada Physics">
      <unavailable days="00100" start="0"/><time days="10000" start="0" penalty="2"/>
    </teacher>
    <teacher id="T10"/>
  </teachers>
  <courses>
    <course id="007" name="Thermodynamics"><teacher id="T1"/><lecture length="1"/></course>
    <course id="lab1" name="Biology lab 1"><lecture length="2"/></course>
    <course id="lab2" name="Biology lab 2"><lecture length="2"/></course>
    <course id="drawing" name="Drawing"><teacher id="T10"/><lecture length="1"/></course>
    <course id="algebra" name="Algebra"><teacher id="T10"/><lecture length="1"/></course>
    <course id="geometry" name="Geometry"><teacher id="T10"/><lecture length="1"/></course>
  </courses>
  <groups>
    <group id="G1">
      <course id="007"/><course id="algebra"/><course id="drawing" elective="true"/>
      <course id="lab1" section="A"/><course id="lab2" section="B"/>
    </group>
    <group id="G10"><course id="geometry"/></group>
  </groups>
</problem>"""

PLACES = """<solution format="aula-1">
  <lecture course="007" index="0" day="0" start="0" length="1" room="R1"/>
  <lecture course="lab1" index="0" day="1" start="0" length="2" room="R2"/>
  <lecture course="lab2" index="0" day="1" start="0" length="2" room="R1"/>
  <lecture course="drawing" index="0" day="1" start="0" length="1" room="R3"/>
  <lecture course="algebra" index="0" day="4" start="0" length="1" room="R1"/>
  <lecture course="geometry" index="0" day="3" start="5" length="1" room="R1"/>
</solution>"""

ITC2019 = (
    """<problem name="term" nrDays="7" slotsPerDay="288" nrWeeks="6">
      <optimization time="1" room="1" distribution="1" student="1"/>
      <rooms><room id="1" capacity="9"/></rooms>
      <courses><course id="1"><config id="1"><subpart id="1"><class id="1" limit="9">
        <room id="1" penalty="0"/>
        <time days="1010000" start="102" length="10" weeks="110010" penalty="0"/>
      </class></subpart></config></course></courses>
    </problem>""",
    """<solution name="term">
      <class id="1" days="1010000" start="102" weeks="110010" room="1"/>
    </solution>""",
)


def aula(*words, code=0):
    line = [sys.executable, "-m", "aula", *map(str, words)]
    finished = subprocess.run(line, capture_output=True, text=True, check=False)
    assert finished.returncode == code, finished.stderr
    return finished.stdout


class Office:
    """An instance and its timetable, in a folder."""

    def __init__(self, folder, instance=FACULTY, places=PLACES):
        self.folder = folder
        self.instance = folder / "instance.xml"
        self.timetable = folder / "timetable.xml"
        self.instance.write_text(instance)
        self.timetable.write_text(places)

    def export(self, name, *options, code=0):
        aula("export", self.instance, self.timetable, "-o", self.folder / name, *options, code=code)
        return self.folder / name


def calendars(office, *options, start="2027-02-15", end="2027-05-28"):
    term = ["--term-start", start, "--term-end", end, "--time-zone", "UTC"]
    return office.export("calendars", *term, *options)


def events_of(path):
    return icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT")


def meetings_of(path):
    """Each like "02-15 09:00-10:00 Algebra", in order."""
    return sorted(
        f"{start:%m-%d %H:%M}-{start + event.duration:%H:%M} {event['SUMMARY']}"
        for event in events_of(path)
        for start in rrulestr(event["RRULE"].to_ical().decode(), dtstart=event.start)
        if start not in event.exdates
    )
