"""The whole propeller between the waterline and the keel, to scale. Heights are from the waterline, in m."""

from textwrap import fill

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, areas, curve, joined, labels, only
from ..notes import Notes
from ..numerics import Array
from ..propeller.model import Propeller
from ..propeller.outline import HUB, projected
from ..ship import Ship
from ..studies.assessment import Assessment
from ..studies.running.blade_thickness import rake_in_use
from ..studies.running.clearance import BELOW_THE_KEEL, below_keel, clearance_notes, draught_aft, hangs_below_keel
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks

_RADII = 1 - np.linspace(np.sqrt(1 - HUB), 0, 30) ** 2
_TURN = np.linspace(0, 2 * np.pi, 145)
_CIRCLE = np.column_stack([np.sin(_TURN), np.cos(_TURN)])
_NOZZLE = np.array([(-0.5, 1.03), (0.0, 1.01), (0.25, 1.03), (0.5, 1.16), (0.45, 1.2), (-0.5, 1.06)])
"""A sketch of a nozzle's section, forward and outwards, in tip radii. It is assumed, and not from ordinates."""
_MIRRORED = np.array([1, -1])
_LINE_OF_CAPTION = 72


def _outline(propeller: Propeller) -> tuple[Array, Array]:
    """Round the expanded blade: the radius over the tip's, and the position along the helix over the diameter."""
    expanded_ratio = float(propeller.family.to_expanded(propeller.area_ratio, propeller.blades))
    trailing, leading = propeller.family.outline(propeller.blades).edges(_RADII, expanded_ratio)
    return np.append(_RADII, _RADII[::-1]), np.append(trailing, leading[::-1])


def _from_astern(propeller: Propeller) -> list[Array]:
    """Each blade, in tip radii."""
    across, up = projected(*_outline(propeller), propeller.pitch_ratio)
    turns = 2 * np.pi * np.arange(propeller.blades) / propeller.blades
    return [np.column_stack([across * np.cos(a) + up * np.sin(a), up * np.cos(a) - across * np.sin(a)]) for a in turns]


def _swept(propeller: Propeller) -> Array:
    """What the blades' edges sweep above the shaft, seen from starboard, in tip radii."""
    radius, along = _outline(propeller)
    slope = np.arctan(propeller.pitch_ratio / (np.pi * radius))
    rake = radius * np.tan(np.radians(rake_in_use(propeller)))
    return np.column_stack([2 * along * np.sin(slope) - rake, radius])


def _disc(ship: Ship) -> Array:
    """The circle of the tips, seen from astern."""
    return np.asarray(ship.propeller.diameter_m / 2 * _CIRCLE - np.array([0, ship.propeller.immersion_m]))


def _passed_by_the_nozzle(ship: Ship) -> list[str]:
    """The clearance's notes count only the tips."""
    if not ship.propeller.family.ducted:
        return []
    outside, depth = ship.propeller.diameter_m * _NOZZLE[:, 1].max(), ship.propeller.immersion_m
    limits = {"the surface": depth < outside / 2, "the keel": below_keel(ship, outside) > 0}
    return [name for name, is_passed in limits.items() if is_passed]


def _caption(ship: Ship, units: Units) -> str:
    propeller, keel = ship.propeller, draught_aft(ship.hull)
    tip, depth = propeller.diameter_m / 2, propeller.immersion_m
    cover, spare = depth - tip, keel - depth - tip
    surface = f"{units.text('diameter_m', abs(cover))} {'under' if cover > 0 else 'above'} the surface"
    bottom = f"{units.text('diameter_m', abs(round(spare, 9)))} {'above' if round(spare, 9) >= 0 else 'below'} the keel"
    allowed = ", as a small or fast craft's may be" if spare < 0 and hangs_below_keel(ship.hull) else ""
    sentences = [f"The tips are {surface} and {bottom}{allowed}."]
    if propeller.family.ducted:
        passed = " and ".join(_passed_by_the_nozzle(ship))
        sentences.append(f"The nozzle's size is assumed{f', and so it passes {passed}' if passed else ''}.")
    if ship.shafts > 1:
        sentences.append(f"One of {ship.shafts} shafts is shown.")
    inputs = {"draught": "draught_m" in ship.hull.assumed, "shaft depth": "immersion_m" in propeller.assumed}
    if assumed := [name for name, is_assumed in inputs.items() if is_assumed]:
        sentences.append(f"Assumed: the {' and the '.join(assumed)}.")
    sentences.append("The hull over the propeller and any slope of the shaft are not drawn.")
    return fill(" ".join(sentences), _LINE_OF_CAPTION)


