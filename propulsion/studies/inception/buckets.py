"""The sections of a ship's blade, each with its bucket as a table."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...notes import Note
from ...numerics import Array
from ...propeller.blade_element import Blades
from ...propeller.inception_inputs import InceptionInputs
from ...propeller.outline import STAND_IN
from ...propeller.panel_method import Panels
from ...propeller.sections import (
    CAMBER_FOR_UNIT_LIFT,
    NACA,
    RADII,
    SEGMENTAL,
    USUAL_NOSE,
    Section,
    camber_factor,
    form_of,
    solved,
)
from ...propeller.series import SERIES

_PANELS_A_SIDE = 48  # Enough for a sheet's σ within a tenth, and few enough for seven sections on every redraw.
_FLAT_FACED = (SERIES["gawn"], SERIES["kca"])
"""Their sections are segmental. No outline of them is at hand."""
_FROM_IDEAL = np.sinh(np.linspace(-1, 1, 121) * 5) / np.sinh(5) * 5
"""The tabled lifts, less the ideal one. They are closest in the bucket."""


@dataclass(frozen=True, eq=False)
class Bucket:
    """One section's suction over its lift. It is entered by the lift, since a blade's angle is not a 2-D one."""

    section: Section
    panels: Panels
    ideal_lift: float
    lifts: Array
    peak_speeds: dict[str, Array]

    def suction(self, kind: str, lift: Array) -> Array:
        """The greatest −Cp in that kind's part of the section."""
        return np.asarray(np.interp(lift, self.lifts, self.peak_speeds[kind]) ** 2 - 1)

    def speed_on_back(self, position: float, lift: Array) -> Array:
        """The water's speed at one place, over the stream's."""
        panels, angle = self.panels, self.panels.angle_for(lift)
        back = slice(panels.nose, None, -1)
        level, upright = (np.interp(position, panels.x[back], speeds[back]) for speeds in panels.speeds)
        return np.asarray(np.abs(level * np.cos(angle) + upright * np.sin(angle)))


@lru_cache(maxsize=64)
def _bucket(section: Section) -> Bucket:
    panels = solved(section, _PANELS_A_SIDE)
    lifts = panels.ideal_lift + _FROM_IDEAL
    return Bucket(section, panels, panels.ideal_lift, lifts, panels.peak_speeds(panels.angle_for(lifts)))


def shape_of(blades: Blades, inputs: InceptionInputs) -> str:
    """The sections in use."""
    if inputs.section in NACA:
        return inputs.section
    return SEGMENTAL if blades.series in _FLAT_FACED else STAND_IN


def _expanded_ratio(blades: Blades) -> float:
    return float(blades.series.to_expanded(blades.area_ratio, blades.count))


def buckets_of(blades: Blades, inputs: InceptionInputs, design_lift: Array) -> list[Bucket]:
    """One at each of `RADII`, with the camber that acts. A NACA section without a given one has `design_lift`."""
    shape = shape_of(blades, inputs)
    thickness = blades.series.outline(blades.count).thickness(RADII) / blades.chord(RADII)
    factor = camber_factor(blades.count, _expanded_ratio(blades), blades.pitch_ratio)
    if shape not in NACA:
        own = [form_of(shape, _PANELS_A_SIDE, float(radius), blades.count).own_camber for radius in RADII]
        camber = thickness * own / factor
    elif inputs.camber_ratio is None:
        camber = CAMBER_FOR_UNIT_LIFT * np.clip(design_lift, -1, 1.5)
    else:
        camber = inputs.camber_ratio / factor
    nose = inputs.nose_radius_factor or USUAL_NOSE
    return [
        _bucket(Section(shape, float(thickness[at]), float(camber[at]), nose, float(radius), blades.count))
        for at, radius in enumerate(RADII)
    ]


def section_notes(blades: Blades, inputs: InceptionInputs) -> list[Note]:
    """What is borrowed or assumed of the sections."""
    shape, title = shape_of(blades, inputs), blades.series.title
    borrowed = shape == STAND_IN and blades.series is not SERIES[STAND_IN]
    no_outline = blades.series in _FLAT_FACED
    tabled = 4 <= blades.count <= 6 and 0.35 <= _expanded_ratio(blades) <= 1.15
    shaped = shape in NACA and inputs.camber_ratio is None
    return [
        Note(f"no sections of the {title} series are at hand, so the Wageningen B sections stand in", borrowed),
        Note("the chords and thicknesses are borrowed from the Wageningen B-series", no_outline),
        Note("the nose's radius is assumed", shape not in NACA and inputs.nose_radius_factor is None),
        Note("each section is cambered for its mean lift at the ship's speed", shaped),
        Note("the camber's correction is that of the nearest tabled propeller", not (tabled or shaped)),
    ]
