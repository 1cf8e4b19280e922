"""The kinds of table that come from a model basin or a pump's test stand."""

from math import pi

import pandas as pd

from ..units import FOOT, GRAVITY, KNOT, MINUTE
from ..waterjet.pump import PumpCurve
from . import quantities as q
from .declaration import Column, Kind, Settings, Trend, optional
from .question import Question

_MODEL_SPEED = q.Quantity(
    "speed, model speed, carriage speed, velocity, V, Vm, VA, U, speed of advance, 模型速度, 速度",
    q.Measure({"m/s|m s|m/sec|m s-1|mps": 1.0, "cm/s": 0.01, "ft/s|ft s|fps|ft/sec": FOOT}),
)
_RATIO = q.Measure({"-|1|none": 1.0, "%|percent": 0.01})

SPEED = Column("speed_m_s", "Model speed", _MODEL_SPEED, "m/s", (0, 30))
SHIP_SPEED = Column("speed_knots", "Ship speed", q.SHIP_SPEED, "kn", (0, 150))
EITHER_SPEED = ("speed_m_s", "speed_knots")
RPM = Column("rpm", "Shaft speed", q.SHAFT_SPEED, "rpm", (0, 3e4))
RESISTANCE = Column("resistance_n", "Resistance", q.MODEL_RESISTANCE, "N", (0, 2e4))
THRUST = Column(
    "thrust_n", "Thrust", q.Quantity("T, Tm, total thrust, Schub, スラスト, 推力", q.FORCE), "N", (-2e3, 2e4)
)
TORQUE = Column("torque_nm", "Torque", q.Quantity("Q, Qm, Drehmoment, トルク", q.TORQUE), "Nm", (-100, 2e3))
TOW_FORCE = Column("tow_force_n", "Tow force", q.Quantity("FD, F, SFC, towing force", q.FORCE), "N", (-2e4, 2e4))


def _over_speed(*names: str) -> tuple[Trend, ...]:
    return tuple(Trend(EITHER_SPEED, (name,), (0, 6)) for name in names)


def at_model_speed(table: pd.DataFrame, settings: Settings, report: list[str]) -> pd.DataFrame:
    """A tank often lists the ship's speed beside the model's forces."""
    if "speed_knots" not in table:
        return table
    if "scale" not in settings:
        raise Question(
            "The speed is a ship's, or is in knots, while the forces are a model's. Give the model's scale, or 1 if "
            "the speed is the model's own.",
            asks={"scale": "Scale"},
        )
    report.append(f"speed_m_s is the ship's speed over the root of the scale, {settings['scale']:g}.")
    speed = table["speed_knots"] * KNOT / settings["scale"] ** 0.5
    return table.assign(speed_knots=speed).rename(columns={"speed_knots": "speed_m_s"})


def _as_coefficients(table: pd.DataFrame, settings: Settings, report: list[str]) -> pd.DataFrame:
    if not {"flow_m3_s", "head_m"} & set(table):
        return table
    if not {"rpm", "diameter"} <= settings.keys():
        asks = {"rpm": "Pump's rpm", "diameter": "Impeller (m)"}
        raise Question("Flow and head hold for one pump at one speed. Give its rpm and its diameter in m.", asks=asks)
    tip, area = pi * settings["rpm"] / MINUTE * settings["diameter"], settings["diameter"] ** 2
    report.append(f"Flow and head became coefficients at a tip speed of {tip:.4g} m/s.")
    sizes = {"flow_m3_s": ("flow_coefficient", area * tip), "head_m": ("head_coefficient", tip**2 / GRAVITY)}
    made = {name: table[given] / size for given, (name, size) in sizes.items() if given in table}
    return table.assign(**made)[PumpCurve.columns()]


def _coefficient(name: str, label: str, spellings: str, other: str, size: float, most: float) -> Column:
    """Pump makers often divide by n D where Hoshino and Baba divide by the tip speed, π n D."""
    own = spellings.split(", ")[0]
    return Column(
        name, label, q.Quantity(spellings, q.Measure({f"{own}|-": 1.0, other: size}), bare=own), own, (0, most)
    )


