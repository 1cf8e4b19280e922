"""A drawing of one blade, laid out as a propeller drawing is."""

import numpy as np

from ..drawing import style
from ..drawing.chart import Axis, Chart, areas, curve, joined, labels
from ..notes import sentence
from ..numerics import Array, multiples
from ..propeller.model import Propeller
from ..propeller.outline import HUB, projected
from ..studies.assessment import Assessment
from ..studies.trade.variants import Pins
from ..units import Units
from . import marks

_RADII = 1 - np.linspace(np.sqrt(1 - HUB), 0, 50) ** 2
_SECTIONS = multiples(HUB, 0.9, 0.1)
_GAP = 0.14


def _outlines(propeller: Propeller) -> tuple[Array, Array]:
    """The projected and the expanded outline as x and y pairs, in tip radii."""
    expanded_ratio = float(propeller.family.to_expanded(propeller.area_ratio, propeller.blades))
    trailing, leading = propeller.family.outline(propeller.blades).edges(_RADII, expanded_ratio)
    radius, along = np.append(_RADII, _RADII[::-1]), np.append(trailing, leading[::-1])
    root = np.linspace(leading[0], trailing[0], 12)
    seen = projected(np.append(radius, np.full(12, HUB)), np.append(along, root), propeller.pitch_ratio)
    return np.column_stack(seen), np.column_stack([2 * along, radius])


def of_ship(ship: Assessment, units: Units, pins: Pins = ()) -> Chart:
    """From the left: the greatest thickness, the blade seen from astern, and the expanded blade with its sections."""
    propeller, unit = ship.ship.propeller, units.of("diameter_m")
    tip = unit.show(propeller.diameter_m / 2)
    outline = propeller.family.outline(propeller.blades)
    seen, expanded = (tip * each for each in _outlines(propeller))
    shift = np.array([seen[:, 0].max() - expanded[:, 0].min() + _GAP * tip, 0])
    side = seen[:, 0].min() - 2.2 * _GAP * tip
    thickness = 2 * tip * outline.thickness(_RADII)
    profile = np.column_stack([side + np.append(0 * _RADII, thickness[::-1]), tip * np.append(_RADII, _RADII[::-1])])

    expanded_ratio = float(propeller.family.to_expanded(propeller.area_ratio, propeller.blades))
    sections = []
    for radius in _SECTIONS:
        if section := outline.section(float(radius), expanded_ratio):
            along, face, back = (2 * tip * each for each in section)
            sections.append(
                np.column_stack([np.append(along, along[::-1]), tip * radius + np.append(face, back[::-1])]) + shift
            )
    trailing, leading = (2 * tip * edge + shift[0] for edge in outline.edges(_SECTIONS, expanded_ratio))
    turn = np.linspace(0, np.pi, 40)

    def ghost(pin: Assessment) -> tuple[Array, Array]:
        other = pin.ship.propeller
        lines = [unit.show(other.diameter_m / 2) * each + at * shift for at, each in enumerate(_outlines(other))]
        return joined(each[:, 0] for each in lines), joined(each[:, 1] for each in lines)

    titles = [(side, "Thickness"), (0.0, "Projected"), (shift[0], "Expanded")]
    radii = [(edge, tip * radius, f"{radius:.1f} R") for edge, radius in zip(leading, _SECTIONS, strict=True)]
    body = {"fill_color": style.ACCENT, "fill_alpha": 0.18, "line_color": style.ACCENT, "line_width": 2}
    # A drawing to scale fits its shapes and not its texts, so an unseen line keeps room for those.
    room = [side - _GAP * tip, leading.max() + _GAP * tip]
    layers = [
        curve("room", room, [0, 0], style.line(style.GREY, alpha=0)),
        curve("hub", HUB * tip * np.cos(turn), HUB * tip * np.sin(turn), style.line(style.GREY, 1.5)),
        curve(
            "generators",
            joined([(0, 0), (shift[0], shift[0])]),
            joined([(0, 1.04 * tip)] * 2),
            style.line(style.GREY, 1, "dashdot"),
        ),
        areas("blade", [seen, expanded + shift], body),
        curve(
            "chords",
            joined(zip(trailing, leading, strict=True)),
            joined((tip * r, tip * r) for r in _SECTIONS),
            style.line(style.GREY, 1),
        ),
        areas(
            "sections", [profile, *sections], {"fill_color": style.BLUE, "fill_alpha": 0.45, "line_color": style.BLUE}
        ),
        *marks.pin_lines("pinned", pins, ghost, in_legend=True),
        labels("radii", radii, style.text(style.GREY, "left", x_offset=8)),
        labels("titles", [(x, 1.07 * tip, text) for x, text in titles], style.text(text_font_size="13px")),
    ]
    caption = "The leading edge is on the right, and rake is not drawn."
    if outline.remark:
        caption += f"\n{sentence(outline.remark)}"
    return Chart(
        f"Blade of the {propeller.designation}, P/D {propeller.pitch_ratio:.3f}",
        caption,
        Axis(units.heading("Width", "diameter_m"), (side, float(leading.max()))),
        Axis(units.heading("Radius", "diameter_m"), (0, tip)),
        layers,
        to_scale=True,
    )
