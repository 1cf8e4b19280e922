"""The classroom server, on loopback only."""

import asyncio
import re
import socket
import struct
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.sync_api import expect
from propulsion.dashboards.pages.projector import LECTURE
from propulsion.dashboards.workbench import Workbench
from tornado.httpclient import HTTPClientError

from propulsion.cli import main

from ..harness import Tab
from ..student import CODE, SEVERAL, Student, classroom


@pytest.fixture(scope="module")
def room():
    with classroom() as server:
        yield server


def run(coroutine):
    """In a thread of its own, since Playwright may hold this one's event loop."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, coroutine).result()


def test_a_wrong_code_gets_neither_page_nor_websocket(room):
    async def attempt():
        insider, outsider = Student(room), Student(room)
        await insider.join()
        await outsider.join("WRONG1")
        for path in ("/", "/autoload.js?bokeh-autoload-element=x", "/metadata"):
            assert (await outsider.get(path)).code in (302, 403), path
        try:
            await outsider.connect(await insider.token())
        except HTTPClientError as refusal:
            return refusal.code
        return await outsider.read_until("ACK")

    assert run(attempt()) in (None, 302, 403)


def test_a_visitor_reaches_no_file_of_the_host(room):
    async def attempt():
        student = Student(room)
        await student.open()
        paths = ("/pyproject.toml", "/static/../../__init__.py", "/static/extensions/panel/../__init__.py")
        codes = [(await student.get(path)).code for path in paths]
        await student.tell("Toolbar", action="example", value="../series/mau")
        return codes, await student.read_until("There is no example")

    codes, reply = run(attempt())
    assert set(codes) <= {403, 404}
    assert reply


def test_a_report_in_one_tab_does_not_hold_up_another(room):
    async def race():
        heavy, light = Student(room), Student(room)
        await heavy.open(), await light.open()
        with room.workers_paused():
            await heavy.tell("Toolbar", action="export", value="Report (HTML)")
            await heavy.read_until("Working on it")
            report = asyncio.ensure_future(heavy.read_until("report.html"))
            _, boxes = await light.slide("diameter_m", 2.4)
            order = report.done()
        return order, boxes["diameter_m"], await report, (await heavy.slide("pitch_ratio", 0.8))[1]["diameter_m"]

    report_came_first, light, report, heavy = run(race())
    assert (report_came_first, light, heavy) == (False, "2.4", "2.65")
    assert report


@pytest.mark.slow
def test_the_tab_over_the_cap_is_refused_politely_until_one_closes():
    async def crowd(server):
        first = Student(server)
        await first.open()
        for _ in range(5):  # They reach different processes.
            assert "The class is full" in await Student(server).open()
        first.socket.close()
        for _ in range(40):
            await asyncio.sleep(2)
            if "The class is full" not in await Student(server).open():
                return True
        return False

    with classroom("--max-tabs", "1", *SEVERAL) as server:
        assert run(crowd(server))
        assert re.search(rf"Give the class http://127.0.0.1:{server.port}/\nJoin code: {CODE}", server.log.read_text())


def test_a_shared_link_opens_its_ship_and_sliders_after_the_code(room, browser, trawler):
    bench = Workbench(trawler, [LECTURE], served=True)
    LECTURE.of(bench).choose(trawler, "pitch_study", ["pitch_angle_deg", "tow_force_kn"])
    tab = Tab(browser, f"{room.url}?page=Projector&ship={bench.link}", ready="#code")
    tab.type("Join code", "nope12")
    expect(tab.page.get_by_role("alert")).to_contain_text("not the code")
    tab.type("Join code", CODE.lower())
    expect(tab.box("Tow force")).to_have_value("46.45")
    assert tab.page.get_by_role("slider").count() == 2
    tab.until(lambda: tab.layer("projected", "ship").get("x", [0])[0] == pytest.approx(15, abs=1e-3))
    assert tab.problems == []
    tab.page.close()


def test_only_a_classroom_listens_elsewhere(capsys):
    assert main(["serve", "--address", "127.0.0.1"]) == 2
    assert "add --classroom" in capsys.readouterr().err


def test_a_tab_that_goes_with_messages_under_way_logs_no_error(room):
    async def vanish():
        for _ in range(3):
            student = Student(room)
            await student.open()
            for number in range(1, 9):
                await student.tell("Form", key="Propeller.Propeller.pitch_ratio", slid=0.7 + number / 99, number=number)
            await student.read_until("answered")
            stream = student.socket.protocol.stream
            stream.socket.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))  # An abrupt end.
            stream.close()
        await asyncio.sleep(2)

    logged = len(room.log.read_text())
    run(vanish())
    assert "Traceback" not in room.log.read_text()[logged:]
