"""A class on one server, on loopback: how long replies take, and what a tab costs."""

import asyncio
import random
from collections.abc import Iterator

import numpy as np
import psutil

from tests.harness import Server
from tests.student import Student, classroom

from .results import Result

STUDENTS, MOVES, EVERY_S = 30, 8, 5.0


async def lesson(student: Student, number: int, every_s: float) -> list[float]:
    """Each student has a diameter of their own, which every reply must still show."""
    chance, diameter, times = random.Random(number), round(2.4 + number / 100, 2), []
    await asyncio.sleep(chance.uniform(0, every_s))
    await student.slide("diameter_m", diameter)
    for _ in range(MOVES):
        await asyncio.sleep(every_s * chance.uniform(0.8, 1.2))
        pitch = round(chance.uniform(0.65, 0.85), 3)
        seconds, boxes = await student.slide("pitch_ratio", pitch)
        assert (float(boxes["diameter_m"]), float(boxes["pitch_ratio"])) == (diameter, pitch), "crossed ships"
        times.append(seconds)
    return times


async def arrive(server: Server) -> list[Student]:
    students = [Student(server) for _ in range(STUDENTS)]
    for student in students:
        await student.open()
    return students


async def teach(server: Server) -> list[Result]:
    def megabytes() -> float:
        return psutil.Process(server.pid).memory_info().rss / 1e6

    lone = Student(server)
    await lone.open()
    alone = np.median([time for number in range(3) for time in await lesson(lone, number, 0.3)])
    before, students = megabytes(), await arrive(server)
    times = await asyncio.gather(*(lesson(each, number, EVERY_S) for number, each in enumerate(students)))
    slowest, full = np.percentile(times, 95), megabytes()
    for student in students:
        student.socket.close()
    await asyncio.sleep(30)
    await arrive(server)
    assert "Traceback" not in server.log.read_text()
    replies = f"{1000 * slowest:.0f} ms over {1000 * alone:.0f} ms"
    return [
        Result(f"{STUDENTS} students: slowest 5 % of replies over a lone user's median", slowest / alone, 4, replies),
        Result(
            "A second class's memory over the first's",
            (megabytes() - full) / (full - before),
            0.25,
            f"a tab costs {(full - before) / STUDENTS:.1f} MB",
        ),
    ]


def measure() -> Iterator[Result]:
    with classroom() as server:
        yield from asyncio.run(asyncio.wait_for(teach(server), 400))
