"""A real server and a real browser on this machine, for the tests and the benchmarks."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
from playwright.sync_api import Error, sync_playwright
from propulsion.dashboards.pages import PAGES

HOW_TO_GET_CHROMIUM = (
    "no Chromium or Chrome found: install one (on Debian, apt install chromium), "
    "or set PROPULSION_CHROMIUM to the browser's path"
)
_QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


class NoBrowser(Exception):
    pass


@contextmanager
def chromium():
    names = (os.environ.get("PROPULSION_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    places = [{"executable_path": path} for name in names if (path := shutil.which(name))]
    with sync_playwright() as playwright:
        for place in [*places, {"channel": "chrome"}, {"channel": "msedge"}, {}]:
            try:
                browser = playwright.chromium.launch(args=_QUIET, **place)
            except Error:
                continue
            yield browser
            browser.close()
            return
        raise NoBrowser(HOW_TO_GET_CHROMIUM)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@dataclass
class Server:
    port: int
    process: subprocess.Popen
    log: Path

    @property
    def pid(self):
        return self.process.pid

    @property
    def url(self):
        return f"http://localhost:{self.port}/"

    @contextmanager
    def workers_paused(self):
        """No slow work ends while inside, so a test of what happens meanwhile does not depend on the clock."""
        workers = []
        for child in psutil.Process(self.pid).children(recursive=True):
            with suppress(psutil.NoSuchProcess):
                if child.cmdline()[-1:] == ["propulsion.dashboards.worker"]:
                    child.suspend()
                    workers.append(child)
        try:
            yield
        finally:
            for worker in workers:
                with suppress(psutil.NoSuchProcess):
                    worker.resume()


@contextmanager
def running(*arguments, environment=None, folder=None, port=None):
    """Run `python arguments --port N` until the block ends."""
    port = port or free_port()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as logs:
        log = Path(logs) / "log"
        with log.open("w") as output:
            command = [sys.executable, *map(str, arguments), "--port", str(port)]
            process = subprocess.Popen(
                command, stdout=output, stderr=output, cwd=folder, env=os.environ | (environment or {})
            )
        try:
            wait_for(port, process, log)
            yield Server(port, process, log)
        finally:
            process.terminate()
            try:
                process.wait(10)
            except subprocess.TimeoutExpired:
                process.kill()


def wait_for(port, process, log):
    deadline = time.monotonic() + 120
    while process.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)
    raise RuntimeError(f"The server did not start:\n{log.read_text()}")


def dashboard(*arguments, port=None):
    return running("-m", "propulsion", "serve", *arguments, "--no-browser", port=port)


_LAYER = """([chart, layer]) => {
  const figures = Bokeh.documents.flatMap((document) => [...document.all_models]).filter((model) => model.name == chart)
    .filter((model) => model.renderers)
  const data = figures.at(-1)?.renderers.find((renderer) => renderer.name == layer)?.data_source.data
  const columns = data instanceof Map ? [...data] : Object.entries(data ?? {})
  return Object.fromEntries(columns.map(([name, values]) => [name, Array.from(values)]))
}"""


_PIXEL = """([chart, x, y]) => {
  const {el, frame} = [...Bokeh.index.all_views()].findLast(({model}) => model.name == chart && model.renderers)
  const {left, top} = el.getBoundingClientRect()
  return [left + frame.x_scale.compute(x), top + frame.y_scale.compute(y)]
}"""
_UNFOLD = """if (location.protocol === "http:") sessionStorage.setItem(location.pathname + "unfolded",
  JSON.stringify(["Propeller", "Waterjet", "Service", "Hull", "Engine", "Hull form", "Water", "Case"]))"""


class Tab:
    """One browser tab. It records every console error and every request that leaves the server."""

    def __init__(self, browser, url, size=(1366, 768), ready=".figure", folded=False, touch=False):
        """Unless `folded`, it is the tab of a user who has unfolded all the inputs. With `touch` it is a phone's."""
        self.page = browser.new_page(viewport={"width": size[0], "height": size[1]}, has_touch=touch, is_mobile=touch)
        if not folded:
            self.page.add_init_script(_UNFOLD)
        self.page.set_default_timeout(60_000)
        self.problems = []
        own = ("/".join(url.split("/")[:3]), "data:", "blob:")
        self.page.on("console", lambda message: message.type == "error" and self.problems.append(message.text))
        self.page.on("pageerror", lambda error: self.problems.append(str(error)))
        self.page.on("request", lambda request: request.url.startswith(own) or self.problems.append(request.url))
        self.page.goto(url)
        self.page.wait_for_selector(ready)

    def layer(self, chart, name):
        """The data that the browser holds for one layer of a chart."""
        return self.page.evaluate(_LAYER, [chart, name])

    def pixel(self, chart, x, y):
        """Where a place on a chart lies in the window."""
        return self.page.evaluate(_PIXEL, [chart, x, y])

    def drag(self, chart, x=None, y=None, pause_ms=0, rest_ms=0):
        """Take the ship's point to a place on a chart."""
        own = self.layer(chart, "ship")
        start, end = self.pixel(chart, own["x"][0], own["y"][0]), self.pixel(chart, x or own["x"][0], y or own["y"][0])
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.wait_for_timeout(rest_ms)
        self.page.mouse.move((start[0] + end[0]) / 2, (start[1] + end[1]) / 2, steps=8)
        self.page.wait_for_timeout(pause_ms)
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()

    def until(self, condition):
        deadline = time.monotonic() + 30
        while not condition():
            assert time.monotonic() < deadline, "the page did not reach the expected state"
            self.page.wait_for_timeout(50)

    def slider(self, label):
        return self.page.get_by_role("slider", name=label, exact=True)

    def box(self, label):
        return self.page.get_by_role("textbox", name=re.compile(f"^{re.escape(label)}")).first

    def type(self, label, text):
        self.box(label).fill(text)
        self.box(label).press("Enter")

    def choose(self, label, name):
        self.page.get_by_role("combobox", name=label).first.select_option(name)

    def click(self, label):
        self.page.get_by_role("button", name=label).first.click()

    def open(self, title):
        """Open a page, and after a slash one of its steps."""
        title, _, step = title.partition("/")
        menu = PAGES[title].menu
        self.page.get_by_role("tab", name=menu or title, exact=True).click()
        if menu:
            self.page.get_by_role("menuitem", name=title, exact=True).click()
        if step:
            self.page.get_by_role("tab", name=step, exact=True).click()

    def figure(self, name, part="value"):
        """A part of a key figure, as it reads on the page."""
        return "".join(self.page.locator(f'.figure[data-name="{name}"] .{part}').all_inner_texts())

    def verdict(self):
        return self.page.locator(".verdict").inner_text()
