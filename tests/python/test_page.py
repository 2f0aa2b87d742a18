"""The exported page in Chromium, which is started once."""

import base64
import re
import shutil
from urllib.parse import quote
from xml.sax.saxutils import quoteattr

import pytest
from exporting import FACULTY, ITC2019, MARKUP, PLACES, Office
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys

ODD_ID = "1º A/B #50% <i>"


class Page:
    def __init__(self, browser):
        self.browser = browser

    def open(self, path, address="", width=1280):
        size = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": width < 500}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        self.browser.get("about:blank")
        self.browser.get(path.as_uri() + address)

    def each(self, selector, expression):
        """Of each element `it` that is on view, once pending events have run."""
        return self.browser.execute_async_script(
            f"""const [selector, done] = arguments;
            setTimeout(() => done([...document.querySelectorAll(selector)]
              .filter(it => it.checkVisibility()).map(it => {expression})));""",
            selector,
        )

    def texts(self, selector):
        return self.each(selector, r"it.innerText.trim().replace(/\s+/g, ' ')")

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def tab_to(self, text):
        for _ in range(25):
            self.press(Keys.TAB)
            if any(text in found for found in self.each(":focus", "it.ariaLabel ?? it.innerText")):
                return
        pytest.fail(f"Tab never reaches {text}")

    def search(self, text):
        self.each("input", "(it.value = '', it.focus())")
        self.press(text)
        return self.texts("section h2 a")

    def printed_pages(self):
        pdf = self.browser.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})
        return len(re.findall(rb"/Type /Page\b", base64.b64decode(pdf["data"])))


@pytest.fixture(scope="module")
def browser():
    driver = shutil.which("chromedriver")
    if driver is None:
        pytest.skip("chromedriver is not installed")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    for flag in ("--headless", "--no-sandbox", "--disable-background-networking"):
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chromium:
        yield chromium


@pytest.fixture
def page(browser):
    yield Page(browser)
    assert not [entry for entry in browser.get_log("browser") if entry["level"] == "SEVERE"]


@pytest.fixture(scope="module")
def faculty(tmp_path_factory):
    return Office(tmp_path_factory.mktemp("page")).export("t.html", "--costs")


def test_a_week_says_whose_each_lecture_is_and_what_its_marks_mean(page, faculty):
    page.open(faculty, "#group/G1")
    assert page.texts("section h2") == ["G1"]
    assert page.browser.title == "G1 \N{EN DASH} Faculty"
    assert page.texts(".lecture b") == ["Section A", "Section B", "Elective"]
    assert page.texts(".penalised strong") == ["Thermodynamics"]
    assert page.texts("#key li")[0].startswith("! Goes against a wish")
    assert page.texts(".day .closed span") == ["Closed"] * 5

    hours = page.each(".hours span", "[it.innerText, it.getBoundingClientRect().top]")
    boxes = page.each(".day > :not(h3)", "it.getBoundingClientRect().toJSON()")
    starts = [min(hours, key=lambda hour: abs(hour[1] - box["top"]))[0][:2] for box in boxes]
    assert " ".join(starts) == "09 12 09 09 09 12 12 12 09 12"
    assert boxes[2]["right"] <= boxes[3]["left"] < boxes[3]["right"] <= boxes[4]["left"]
    assert boxes[-1]["height"] == pytest.approx(3 * boxes[1]["height"], abs=4)


def test_a_whole_id_or_name_finds_only_that_one(page, faculty):
    page.open(faculty)
    assert page.search("g") == ["G1", "G10"]
    assert page.search("G1") == ["G1"]
    assert page.search("GEÓM") == ["G10"]
    assert page.texts(".found strong") == ["Geometry"]
    assert page.search("T1") == ["G1"]
    assert page.texts(".found strong") == ["Thermodynamics"]
    assert page.texts("#names a") == ["G1", "Teacher: Ada Physics"]
    assert page.search("zoology") == []
    assert page.texts("#status") == ["No group matches the search."]


def test_everything_can_be_reached_by_keyboard(page, faculty):
    page.open(faculty)
    page.tab_to("Teachers")
    page.press(Keys.ENTER)
    page.tab_to("Search")
    page.press("ada", Keys.ENTER)
    assert page.texts(":focus") == ["Ada Physics"]
    assert page.browser.current_url.endswith("#teacher/T1")
    page.tab_to("Thermodynamics")
    page.press(Keys.ENTER)
    assert page.texts("dialog p") == ["time costs 2 (teacher T1)"]
    page.press(Keys.ESCAPE)
    assert page.texts(":focus strong") == ["Thermodynamics"]
    page.press(Keys.SPACE)
    page.tab_to("Main hall")
    page.press(Keys.ENTER)
    assert page.texts("section h2, dialog") == ["Main hall R1"]
    page.tab_to("Cost 2")
    page.press(Keys.ENTER)
    assert page.texts("tfoot") == ["Total 2"]


def test_the_overview_has_everybody_against_the_week(page, faculty):
    page.open(faculty, "#overview")
    assert page.texts("#overview th") == ["Mon", "Tue", "Wed", "Thu", "Fri", "G1", "G10"]
    cells = page.texts("#overview tbody tr:last-child td")
    assert cells == ["", "", "", "14:00\N{EN DASH}15:00 Geometry", ""]
    page.tab_to("All rooms")
    page.press(Keys.ENTER)
    assert page.texts("#overview tbody th") == ["Main hall", "R2", "R3", "Spare"]


