"""Bell times, weeks, batches, choices and several rooms, in every export."""

import csv

import openpyxl
import pytest
from exporting import Office, aula, calendars, events_of, meetings_of

INSTANCE = """<problem format="aula-1" name="Labs" nrDays="2" slotsPerDay="3">
  <calendar dayNames="Mon,Tue">
    <period start="08:00" end="08:50"/><period start="09:00" end="09:50"/>
    <period start="10:15" end="11:00"/>
  </calendar>
  <rooms><room id="R1" name="Hall"/><room id="R2"/></rooms>
  <teachers><teacher id="T1"/><teacher id="T2"/><teacher id="T3"/></teachers>
  <courses>
    <course id="Odd" weeks="odd"><lecture length="1"/></course>
    <course id="Either" weeks="either"><lecture length="1"/></course>
    <course id="Short" weeks="2-3">
      <candidate id="T1"/><candidate id="T2"/><lecture length="2"/>
    </course>
    <course id="Biology">
      <teacher id="T1"/>
      <lecture length="1" nrRooms="2"/>
      <lecture length="1" batch="1" batches="2"/>
      <lecture length="1" batch="2" batches="2"><teacher id="T3"/></lecture>
    </course>
  </courses>
  <groups>
    <group id="G"><course id="Odd"/><course id="Either"/><course id="Short"/></group>
    <group id="H"><course id="Biology"/></group>
  </groups>
</problem>"""

PLACES = """<solution format="aula-1">
  <lecture course="Odd" index="0" day="0" start="0" length="1" room="R1" weeks="101"/>
  <lecture course="Either" index="0" day="0" start="0" length="1" room="R1" weeks="010"/>
  <lecture course="Short" index="0" day="0" start="1" length="2" room="R1"
           weeks="011" teacher="T2"/>
  <lecture course="Biology" index="0" day="1" start="0" length="1" room="R1">
    <room id="R2"/>
  </lecture>
  <lecture course="Biology" index="1" day="1" start="1" length="1" room="R1"/>
  <lecture course="Biology" index="2" day="1" start="1" length="1" room="R2"/>
</solution>"""


@pytest.fixture
def labs(tmp_path):
    return Office(tmp_path, INSTANCE, PLACES)


def test_the_list_gains_the_columns_that_it_needs(labs):
    lines = labs.export("t.csv").read_text(encoding="utf-8-sig").splitlines()
    assert ["|".join(row[1:]) for row in csv.reader(lines)] == [
        "Name|Day|Start|End|Room|Teachers|Groups|Weeks|Batch|Chosen teacher|Lecture|Room id",
        "Odd|Mon|08:00|08:50|Hall||G|odd weeks||||",
        "Either|Mon|08:00|08:50|Hall||G|even weeks||||",
        "Short|Mon|09:00|11:00|Hall|T2|G|weeks 2-3||T2||",
        "Biology|Tue|08:00|08:50|Hall; R2|T1|H||||1|R1; R2",
        "Biology|Tue|09:00|09:50|Hall|T1|H||1 of 2||2|",
        "Biology|Tue|09:00|09:50|R2|T3|H||2 of 2||3|",
    ]


def test_events_fall_in_their_own_weeks_at_bell_times(labs):
    folder = calendars(labs, start="2027-02-13", end="2027-03-16")
    assert meetings_of(folder / "group-G.ics") == [
        "02-15 08:00-08:50 Odd",
        "02-22 08:00-08:50 Either",
        "02-22 09:00-11:00 Short",
        "03-01 08:00-08:50 Odd",
        "03-01 09:00-11:00 Short",
        "03-08 08:00-08:50 Either",
        "03-15 08:00-08:50 Odd",
    ]

    def events(name):
        return [(str(it["SUMMARY"]), str(it["LOCATION"])) for it in events_of(folder / name)]

    both = ("Biology", "Hall, R2")
    assert events("teacher-T1.ics") == [both, ("Biology (Batch 1 of 2)", "Hall")]
    assert events("teacher-T2.ics") == [("Short", "Hall")]
    assert events("room-R2.ics") == [both, ("Biology (Batch 2 of 2)", "R2")]


def test_weeks_count_from_a_start_in_mid_week_and_through_holidays(labs):
    folder = calendars(labs, "--holiday", "2027-02-22", start="2027-02-16", end="2027-03-08")
    days = [(it[:5], it.split()[-1]) for it in meetings_of(folder / "group-G.ics")]
    assert days == [("03-01", "Odd"), ("03-01", "Short"), ("03-08", "Either")]


def test_grids_show_them_all(labs):
    book = openpyxl.load_workbook(labs.export("t.xlsx"))
    cells = {cell for sheet in book for row in sheet.values for cell in row}
    assert {"08:00-08:50", "Short\nweeks 2-3\nHall\nT2", "Biology\nwith Hall\nT1\nH"} <= cells
    page = labs.export("t.html").read_text()
    grid = aula("show", labs.instance, labs.timetable)
    for words in ("08:50", "odd weeks", "even weeks", "Batch 2 of 2", "Hall, R2", "T2"):
        assert words in page
        assert words in grid


FET = """<fet version="6.8.5">
  <Days_List><Number_of_Days>1</Number_of_Days><Day><Name>Mon</Name></Day></Days_List>
  <Hours_List><Number_of_Hours>2</Number_of_Hours>
    <Hour><Name>&lt;early&gt;</Name></Hour><Hour><Name>late</Name></Hour>
  </Hours_List>
  <Subjects_List><Subject><Name>Logic</Name></Subject></Subjects_List>
  <Students_List><Year><Name>Y</Name><Number_of_Students>2</Number_of_Students>
    <Group><Name>A</Name><Number_of_Students>1</Number_of_Students></Group>
    <Group><Name>B</Name><Number_of_Students>1</Number_of_Students></Group>
  </Year></Students_List>
  <Activities_List><Activity>
    <Subject>Logic</Subject><Students>Y</Students><Duration>1</Duration>
    <Total_Duration>1</Total_Duration><Id>1</Id><Activity_Group_Id>0</Activity_Group_Id>
  </Activity></Activities_List>
  <Time_Constraints_List>
    <ConstraintBasicCompulsoryTime>
      <Weight_Percentage>100</Weight_Percentage>
    </ConstraintBasicCompulsoryTime>
    <ConstraintActivityPreferredStartingTime>
      <Weight_Percentage>100</Weight_Percentage><Activity_Id>1</Activity_Id>
      <Preferred_Day>Mon</Preferred_Day><Preferred_Hour>&lt;early&gt;</Preferred_Hour>
    </ConstraintActivityPreferredStartingTime>
    <ConstraintActivityPreferredStartingTime>
      <Weight_Percentage>5</Weight_Percentage><Activity_Id>1</Activity_Id>
      <Preferred_Day>Mon</Preferred_Day><Preferred_Hour>late</Preferred_Hour>
    </ConstraintActivityPreferredStartingTime>
  </Time_Constraints_List>
  <Space_Constraints_List><ConstraintBasicCompulsorySpace>
    <Weight_Percentage>100</Weight_Percentage>
  </ConstraintBasicCompulsorySpace></Space_Constraints_List>
</fet>"""


def test_a_fet_file_is_shown_in_its_own_terms(tmp_path):
    office = Office(tmp_path, FET, FET)
    page = office.export("t.html", "--costs").read_text()
    assert ">Cost 0.05<" in page
    assert "Elective" not in page
    assert "<early>" not in page
    book = openpyxl.load_workbook(office.export("t.xlsx", "--costs"))
    assert list(book["Costs"].values)[-1] == ("Total", None, 0.05)
