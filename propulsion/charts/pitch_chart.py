"""The pitch-angle study."""

from collections.abc import Sequence

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, Layer, curve, joined, labels, rectangles
from ..drawing.strips import Strip, Strips
from ..engine.limits import LIGHT_RUNNING_BAND
from ..numerics import multiples, round_step, widen
from ..propeller.blade_element import TRUSTED_DEG
from ..studies.assessment import Assessment
from ..studies.pitch.sweep import Span, least_fuel, over_pitch
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks
from .over_speed import consumption

_STRIPS = (
    Strip("rpm", "Shaft speed"),
    Strip("brake_power_kw", "Brake power"),
    Strip("efficiency", "Efficiency η₀", 3, least_span=0.02),
)
_CAVITATION = Strip("cavitation_margin", "Cavitation margin", least_span=0.1, floor=-2)
_LANE = 0.19  # the height of a line of the header, in strips
_AROUND_DEG = 3.0
_CHARACTER = 0.0165  # the width of a letter, as a share of the narrowest frame


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """Five quantities over pitch angle, under a header that says which angles are forbidden and why."""
    sweep, propeller = over_pitch(ship), ship.ship.propeller
    x = Axis("Pitch angle at 0.7 R (°)", _window(ship, pins))
    marked = [ship.figures, *(pin.assessment.figures for pin in pins)]
    quantities = (*_STRIPS, consumption(ship), _CAVITATION)
    strips = Strips(quantities, x, "pitch_angle_deg", sweep.columns, units, [*marked, {"cavitation_margin": 0.0}])
    top = len(quantities)

    advice, advised = _advice(ship)
    forbidden = {name: visible for name, spans in sweep.forbidden.items() if (visible := _clip(spans, x))}
    cavitating = {"warning: blade area too small": visible} if (visible := _clip(sweep.cavitating, x)) else {}
    lanes = {advice: _clip(advised, x)} | cavitating | forbidden
    floors = {name: top + _LANE * lane for lane, name in enumerate(lanes)}

    def bars(names: Sequence[str]) -> list[tuple[float, float, float, float]]:
        return [(a, floors[name] + 0.01, b, floors[name] + _LANE - 0.01) for name in names for a, b in lanes[name]]

    shaded = _union([span for spans in forbidden.values() for span in spans])
    angle, zero = ship.figures["pitch_angle_deg"], float(strips.height("cavitation_margin", 0.0))
    layers: list[Layer] = [
        rectangles("forbidden", [(a, 0, b, top) for a, b in shaded], style.fill(style.GREY, 0.16)),
        rectangles("forbidden bars", bars(list(forbidden)), style.fill(style.GREY, 0.38)),
        rectangles("cavitation bars", bars(list(cavitating)), style.fill(style.AMBER, 0.45)),
        rectangles(
            "cavitating",
            [(a, 0, b, zero) for name in cavitating for a, b in lanes[name]],
            style.fill(style.AMBER, 0.25),
        ),
        rectangles("advised", [(a, 0, b, top) for a, b in lanes[advice]], style.fill(style.GREEN, 0.3)),
        labels(
            "reasons",
            [(_centre(spans, name, x), floors[name] + _LANE / 2, name) for name, spans in lanes.items()],
            style.text(),
        ),
        *strips.frames(),
        *marks.pin_lines("pinned curves", pins, lambda pin: strips.line_of(over_pitch(pin).columns)),
        *strips.curves(sweep.running.notes.untested(sweep.running.shape)),
        curve("ship line", joined([(angle, angle)]), joined([(0, top)]), style.line(style.ACCENT, 1)),
        *marks.pin_points(pins, lambda pin: strips.points_of(pin.figures), 11),
        strips.mark("ship", ship.figures, style.marker(style.ACCENT, size=10)),
        strips.readout({"pitch_angle_deg": ("Pitch angle (°)", "1"), "pitch_ratio": ("P/D", "3")}),
    ]
    low, high = propeller.pitch_at(np.array(x.limits))
    ratios = multiples(low, high, round_step(high - low, 8))
    scale = tuple((round(float(propeller.angle_at(ratio)), 6), f"{ratio:.3g}") for ratio in ratios)
    towing = f", towing {units.text('tow_force_kn', ship.ship.tow_force_kn, 3)}" if ship.ship.tow_force_kn else ""
    return Chart(
        f"Pitch-angle study at {ship.ship.speed_knots:.4g} kn{towing}",
        f"Grey: forbidden. Dashed: untested. {_basis(ship)}",
        x,
        strips.y(_LANE * max(len(lanes), 4) + 0.02),
        layers,
        top=Axis("Pitch ratio P/D", x.limits, scale),
        moving_from="ship line",
        legend_columns=3 if pins else 0,
    )


