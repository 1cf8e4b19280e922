"""The changes of unit that problems need. A problem states each of its own, and knows what forgetting it gives."""

from dataclasses import dataclass

from ..units import KILO, KNOT, PS


@dataclass(frozen=True)
class Factor:
    """A change of unit as a problem states it, and the words for the slip of leaving it out."""

    stated: str
    forgotten: str


_KNOT = f"1 kn = {KNOT:.4f} m/s"

FROM_KNOTS = Factor(_KNOT, "knots for m/s")
TO_KNOTS = Factor(_KNOT, "m/s for knots")
MILE = Factor("1 kn = 1 nautical mile (1,852 m) in 3,600 s", "m/s for knots")
FROM_RPM = Factor("1 rev/s = 60 rpm", "rpm for rev/s")
FROM_PS = Factor(f"1 PS = {PS / KILO:.4f} kW", "PS for kW")
TO_PS = Factor(FROM_PS.stated, "kW for PS")
FROM_KN = Factor("1 kN = 1,000 N", "kN for N")
TO_KN = Factor(FROM_KN.stated, "N for kN")
TO_KW = Factor("1 kW = 1,000 W", "W for kW")
TO_TONNES = Factor("1 t = 1,000 kg", "kg for tonnes")
TO_KNM = Factor("1 kN·m = 1,000 N·m", "N·m for kN·m")
FROM_KPA = Factor("1 kPa = 1,000 Pa", "kPa for Pa")
FROM_MM2_S = Factor("1 mm²/s = 10⁻⁶ m²/s", "mm²/s for m²/s")
TO_DEGREES = Factor("1 rad = 57.30°", "radians for degrees")
