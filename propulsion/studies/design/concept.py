"""A whole ship from its type, deadweight and speed."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypedDict, Unpack

import numpy as np
from scipy.optimize import brentq

from ... import datasets
from ...engine.limits import LIGHT_RUNNING_BAND
from ...engine.model import Engine
from ...errors import InputError, NoSolution
from ...hull import proportions
from ...hull.holtrop import PROPORTIONS, Holtrop
from ...hull.method import Range
from ...hull.model import Hull
from ...model import Model
from ...model.fields import Choice, Quantity
from ...notes import Note, Notes, sentence
from ...numerics import round_up
from ...ship import Ship
from ...units import KILO, KNOT
from ..running.clearance import USUAL_SHARE
from ..running.powering import Running, run
from .concept_propeller import with_propellers

_DATA = datasets.load("hulls")
_FASTEST_DIRECT_DRIVE, _GEARED_RPM = 170.0, 750.0
TONNES_A_CUBIC_METRE = 1.025 * 1.005
"""Of moulded volume: sea water, and an allowance for the shell and the appendages."""
CAVEAT = "A starting point only: its dimensions come from rules of thumb, and are good to about 7 %."
_POSSIBLE_LENGTH_BEAM, _POSSIBLE_BEAM_DRAUGHT = (3.0, 12.0), (1.5, 8.0)
"""Limits that force a hull beyond these are refused. They are this project's rule."""
_POWER_ERROR = "Its power is less sure than that."


class Margins(TypedDict, total=False):
    """The margins of a `Concept`, as keyword arguments."""

    sea_margin: float
    engine_margin: float
    light_running_margin: float


class Concept(Model):
    """What is known of a ship before it has a shape."""

    kind = Choice(
        "bulk-carrier",
        {name: kind["title"] for name, kind in _DATA["concept"].items()},
        label="Type",
        doc="It sets the usual proportions.",
    )
    deadweight_t = Quantity(50_000.0, bounds=(100, 6e5), label="Deadweight", doc="Cargo, fuel, stores and crew.")
    speed_knots = Quantity(14.5, bounds=(4, 35), softbounds=(8, 28), label="Speed", doc="In service.")
    draught_m = Quantity(None, bounds=(0.5, 40), label="Draught", doc="Empty takes the usual one for the size.")
    max_length_m = Quantity(
        None,
        bounds=(10, 600),
        label="Greatest length",
        doc="On the waterline, so take the overhangs off a limit on the length overall. Empty means no limit.",
    )
    max_beam_m = Quantity(None, bounds=(2, 100), label="Greatest beam", doc="As a lock sets it. Empty means no limit.")
    sea_margin = Quantity(0.15, bounds=(0, 1), softbounds=(0, 0.4), label="Sea margin", doc="Extra power in service.")
    engine_margin = Quantity(
        0.1, bounds=(0, 0.6), softbounds=(0, 0.3), label="Engine margin", doc="The share of the rating left unused."
    )
    light_running_margin = Quantity(
        0.05,
        bounds=(0, 0.1),
        softbounds=LIGHT_RUNNING_BAND,
        label="Light running",
        doc="How much faster the propeller turns on trial than on the curve through the rating. At rated power, where "
        "the desk judges it, it is a little less.",
    )


@dataclass(frozen=True)
class Sketch:
    """A concept's ship, and how it was reached."""

    concept: Concept
    ship: Ship
    terms: dict[str, float]
    """The values on the way, in SI, by symbol."""
    ranges: list[Range]
    notes: Notes
    binding: tuple[str, ...] = ()
    """The dimensions that are at their limits: "length", "beam", or both."""

    @property
    def rules(self) -> dict[str, Any]:
        """What is usual for its type."""
        return dict(_DATA["concept"][self.concept.kind])


def caveat(concept: Concept) -> str:
    """How far to trust the dimensions and the power."""
    return f"{CAVEAT} {_DATA['concept'][concept.kind].get('power_error', _POWER_ERROR)}"


def _length_by_rule(kind: dict[str, Any], volume: float, speed: float) -> float:
    if "volker" in kind:
        return proportions.volker_length(volume, speed, kind["volker"])
    return proportions.ayre_length(volume, speed)


def _fullness(kind: dict[str, Any], length: float, speed: float) -> float:
    usual = proportions.block_coefficient(proportions.froude_number(speed, length))
    return float(min(usual, kind.get("fullest", 1.0)))


def _limits(concept: Concept, kind: dict[str, Any]) -> tuple[float, float]:
    """The greatest length between perpendiculars, and the greatest beam."""
    return (concept.max_length_m or np.inf) / kind["waterline"], concept.max_beam_m or np.inf


