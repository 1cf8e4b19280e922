"""How the cost of a track grows with its length, and what a long one does to the page."""

import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import propulsion as pr
from propulsion.reading.tracks import parse_track
from tests.harness import Tab, chromium, dashboard, running
from tests.tracks import gpx, nmea, to_and_fro

from .redraw import against_floor
from .results import Result

DAY_S = 86_400


def cost(content: str) -> float:
    """The processor time of the quicker of two readings, each with a search for the runs."""
    times = []
    for _ in range(2):
        start = time.process_time()
        pr.find_runs(parse_track(content, "track")[0])
        times.append(time.process_time() - start)
    return min(times)


def measure() -> Iterator[Result]:
    day = to_and_fro(DAY_S)
    for write in (nmea, gpx):
        short, long = cost(write(day[: DAY_S // 10])), cost(write(day))
        yield Result(f"A track of 24 hours over one of 2.4, {write.__name__}", long / short, 12, f"{long:.1f} s")
    ship = pr.load_example("morita-21m")
    ship.sea_trial.update(track=parse_track(nmea(day), "track")[0].fixes)
    with TemporaryDirectory() as folder:
        pr.save_case(ship, case := Path(folder) / "day.toml")
        with chromium() as browser, dashboard(case) as server, running("-m", "benchmarks.floor") as plain:
            floor, tab = Tab(browser, plain.url, ready="[role=slider]"), Tab(browser, server.url)
            tab.open("Trials")
            yield against_floor(floor, tab, "Pitch ratio P/D", "Trials, with a track of 24 hours", 3)
