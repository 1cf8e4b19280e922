"""Getting the class in: the private address, the QR code, the newcomers' ship and Link. All on loopback."""

import json
from urllib.parse import parse_qsl

import pytest
import segno
from playwright.sync_api import expect
from propulsion.dashboards import room as rooms
from propulsion.dashboards.app import Dashboard
from propulsion.dashboards.pages.projector import LECTURE
from propulsion.dashboards.seat import Seat
from propulsion.dashboards.tabs import room_for
from propulsion.dashboards.workbench import Workbench

import propulsion as pr

from ..harness import Tab, free_port
from ..student import CODE, SEVERAL, Student, classroom, private_addresses
from .test_classroom import run

JOIN = "Get the class in"
PRIVATE_PAGES = (JOIN, "Sheets", "Marking")
SOON = 60_000


@pytest.fixture(scope="module")
def room():
    """The class comes by another name than the lecturer does."""
    port = free_port()
    with classroom("--origin", f"http://class.localhost:{port}", *SEVERAL, port=port) as server:
        yield server
        assert "Traceback" not in server.log.read_text()


def key_of(server):
    return private_addresses(server)[0].partition("#lecturer=")[2]


def open_page(tab):
    return tab.page.locator("[role=tab][aria-selected=true]")


def teach_menu(tab):
    tab.page.get_by_role("tab", name="Teach", exact=True).click()
    expect(tab.page.get_by_role("menuitem", name="Practice")).to_be_visible()
    titles = [item.get_attribute("aria-label") for item in tab.page.get_by_role("menuitem").all()]
    tab.page.keyboard.press("Escape")
    return titles


def link_of(tab):
    tab.page.get_by_role("button", name="Link", exact=True).click()
    link, note = tab.box("The link").input_value(), tab.page.locator(".link-note").inner_text()
    tab.page.keyboard.press("Escape")
    return link, note


async def page_shown(visitor):
    """The page that a visitor's tab is on, after it has asked for one more thing."""
    await visitor.tell("Toolbar", action="units", value="imperial")
    frame = await visitor.read_until("units=imperial")
    state = next(each["new"] for each in json.loads(frame)["events"] if "units=imperial" in str(each.get("new")))
    visitor.socket.close()
    return dict(parse_qsl(json.loads(state)["query"][1:]))["page"]


def test_the_join_code_gets_neither_the_key_nor_the_lecturer_s_pages(room):
    key = key_of(room)

    async def visit():
        visitor = Student(room)
        for wrong in ("", CODE, key[:-1], key.upper() + "0", "鍵"):
            reply = await visitor.post("/lecturer", key=wrong)
            assert (reply.code, reply.body, visitor.cookie) == (403, b"", "")
        assert (await visitor.get("/?bokeh-session-id=chosen")).code == 403
        for title in PRIVATE_PAGES:
            visitor = Student(room)
            visitor.cookie = f"lecturer-{room.port}={CODE}"
            document = await visitor.open(f"?page={title.replace(' ', '+')}&example=trawler")
            assert key not in document
            await visitor.tell("Toolbar", action="page", value={"title": title, "step": 1})
            assert await page_shown(visitor) == "Desk"

            lecturer = Student(room)
            await lecturer.post("/lecturer", key=key)
            assert key not in await lecturer.open(f"?page={title.replace(' ', '+')}&example=trawler")
            assert await page_shown(lecturer) == title

    run(visit())


