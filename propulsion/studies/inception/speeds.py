"""The ship's speed at which each kind of cavitation starts. No measured inception has checked it."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import nan
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...errors import NoSolution
from ...notes import Note, Notes
from ...numerics import Array, Rows, round_step, spans, widen
from ...propeller.panel_method import BACK_SHEET, BUBBLE, FACE_SHEET
from ...propeller.sections import RADII
from ...ship import Ship, checked
from ...units import GRAVITY, KNOT
from ..running.powering import Running, run
from .buckets import buckets_of, section_notes
from .disc import KINDS, TIP_VORTEX, Disc, blades_and_turn, flow_of, inclination_deg
from .doubts import SHARPEST_PEAK, alternatives
from .inflow import ANGLES_DEG, Inflow

UNCHECKED = "It ranks designs. No measured inception has checked it."
TRUST = {
    BACK_SHEET: "a sheet's speed can be out by a factor of two or more",
    FACE_SHEET: "a sheet's speed can be out by a factor of two or more",
    BUBBLE: "the firmest of the four, though its range holds only the swing of the lift",
    TIP_VORTEX: "a wing's law, which is not calibrated for propellers",
}
TOO_SHARP = "so sharp a nose has a peak of suction that real water would not reach, so the true speed is higher"
_STEPS = 30
_BEYOND_OWN, _USUAL_FROUDE = 1.3, 0.25

Spans = list[tuple[float, float]]


def figure_name(kind: str) -> str:
    """That of a kind's inception speed."""
    return f"{kind.replace(' ', '_')}_knots"


class Place(NamedTuple):
    """A place on the disc, by its index in `RADII` and in `ANGLES_DEG`."""

    radius: int
    angle: int

    @classmethod
    def worst(cls, severity: Array) -> "Place":
        """Where the severity at one speed is greatest."""
        return cls(*map(int, np.unravel_index(severity.argmax(), severity.shape)))

    def __str__(self) -> str:
        angle = ANGLES_DEG[self.angle]
        return f"{RADII[self.radius]:g} R, " + (f"{angle:g}° past the top" if angle else "at the top")


@dataclass(frozen=True)
class Onset:
    """The speeds in knots at which one kind is there."""

    kind: str
    estimate: Spans
    at_worst: Spans
    at_best: Spans
    place: Place | None
    """Where the estimate has it first."""
    notes: Notes

    @property
    def name(self) -> str:
        """That of its speed as a key figure."""
        return figure_name(self.kind)

    @property
    def is_too_early(self) -> bool:
        """Whether its speed is only a lower bound, from a peak of suction that real water would not reach."""
        return TOO_SHARP in str(self.notes)

    @property
    def speeds(self) -> tuple[float, float, float]:
        """The first speed by the estimate, at worst and at best; NaN where there is none among those searched."""
        speed, low, high = (each[0][0] if each else nan for each in (self.estimate, self.at_worst, self.at_best))
        return speed, low, high

    def at(self, speed_knots: float) -> str:
        """Whether it is there at a speed: yes or no over the whole range, or else likely or possible."""
        for answer, found in (("yes", self.at_best), ("likely", self.estimate), ("possible", self.at_worst)):
            if any(first <= speed_knots <= last for first, last in found):
                return answer
        return "no"


@dataclass(frozen=True, eq=False)
class Inception:
    """Each kind's onset, and the disc at the speeds that were searched."""

    ship: Ship
    inflow: Inflow
    disc: Disc
    own_row: int | None
    """The disc's row for the ship's own speed, if its shaft turns there."""
    top_knots: float
    """The highest speed that was searched."""
    onsets: list[Onset]
    notes: Notes
    """Those that hold for every kind."""
    untested: Notes
    """What is outside a tested range in the prediction at the ship's own speed."""

    def now(self, onset: Onset) -> str:
        """Whether a kind is there at the ship's own speed."""
        if self.own_row is not None:
            return onset.at(self.ship.speed_knots)
        return "no" if self.lies_still else "unknown"

    @property
    def lies_still(self) -> bool:
        """Whether the ship is at rest with nothing in tow."""
        return not (self.ship.speed_knots or self.ship.tow_force_kn)

    @cached_property
    def own_disc(self) -> Disc | None:
        """The disc at the ship's own speed, if the shaft turns there."""
        return None if self.own_row is None else Disc(self.disc.flow.row(self.own_row), self.disc.buckets)

    def disc_at(self, speed_knots: float) -> Disc | None:
        """The same blades at another speed, if the shaft turns there."""
        running = _wetted(self.ship, np.array([speed_knots]))
        rows = _usable(running)
        return Disc(flow_of(self.ship, self.inflow, running, rows), self.disc.buckets) if len(rows) else None

    def table(self, *, brief: bool = False) -> pd.DataFrame:
        """The result of `cavitation_inception`. If `brief`, its notes are only those of each kind."""
        common = () if brief else self.notes
        rows = [
            (
                *onset.speeds,
                str(onset.place or ""),
                self.now(onset),
                str(Notes([*onset.notes, Note(TRUST[onset.kind]), *common])),
            )
            for onset in self.onsets
        ]
        columns = ["speed_knots", "low_knots", "high_knots", "where", "at_ship_speed", "notes"]
        return pd.DataFrame(rows, columns=columns, index=pd.Index(KINDS, name="kind"))