@pytest.mark.parametrize("width", [360, 800])
def test_nothing_is_cut_or_runs_off_a_narrow_screen(page, tmp_path, width):
    path = Office(tmp_path, FACULTY.replace("Drawing", "Drawing" * 12)).export("t.html")
    for address in ("#overview", "#costs", "#groups"):
        page.open(path, address, width)
        assert page.each("html", "it.scrollWidth")[0] <= width
    assert page.texts("h3")[:5] == ["Mon", "Tue", "Wed", "Thu", "Fri"]
    overflows = "it.scrollWidth > it.clientWidth || it.scrollHeight > it.clientHeight"
    assert page.each(".lecture", overflows) == [False] * 6


def test_many_weeks_are_listed_by_name_and_print_a_page_each(page, tmp_path):
    groups = "".join(f'<group id="S{n}"><course id="geometry"/></group>' for n in range(23))
    path = Office(tmp_path, FACULTY.replace("</groups>", groups + "</groups>")).export("t.html")
    page.open(path)
    assert len(page.texts("#names a")) == 25
    assert page.texts("section") == []
    assert page.printed_pages() == 25
    assert page.search("S2") == ["S2"]
    assert page.printed_pages() == 1


def test_a_crowded_week_prints_on_one_page_with_its_words_whole(page, tmp_path):
    places = [(day, start, lane) for day in range(5) for start in range(10) for lane in range(2)]
    courses = "".join(
        f'<course id="c{n}" name="Thermodynamics laboratory {n}" roomType="none">'
        '<lecture length="1"/></course>'
        for n in range(100)
    )
    taken = "".join(f'<course id="c{n}" section="S{at[2]}"/>' for n, at in enumerate(places))
    lectures = "".join(
        f'<lecture course="c{n}" index="0" day="{day}" start="{start}" length="1"/>'
        for n, (day, start, _) in enumerate(places)
    )
    office = Office(
        tmp_path,
        f'<problem format="aula-1" nrDays="5" slotsPerDay="10"><courses>{courses}</courses>'
        f'<groups><group id="G">{taken}</group></groups></problem>',
        f'<solution format="aula-1">{lectures}</solution>',
    )
    page.open(office.export("t.html"), "#group/G", width=964)  # As wide as Letter's text.
    assert page.printed_pages() == 1
    page.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
    pieces_of_first_word = """(range => (range.setStart(it.firstChild, 0),
        range.setEnd(it.firstChild, 14), range.getClientRects().length))(new Range())"""
    pieces = page.each(".lecture strong", pieces_of_first_word)
    page.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})
    assert pieces == [1] * 100


def test_any_name_is_text_and_any_id_has_an_address(page, tmp_path):
    instance = FACULTY.replace('"G10"', quoteattr(ODD_ID))
    instance = instance.replace('"Geometry"', quoteattr(MARKUP + " {{script}}"))
    path = Office(tmp_path, instance).export("t.html")
    page.open(path, "#group/" + quote(ODD_ID))
    assert page.texts("section h2, .lecture strong") == [ODD_ID, MARKUP + " {{script}}"]
    assert page.each("section h2 a", "it.hash") == ["#group/" + quote(ODD_ID, safe="")]
    page.open(path, "#group/gone%")
    assert page.texts("#status") == ["This timetable has no group “gone%”."]


def test_a_clash_is_marked_even_without_costs(page, tmp_path):
    office = Office(tmp_path, places=PLACES.replace('"R2"', '"R1"'))
    page.open(office.export("t.html", code=1), "#group/G1")
    assert page.texts(".warning")[0].startswith("Not valid")
    assert page.texts(".lecture.broken strong") == ["Biology lab 1", "Biology lab 2"]
    assert page.texts("nav a") == ["Groups", "Teachers", "Rooms", "Overview", "Free rooms"]
    page.open(office.export("t.html", "--costs", code=1), "#faults")
    assert "room R1 has overlapping lectures" in page.texts("#faults")[0]


def test_an_itc2019_class_is_shown_on_each_day_with_its_weeks(page, tmp_path):
    page.open(Office(tmp_path, *ITC2019).export("t.html"), "#course/1")
    assert page.texts(".lecture") == ["08:30\N{EN DASH}09:20 Class 1 weeks 1-2, 5 Room 1"] * 2


def test_free_rooms_and_teachers_hours(page, tmp_path):
    office = Office(tmp_path)
    page.open(office.export("all.html"), "#free")
    assert page.texts("#free a") == ["R2", "R3", "Spare"]
    page.tab_to("Mon")
    page.press("Tue", Keys.TAB, "10")
    assert page.texts("#free a") == ["R3", "Spare"]
    page.press(Keys.ARROW_UP)
    assert page.texts("#free a") == ["Spare"]
    page.open(tmp_path / "all.html", "#teachers")
    assert page.texts(".load") == ["1 hour", "3 hours"]
    # A page that lacks some lectures cannot tell what is free.
    assert "id=free" not in office.export("cut.html", "--room", "R1").read_text()
