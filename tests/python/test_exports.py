"""The exports, read back by programs that share nothing with Aula."""

import csv
import json
import os
import shutil
import subprocess
import sys
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import icalendar
import openpyxl
import pytest
from dateutil.rrule import rrulestr
from selenium import webdriver
from selenium.webdriver.common.by import By

MARKUP = '=1+1</strong><img src=x onerror="document.title=1">; \\ é 数学'
PATH_ID = "../T1"


def aula(*words):
    line = [sys.executable, "-m", "aula", *map(str, words)]
    return subprocess.run(line, capture_output=True, text=True, check=True).stdout


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    folder = tmp_path_factory.mktemp("office")
    aula("init", folder / "sheets")
    for sheet in (folder / "sheets").iterdir():
        text = sheet.read_text().replace("T1", PATH_ID)
        sheet.write_text(text.replace("Linear algebra", '"' + MARKUP.replace('"', '""') + '"'))
    result = json.loads(aula("solve", folder / "sheets", "-o", folder / "t.xml", "--json"))

    def export(name, *options):
        aula("export", folder / "sheets", folder / "t.xml", "-o", folder / name, *options)
        return folder / name

    return export, result


def test_csv_has_each_lecture_and_no_formula(office):
    export, result = office
    with export("t.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert sorted((row["Course"], row["Start"], row["End"]) for row in rows) == sorted(
        (at["course"], f"{8 + at['start']:02}:00", f"{8 + at['start'] + at['length']:02}:00")
        for at in result["timetable"]
    )
    assert {row["Name"] for row in rows if row["Course"] == "algebra"} == {"'" + MARKUP}


def test_the_workbook_has_lists_grids_and_costs_but_no_formula(office):
    export, result = office
    book = openpyxl.load_workbook(export("t.xlsx"))
    assert book.sheetnames == ["Lectures", "Groups", "Teachers", "Rooms", "Costs"]
    rows = list(book["Lectures"].values)
    assert len(rows) == 1 + len(result["timetable"])
    assert MARKUP in [row[1] for row in rows]
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    heights = [block.size["rows"] for block in book["Rooms"].merged_cells.ranges]
    assert sorted(heights) == sorted(at["length"] for at in result["timetable"] if at["length"] > 1)
    assert list(book["Costs"].values)[-1] == ("Total", None, result["cost"])


@pytest.mark.parametrize("zone", ["Europe/Rome", "UTC"])
def test_calendars_hold_every_meeting_at_its_local_time(office, zone):
    export, result = office
    term = ["--term-start", "2027-03-10", "--term-end", "2027-04-13", "--time-zone", zone]
    folder = export(zone[:3], *term, "--holiday", "2027-03-15..2027-03-19")
    assert len(list(folder.iterdir())) == 9
    calendar = icalendar.Calendar.from_ical((folder / "teacher-___T1.ics").read_bytes())
    found = set()
    for event in calendar.walk("VEVENT"):
        skipped = [entry.dt for entry in event["EXDATE"].dts]
        for start in rrulestr(event["RRULE"].to_ical().decode(), dtstart=event.start):
            if start not in skipped:
                found.add((str(event["SUMMARY"]), start, event.duration))
    first = datetime(2027, 3, 10, 8, tzinfo=ZoneInfo(zone))
    days = [first + timedelta(days) for days in range(35) if not 5 <= days <= 9]
    names = {"calculus": "Calculus", "algebra": MARKUP}
    assert found == {
        (names[at["course"]], day + timedelta(hours=at["start"]), timedelta(hours=at["length"]))
        for at in result["timetable"]
        for day in days
        if at["course"] in names and day.weekday() == at["day"]
    }


@pytest.fixture
def browser():
    driver = shutil.which("chromedriver")
    if driver is None and "CI" not in os.environ:
        pytest.skip("chromedriver is not installed")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    for flag in ("--headless", "--no-sandbox", "--disable-background-networking"):
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chromium:
        yield chromium


def test_a_browser_can_click_through_the_page(office, browser):
    export, result = office
    browser.get(export("t.html").as_uri())

    def shown(selector):
        browser.execute_async_script("requestAnimationFrame(arguments[0])")
        return [it for it in browser.find_elements(By.CSS_SELECTOR, selector) if it.is_displayed()]

    assert browser.title == "Example faculty"
    assert not browser.find_elements(By.TAG_NAME, "img")
    assert len(shown("section")) == 2

    browser.find_element(By.LINK_TEXT, "Rooms").click()
    slot = shown(".hours span")[0].rect["height"]
    lengths = [round(block.rect["height"] / slot) for block in shown(".lecture")]
    assert sorted(lengths) == sorted(at["length"] for at in result["timetable"])
    shown(".penalised")[0].click()
    assert " costs " in shown("dialog")[0].text
    shown("dialog button")[0].click()

    browser.find_element(By.LINK_TEXT, "Teachers").click()
    search = browser.find_element(By.TAG_NAME, "input")
    search.send_keys("ORGÁNIC")
    assert [title.text for title in shown("h2")] == ["Chemistry teacher T3"]
    assert len(shown(".found")) == 2
    search.send_keys("x")
    assert len(shown(".nothing")) == 1

    browser.find_element(By.PARTIAL_LINK_TEXT, "Cost").click()
    assert shown("tfoot")[0].text == f"Total {result['cost']}"

    browser.get(export("t.html").as_uri())
    phone = {"width": 375, "height": 800, "deviceScaleFactor": 1, "mobile": True}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
    assert browser.execute_script("return document.documentElement.scrollWidth") == 375
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
    assert not shown("nav, input")
    assert len(shown(".week")) == 2
