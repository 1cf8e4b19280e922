"""The working of thrust breakdown."""

from ..propeller.breakdown import CAP
from ..propeller.cavitation import THRUST_LOSS_BEGINS
from ..propeller.operation import thrust_ceiling
from ..studies.assessment import Assessment
from ..studies.breakdown_verdict import breaks_down, judge_ceiling, judge_loss, unharmed
from ..units import Units
from .steps import Section

_CAP = "Blount and Fox 1976"


def breakdown(ship: Assessment, units: Units) -> list[Section]:
    """The blades' load against the cap, and what is lost. There is none for a ship that is well clear of it."""
    if not (ship.ship.propulsor.has_pitch and ship.ship.propeller.thrust_breakdown):
        return []
    running, check = ship.running, (unharmed(ship) if breaks_down(ship) else ship).cavitation
    point, lost = check.point, float(running.operation.lost)
    if not (lost > 0 or check.tau_c >= THRUST_LOSS_BEGINS * check.sigma):
        return []
    section = Section("Thrust breakdown", _CAP)
    section.given(T=point.thrust, p=point.pressure, A_P=point.projected_area)
    remark = "T is the thrust that is needed of the blades, p the pressure above vapour pressure, A_P their area."
    section.add(
        "loading_over_sigma", "Load over pressure, τc / σ", "r = T / (p * A_P)", check.tau_c / check.sigma, remark
    )
    own = running.screw.breakdown.has_own_losses
    remark = "It holds outside the range of the series' own losses." if own else "It is borrowed, and unchecked."
    section.add(
        "ceiling_kn",
        "The cap on the blades' thrust",
        f"T_cap = {CAP} * p * A_P",
        thrust_ceiling(running.screw, ship.ship.water),
        remark,
    )
    if lost > 0:
        kt = float(running.point.kt)
        section.add("whole_kt", "KT without cavitation", "K_T0", kt / (1 - lost), "At the same J.", "the series")
        section.add("kt_left", "KT with it", "K_T", kt, "At the same J and σ.", "Radojcic 1988" if own else _CAP)
        section.add("thrust_loss_percent", "Thrust lost", "s = 1 - K_T / K_T0", lost, source="definition")
    findings = [judge_ceiling(ship, units)] if breaks_down(ship) else judge_loss(ship)
    section.conclusion = " ".join(finding.text for finding in findings) or "No loss is counted at this load."
    return [section]
