"""How much the server grows over 500 slider moves."""

from collections.abc import Iterator

import psutil

from tests.harness import Tab, chromium, dashboard

from .results import Result

MOVES = 500
SLIDERS = ("Pitch ratio P/D", "Diameter", "Speed", "Area ratio")


def move(tab: Tab, slider: str, key: str) -> None:
    """Press a key on a slider, and wait for the server's answer."""
    before = tab.layer("burrill", "ship")
    tab.slider(slider).press(key)
    tab.until(lambda: tab.layer("burrill", "ship") != before)


def measure() -> Iterator[Result]:
    with chromium() as browser, dashboard() as server:
        tab = Tab(browser, server.url)
        tab.page.wait_for_timeout(2000)
        process = psutil.Process(server.pid)
        before = process.memory_info().rss
        for count in range(MOVES):
            move(tab, SLIDERS[count % 4], "ArrowRight" if count % 200 < 100 else "ArrowLeft")
        growth = (process.memory_info().rss - before) / 1e6
        yield Result(f"Server growth over {MOVES} slider moves, MB", growth, 20, f"from {before / 1e6:.0f} MB")