def _fit(ship: Ship) -> str:
    """The clearance's verdict in a few words."""
    notes = Notes(clearance_notes(ship, ship.propeller.diameter_m))
    if notes.of_level("bad"):
        return "the tips are not covered"
    if any(note.text == BELOW_THE_KEEL for note in notes):
        return "the tips reach below the keel"
    if notes:
        return "too large or too deep for the draught"
    return "the nozzle may not fit" if _passed_by_the_nozzle(ship) else "the propeller suits the draught"


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """The propeller from astern and from starboard. Of the hull it draws only what every ship's inputs give."""
    own, unit = ship.ship, units.of("diameter_m")
    propeller, keel = own.propeller, draught_aft(own.hull)
    tip, depth, scale = propeller.diameter_m / 2, propeller.immersion_m, unit.show(1.0)

    swept, is_ducted = _swept(propeller), propeller.family.ducted
    reach = float(_NOZZLE[:, 1].max()) if is_ducted else 1.0
    nozzle = _NOZZLE + np.array([swept[len(_RADII), 0], 0])
    lengthwise = np.append(swept[:, 0], nozzle[:, 0] if is_ducted else [])
    beside = reach + 0.35 - lengthwise.min()

    def placed(shape: Array, shift: float = 0.0) -> Array:
        """From tip radii round the shaft to the chart's own measure."""
        return np.asarray(scale * (tip * shape + np.array([tip * shift, -depth])))

    hub_aft, hub_fore = swept[0, 0] - 0.04, swept[-1, 0] + 0.04
    hub = np.array([(hub_aft, -HUB), (hub_aft, HUB), (hub_fore, HUB), (hub_fore, -HUB)])
    blades = [*map(placed, _from_astern(propeller)), placed(swept, beside), placed(swept * _MIRRORED, beside)]
    ring = np.concatenate([reach * _CIRCLE, _NOZZLE[:, 1].min() * _CIRCLE[::-1]])
    nozzles = [placed(ring), placed(nozzle, beside), placed(nozzle * _MIRRORED, beside)] if is_ducted else []

    left, right = scale * tip * (-reach - 0.15), scale * tip * (beside + lengthwise.max() + 0.65)
    lowest = -scale * max(keel, depth + tip * reach)
    highest = scale * max(0.0, tip * reach - depth)
    margin = 0.09 * (highest - lowest)
    disc = _disc(own)
    too_low = (disc[:, 1] < -keel) & (below_keel(own, propeller.diameter_m) > 0)
    astray = only(disc[:, 1], (disc[:, 1] >= 0) | too_low)

    def ghost(pin: Assessment) -> tuple[Array, Array]:
        other, its_keel = scale * _disc(pin.ship), -scale * draught_aft(pin.ship.hull)
        return joined([other[:, 0], (left, right)]), joined([other[:, 1], (its_keel, its_keel)])

    levels = [(right, 0.0, "Waterline"), (right, -scale * depth, "Shaft")]
    views = [(0.0, lowest - 2 * margin, "From astern"), (scale * tip * beside, lowest - 2 * margin, "From starboard")]
    body = {"fill_color": style.ACCENT, "fill_alpha": 0.25, "line_color": style.ACCENT, "line_width": 1.5}
    metal = {"fill_color": style.PALE, "fill_alpha": 1.0, "line_color": style.GREY}
    water = np.array([(left, 0), (right, 0), (right, lowest - margin), (left, lowest - margin)])
    layers = [
        # A drawing to scale fits its shapes and not its texts, so an unseen line keeps room for those.
        curve("room", [left, right], [lowest - 2.4 * margin, highest + margin], style.line(style.GREY, alpha=0)),
        areas("water", [water], style.fill(style.SKY, 0.15)),
        areas("nozzle", nozzles, {"fill_color": style.GREY, "fill_alpha": 0.35, "line_alpha": 0}),
        areas("blades", blades, body),
        areas("hub", [placed(HUB * _CIRCLE), placed(hub, beside)], metal),
        curve("tips", scale * disc[:, 0], scale * disc[:, 1], style.line(style.ACCENT, 1, "dotted")),
        curve("shaft", [left, right], [-scale * depth] * 2, style.line(style.GREY, 1, "dashdot")),
        curve("waterline", [left, right], [0, 0], style.line(style.BLUE, 2)),
        curve("keel", [left, right], [-scale * keel] * 2, style.line(style.INK, 2)),
        curve("astray", scale * disc[:, 0], scale * astray, style.line(style.PURPLE, 5)),
        *marks.pin_lines("pinned", pins, ghost, in_legend=True),
        labels("levels", levels, style.text(style.GREY, "right", "bottom")),
        labels("keel name", [(right, -scale * keel, "Keel")], style.text(style.INK, "right", "top", y_offset=3)),
        labels("views", views, style.text()),
    ]
    return Chart(
        f"Stern, {_fit(own)}",
        _caption(own, units),
        Axis(units.heading("Width", "diameter_m"), (left, right)),
        Axis(units.heading("Height above the waterline", "diameter_m"), (lowest - margin, highest + margin)),
        layers,
        to_scale=True,
        legend_columns=2,
    )