def _within_limits(
    concept: Concept, kind: dict[str, Any], section: Callable[[float], float], L: float, T: float
) -> tuple[float, float]:
    """The length and the draught that keep the volume. `section` is the beam times the draught at a length.

    What a limit takes from one dimension, those that are free make up in equal proportion.
    """
    longest, widest = _limits(concept, kind)
    if longest >= L and section(L) / T <= widest:
        return L, T
    if longest < L:
        T = concept.draught_m or T * (section(longest) / section(L)) ** 0.5
        L = longest
    if section(L) / T > widest:
        draught_a_metre = T / L

        def too_wide(length: float) -> float:
            return section(length) / (concept.draught_m or draught_a_metre * length) - widest

        L = min(brentq(too_wide, L, 100 * L), longest)
        T = concept.draught_m or section(L) / widest

    B = section(L) / T
    names = [name for name in ("max_length_m", "max_beam_m", "draught_m") if getattr(concept, name)]
    limits = " and ".join(f"{name} = {getattr(concept, name):g} m" for name in names)
    refusal = f"No ship of this type carries {concept.deadweight_t:,.0f} t with {limits}"
    if widest * (1 + 1e-9) < B:
        raise InputError(
            f"{refusal}: it needs a beam of {round_up(B, 3):g} m, or a draught of {round_up(B * T / widest, 3):g} m. "
            "Raise one of them, or lower the deadweight."
        )
    if not (_within(L / B, _POSSIBLE_LENGTH_BEAM) and _within(B / T, _POSSIBLE_BEAM_DRAUGHT)):
        raise InputError(
            f"{refusal}: it would be {kind['waterline'] * L:.0f} m long and {B:.3g} m wide, and draw {T:.3g} m. Ease a "
            "limit, or lower the deadweight."
        )
    return L, T


def _binding(concept: Concept, kind: dict[str, Any], terms: dict[str, float]) -> tuple[str, ...]:
    longest, widest = _limits(concept, kind)
    shares = {"length": terms["L"] / longest, "beam": terms["B"] / widest}
    return tuple(name for name, share in shares.items() if share > 1 - 1e-9)


def _limit_note(concept: Concept, binding: tuple[str, ...]) -> Note:
    limits = {"length": concept.max_length_m, "beam": concept.max_beam_m}
    held = " and ".join(f"the {name} is at its limit of {limits[name]:g} m" for name in binding)
    fixed = [*binding, "draught"] if concept.draught_m else binding
    free = " and ".join(name for name in ("length", "beam", "draught") if name not in fixed)
    return Note(f"{held}, so the deadweight takes more {free}" if free else held, bool(binding))


def _dimensions(concept: Concept, kind: dict[str, Any]) -> dict[str, float]:
    sizes, lowest, highest = np.transpose(kind["deadweight_ratio"])
    low, high = (float(np.interp(concept.deadweight_t, sizes, each)) for each in (lowest, highest))
    usual = _DATA["holtrop"]["types"][kind["like"]]
    K_d = (low + high) / 2
    V = concept.speed_knots * KNOT
    volume = concept.deadweight_t / K_d / TONNES_A_CUBIC_METRE
    L_rule = _length_by_rule(kind, volume, V)
    L = float(np.clip(L_rule, *np.multiply(kind.get("slenderness", (0, np.inf)), volume ** (1 / 3))))

    def section(length: float) -> float:
        """Beam times draught."""
        return volume / (_fullness(kind, length, V) * length)

    # The beam follows from L/B, unless that would leave it unusually large or small for the draught.
    slimness = proportions.length_over_beam(L, kind["length_beam"])
    BT = float(np.clip((L / slimness) ** 2 / section(L), *usual["beam_draught"]))
    usual_draught = (section(L) / BT) ** 0.5
    T = concept.draught_m or usual_draught
    if not 1 <= section(L) / T**2 <= 8 or L * T / section(L) < 2.5:
        raise InputError(
            f"With draught_m = {T:g} m the beam would be {section(L) / T:.3g} m, which no ship of this size has. The "
            f"usual draught is about {usual_draught:.3g} m."
        )
    # A shallow draught goes into beam only until the hull is as stubby as its type gets, and then into length.
    stubbiest = min(usual["length_beam"][0], L * usual_draught / section(L))
    if L * T / section(L) < stubbiest * (1 - 1e-9):
        L = brentq(lambda length: length * T / section(length) - stubbiest, L, 3 * L)
    L, T = _within_limits(concept, kind, section, L, T)
    return {
        "V": V,
        "K_d": K_d,
        "Delta": concept.deadweight_t * KILO / K_d,
        "nabla": volume,
        "L_rule": L_rule,
        "L": L,
        "Fn": proportions.froude_number(V, L),
        "C_B": _fullness(kind, L, V),
        "LB": slimness,
        "BT": BT,
        "B": section(L) / T,
        "T": T,
        "D_max": min(kind["diameter"][0] * T + kind["diameter"][1], USUAL_SHARE * T, 15.0),
    }


