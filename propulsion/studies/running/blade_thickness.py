"""How thick the blades must be for the engine's rating, beside how thick the series makes them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ... import datasets
from ...notes import Note, Notes
from ...numerics import Array, Mask
from ...propeller.model import Propeller
from ...propeller.screw import Screw
from ...propeller.thickness_rule import LEAST_PITCH_RATIO, MATERIALS, RADII, Terms, least_thickness
from ...ship import Ship, checked
from ...units import KILO, MINUTE

ESTIMATE = "It is an estimate by a class formula, not an approval."
TOO_FINE = f"the formula has no answer below a pitch ratio of {LEAST_PITCH_RATIO:g}"
TOO_FAST = "no thickness will do, since centrifugal force alone takes all the strength that the formula allows"


def _series_file(propeller: Propeller) -> Mapping[str, Any]:
    return datasets.load(f"series/{propeller.series}")


def rake_in_use(propeller: Propeller) -> float:
    """The given rake, or else the series', in degrees."""
    if propeller.rake_deg is not None:
        return propeller.rake_deg
    return float(_series_file(propeller)["rake_deg"])


@dataclass(frozen=True)
class Thickness:
    """One propeller's blades at the engine's rating. Each array has a value for each radius of the rule."""

    screw: Screw
    power_kw: float
    rpm: float
    rake_deg: float
    material: str
    borrowed: bool
    """Whether the chords and the thickness are those of a stand-in."""
    remarks: tuple[Note, ...]
    """What limits trust in the figures."""

    @classmethod
    def of_ship(cls, ship: Ship) -> "Thickness":
        """Controllable blades are taken at the pitch that they were shaped for."""
        propeller, engine = ship.propeller, ship.engine
        screw = propeller.screw()
        shaped = replace(screw, pitch_ratio=screw.design_pitch_ratio or screw.pitch_ratio, design_pitch_ratio=None)
        return cls(
            screw=shaped,
            power_kw=engine.rated_power_kw,
            rpm=engine.rated_rpm / engine.gear_ratio,
            rake_deg=rake_in_use(propeller),
            material=propeller.material,
            borrowed="outline" not in _series_file(propeller),
            remarks=_remarks(ship),
        )

    @property
    def expanded_ratio(self) -> float:
        """The area ratio that the rule takes."""
        return float(self.screw.series.to_expanded(self.screw.area_ratio, self.screw.blades))

    @property
    def tip_speed(self) -> float:
        """At the rated rpm, in m/s."""
        return float(np.pi * self.screw.diameter * self.rpm / MINUTE)

    @cached_property
    def chord(self) -> Array:
        """In m."""
        return np.array([self.screw.section(radius)[0] for radius in RADII])

    @cached_property
    def series_mm(self) -> Array:
        """The greatest thickness of the series' sections."""
        return np.array([KILO * self.screw.section(radius)[1] for radius in RADII])

    @cached_property
    def terms(self) -> Terms:
        """Those of the rule."""
        return least_thickness(
            power_kw=self.power_kw,
            rpm=self.rpm,
            blades=self.screw.blades,
            diameter=float(self.screw.diameter),
            pitch_ratio=float(self.screw.pitch_ratio),
            expanded_ratio=self.expanded_ratio,
            chord=self.chord,
            rake_deg=self.rake_deg,
            material=MATERIALS[self.material],
        )

    @property
    def least_mm(self) -> Array:
        """NaN where the rule has no answer."""
        return self.terms.least_mm

    @property
    def too_fine(self) -> bool:
        """Whether the pitch is too low for the rule."""
        return bool(self.screw.pitch_ratio < LEAST_PITCH_RATIO)

    @property
    def too_fast(self) -> Mask:
        """Where no thickness will do."""
        return np.isnan(self.least_mm) & (not self.too_fine)

    @property
    def too_thin(self) -> Mask:
        """Where the series' blade is thinner than the least."""
        return self.least_mm > self.series_mm

    @property
    def enough(self) -> bool:
        """Whether the series' blade meets the rule at every radius."""
        return bool(np.all(self.least_mm <= self.series_mm))

    @property
    def notes(self) -> Notes:
        """Each radius's remarks."""
        return Notes(
            [
                Note(TOO_FINE, self.too_fine),
                Note(TOO_FAST, self.too_fast, harm="warning"),
                Note("the blade is thinner than the formula asks", self.too_thin, harm="warning"),
                *self.remarks,
            ]
        )

    def frame(self) -> pd.DataFrame:
        """A row a radius."""
        columns = {"radius_ratio": RADII, "least_mm": self.least_mm, "series_mm": self.series_mm}
        return pd.DataFrame(columns | {"notes": self.notes.column(RADII.shape)})


def _remarks(ship: Ship) -> tuple[Note, ...]:
    propeller = ship.propeller
    title = propeller.family.title
    facts = _series_file(propeller)
    rating = {"rated_power_kw", "rated_rpm", "gear_ratio"}
    return (
        Note(
            "controllable blades have a rule of their own at 0.35 R, which is not at hand, so these figures are for "
            "solid blades of the design pitch and only a rough guide",
            propeller.controllable_pitch,
            out_of_range=True,
        ),
        Note(
            f"no outline of the {title} series is at hand, so the chords and the thickness are the Wageningen B's",
            "outline" not in facts,
        ),
        Note("the formula takes no account of the thrust that the nozzle carries", propeller.family.ducted),
        Note("the blades are taken to have the series' shape, whatever the open-water table", bool(propeller.table)),
        Note(
            f"a rake of {rake_in_use(propeller):g}° is assumed",
            propeller.rake_deg is None and facts["rake_is_assumed"],
        ),
        Note("the material is assumed", "material" in propeller.assumed),
        Note("the engine's rating is assumed", bool(rating & set(ship.engine.assumed))),
    )


def blade_thickness(ship: Ship) -> pd.DataFrame:
    """The least thickness of the blades at 0.25 R and 0.6 R, beside the series' own. An estimate, not an approval.

    `least_mm` is by the China Classification Society's formula for solid propellers, at the engine's rated power and
    rpm, with the propeller's `material` and `rake_deg`. Where the formula has no answer it is NaN, with a note.
    """
    thickness = Thickness.of_ship(checked(ship, "propeller", "Blade thickness"))
    thickness.notes.warn()
    return thickness.frame()
