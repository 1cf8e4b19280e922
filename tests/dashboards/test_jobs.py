"""Slow work in worker processes: fair between tabs, and ended when nobody wants it."""

import asyncio
import os
import pickle
import signal
import sys
import time
from functools import cache, partial
from threading import Event, Thread

import psutil
import pytest
from playwright.sync_api import expect
from propulsion.dashboards.app import Dashboard
from propulsion.dashboards.background import Job
from propulsion.dashboards.exports import exports
from propulsion.dashboards.pages import PAGES
from propulsion.dashboards.workers import Workers

import propulsion as pr
from propulsion import progress
from propulsion.files import cases

from ..student import Student, classroom
from ..tracks import nmea, sentence, to_and_fro
from .test_classroom import run

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")]


@pytest.fixture(scope="module")
def workers():
    pool = Workers(2)
    yield pool
    pool.stop()


def job(function, *arguments):
    return Job("A test", partial(function, *arguments), lambda outcome: None)


def test_a_worker_gives_results_progress_refusals_and_faults(workers):
    told = job(progress.tell, 0.25)
    workers.do(told)
    assert told.share == 0.25
    assert workers.do(job(print, "A stray line")) is None
    with pytest.raises(pr.InputError, match="no example"):
        workers.do(job(pr.load_example, "none"))
    with pytest.raises(RuntimeError, match="ZeroDivisionError"):
        workers.do(job(divmod, 1, 0))
    with pytest.raises(RuntimeError, match="process ended"):
        workers.do(job(os._exit, 1))
    assert workers.do(job(pr.load_example, "trawler")).hull.method == "oortmerssen"


def test_an_endless_job_holds_up_no_other_and_can_be_cancelled(workers):
    endless, started = job(time.sleep, 1e6), Event()
    endless.moved = started.set
    waiting = Thread(target=pytest.raises, args=(RuntimeError, workers.do, endless), daemon=True)
    waiting.start()
    assert started.wait(60)
    assert workers.do(job(abs, -3)) == 3
    endless.cancel()
    waiting.join(60)
    assert not waiting.is_alive()


@pytest.mark.parametrize("name", ["tenyo-maru", "waterjet-35kn"])
def test_every_export_can_be_sent_to_a_worker(name):
    board = Dashboard(pr.load_example(name))
    for title in PAGES:
        board.open(title)
        for export in exports(board.bench, board.page).values():
            assert b"dashboards" not in pickle.dumps(export.prepare()), "the worker would have to load Panel"


@cache
def long_log():
    return nmea(to_and_fro(150_000))


def children(server):
    return {child.pid for child in psutil.Process(server.pid).children() if child.status() != psutil.STATUS_ZOMBIE}


async def start_a_long_reading(server):
    student = Student(server)
    await student.open()
    await student.open_tables()
    await student.tell("Editor", action="slot", value="track")
    await student.upload("Editor", "long.nmea", long_log().encode())
    await student.read_until('\\"started\\": true')
    return student


def test_another_tab_is_served_meanwhile_and_the_work_ends_with_its_tab():
    async def lesson(server):
        (worker,), other = children(server), Student(server)
        await other.open()
        with server.workers_paused():
            reader = await start_a_long_reading(server)
            case = cases.case_text(pr.load_example().copy(name="Kestrel"))
            await other.upload("Toolbar", "own.toml", case.encode())
            await other.read_until("Kestrel")
            assert worker in children(server)
            reader.socket.close()
            for _ in range(300):
                await asyncio.sleep(0.1)
                if worker not in children(server):
                    return True
        return False

    with classroom("--processes", "1") as server:
        assert run(lesson(server))
        assert "Traceback" not in server.log.read_text()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no signal to send")
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_the_server_stops_in_the_middle_of_a_job_and_leaves_no_process(how):
    async def interrupt(server):
        await start_a_long_reading(server)
        workers = psutil.Process(server.pid).children(recursive=True)
        server.process.send_signal(getattr(signal, how))
        return workers

    with classroom() as server:
        workers = run(interrupt(server))
        assert server.process.wait(30) == (0 if how == "SIGINT" else -9)
        _, left = psutil.wait_procs(workers, 5)
        assert [each for each in left if each.status() != psutil.STATUS_ZOMBIE] == []
        assert "Traceback" not in server.log.read_text()


_PASTE = """(cell, text) => {
  const clipboardData = new DataTransfer()
  clipboardData.setData("text/plain", text)
  cell.dispatchEvent(new ClipboardEvent("paste", {clipboardData, cancelable: true}))
}"""


def test_a_paste_of_over_20_mb_is_read_with_progress_and_can_be_cancelled(tab, server):
    text = long_log().replace("\r\n", "\n" + f"{sentence('IIMTW,17.5,C')}\n" * 6)
    assert len(text) > 22_000_000
    tab.open("Tables")
    tab.choose("Kind of table", "track")
    expect(tab.page.get_by_role("combobox", name="Column 1")).to_have_value("time_s")
    with server.workers_paused():
        tab.box("Row 2, column 1").evaluate(_PASTE, text)
        expect(tab.page.get_by_role("progressbar", name="Reading the pasted text")).to_be_visible(timeout=60_000)
        tab.click("Cancel")
        expect(tab.page.locator(".editor .problem")).to_have_text("It was cancelled.")
    expect(tab.page.locator(".jobs progress")).to_have_count(0)
    tab.box("Paste cells").evaluate(_PASTE, text)
    tab.until(lambda: tab.page.locator(".jobs progress[value]").count())
    expect(tab.page.locator(".report")).to_contain_text("Read 150,000 fixes", timeout=120_000)
