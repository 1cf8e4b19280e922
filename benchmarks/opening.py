"""From opening the page to its drawn charts, as a ratio to the floor page. Each visit has an empty browser cache."""

from collections.abc import Iterator
from statistics import median
from typing import Any

from tests.harness import chromium, dashboard, running

from .results import Result

VISITS = 9
_WATCH = """
const watch = setInterval(() => {
  const plots = window.Bokeh?.index ? [...Bokeh.index.all_views()].filter((view) => view.repainted) : []
  if (plots.length < CHARTS || !plots.every((plot) => plot.has_finished())) return
  clearInterval(watch)
  requestAnimationFrame(() => { window.drawn = performance.now() })
}, 20)"""


def visit(browser: Any, url: str, charts: int) -> float:
    """The milliseconds until so many charts are drawn."""
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.add_init_script(_WATCH.replace("CHARTS", str(charts)))
    page.wait_for_timeout(1000)
    page.goto(url)
    drawn = float(page.wait_for_function("window.drawn", polling=200).json_value())
    page.close()
    return drawn


def measure() -> Iterator[Result]:
    with chromium() as browser, dashboard() as server, running("-m", "benchmarks.floor") as plain:
        pairs = [(visit(browser, plain.url, 1), visit(browser, server.url, 3)) for _ in range(VISITS + 1)]
    base, own = (median(times) for times in zip(*pairs[1:], strict=True))
    yield Result("Opening the desk: times the floor", own / base, 2, f"{own:.0f} ms over {base:.0f} ms")
