"""How the reader's time and memory grow with the rows of a table."""

import io
import time
import tracemalloc
from collections.abc import Iterator

import numpy as np
from openpyxl import Workbook

from propulsion.reading.reader import read
from propulsion.studies.form.hydrostatics import hydrostatics

from .results import Result


def content(rows: int, form: str) -> bytes:
    """A constructed resistance curve."""
    table = [("Speed (kn)", "Resistance (kgf)"), *((1 + row / 1e4, 500.5 + row) for row in range(rows))]
    if form == "csv":
        return "\n".join(f"{speed},{force}" for speed, force in table).encode()
    book, file = Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    for row in table:
        sheet.append(row)
    book.save(file)
    return file.getvalue()


def cost(file: bytes) -> tuple[float, int]:
    """The processor time of the quickest of three readings, and the peak memory of one."""
    times = []
    for _ in range(3):
        start = time.process_time()
        read(file, "curve", "resistance")
        times.append(time.process_time() - start)
    tracemalloc.start()
    read(file, "curve", "resistance")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return min(times), peak


def offsets(stations: int, waterlines: int, beam: float) -> bytes:
    """Wigley's hull, with the stations down."""
    x, z = np.linspace(0, 100, stations), np.linspace(0, 6.25, waterlines)
    y = beam / 2 * np.outer(1 - (x / 50 - 1) ** 2, 1 - (1 - z / 6.25) ** 2)
    rows = [",".join(f"{value:.5f}" for value in row) for row in np.column_stack([x, y])]
    return "\n".join([",".join(["x_m", *(f"{height:.5f}" for height in z)]), *rows]).encode()


def offsets_cost(stations: int, waterlines: int) -> float:
    """The quickest of three readings with ten draughts' hydrostatics. Each has its own beam, so nothing is cached."""
    times = []
    for beam in (10, 11, 12):
        file = offsets(stations, waterlines, beam)
        start = time.process_time()
        hydrostatics(read(file, "hull", "offsets").table)
        times.append(time.process_time() - start)
    return min(times)


def more_offsets() -> Result:
    """Ten times the offsets may cost twelve times the time."""
    few, many = offsets_cost(100, 50), offsets_cost(1000, 50)
    return Result("Reading 50,000 offsets over 5,000, with hydrostatics, time", many / few, 12, f"{many:.2f} s")


def measure() -> Iterator[Result]:
    for form, rows in (("csv", 20_000), ("xlsx", 2_000)):
        (short, small), (long, large) = cost(content(rows, form)), cost(content(10 * rows, form))
        what = f"Reading {10 * rows:,} rows of {form} over {rows:,}"
        yield Result(f"{what}, time", long / short, 12, f"{long:.2f} s")
        yield Result(f"{what}, memory", large / small, 12, f"{large / 1e6:.0f} MB")
    yield more_offsets()