def _basis(ship: Assessment) -> str:
    propeller = ship.ship.propeller
    if blades := over_pitch(ship).running.screw.turned_blades:
        design = float(propeller.angle_at(blades.pitch_ratio))
        return (
            f"Turned by blade elements,\nwhich can be trusted to {TRUSTED_DEG:g}° either side of the design's "
            f"{design:.1f}°."
        )
    blade = "A turned blade" if propeller.controllable_pitch else "Each angle"
    return f"{blade} is taken\nas the series member of the same pitch at 0.7 R."


def _window(ship: Assessment, pins: Pins) -> Span:
    """The angles to show. They do not depend on the present pitch, so the frame holds still while it is dragged."""
    sweep, propeller = over_pitch(ship), ship.ship.propeller
    off_rated = np.nan_to_num(np.abs(sweep.columns["engine_rpm"] - ship.ship.engine.rated_rpm), nan=np.inf)
    centre = sweep.angle[off_rated.argmin()] if ship.running.revolutions > 0 else propeller.pitch_angle_deg
    middle = [end for span in sweep.allowed for end in span] or [centre - 1, centre + 1]
    angles = [each.ship.propeller.pitch_angle_deg for each in (ship, *(pin.assessment for pin in pins))]
    low, high = widen(
        min(min(middle) - _AROUND_DEG, min(angles) - 0.3), max(max(middle) + _AROUND_DEG, max(angles) + 0.3), 1.0
    )
    return max(low, min(sweep.angle[0], min(angles) - 0.3)), min(high, max(sweep.angle[-1], max(angles) + 0.3))


def _advice(ship: Assessment) -> tuple[str, list[Span]]:
    """What to mark as the pitch to choose. With fixed pitch, the pitch of least fuel would overload a fouled ship."""
    if not ship.running.revolutions > 0:
        return "no working point", []
    if not over_pitch(ship).allowed:
        return "the engine allows no pitch", []
    if not ship.ship.propeller.controllable_pitch:
        name = "light running {:.0f} to {:.0f} %".format(*(100 * share for share in LIGHT_RUNNING_BAND))
        band = over_pitch(ship).light_running_band
        return (name, band) if band else (f"no pitch gives {name}", [])
    if best := least_fuel(ship):
        return f"least {'power' if ship.ship.engine.electric else 'fuel'} at {best.angle_deg:.1f}°", [
            (best.angle_deg - 0.08, best.angle_deg + 0.08)
        ]
    return "the engine allows no usable pitch", []


def _clip(spans: Sequence[Span], x: Axis) -> list[Span]:
    clipped = [(max(low, x.limits[0]), min(high, x.limits[1])) for low, high in spans]
    return [(low, high) for low, high in clipped if high > low]


def _union(spans: Sequence[Span]) -> list[Span]:
    merged: list[Span] = []
    for low, high in sorted(spans):
        if merged and low <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(merged[-1][1], high))
        else:
            merged.append((low, high))
    return merged


def _centre(spans: Sequence[Span], text: str, x: Axis) -> float:
    """The middle of the widest span, moved in far enough for its text to fit the frame."""
    low, high = max(spans, key=lambda span: span[1] - span[0], default=x.limits)
    half = len(text) * _CHARACTER / 2
    return float(np.clip((low + high) / 2, x.at(half), x.at(1 - half)))
