"""The kinds of exercise, and the drawing of a problem for a sheet or for practice."""

import unicodedata
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from ..errors import InputError, NoSolution, suggest
from .draw import Draw
from .problem import Problem
from .solution import Unsuitable
from .topics import bp, cavitation, engine, hull, open_water, tank, trial, waterjet

_MOST_DRAWS = 200


@dataclass(frozen=True)
class Exercise:
    """A kind of problem."""

    title: str
    make: Callable[[Draw, str], Problem]

    def problem(self, draw: Draw) -> Problem:
        """The first problem drawn that lies in range, and whose slips all miss by twice the tolerance."""
        for _ in range(_MOST_DRAWS):
            with suppress(Unsuitable):
                return self.make(draw, self.title)
        raise NoSolution(f'No numbers were found for "{self.title}". Try another seed.')


EXERCISES = {
    "model-test": Exercise("From model to ship", hull.model_test),
    "thrust": Exercise("Thrust in open water", open_water.thrust),
    "power": Exercise("Torque and power in open water", open_water.power),
    "wake": Exercise("Wake from a trial", open_water.wake),
    "efficiencies": Exercise("From resistance to brake power", hull.efficiencies),
    "bp": Exercise("The power coefficient Bp", bp.coefficient),
    "diameter": Exercise("Optimum diameter", bp.diameter),
    "pitch": Exercise("Pitch for a limited diameter", bp.pitch),
    "rpm": Exercise("Choosing the rpm", bp.rpm),
    "cavitation-number": Exercise("Cavitation number", cavitation.number),
    "blade-area": Exercise("Blade area against cavitation", cavitation.blade_area),
    "torque": Exercise("Torque through a gearbox", engine.torque),
    "heavy-running": Exercise("A heavy propeller on its engine", engine.heavy_running),
    "pitch-angle": Exercise("Pitch angle", engine.pitch_angle),
    "waterjet": Exercise("The power of a waterjet", waterjet.power),
    "self-propulsion": Exercise("A self-propulsion test", tank.efficiency),
    "measured-mile": Exercise("The measured mile", trial.measured_mile),
    "inception": Exercise("The speed of cavitation inception", cavitation.inception),
    "displacement": Exercise("Displacement from the sections", hull.displacement),
}
"""A new kind goes at the end, so that the problems of a sheet keep their numbers."""


@dataclass(frozen=True)
class Student:
    """A name, and which of the class's students with that name this is."""

    name: str
    namesake: int = 1

    @property
    def key(self) -> str:
        """The name, whatever its capitals, commas, apostrophes, spacing and way of storing accents."""
        return " ".join(unicodedata.normalize("NFKC", self.name).casefold().replace(",", " ").replace("’", "'").split())

    @property
    def label(self) -> str:
        """The name as it is printed."""
        return self.name if self.namesake == 1 else f"{self.name} ({self.namesake})"


def _exercise(kind: str) -> Exercise:
    if kind not in EXERCISES:
        raise InputError(f"kind cannot be {kind!r}. {suggest(kind, EXERCISES)}")
    return EXERCISES[kind]


def practice(kind: str, number: int) -> Problem:
    """A problem for practice. It is on no sheet, whatever the name and the seed: see `Draw`."""
    return _exercise(kind).problem(Draw(kind, int(number), practice=True))


def set_problem(kind: str, student: Student, seed: int) -> Problem:
    """The problem of this kind on a student's sheet."""
    return _exercise(kind).problem(Draw(kind, student.key, student.namesake, seed, practice=False))