def _with_engine(ship: Ship, concept: Concept, running: Running) -> dict[str, float]:
    """Rate the engine by the makers' layout rule. A slow propeller is driven directly, and a fast one by a gear."""
    service, n_0 = float(running.brake_power), float(running.calm.revolutions)
    trial, rated = service / (1 + concept.sea_margin), service / (1 - concept.engine_margin)
    n_MCR = n_0 * (rated / trial) ** (1 / 3) / (1 + concept.light_running_margin)
    rpm = 60 * n_MCR
    drive: dict[str, Any] = (
        {"kind": "two-stroke", "rated_rpm": round(rpm, 1)}
        if rpm <= _FASTEST_DIRECT_DRIVE
        else {"kind": "four-stroke", "rated_rpm": _GEARED_RPM, "gear_ratio": round(_GEARED_RPM / rpm, 3)}
    )
    try:
        ship.engine.update(rated_power_kw=round_up(rated / KILO, 4), design_load=1 - concept.engine_margin, **drive)
    except InputError as error:
        raise NoSolution(f"No engine is large enough for this ship: {error} Lower the speed.") from None
    ship.engine.assumed = ["kind", "transmission_efficiency"]
    return {"P_0": trial, "n_0": n_0, "P_service": service, "P_MCR": rated, "n_MCR": n_MCR}


def _ranges(kind: dict[str, Any], terms: dict[str, float], prismatic: float) -> list[Range]:
    L, B, usual = terms["L"], terms["B"], _DATA["holtrop"]["types"][kind["like"]]
    values = {"prismatic": prismatic, "length_beam": L / B, "beam_draught": B / terms["T"], "froude": terms["Fn"]}
    ranges = [Range(label, values[name], {"Usual": tuple(usual[name])}) for name, label in PROPORTIONS.items()]
    if "slenderness" in kind:
        ranges.append(Range("Slenderness", L / terms["nabla"] ** (1 / 3), {"Usual": tuple(kind["slenderness"])}))
    return ranges


def sketch_of(concept: Concept) -> Sketch:
    """Dimensions, then the propeller, then the engine."""
    kind = _DATA["concept"][concept.kind]
    terms = _dimensions(concept, kind)
    binding = _binding(concept, kind, terms)
    method = Holtrop(bulbous_bow=kind["bulb"], assumed=["bulbous_bow", "stern_shape"])
    hull = Hull(
        length_m=min(round(kind["waterline"] * terms["L"], 1), concept.max_length_m or np.inf),
        beam_m=min(round(terms["B"], 2), concept.max_beam_m or np.inf),
        draught_m=concept.draught_m or round(terms["T"], 2),
        displacement_t=round(terms["Delta"] / KILO),
        resistance=method,
        assumed=["length_m", "beam_m", "displacement_t", *["draught_m"] * (concept.draught_m is None)],
    )
    ship = Ship(
        name=f"{kind['title']}, {concept.deadweight_t:,.0f} t at {concept.speed_knots:g} kn",
        source="First dimensions after Papanikolaou, Ayre, and Watson and Gilfillan",
        hull=hull,
        engine=Engine(),
        speed_knots=concept.speed_knots,
        sea_margin=concept.sea_margin,
    )
    ship = with_propellers(ship, terms["D_max"], kind["blades"])
    if run(ship, ship.speed_knots).columns["rpm"] <= _FASTEST_DIRECT_DRIVE:
        ship.engine.transmission_efficiency = 0.99
    terms |= _with_engine(ship, concept, run(ship, ship.speed_knots))
    ranges = _ranges(kind, terms, method.form(hull.dimensions(ship.water)).C_P)
    unusual = [each.label.lower() for each in ranges if not _within(each.value, each.spans["Usual"])]
    odd_size = not _within(concept.deadweight_t, kind.get("deadweights", (0, np.inf)))
    notes = Notes(
        [
            Note("the deadweight is outside the range that the type's proportions come from", odd_size, True),
            _limit_note(concept, binding),
            Note(f"unusual for its type: {', '.join(unusual)}", bool(unusual)),
        ]
    )
    ship.remark = " ".join([caveat(concept), *(sentence(note.text) for note in notes)])
    return Sketch(concept.copy(), ship, terms, ranges, notes, binding)


def _within(value: float, span: tuple[float, float]) -> bool:
    return span[0] <= round(value, 2) <= span[1]


def concept_ship(
    kind: str,
    *,
    deadweight_t: float,
    speed_knots: float,
    draught_m: float | None = None,
    max_length_m: float | None = None,
    max_beam_m: float | None = None,
    **margins: Unpack[Margins],
) -> Ship:
    """A starting point: usual dimensions, a designed propeller, and an engine with the usual margins.

    `kind` is ``"tanker"``, ``"bulk-carrier"``, ``"container"``, ``"general-cargo"``, ``"coaster"``, ``"ro-ro"`` or
    ``"reefer"``. The margins are `sea_margin` (0.15), `engine_margin` (0.1) and `light_running_margin` (0.05).
    `max_length_m`, on the waterline, and `max_beam_m` are limits: the other dimensions then keep the deadweight.
    """
    concept = Concept(kind=kind, deadweight_t=deadweight_t, speed_knots=speed_knots, draught_m=draught_m, **margins)
    concept.update(max_length_m=max_length_m, max_beam_m=max_beam_m)
    result = sketch_of(concept)
    result.notes.warn()
    return result.ship