def test_the_lecturer_gets_the_class_in(room, browser):
    for_class = f"http://class.localhost:{room.port}/"
    lecturer = Tab(browser, private_addresses(room)[0], ready=".invitation")
    expect(lecturer.page.locator(".invitation .address")).to_have_text(for_class.removesuffix("/"))
    expect(lecturer.page.locator(".invitation .code")).to_have_text(CODE)
    scanned = f"{for_class}login#code={CODE}"
    drawn = segno.make_qr(scanned, error="m").svg_data_uri(light="white", omitsize=True)
    assert lecturer.page.get_by_alt_text("QR code").get_attribute("src") == drawn
    assert key_of(room) not in lecturer.page.url

    lecturer.page.reload()
    expect(open_page(lecturer)).to_contain_text(JOIN, timeout=SOON)
    assert set(PRIVATE_PAGES) <= set(teach_menu(lecturer))
    lecturer.choose("Example or case", "trawler")
    lecturer.open("Desk")
    lecturer.until(lambda: lecturer.page.url.endswith("?page=Desk&example=trawler"))
    link, note = link_of(lecturer)
    assert (link, "anyone in the class" in note) == (f"{for_class}?example=trawler", True)

    lecturer.type("Name", "Week <b>3</b>")
    lecturer.open("Blade")
    lecturer.open(JOIN)
    pages = lecturer.page.get_by_role("combobox", name="Page for newcomers")
    expect(pages).to_have_value("Blade", timeout=SOON)
    assert not set(PRIVATE_PAGES) & set(pages.locator("option").all_inner_texts())
    pages.select_option("Open water")
    lecturer.click("Give this to newcomers")
    lecturer.until(lambda: "Newcomers get “Week <b>3</b>” on the page Open water" in lecturer.verdict())
    assert lecturer.problems == []
    lecturer.page.close()

    async def arrive():
        """Each goes to the emptier of two processes, so together they reach all three."""
        documents = [await Student(room).open() for _ in range(6)]
        return documents, await Student(room).open("?example=kvlcc2")

    documents, by_link = run(arrive())
    assert all("Week <b>3</b>" in each and "?page=Open+water&ship=" in each for each in documents)
    assert "Week" not in by_link and "?page=Desk&example=kvlcc2" in by_link

    student = Tab(browser, scanned)
    expect(open_page(student)).to_contain_text("Open water")
    expect(student.box("Name")).to_have_value("Week <b>3</b>")
    assert not set(PRIVATE_PAGES) & set(teach_menu(student))
    for fragment, words in ((f"lecturer={CODE}", "not this server's private address"), ("code=OLD123", "you scanned")):
        student.page.context.clear_cookies()
        student.page.goto(f"{for_class}login#{fragment}")
        expect(student.page.get_by_role("alert")).to_contain_text(words)
        assert student.page.url == f"{for_class}login"
    student.page.close()


def test_outside_a_classroom_link_says_that_it_stays_here(tab):
    link, note = link_of(tab)
    assert link.endswith("/?example=morita-3000ps")
    assert "this machine only" in note and "Save" in note and "--classroom" in note
    tab.open(JOIN)
    expect(tab.page.locator(".paper")).to_contain_text("--classroom")


def board_in(ship, addresses):
    return Dashboard(ship, {"page": JOIN}, Seat(room=room_for(ship, addresses, CODE)))


def verdict(board):
    return " ".join(text for _, text in board.page.with_message(board.page.summary().findings))


def test_a_ship_too_long_for_a_link_reaches_newcomers_and_a_refusal_keeps_it(ship, monkeypatch):
    board = board_in(ship, ["http://lab.example.edu/"])
    ship.hull.resistance = pr.ResistanceCurve(speed_knots=range(3000), resistance_kn=range(3000))
    board.page.hand_out("Hull")
    assert board.bench.link is None and "just as you have it" in verdict(board)
    given = board.bench.history.present["case"]

    ship.speed_knots = 12
    assert "Yours is different now" in verdict(board)
    board.page.hand_out("Sheets")
    assert "Students have no page 'Sheets'" in verdict(board)
    monkeypatch.setattr(rooms, "LARGEST", 1000)
    board.page.hand_out("Desk")
    assert "too much to hand" in verdict(board)

    welcome = board.bench.seat.room.welcome()
    seat = Seat(lecturer=False, start=json.loads(welcome.snapshot_json))
    newcomer = Dashboard(pr.Ship(), {"page": welcome.page}, seat).bench
    assert (newcomer.page, newcomer.history.present["case"]) == ("Hull", given)


def test_a_setting_of_the_lecturer_s_own_pages_stays_out_of_a_link(trawler):
    room = rooms.Room([], CODE, ["Desk"], {LECTURE.key}, trawler.name)
    bench = Workbench(trawler, [LECTURE], served=True, seat=Seat(room=room))
    LECTURE.of(bench).choose(trawler, "pitch_study", ["pitch_angle_deg"])
    assert bench.query() == {"page": "Desk", "example": "tenyo-maru"}


@pytest.mark.parametrize(("addresses", "words"), [([], "no network"), (["http://127.0.0.1:5006/"], "machine only")])
def test_an_address_that_no_class_can_reach_is_flagged(ship, addresses, words):
    level, text = board_in(ship, addresses).page.summary().findings[0]
    assert (level, words in text) == ("bad", True)


def test_the_chosen_address_is_that_of_the_qr_code_and_of_link(ship):
    first, second = "http://one.example.edu/", "http://two.example.edu/"
    board = board_in(ship, [first, second, "http://127.0.0.1:5006/"])
    before = board.page.invitation.state
    board.page.invitation.do_address(second)
    after = board.page.invitation.state
    assert (before["addresses"], before["address"], after["address"]) == ([first, second], first, second)
    assert before["qr"] != after["qr"] and board.toolbar.state["classroom"]["address"] == second
