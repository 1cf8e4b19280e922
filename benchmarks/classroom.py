"""A class on one server, on loopback: how long replies take, and what a tab costs."""

import asyncio
import io
import random
import time
from collections.abc import Iterator

import numpy as np
import pandas as pd
import psutil

import propulsion as pr
from propulsion.files import cases, disk
from propulsion.reading.cells import MAX_ROWS
from tests.harness import Server
from tests.student import Student, classroom

from .results import Result

STUDENTS, MOVES, EVERY_S = 100, 8, 5.0
SLIDERS = [("Propeller.Propeller", "pitch_ratio", 0.65, 0.85), ("Service.Ship", "speed_knots", 14.0, 16.0)]


def largest_workbook() -> bytes:
    """A constructed resistance curve with as many rows as are allowed, and nearly as many bytes."""
    knots, chance = np.linspace(5, 20, MAX_ROWS), np.random.default_rng(0)
    spare = {"Logger": chance.random(MAX_ROWS), "Gauge": chance.random(MAX_ROWS).round(6)}
    table = pd.DataFrame({"Speed (kn)": knots, "Resistance (kN)": 0.7 * knots**2} | spare)
    file = io.BytesIO()
    table.to_excel(file, index=False)
    assert 0.8 * disk.MAX_BYTES < file.tell() <= disk.MAX_BYTES
    return file.getvalue()


async def lesson(student: Student, number: int, every_s: float) -> list[float]:
    """Each student has a diameter of their own, which every reply must still show."""
    chance, diameter, times = random.Random(number), round(2.5 + number / 500, 3), []
    await asyncio.sleep(chance.uniform(0, every_s))
    times.append((await student.slide("diameter_m", diameter))[0])
    for _ in range(MOVES - 1):
        await asyncio.sleep(every_s * chance.uniform(0.8, 1.2))
        group, name, low, high = chance.choice(SLIDERS)
        value = round(chance.uniform(low, high), 3)
        seconds, boxes = await student.slide(name, value, group)
        assert (float(boxes["diameter_m"]), float(boxes[name])) == (diameter, value), "crossed ships"
        times.append(seconds)
    return times


async def arrive(server: Server, count: int) -> list[Student]:
    students = [Student(server) for _ in range(count)]
    for start in range(0, count, 4):
        await asyncio.gather(*(student.open() for student in students[start : start + 4]))
    return students


async def upload_throughout(student: Student, workbook: bytes, read_once: asyncio.Event) -> None:
    await student.open_tables()
    while True:
        await student.upload("Editor", "largest.xlsx", workbook)
        await student.read_until(f"{MAX_ROWS:,} rows")
        read_once.set()


async def open_a_case(student: Student) -> float:
    """The slowest of several Opens."""
    times = []
    for number in range(MOVES - 1):
        await asyncio.sleep(EVERY_S)
        case = cases.case_text(pr.load_example("kvlcc2").copy(name=f"Case {number}")).encode()
        started = time.perf_counter()
        await student.upload("Toolbar", "own.toml", case)
        await student.read_until(f"Case {number}")
        times.append(time.perf_counter() - started)
    return max(times)


async def teach(server: Server, workbook: bytes) -> list[Result]:
    def megabytes() -> float:
        return sum(each.memory_info().rss for each in psutil.Process(server.pid).children()) / 1e6  # Without workers.

    async def alone() -> list[float]:
        return [seconds for number in range(3) for seconds in await lesson(lone, number, 0.3)]

    async def together(students: list[Student]) -> float:
        times = await asyncio.gather(*(lesson(each, number, EVERY_S) for number, each in enumerate(students)))
        return float(np.percentile(times, 95))

    (lone,) = await arrive(server, 1)
    before, students = megabytes(), await arrive(server, STUDENTS)
    full, lone_times = megabytes(), await alone()
    plain = await together(students)
    lone_times += await alone()

    read_once = asyncio.Event()
    uploading = asyncio.create_task(upload_throughout(students[-1], workbook, read_once))
    busy, opening = await asyncio.gather(together(students[:-2]), open_a_case(students[-2]))
    await read_once.wait()
    uploading.cancel()
    for student in students:
        student.socket.close()
    await asyncio.sleep(30)
    used = megabytes()
    median = float(np.median(lone_times + await alone()))
    await arrive(server, STUDENTS)
    assert "Traceback" not in server.log.read_text()

    def replies(what: str, slowest: float) -> Result:
        return Result(what, slowest / median, 4, f"{1000 * slowest:.0f} ms over {1000 * median:.0f} ms")

    each = f"a tab costs {(full - before) / STUDENTS:.1f} MB"
    return [
        replies(f"{STUDENTS} students: slowest 5 % of replies over a lone user's median", plain),
        replies("The same while one uploads the largest workbook", busy),
        Result("Another's Open meanwhile, in seconds", opening, 5, "the slowest of seven"),
        Result("A second class's memory over the first's", (megabytes() - used) / (full - before), 0.25, each),
    ]


def measure() -> Iterator[Result]:
    workbook = largest_workbook()
    with classroom() as server:
        yield from asyncio.run(asyncio.wait_for(teach(server, workbook), 480))