_FLOW = Column(
    "flow_m3_s", "Flow", q.Quantity("flow rate, volume flow, capacity, Q, Qj, 流量", q.VOLUME_FLOW), "m3/s", (0, 500)
)
_HEAD = Column("head_m", "Head", q.Quantity("H, total head, pump head, 揚程", q.LENGTH), "m", (0, 2e3))
_EFFICIENCY = q.Quantity("efficiency, eta, η, ηP, etaP, 効率", _RATIO, bare="-")

JET_KINDS = (
    Kind(
        "pump-curve",
        "Pump curve",
        (
            _coefficient("flow_coefficient", "Flow coefficient", "q, phi, φ", "Q/nD3", 1 / pi, 0.45),
            _FLOW,
            _coefficient("head_coefficient", "Head coefficient", "psi, ψ", "gH/n2D2", 1 / pi**2, 1.0),
            _HEAD,
            Column("pump_efficiency", "Pump efficiency", _EFFICIENCY, "-", (0, 1)),
        ),
        (("flow_coefficient", "flow_m3_s"), ("head_coefficient", "head_m"), ("pump_efficiency",)),
        "flow_coefficient",
        PumpCurve().frame(),
        model=PumpCurve,
        trends=(Trend(("flow_coefficient", "flow_m3_s"), ("head_coefficient", "head_m")),),
        finish=_as_coefficients,
    ),
    Kind(
        "waterjet-test",
        "Waterjet test",
        (
            SPEED,
            SHIP_SPEED,
            *(each.with_blanks() for each in (RESISTANCE, TOW_FORCE, _FLOW, RPM, TORQUE, THRUST, _HEAD)),
            optional("mass_kg", "Collected mass", "mass, m, water", q.MASS, (0, 1e5)),
            optional("time_s", "Collecting time", "time, duration, dt", q.DURATION, (0, 1e4)),
            optional("nozzle_pressure_kpa", "Nozzle pressure", "pressure, dp, Δp, delta p", q.PRESSURE, (0, 5e3)),
        ),
        (EITHER_SPEED, ("resistance_n",)),
        None,
        pd.DataFrame(
            dict(
                speed_m_s=[3.0, 4.0, 5.0],
                resistance_n=[52.0, 66.0, 88.0],
                flow_m3_s=[0.0052, 0.0061, 0.0071],
                rpm=[2300.0, 2650.0, 3050.0],
                torque_nm=[0.82, 1.07, 1.41],
            )
        ),
        trends=_over_speed("resistance_n", "flow_m3_s", "rpm", "torque_nm"),
        finish=at_model_speed,
    ),
    Kind(
        "boundary-layer",
        "Boundary layer",
        (
            Column("distance_m", "Distance", q.Quantity("z, y, depth, distance from hull", q.LENGTH), "m", (0, 5)),
            Column("velocity_ratio", "Velocity ratio", q.Quantity("u/V, u/U, u/Vs", _RATIO, bare="-"), "-", (0, 1.5)),
        ),
        (("distance_m",), ("velocity_ratio",)),
        "distance_m",
        pd.DataFrame(dict(distance_m=[0.002, 0.005, 0.01, 0.02, 0.035], velocity_ratio=[0.66, 0.76, 0.84, 0.92, 1.0])),
        trends=(Trend(("distance_m",), ("velocity_ratio",)),),
    ),
)

_ANGLE = q.Quantity("theta, θ, phi, φ, position, 角度", q.ANGLE, {"angle": "deg"})
_RADIUS = q.Quantity("r/R, r R, radius, x", _RATIO, bare="-")
_AXIAL = q.Quantity(
    "Vx/V, Vx/Vs, Va/V, Va/Vs, Vx/Vm, u/V, u/U, 1-w, axial velocity, wake 1-w, wake fraction 1-w, wake factor 1-w",
    _RATIO,
    bare="-",
)
_WAKE = q.Quantity("w, wake, wn", _RATIO, bare="-")


