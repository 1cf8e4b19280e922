"""Ordinary ships that are no examples, each of which once got misleading advice. All are constructed."""

import propulsion as pr


def planing_boat():
    """Its propeller takes the rated power at the rated rpm."""
    method = pr.Savitsky(
        chine_beam_m=2.5, deadrise_deg=18, lcg_m=2.8, hump_factor=True, appendage_drag_percent=8, air_drag_area_m2=3
    )
    return pr.Ship(
        hull=pr.Hull(length_m=8, beam_m=2.8, draught_m=0.5, displacement_t=4.6, resistance=method),
        propeller=pr.Propeller(series="gawn", blades=3, diameter_m=0.507, pitch_ratio=1.245, immersion_m=0.6),
        engine=pr.Engine(kind="four-stroke", rated_power_kw=235, rated_rpm=3500, gear_ratio=1.8),
        speed_knots=18,
    )


def runabout():
    factors = {"wake_fraction": 0.03, "thrust_deduction": 0.05, "relative_rotative_efficiency": 1.0}
    return pr.Ship(
        hull=pr.Hull(length_m=5.6, beam_m=2.1, draught_m=0.35, displacement_t=1.2, resistance=pr.Savitsky(), **factors),
        propeller=pr.Propeller(
            series="gawn", blades=3, diameter_m=0.35, pitch_ratio=1.2, area_ratio=0.55, immersion_m=0.3
        ),
        engine=pr.Engine(kind="four-stroke", rated_power_kw=105, rated_rpm=5600, gear_ratio=2),
        speed_knots=30,
    )


def racer():
    """Far too little blade for its power."""
    method = pr.Savitsky(chine_beam_m=2.5, deadrise_deg=18, lcg_m=3)
    return pr.Ship(
        hull=pr.Hull(length_m=8, beam_m=2.8, draught_m=0.5, displacement_t=4, resistance=method),
        propeller=pr.Propeller(
            series="kca", blades=3, diameter_m=0.42, pitch_ratio=1.4, area_ratio=0.5, immersion_m=0.6
        ),
        engine=pr.Engine(kind="four-stroke", rated_power_kw=480, rated_rpm=3500, gear_ratio=1.15),
        speed_knots=45,
    )


def trawler(diameter_m=2.3):
    return pr.Ship(
        hull=pr.Hull(length_m=32, beam_m=8.5, draught_m=3.6, displacement_t=520),
        propeller=pr.Propeller(diameter_m=diameter_m, immersion_m=2.2, controllable_pitch=True),
        engine=pr.Engine(kind="four-stroke", rated_power_kw=750, rated_rpm=1600, gear_ratio=5.5),
        speed_knots=4,
    )


def coaster():
    """Its slow engine asks for a larger propeller than its draught has room for."""
    return pr.Ship(
        hull=pr.Hull(length_m=80, beam_m=11.4, draught_m=3.2, displacement_t=2100),
        propeller=pr.Propeller(diameter_m=2.2, immersion_m=2),
        engine=pr.Engine(rated_power_kw=800, rated_rpm=110),
        speed_knots=11,
    )


def beamy_tug():
    return pr.Ship(
        hull=pr.Hull(length_m=22.5, beam_m=10.7, draught_m=3.6, displacement_t=490),
        propeller=pr.Propeller(
            series="ka-19a", diameter_m=2.6, pitch_ratio=1.1, immersion_m=3.3, controllable_pitch=True
        ),
        engine=pr.Engine(kind="four-stroke", rated_power_kw=2100, rated_rpm=1600, gear_ratio=6.6),
        shafts=2,
        speed_knots=12,
    )


def ferry():
    """Twin screws, whose pitch is too fine."""
    return pr.Ship(
        hull=pr.Hull(length_m=140, beam_m=23, draught_m=5.6, displacement_t=11000),
        propeller=pr.Propeller(diameter_m=4.1, pitch_ratio=0.9, area_ratio=0.7, immersion_m=3.4),
        engine=pr.Engine(kind="four-stroke", rated_power_kw=8000, rated_rpm=600, gear_ratio=3.5),
        shafts=2,
        speed_knots=18,
    )


def launch():
    """Electric, with twice the pitch that suits its motor."""
    return pr.Ship(
        hull=pr.Hull(length_m=7, beam_m=1.9, draught_m=0.42, displacement_t=2.4),
        propeller=pr.Propeller(blades=3, diameter_m=0.36, pitch_ratio=1.1, area_ratio=0.5, immersion_m=0.4),
        engine=pr.Engine(kind="electric", rated_power_kw=6, rated_rpm=1400),
        water=pr.Water(kind="fresh"),
        speed_knots=5.5,
    )
