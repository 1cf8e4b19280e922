"""Why a real blade cavitates sooner than ideal flow says, and a ship sooner than its model (Sasajima 1977)."""

from ...errors import InputError, suggest
from ...model import expect
from ...model.fields import number
from ...notes import Note, Notes
from ...propeller.inception import BUMPS, gas_sigma, on_a_body, scaled_sigma, wall_sigma
from ...units import KILO
from ...water import Water

QUOTED_EXPONENTS = (0.3, 0.4)
"""Lee and others (2012) found the first from a ship and its model. The second is McCormick's."""


def scale_inception(sigma: float, *, model_reynolds: float, ship_reynolds: float, exponent: float = 0.35) -> float:
    """The ship's inception number for a tip vortex, from a tunnel's: ``σ (Re_ship / Re_model)^exponent``.

    Both Reynolds numbers must be formed alike. Exponents from 0.3 to 0.4 are quoted, so try both. The law is not for
    sheet or bubble cavitation.

    >>> round(scale_inception(0.8, model_reynolds=1e6, ship_reynolds=5e7), 2)
    3.15
    """
    measured, power = number("sigma", sigma, above=0), number("exponent", exponent, most=1)
    ratio = number("ship_reynolds", ship_reynolds, least=1) / number("model_reynolds", model_reynolds, least=1)
    low, high = QUOTED_EXPONENTS
    notes = [
        Note(f"the exponent is outside those quoted ({low:g} to {high:g})", not low <= power <= high, True),
        Note("the ship's Reynolds number is below the model's", ratio < 1, True),
    ]
    Notes(notes).warn()
    return float(scaled_sigma(measured, ratio, power))


def _together(**arguments: object) -> bool:
    """Whether these arguments, which mean nothing apart, are given."""
    missing = [name for name, value in arguments.items() if value is None]
    if 0 < len(missing) < len(arguments):
        raise InputError(f"{', '.join(arguments)} go together. Give {' and '.join(missing)} too.")
    return not missing


def inception_sigma(
    pressure_coefficient: float = 0.0,
    *,
    friction_coefficient: float = 0.0,
    bump: str | None = None,
    height_ratio: float | None = None,
    layer_reynolds: float | None = None,
    gas_pressure_kpa: float | None = None,
    speed_m_s: float | None = None,
    water: Water | None = None,
) -> float:
    """The cavitation number at which a place with this pressure starts to cavitate, on a real surface in real water.

    Even roughness counts by the wall's `friction_coefficient`. One `bump` counts by its `height_ratio` h/δ and the
    `layer_reynolds` U δ/ν; it is a ``"triangular-ridge"``, ``"arc-ridge"``, ``"hemisphere"``, ``"cone"``,
    ``"cylinder"`` or ``"slot"``. The worse of the two decides. Dissolved air counts by its `gas_pressure_kpa`, which
    is 101.325 in saturated water, and the stream's `speed_m_s`.

    >>> round(inception_sigma(-0.3, friction_coefficient=0.003), 4)
    0.3624
    """
    suction = -number("pressure_coefficient", pressure_coefficient, least=-1000, most=1)
    flat = float(wall_sigma(number("friction_coefficient", friction_coefficient, most=0.05)))
    if _together(bump=bump, height_ratio=height_ratio, layer_reynolds=layer_reynolds):
        if not isinstance(bump, str) or bump not in BUMPS:
            raise InputError(f"bump cannot be {bump!r:.80}. {suggest(bump, BUMPS)}")
        height, reynolds = number("height_ratio", height_ratio), number("layer_reynolds", layer_reynolds, above=0)
        Notes([Note("the bump stands out of the boundary layer", height > 1, out_of_range=True)]).warn()
        flat = max(flat, float(BUMPS[bump].sigma(height, reynolds)))
    sigma = on_a_body(suction, flat)
    if _together(gas_pressure_kpa=gas_pressure_kpa, speed_m_s=speed_m_s):
        density = (Water() if water is None else expect("water", water, Water)).density
        dynamic_pressure = density * number("speed_m_s", speed_m_s, least=0.01) ** 2 / 2
        sigma += gas_sigma(KILO * number("gas_pressure_kpa", gas_pressure_kpa), dynamic_pressure)
    return float(sigma)
