"""How the reader's time and memory grow with the rows of a table."""

import io
import time
import tracemalloc
from collections.abc import Iterator

from openpyxl import Workbook

from propulsion.reading.reader import read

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


def measure() -> Iterator[Result]:
    for form, rows in (("csv", 20_000), ("xlsx", 2_000)):
        (short, small), (long, large) = cost(content(rows, form)), cost(content(10 * rows, form))
        what = f"Reading {10 * rows:,} rows of {form} over {rows:,}"
        yield Result(f"{what}, time", long / short, 12, f"{long:.2f} s")
        yield Result(f"{what}, memory", large / small, 12, f"{large / 1e6:.0f} MB")
