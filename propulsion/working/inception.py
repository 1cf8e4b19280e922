"""The working of the inception speeds: for each kind, the place where it starts, at the speed where it does."""

from math import radians

import numpy as np

from ..notes import Note, Notes, sentence
from ..propeller.inception import BUMPS, GAS_SHARE, VORTEX, VORTEX_EXPONENT
from ..propeller.sections import RADII, SHAPES
from ..studies.inception.disc import TIP_VORTEX, inclination_deg
from ..studies.inception.inflow import ANGLES_DEG
from ..studies.inception.speeds import TRUST, UNCHECKED, Inception, Onset, Place
from ..studies.inception.verdict import in_range
from ..studies.inception.view import Chord
from ..units import ATMOSPHERE, GRAVITY, KNOT, Units
from .steps import Section, Working

_SASAJIMA = "Sasajima 1977"


def _flow(section: Section, here: Chord, wake: str) -> None:
    """What the section meets."""
    flow, (radius, angle) = here.disc.flow, here.place
    ship, water = flow.ship, flow.ship.water
    distance, theta = RADII[radius] * ship.propeller.diameter_m / 2, radians(ANGLES_DEG[angle])
    section.given(p_atm=ATMOSPHERE, g=GRAVITY, rho=water.density, p_v=water.vapour_pressure, nu=water.viscosity)
    section.given(V=flow.speed.item(), r=distance, theta=theta, h=ship.propeller.immersion_m)
    section.given(psi=radians(inclination_deg(ship)), c=flow.chord[radius, 0])
    section.add("rpm", "Shaft speed there", "n", flow.revolutions.item(), source="the prediction")
    section.add("axial_velocity_ratio", "Inflow over the ship's speed", "u", here.of(flow.axial_ratio), source=wake)
    section.add(
        "section_speed_m_s",
        "Speed of the section",
        "W = sqrt((u * V)**2 + (2 * pi * n * r + V * sin(psi) * sin(theta))**2)",
        here.of(flow.relative_speed),
        "θ is the blade's angle from the top, and psi the shaft's inclination, both in radians.",
    )
    depth = " + rho * g * (h - r * cos(theta))" if ship.propeller.immersion_m > distance * np.cos(theta) else ""
    section.add("pressure_kpa", "Pressure above vapour pressure", f"p = p_atm{depth} - p_v", here.of(flow.pressure))
    section.add("dynamic_pressure_kpa", "Dynamic pressure", "q = rho * W**2 / 2", here.of(flow.dynamic_pressure))
    section.add("local_sigma", "Cavitation number there", "sigma = p / q", here.of(flow.sigma), source=_SASAJIMA)
    steady, gust = "Lift, if the induced flow follows at once", "Lift, if the induced flow is frozen"
    section.add("steady_lift", steady, "C_Ls", here.of(flow.steady_lift), source="blade elements")
    section.add("gust_lift", gust, "C_Lg", here.of(flow.gust_lift), source="Sears's function")
    section.add("lift_coefficient", "Lift, midway between", "C_L = (C_Ls + C_Lg) / 2", here.of(flow.lift))


def _of_vortex(section: Section, here: Chord) -> None:
    disc = here.disc
    section.add("reynolds_number", "Reynolds number of the chord", "Re = W * c / nu", here.of(disc.flow.reynolds))
    law = f"sigma_i = {VORTEX} * C_L**2 * Re**{VORTEX_EXPONENT}"
    sigma = here.of(disc.inception_sigma(TIP_VORTEX, disc.flow.lift))
    section.add("inception_sigma", "Inception number", law, sigma, source="the law of Maines and Arndt 1997")


def _of_bump(section: Section, here: Chord) -> None:
    disc, bump = here.disc, BUMPS[here.disc.flow.ship.inception.bump]
    suction, height_ratio, reynolds = map(here.of, disc.at_the_bump(disc.flow.lift))
    section.add("suction", "Suction −Cp at the bump's place", "s", suction, source="the panel method of Drela 1989")
    section.add("height_ratio", "Its height over the layer's thickness", "H", height_ratio, source="a turbulent layer")
    section.add("layer_reynolds", "Reynolds number of the layer", "Re_layer", reynolds, source="a turbulent layer")
    law = f"sigma_r = {bump.c} * H**{bump.a} * Re_layer**{bump.b}"
    section.add("bump_sigma", "The bump on a flat wall", law, bump.sigma(height_ratio, reynolds), source=bump.source)
    sigma = here.of(disc.bump_sigma(disc.flow.lift))
    section.add("inception_sigma", "Inception number", "sigma_i = s + (1 + s) * sigma_r", sigma, source=_SASAJIMA)


def _of_surface(section: Section, here: Chord, kind: str) -> None:
    disc, flow = here.disc, here.disc.flow
    suction, shape = disc.suction(kind, flow.lift), disc.buckets[here.place.radius].section
    sigma = here.of(flow.on_the_wall(suction))
    if kind == disc.bump_kind and here.of(disc.bump_sigma(flow.lift)) > sigma:
        return _of_bump(section, here)
    remark = f"The {SHAPES[shape.shape]} section has t/c {shape.thickness:.4f}, and acts as f/c {shape.camber:.4f}."
    section.add("suction", "Greatest suction −Cp", "s", here.of(suction), remark, "the panel method of Drela 1989")
    law = "sigma_i = s"
    if friction := here.of(flow.friction):
        section.add("friction_coefficient", "Friction of the blade", "C_f", friction, source="a flat plate")
        law += " + (1 + s) * 16 * C_f"
    section.add("inception_sigma", "Inception number", law, sigma, source=_SASAJIMA)


def _of_kind(found: Inception, onset: Onset) -> Section:
    speed, notes = onset.speeds[0], sentence(str(Notes([*onset.notes, Note(TRUST[onset.kind])])))
    section = Section(onset.kind.capitalize(), "definition", conclusion=notes)
    starts = onset.place is not None
    disc = found.disc_at(speed if starts else found.top_knots)
    if disc is not None:
        sigma = disc.inception_sigma(onset.kind, disc.flow.lift)
        here = Chord(disc, Place.worst(disc.severity(sigma)[0]))
        at = f"{speed:.2f} kn" if starts else f"{found.top_knots:.3g} kn, the highest speed searched"
        section.title += f" at {at}: {here.place}"
        _flow(section, here, found.inflow.title)
        if onset.kind == TIP_VORTEX:
            _of_vortex(section, here)
        else:
            _of_surface(section, here, onset.kind)
        if disc.flow.gas_pressure:
            section.given(p_gas=disc.flow.gas_pressure)
            law, with_air = f"sigma_air = sigma_i + {GAS_SHARE} * p_gas / q", here.of(sigma + disc.flow.gas_sigma)
            section.add("gaseous_sigma", "With dissolved air", law, with_air, source="Holl 1960")
    remark = f"The least speed at which σ falls to the inception number; {in_range(onset, found.top_knots)}."
    section.add(onset.name, "Inception speed", "V_i", speed * KNOT, remark, "a search")
    return section


def of_inception(found: Inception, units: Units) -> Working:
    """The working of a ship's inception speeds."""
    trust = Section("What it rests on", "", conclusion=f"{UNCHECKED} {sentence(str(found.notes))}")
    sections = [trust, *(_of_kind(found, onset) for onset in found.onsets)]
    return Working(f"Cavitation inception of {found.ship.name}", sections, units)
