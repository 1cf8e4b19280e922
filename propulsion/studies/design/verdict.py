"""What a design achieves, in words."""

from ...notes import Notes
from ...units import Units
from ..finding import Finding, findings_of, held_speed
from .propeller import Design
from .waterjet import JetDesign


def _of_design(design: Design | JetDesign, result: str, efficiency: str) -> list[Finding]:
    if design.remarks.of_level("bad"):
        return findings_of(design.remarks)
    costs = " ".join(
        f"The {name} limit binds, and costs {'under 0.001' if cost < 0.0005 else f'{cost:.3f}'} in {efficiency}."
        for name, cost in design.active_limits.items()
    )
    harms = findings_of(Notes(note for note in design.remarks if note.harm == "warning"))
    others = findings_of(Notes(note for note in design.remarks if note.harm != "warning"))
    return [
        Finding("warning" if harms else "good", result),
        *harms,
        Finding("note", costs or "No limit binds."),
        *(Finding("warning", text) for _, text in others),
    ]


def judge_jet_design(design: JetDesign, units: Units) -> list[Finding]:
    """What a waterjet's design achieves, and what its limits cost."""
    result = (
        f"A nozzle of {units.text('area_m2', design.nozzle_area_m2)} and an impeller of "
        f"{units.text('diameter_m', design.impeller_diameter_m)} give {design.speed_knots:.4g} kn on "
        f"{units.text('brake_power_kw', design.brake_power_kw)} at {design.rpm:.0f} rpm. On the way up the pump is "
        f"worst off at {design.critical_speed_knots:.3g} kn."
    )
    return _of_design(design, result, "ηD")


def judge_design(design: Design, units: Units) -> list[Finding]:
    """What a design achieves, and what its limits cost."""
    propeller = design.propeller
    result = (
        f"The {propeller.designation} with a diameter of {units.text('diameter_m', propeller.diameter_m)}, P/D "
        f"{propeller.pitch_ratio:.3f} and an area ratio of {propeller.area_ratio:.3f} gives "
        f"{held_speed(design.speed_knots)}{' with the tow' if design.assessment.ship.tow_force_kn else ''} on "
        f"{units.text('brake_power_kw', design.brake_power_kw)} at {design.rpm:.0f} rpm, with η₀ "
        f"{design.efficiency:.3f}."
    )
    if propeller.controllable_pitch:
        result += " Its blades are shaped for that pitch, so it is their Design P/D too."
    return _of_design(design, result, "η₀")
