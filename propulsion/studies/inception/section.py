"""The pressure round one section, and its cavitation bucket."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ...errors import InputError, suggest
from ...model.fields import number, number_list
from ...model.summary import Result
from ...notes import Note, Notes
from ...numerics import Array
from ...propeller.offsets import mended
from ...propeller.outline import HUB, STAND_IN
from ...propeller.panel_method import solve
from ...propeller.sections import NACA, SHAPES, USUAL_NOSE, Section, form_of, solved

_PANELS_A_SIDE = 200
_STALL_DEG = 10.0
_SETTLED = 0.05


@dataclass(frozen=True)
class SectionFlow(Result):
    """The ideal flow round a section at one angle."""

    lift_coefficient: float
    inception_sigma: float
    """The greatest suction, −Cp. A smooth section cavitates at any lower cavitation number."""
    kind: str
    """``"back sheet"`` or ``"face sheet"`` within a tenth of the chord from the nose, and ``"bubble"`` further aft."""
    chord_position: float
    """Where it starts, as a share of the chord from the nose."""
    notes: str
    """What was mended, and what is doubtful."""
    surface: pd.DataFrame = field(repr=False)
    """The `x`, `y`, `side` and `pressure_coefficient` of each node."""


def _stall(lift: Array) -> Note:
    text = f"a real section is near stall or beyond it, at more than {_STALL_DEG:g}° from the angle of no lift"
    return Note(text, np.abs(lift) > 2 * np.pi * np.radians(_STALL_DEG), out_of_range=True)


def section_flow(x: ArrayLike, y: ArrayLike, angle_deg: float = 0.0) -> SectionFlow:
    """The lift and the pressure of any section in ideal flow, by a panel method.

    The points lie on a chord of 1, from the tail over the back and home along the face. `angle_deg` is that of the
    stream to the x axis. Another chord, another order or a blunt tail is mended, and `notes` says so.
    """
    offsets = mended(number_list("x", x, least=-1e12), number_list("y", y, least=-1e12))
    angle = float(np.radians(number("angle_deg", angle_deg, least=-45, most=45)))
    panels, coarse = (solve(*offsets.nodes(count)) for count in (_PANELS_A_SIDE, _PANELS_A_SIDE // 2))
    suction, position, kind = panels.least_pressure(angle)
    unsettled = abs(coarse.least_pressure(angle)[0] - suction) > _SETTLED * suction
    sharp = Note(
        "the nose is sharp, where ideal flow has no limit to its suction: give it its true radius",
        unsettled or (offsets.is_sharp and position < 0.01),
        out_of_range=True,
    )
    notes = Notes([*offsets.notes, sharp, _stall(panels.lift(angle))])
    notes.warn()
    side = np.where(np.arange(len(panels.x)) <= panels.nose, "back", "face")
    surface = {"x": panels.x, "y": panels.y, "side": side, "pressure_coefficient": 1 - panels.speed(angle) ** 2}
    return SectionFlow(float(panels.lift(angle)), suction, kind, position, str(notes), pd.DataFrame(surface))


def cavitation_bucket(
    thickness_ratio: float,
    camber_ratio: float | None = None,
    lift_coefficient: ArrayLike | None = None,
    *,
    section: str = "naca-66",
    nose_radius_factor: float | None = None,
    radius_ratio: float | None = None,
) -> pd.DataFrame:
    """The `inception_sigma` and the `kind` of cavitation at each lift coefficient; by default across the bucket.

    `section` is ``"naca-66"`` (modified) or ``"naca-16"``, with the mean line a = 0.8; ``"wageningen-b"``, at a
    `radius_ratio` that is 0.7 unless given; or ``"segmental"``. The last two have their own camber unless one is
    given, and a nose whose radius over the chord is `nose_radius_factor` times the thickness ratio squared.
    """
    if not isinstance(section, str) or section not in SHAPES:
        raise InputError(f"section cannot be {section!r:.80}. {suggest(section, SHAPES)}")
    if section in NACA and nose_radius_factor is not None:
        raise InputError(f"The {NACA[section]} section has a nose of its own. Leave nose_radius_factor out.")
    if section != STAND_IN and radius_ratio is not None:
        raise InputError(f'Only the section "{STAND_IN}" changes with the radius. Leave radius_ratio out.')
    thickness = number("thickness_ratio", thickness_ratio, least=0.005, most=0.4)
    radius = 0.7 if radius_ratio is None else number("radius_ratio", radius_ratio, least=HUB, most=0.95)
    nose, camber = USUAL_NOSE, thickness * form_of(section, _PANELS_A_SIDE, radius, 4).own_camber
    if nose_radius_factor is not None:
        nose = number("nose_radius_factor", nose_radius_factor, least=0.02, most=1)
    if camber_ratio is not None:
        camber = number("camber_ratio", camber_ratio, least=-0.2, most=0.2)
    panels = solved(Section(section, thickness, camber, nose, radius), _PANELS_A_SIDE)

    if lift_coefficient is None:
        lift_coefficient = round(panels.ideal_lift, 2) + np.linspace(-0.4, 0.4, 41)
    lift = number_list("lift_coefficient", lift_coefficient, least=-4, most=4)
    angles = panels.angle_for(lift)
    assumed = f"the nose's radius is assumed to be {USUAL_NOSE:g} t², and a sheet's σ depends much on it"
    notes = Notes([_stall(lift - panels.lift(0.0)), Note(assumed, section not in NACA and nose_radius_factor is None)])
    notes.warn()
    suction, position, kind = zip(*(panels.least_pressure(angle) for angle in angles), strict=True)
    columns = {"lift_coefficient": lift, "inception_sigma": suction, "kind": kind, "chord_position": position}
    return pd.DataFrame(columns | {"angle_deg": np.degrees(angles), "notes": notes.column(lift.shape)})