def _searched(ship: Ship) -> Array:
    """Speeds in knots from rest to beyond the ship's own, which is among them. The engine does not limit them."""
    hull = ship.hull
    usual = _USUAL_FROUDE * (GRAVITY * hull.length_m) ** 0.5 / KNOT
    top = max(_BEYOND_OWN * ship.speed_knots, (hull.resistance.speeds() or (0, usual))[1])
    top = widen(top, top, round_step(top, 20))[1]
    return np.unique(np.append(np.linspace(0, top, _STEPS + 1), ship.speed_knots))


def _wetted(ship: Ship, knots: Array) -> Running:
    """Cavitation starts in wetted flow, so the rpm is that without thrust breakdown."""
    return run(ship, knots, replace(ship.propeller.screw(), immersion=None))


def _usable(running: Running) -> Rows:
    """The rows in which the shaft turns, and the resistance is of use."""
    usable = running.revolutions > 0
    for note in running.resistance.notes.of_level("bad"):
        usable = usable & ~np.asarray(note.where)
    return np.flatnonzero(usable)


class _Search(NamedTuple):
    """The ship's running, those of its rows that are usable, and their speeds in knots."""

    running: Running
    rows: Rows
    knots: Array
    in_tow: bool

    def untested(self, row: int) -> Notes:
        """What is outside a tested range in one of the usable rows."""
        notes = self.running.notes.of_row(int(self.rows[row]), self.running.shape)
        return Notes(note for note in notes if note.out_of_range)

    def spans(self, severity: Array) -> Spans:
        """Where the worst place cavitates. With nothing in tow, the severity is 0 at rest."""
        worst = severity.max(axis=(1, 2))
        if self.in_tow:
            return spans(self.knots, worst - 1)
        return spans(np.append(0, self.knots), np.append(0, worst) - 1)


def _onset(kind: str, disc: Disc, search: _Search) -> Onset:
    sigma = disc.inception_sigma(kind, disc.flow.lift)
    severity = disc.severity(sigma)
    every = [severity, *map(disc.severity, alternatives(disc, kind))]
    estimate, at_worst, at_best = map(search.spans, (severity, np.max(every, axis=0), np.min(every, axis=0)))
    top = search.knots[-1]
    if not estimate:
        return Onset(kind, estimate, at_worst, at_best, None, Notes([Note(f"there is none up to {top:.3g} kn")]))

    first, last = estimate[0]
    row = int(np.searchsorted(search.knots, first))
    place = Place.worst(severity[row])
    there = (row, *place)
    at_the_bump = kind == disc.bump_kind and disc.bump_sigma(disc.flow.lift)[there] >= sigma[there]
    too_sharp = kind != TIP_VORTEX and first > 0 and sigma[there] > SHARPEST_PEAK
    untested = search.untested(row)
    unsolved_below = row == 0 and search.rows[0] > (0 if search.in_tow else 1)
    notes = [
        Note("it is there from rest, with the tow", first == 0),
        Note(f"it is there at {search.knots[0]:.3g} kn, below which the ship has no solution", unsolved_below, True),
        Note(f"it stops again at {last:.3g} kn", last < top),
        Note(f"at best there is none up to {top:.3g} kn", not at_best),
        Note("it starts at the bump, by a fit whose range is not known", at_the_bump),
        Note(TOO_SHARP, too_sharp, harm="warning"),
        Note(f"where it starts, {untested}", bool(untested), out_of_range=True),
    ]
    return Onset(kind, estimate, at_worst, at_best, place, Notes(notes))


def _notes(ship: Ship, inflow: Inflow) -> Notes:
    propeller, inputs = ship.propeller, ship.inception
    level = inputs.shaft_inclination_deg is None and inclination_deg(ship) == 0
    return Notes(
        [
            Note(
                "the blades break the surface, where they draw air, which is not modelled",
                propeller.immersion_m < propeller.diameter_m / 2,
                out_of_range=True,
            ),
            *inflow.notes,
            Note("the shaft is taken as level", level),
            *section_notes(blades_and_turn(ship)[0], inputs),
            Note("the pitch is held as it is set, at every speed", propeller.controllable_pitch),
            Note("the tow force is the same at every speed", ship.tow_force_kn > 0),
            Note("with dissolved air, the speeds are those of gaseous cavitation", inputs.air_content_percent > 0),
        ]
    )


def find_inception(ship: Ship, inflow: Inflow) -> Inception:
    """Search the ship's speeds for the start of each kind."""
    if checked(ship, "propeller", "Cavitation inception").propeller.family.ducted:
        raise NoSolution(
            "The blade-element model knows nothing of a nozzle, so it cannot say where a ducted propeller starts to "
            "cavitate. Burrill's diagram still judges its blade area."
        )
    knots = _searched(ship)
    running = _wetted(ship, knots)
    rows = _usable(running)
    if len(rows) < 2:
        why = running.notes.of_level("bad") or running.notes.of_row(-1, running.shape)
        raise NoSolution(f"There is no rpm to start from, at any speed up to {knots[-1]:.3g} kn: {why}.")

    flow, own = flow_of(ship, inflow, running, rows), np.flatnonzero(knots[rows] == ship.speed_knots)
    own_row = int(own[0]) if len(own) else None
    design_lift = flow.lift[len(rows) // 2 if own_row is None else own_row].mean(axis=-1)
    disc = Disc(flow, buckets_of(blades_and_turn(ship)[0], ship.inception, design_lift))
    search = _Search(running, rows, knots[rows], ship.tow_force_kn > 0)
    onsets = [_onset(kind, disc, search) for kind in KINDS]
    untested = Notes() if own_row is None else search.untested(own_row)
    return Inception(ship, inflow, disc, own_row, float(search.knots[-1]), onsets, _notes(ship, inflow), untested)
