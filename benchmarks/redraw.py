"""Key press to painted frame, as a ratio to the floor page. Presses on the two pages alternate, so noise hits both."""

import os
import re
from collections.abc import Iterator
from statistics import median
from typing import Any, NamedTuple

from tests.harness import Tab, chromium, dashboard, running

from .results import Result

PRESSES = 11


class Case(NamedTuple):
    example: str
    page: str
    slider: str
    method: str = ""


CASES = [
    Case("morita-3000ps", "Desk", "Pitch ratio P/D"),
    Case("morita-3000ps", "Desk", "Diameter"),
    Case("morita-3000ps", "Desk", "Speed"),
    # Each press gives an area ratio that has not been seen, so the Bp background is computed anew.
    Case("morita-3000ps", "Desk", "Area ratio"),
    Case("tenyo-maru", "Desk", "Pitch ratio P/D"),
    Case("holtrop-1982", "Desk", "Beam"),
    Case("holtrop-1982", "Desk", "Beam", "hollenbach"),
    Case("holtrop-1982", "Desk", "Beam", "guldhammer-harvald"),
    Case("trawler", "Desk", "Beam"),
    Case("sailing-yacht", "Desk", "Beam"),
    Case("semi-planing-launch", "Desk", "Beam"),
    Case("savitsky-1964", "Desk", "LCG"),
    Case("waterjet-35kn", "Desk", "Nozzle area"),
    Case("morita-3000ps", "Trade study", "Diameter"),
    Case("morita-3000ps", "Trade study", "Speed"),
    Case("holtrop-1982", "Hull", "Beam"),
    Case("savitsky-1964", "Hull", "LCG"),
    Case("holtrop-1982", "Lines", "Beam"),
    Case("kvlcc2", "Lines", "Displacement"),
    Case("holtrop-1982", "Lines/Hydrostatics", "Beam"),
    Case("holtrop-1982", "Lines/Hold", "Aft bulkhead"),
    Case("holtrop-1982", "Lines/Another draught", "Other draught"),
    Case("holtrop-1982", "Engine", "Pitch ratio P/D"),
    Case("harbour-tug", "Towing", "Pitch ratio P/D"),
    Case("holtrop-1982", "Your own ship", "Beam"),
    Case("holtrop-1982", "New ship", "Deadweight"),
    Case("tenyo-maru", "Pitch trial", "Standard speed"),
    Case("tenyo-maru", "Turned blade", "Pitch ratio P/D"),
    Case("tenyo-maru", "Combinator", "Speed"),
    Case("waterjet-35kn", "Size a waterjet", "Greatest impeller"),
    Case("kvlcc2", "Tank/2 Resistance", "Tank temperature"),
    Case("kvlcc2", "Tank/4 To the ship", "Scale"),
    Case("kvlcc2", "Tank/6 In the wake", "Blade position"),
    Case("morita-21m", "Trials", "Pitch ratio P/D"),
    Case("motor-cruiser", "Full throttle", "Rpm reached"),
    Case("waterjet-35kn", "Waterjet test", "Scale"),
    Case("morita-3000ps", "Open water", "Pitch ratio P/D"),
    Case("morita-3000ps", "Speed and power", "Pitch ratio P/D"),
    Case("morita-3000ps", "Blade", "Pitch ratio P/D"),
    Case("morita-3000ps", "Inception", "Blade position"),
    Case("kvlcc2", "Inception", "Speed"),
    # Each press gives other blades, so their elements are fitted and their seven sections solved anew.
    Case("morita-3000ps", "Inception", "Pitch ratio P/D"),
    Case("morita-3000ps", "Projector", "Pitch ratio P/D"),
    Case("morita-3000ps", "Design", "Greatest diameter"),
    Case("morita-3000ps", "Sato's charts", "Pitch ratio P/D"),
]

# The clock stops on the frame after the last repaint of any chart, once none has been painted for a while.
_ARM = """(start) => {
  const quiet = 250
  window.timing = new Promise((resolve) => {
    let pressed, timer
    const views = [...Bokeh.index.all_views()].filter((view) => view.repainted)
    const painted = () => requestAnimationFrame(() => {
      if (pressed === undefined) return
      const elapsed = performance.now() - pressed
      clearTimeout(timer)
      timer = setTimeout(() => {
        views.forEach((view) => view.repainted.disconnect(painted))
        resolve(elapsed)
      }, quiet)
    })
    views.forEach((view) => view.repainted.connect(painted))
    addEventListener(start, (event) => { pressed = event.timeStamp }, {capture: true, once: true})
    setTimeout(() => resolve(NaN), 20000)
  })
}"""


def press(tab: Tab, slider: Any, key: str = "ArrowRight") -> float:
    """The milliseconds from one key press on a slider to the painted frame."""
    slider.focus()
    tab.page.evaluate(_ARM, "keydown")
    tab.page.keyboard.press(key)
    return float(tab.page.evaluate("window.timing"))


def against_floor(floor: Tab, tab: Tab, slider: str, what: str, target: float) -> Result:
    """The median time of a slider of the open page, over that of the floor's."""
    tab.page.wait_for_timeout(3000)
    keys = ("ArrowRight", "ArrowLeft")
    pairs = [
        (press(floor, floor.page.get_by_role("slider"), keys[n % 2]), press(tab, tab.slider(slider)))
        for n in range(PRESSES + 2)
    ]
    base, own = (median(times) for times in zip(*pairs[2:], strict=True))
    return Result(f"{what}: times the floor", own / base, target, f"{own:.0f} ms over {base:.0f} ms")


def drag(floor: Tab, tab: Tab, chart: str) -> Result:
    """The median time of one move of the mouse while it holds the ship's point, over that of the floor's slider."""
    tab.page.wait_for_timeout(3000)
    point = tab.layer(chart, "ship")
    x, y = tab.pixel(chart, point["x"][0], point["y"][0])
    tab.page.mouse.move(x, y)
    tab.page.mouse.down()
    tab.page.mouse.move(x + 4, y - 4)
    pairs = []
    for n in range(PRESSES + 2):
        base = press(floor, floor.page.get_by_role("slider"), "ArrowLeft" if n % 2 else "ArrowRight")
        tab.page.evaluate(_ARM, "pointermove")
        tab.page.mouse.move(x + 6 + 2 * n, y - 6 - 2 * n)
        pairs.append((base, float(tab.page.evaluate("window.timing"))))
    tab.page.mouse.up()
    assert tab.layer(chart, "ship") != point, "the drag did not take the point"
    base, own = (median(times) for times in zip(*pairs[2:], strict=True))
    return Result(f"Desk, a drag on {chart}: times the floor", own / base, 1.5, f"{own:.0f} ms over {base:.0f} ms")


def measure() -> Iterator[Result]:
    with chromium() as browser, dashboard() as server, running("-m", "benchmarks.floor") as plain:
        floor = Tab(browser, plain.url, ready="[role=slider]")
        wanted = re.compile(os.environ.get("CASES", ""))
        for chart in (chart for chart in ("bp", "pitch") if wanted.search(f"Desk drag {chart}")):
            tab = Tab(browser, server.url)
            yield drag(floor, tab, chart)
            tab.page.close()
        for case in (case for case in CASES if wanted.search(" ".join(case))):
            tab = Tab(browser, server.url)
            tab.choose("Example or case", case.example)
            if case.method:
                tab.page.wait_for_timeout(1500)
                tab.choose("Resistance by", case.method)
            tab.open(case.page)
            yield against_floor(
                floor, tab, case.slider, ", ".join(filter(None, case)), 1.5 if case.page == "Desk" else 2.5
            )
            tab.page.close()
