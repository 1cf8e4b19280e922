"""Whether the blades are thick enough, and what to do if they are not."""

from dataclasses import replace
from math import ceil, floor

import numpy as np

from ...notes import Note, Notes, sentence
from ...numerics import multiples
from ...propeller.thickness_rule import MATERIALS, RADII
from ...ship import Ship
from ..finding import Finding, findings_of
from .blade_thickness import ESTIMATE, TOO_FAST, TOO_FINE, Thickness
from .powering import run

_STRONGEST = "nickel-aluminium-bronze"


def _fault(thickness: Thickness) -> str:
    """What is wrong with blades that do not meet the rule."""
    if thickness.too_fast.any():
        # X grows with the square of the tip speed, and does not depend on the size.
        share = MATERIALS[thickness.material].strength / thickness.terms.x.max()
        return (
            f"{TOO_FAST} (at this pitch ratio the blades' tip speed of {thickness.tip_speed:.1f} m/s must be "
            f"well under {floor(thickness.tip_speed * share**0.5)} m/s)"
        )
    if thickness.borrowed:
        return "the blades may be too thin for the rated power, going by a class formula and the Wageningen B's shape"
    return "the series' blades are too thin for the rated power, by a class formula's estimate"


def _thicker(thickness: Thickness) -> list[str]:
    if thickness.too_fast.any():
        return []
    more = 100 * (thickness.least_mm / thickness.series_mm - 1)
    places = [f"{ceil(each)} % thicker at {radius:g} R" for radius, each in zip(RADII, more, strict=True) if each > 0]
    return [f"have them made {' and '.join(places)} (at a cost in efficiency and cavitation that is not computed)"]


def _same_curves(thickness: Thickness) -> list[str]:
    """The changes that make the series' blades do, and that leave the open-water curves as they are."""

    def most_rake(material: str) -> int | None:
        rakes = range(ceil(thickness.rake_deg) - 1, -1, -1)
        return next((rake for rake in rakes if replace(thickness, rake_deg=rake, material=material).enough), None)

    ways = []
    stronger = "choose nickel-aluminium bronze"
    if replace(thickness, material=_STRONGEST).enough:
        ways.append(stronger)
    if (rake := most_rake(thickness.material)) is not None:
        ways.append(f"lower rake_deg to {rake}° (which brings the tips nearer to the hull ahead)")
    if not ways and (rake := most_rake(_STRONGEST)) is not None:
        ways.append(f"{stronger} and lower rake_deg to {rake}° (which brings the tips nearer to the hull ahead)")
    return ways


def _wider(ship: Ship, thickness: Thickness) -> list[str]:
    """The least tested blade area that will do, with what it costs at the ship's speed."""
    propeller = ship.propeller
    areas = multiples(propeller.area_ratio, propeller.tested.area_ratio[1], 0.01)
    wider = (replace(thickness.screw, area_ratio=round(float(area), 2)) for area in areas)
    screw = next((each for each in wider if replace(thickness, screw=each).enough), None)
    if screw is None or ship.hull.problem(ship.water):
        return []
    way = f"raise area_ratio to {screw.area_ratio:.2f}"
    before = run(ship, ship.speed_knots)
    after = run(ship, ship.speed_knots, replace(propeller.screw(), area_ratio=screw.area_ratio))
    if not before.brake_power > 0 or before.notes.of_level("bad"):
        return [way]
    if not np.isfinite(after.brake_power):
        return []
    change = 100 * float(after.brake_power / before.brake_power - 1)
    cost = f"{abs(change):.1f} % {'more' if change >= 0 else 'less'} power at this speed"
    if before.allowed and not after.allowed:
        cost += ", which the engine would not hold at this pitch"
    return [f"{way} ({cost})"]


def _warning(thickness: Thickness, more_ways: list[str]) -> str:
    ways = [*_same_curves(thickness), *more_ways, *_thicker(thickness)]
    return f"{_fault(thickness)}: {', or '.join(ways) or 'it takes a slower shaft or a smaller propeller'}"


def design_note(ship: Ship) -> list[Note]:
    """A warning for a design whose blades are too thin. Its advice leaves the design's sizes as they are."""
    thickness = Thickness.of_ship(ship)
    if thickness.enough or thickness.too_fine:
        return []
    guide = ", though the formula is for solid blades and only a rough guide to these" * ship.controllable_pitch
    return [Note(_warning(thickness, []) + guide, harm="warning")]


def judge_thickness(ship: Ship) -> list[Finding]:
    """The verdict on the blades' thickness, then whatever limits trust in it."""
    thickness = Thickness.of_ship(ship)
    if thickness.too_fine:
        return [Finding("warning", f"The least thickness is not known: {TOO_FINE}.")]
    if thickness.enough:
        spare = 100 * (thickness.series_mm / thickness.least_mm - 1)
        whose = "stand-in's" if thickness.borrowed else "series'"
        text = (
            f"The {whose} blades are thick enough for the rated power, with {floor(spare.min())} % to spare at "
            f"{RADII[spare.argmin()]:g} R. {ESTIMATE}"
        )
        verdict = Finding("note" if thickness.borrowed or ship.controllable_pitch else "good", text)
    else:
        text = sentence(_warning(thickness, _wider(ship, thickness)))
        verdict = Finding("bad" if thickness.too_fast.any() else "warning", f"{text} The formula is not an approval.")
    return [verdict, *findings_of(Notes(thickness.remarks))]
