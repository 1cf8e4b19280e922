"""A blade with the parts that cavitate, beside the disc with its place in the turn. Lengths are in tip radii."""

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, Layer, areas, curve, labels, nothing, only, points
from ..numerics import Array
from ..propeller.outline import HUB
from ..propeller.sections import RADII
from ..studies.assessment import Assessment
from ..studies.inception.disc import KINDS, TIP_VORTEX, Disc
from ..studies.inception.inflow import ANGLES_DEG
from ..studies.inception.speeds import Place
from ..studies.inception.view import Chord, View
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks
from .inception_charts import COLOURS, own_disc

_OUTLINE = 1 - np.linspace(np.sqrt(1 - HUB), 0, 30) ** 2
_ACROSS_BAND = np.array([-0.05, 0, 0.05])
_SHORTEST = 0.04
"""A shorter cavity is drawn as this share of the chord, so that it can be seen."""
_DISC, _MIDDLE = 0.3, 0.58
_TURN = np.radians(np.append(ANGLES_DEG, 0))


def _edges(ship: Assessment) -> list[Array]:
    """The trailing and the leading edge of the expanded blade."""
    propeller = ship.ship.propeller
    expanded_ratio = float(propeller.family.to_expanded(propeller.area_ratio, propeller.blades))
    return [2 * edge for edge in propeller.family.outline(propeller.blades).edges(_OUTLINE, expanded_ratio)]


def _outline(trailing: Array, leading: Array) -> tuple[Array, Array]:
    return np.concatenate([trailing, leading[::-1], trailing[:1]]), np.concatenate([_OUTLINE, _OUTLINE[::-1], [HUB]])


def _patches(disc: Disc, angle: int, trailing: Array, leading: Array) -> list[Layer]:
    """A shape for each kind at each radius, of no area where there is none: a live chart is quick if they stay."""
    stretches: dict[str, list[list[float]]] = {kind: [[] for _ in RADII] for kind in KINDS if kind != TIP_VORTEX}
    for radius in range(len(RADII)):
        for kind, start, end in Chord(disc, Place(radius, angle)).cavities():
            stretches[kind][radius] += [start, max(end, start + _SHORTEST)]

    def shape(radius: int, ends: list[float]) -> Array:
        heights, chord = RADII[radius] + _ACROSS_BAND, leading[radius] - trailing[radius]
        front, rear = (leading[radius] - share * chord for share in (min(ends, default=0), max(ends, default=0)))
        return np.column_stack([np.append(front, rear[::-1]), np.append(heights, heights[::-1])]).round(4)

    return [
        areas(kind, map(shape, range(len(RADII)), each), style.fill(COLOURS[kind], 0.75), kind.capitalize())
        for kind, each in stretches.items()
    ]


def _clock(there: dict[str, Array], centre: float, angle: int) -> list[Layer]:
    """The disc, with a ring for each kind over the angles at which it is on the blade."""
    across, up = np.sin(_TURN), np.cos(_TURN)
    rings = [
        curve(
            f"{kind} ring",
            only(centre + share * _DISC * across, np.append(where, where[0]), touching=True),
            _MIDDLE + share * _DISC * up,
            style.line(COLOURS[kind], 4),
        )
        for (kind, where), share in zip(there.items(), (0.75, 0.6, 0.45, 0.9), strict=True)
    ]
    tip = centre + _DISC * across[angle], _MIDDLE + _DISC * up[angle]
    return [
        curve("disc", centre + _DISC * across, _MIDDLE + _DISC * up, style.line(style.GREY, 1)),
        *rings,
        curve("hand", [centre, tip[0]], [_MIDDLE, tip[1]], style.line(style.ACCENT, 3)),
        points("blade", *tip, marks.SHIP),
    ]


def of_ship(ship: Assessment, units: Units, pins: Pins = (), view: View | None = None) -> Chart:
    """The expanded blade, shaded where the pressure of wetted flow is below that of vapour. A pin is an outline."""
    view, answer = view or View(), own_disc(ship)
    if (disc := answer.result) is None:
        return nothing("Cavitating blade", answer.reason)
    shown, angle = view.place
    trailing, leading = _edges(ship)
    bands = [np.interp(RADII[:, None] + _ACROSS_BAND, _OUTLINE, edge) for edge in (trailing, leading)]

    severity = {kind: disc.severity(disc.inception_sigma(kind, disc.flow.lift))[0] for kind in KINDS}
    there = {kind: values.max(axis=0) > 1 for kind, values in severity.items()}
    behind = np.linspace(0, 1, 40)
    vortex = 1 + 0.02 * np.sin(10 * np.pi * behind) if there[TIP_VORTEX][angle] else np.nan * behind
    centre = float(leading.max()) + 0.15 + _DISC
    layers = [
        *_patches(disc, angle, *bands),
        *marks.pin_lines("pinned", pins, lambda pin: _outline(*_edges(pin)), in_legend=True),
        curve("outline", *_outline(trailing, leading), style.line(style.INK, 1.5)),
        curve("section", [band[shown, 1] for band in bands], [RADII[shown]] * 2, style.line(style.INK, 1, "dashed")),
        curve(TIP_VORTEX, trailing[-1] - 0.4 * behind, vortex, style.line(COLOURS[TIP_VORTEX], 3), "Tip vortex"),
        *_clock(there, centre, angle),
        labels("titles", [(centre, _MIDDLE + _DISC + 0.1, "Through a turn")], style.text(style.GREY)),
    ]
    return Chart(
        f"Cavitating blade, {ANGLES_DEG[angle]:g}° past the top",
        "Leading edge on the right. Bubbles that join a sheet count as sheet.",
        Axis("", (float(trailing.min()), centre + _DISC), ()),
        Axis("Radius r/R", (HUB, 1.05)),
        layers,
        to_scale=True,
        legend_columns=4,
    )
