"""Key press to painted frame, as a ratio to the floor page. Presses on the two pages alternate, so noise hits both."""

import os
import re
from collections.abc import Iterator
from statistics import median
from typing import Any, NamedTuple

from tests.harness import Tab, chromium, dashboard, running

from .results import Result

PRESSES = 15


class Case(NamedTuple):
    example: str
    page: str
    slider: str
    target: float


CASES = [
    Case("morita-3000ps", "Desk", "Pitch ratio P/D", 2),
    Case("morita-3000ps", "Desk", "Diameter", 2),
    Case("morita-3000ps", "Desk", "Speed", 2),
    # Each press gives an area ratio that has not been seen, so the Bp background is computed anew.
    Case("morita-3000ps", "Desk", "Area ratio", 3),
    Case("tenyo-maru", "Desk", "Pitch ratio P/D", 2),
    Case("holtrop-1982", "Desk", "Beam", 2),
    Case("holtrop-1982", "Hull", "Beam", 3),
    Case("savitsky-1964", "Hull", "LCG", 3),
    Case("holtrop-1982", "Engine", "Pitch ratio P/D", 3),
    Case("harbour-tug", "Towing", "Pitch ratio P/D", 3),
    Case("holtrop-1982", "New ship", "Deadweight", 3),
    Case("tenyo-maru", "Pitch trial", "Standard speed", 3),
    Case("tenyo-maru", "Turned blade", "Pitch ratio P/D", 3),
    Case("tenyo-maru", "Combinator", "Speed", 3),
    Case("waterjet-35kn", "Desk", "Nozzle area", 2),
    Case("waterjet-35kn", "Size a waterjet", "Greatest impeller", 3),
    Case("kvlcc2", "Tank/2 Resistance", "Scale", 3),
    Case("kvlcc2", "Tank/4 To the ship", "Scale", 3),
    Case("kvlcc2", "Tank/6 In the wake", "Blade position", 3),
    Case("morita-3000ps", "Design", "Greatest diameter", 3),
    Case("morita-3000ps", "Sato's charts", "Pitch ratio P/D", 3),
]

# The clock stops on the frame after the last repaint of any chart, once none has been painted for a while.
_ARM = """() => {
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
    addEventListener("keydown", (event) => { pressed = event.timeStamp }, {capture: true, once: true})
    setTimeout(() => resolve(NaN), 20000)
  })
}"""


def press(tab: Tab, slider: Any, key: str = "ArrowRight") -> float:
    """The milliseconds from one key press on a slider to the painted frame."""
    slider.focus()
    tab.page.evaluate(_ARM)
    tab.page.keyboard.press(key)
    return float(tab.page.evaluate("window.timing"))


def measure() -> Iterator[Result]:
    with chromium() as browser, dashboard() as server, running("-m", "benchmarks.floor") as plain:
        floor = Tab(browser, plain.url, ready="[role=slider]")
        for case in (case for case in CASES if re.search(os.environ.get("CASES", ""), " ".join(case[:3]))):
            tab = Tab(browser, server.url)
            tab.choose("Example or case", case.example)
            tab.open(case.page)
            tab.page.wait_for_timeout(4000)
            pairs = [
                (
                    press(floor, floor.page.get_by_role("slider"), ("ArrowRight", "ArrowLeft")[n % 2]),
                    press(tab, tab.slider(case.slider)),
                )
                for n in range(PRESSES + 2)
            ]
            base, own = (median(times) for times in zip(*pairs[2:], strict=True))
            what = f"{case.page}, {case.example}, {case.slider}: times the floor"
            yield Result(what, own / base, case.target, f"{own:.0f} ms over {base:.0f} ms")
            tab.page.close()