def _as_velocity(table: pd.DataFrame, settings: Settings, report: list[str]) -> pd.DataFrame:
    if "wake_fraction" not in table:
        return table
    report.append("axial_velocity_ratio is 1 less the wake fraction.")
    return table.assign(wake_fraction=1 - table["wake_fraction"]).rename(
        columns={"wake_fraction": "axial_velocity_ratio"}
    )


TANK_KINDS = (
    Kind(
        "open-water-test",
        "Open-water test",
        (
            SPEED,
            RPM,
            THRUST,
            TORQUE,
            Column("idle_torque_nm", "Idle torque", q.Quantity("Q0, friction torque", q.TORQUE), "Nm", (-10, 10), True),
            Column("hub_drag_n", "Hub drag", q.Quantity("boss drag", q.FORCE), "N", (-100, 100), True),
            Column("pod_drag_n", "Pod drag", q.Quantity("housing drag", q.FORCE), "N", (0, 1e3), True),
        ),
        (("speed_m_s",), ("rpm",), ("thrust_n",), ("torque_nm",)),
        None,
        pd.DataFrame(
            dict(
                speed_m_s=[0, 0.6, 1.2, 1.8, 2.4],
                rpm=[900.0] * 5,
                thrust_n=[119.0, 97.0, 68.0, 36.0, 3.6],
                torque_nm=[2.81, 2.38, 1.8, 1.15, 0.43],
            )
        ),
        trends=tuple(Trend(("speed_m_s",), (name,)) for name in ("rpm", "thrust_n", "torque_nm")),
        finish=at_model_speed,
    ),
    Kind(
        "resistance-test",
        "Resistance test",
        (SPEED, SHIP_SPEED, RESISTANCE),
        (EITHER_SPEED, ("resistance_n",)),
        None,
        pd.DataFrame(dict(speed_m_s=[0.9, 1.1, 1.3, 1.5, 1.8], resistance_n=[16.3, 23.6, 32.1, 42.0, 60.0])),
        trends=(Trend(EITHER_SPEED, ("resistance_n",), (1, 6)),),
        finish=at_model_speed,
    ),
    Kind(
        "self-propulsion",
        "Self-propulsion test",
        (SPEED, SHIP_SPEED, RPM, THRUST, TORQUE, TOW_FORCE, RESISTANCE),
        (EITHER_SPEED, ("rpm",), ("thrust_n",), ("torque_nm",), ("tow_force_n",)),
        None,
        pd.DataFrame(
            dict(
                speed_m_s=[1.5, 1.8],
                rpm=[392.0, 480.0],
                thrust_n=[28.6, 43.0],
                torque_nm=[1.15, 1.72],
                tow_force_n=[19.5, 26.2],
                resistance_n=[42.0, 60.0],
            )
        ),
        trends=_over_speed("rpm", "thrust_n", "torque_nm", "resistance_n"),
        finish=at_model_speed,
    ),
    Kind(
        "wake-survey",
        "Wake survey",
        (
            Column("radius_ratio", "Radius ratio", _RADIUS, "-", (0, 3)),
            Column("angle_deg", "Angle", _ANGLE, "deg", (-360, 360)),
            Column("axial_velocity_ratio", "Axial velocity ratio", _AXIAL, "-", (-0.5, 1.5), True),
            Column("wake_fraction", "Wake fraction", _WAKE, "-", (-0.5, 1.5), True),
        ),
        (("radius_ratio",), ("angle_deg",), ("axial_velocity_ratio", "wake_fraction")),
        None,
        pd.DataFrame(
            dict(
                radius_ratio=[0.3] * 5 + [0.65] * 5 + [1.0] * 5,
                angle_deg=[0.0, 45.0, 90.0, 135.0, 180.0] * 3,
                axial_velocity_ratio=[
                    0.35,
                    0.4,
                    0.45,
                    0.5,
                    0.45,
                    0.4,
                    0.55,
                    0.7,
                    0.8,
                    0.65,
                    0.45,
                    0.72,
                    0.85,
                    0.9,
                    0.8,
                ],
            )
        ),
        grid=True,
        finish=_as_velocity,
    ),
)
