"""The working of what an engine burns, or a motor draws."""

from ..engine.fuel import FUELS, HIGHEST_LOAD, part_load_factor
from ..studies.assessment import Assessment
from ..units import KILO
from .steps import Section

IMO = "Fourth IMO GHG Study 2020"


def consumption(section: Section, ship: Assessment) -> None:
    """Add the steps from the engine's load to what the ship uses in a day and over a mile."""
    engine, figures, under_way = ship.ship.engine, ship.figures, ship.ship.speed_knots > 0
    section.given(P_kW=figures["brake_power_kw"], V_ship=ship.ship.speed_knots, z=ship.ship.shafts)

    def add(name: str, title: str, equation: str, remark: str = "", source: str = "definition") -> None:
        if under_way or not name.endswith("_mile"):
            section.add(name, title, equation, figures[name], remark, source)

    if engine.electric:
        drawn, shafts = figures["input_power_kw"] * KILO, "z is the number of shafts."
        section.given(eta_M=engine.motor_efficiency)
        section.add("input_power_kw", "Power drawn", "P_in = z * P_B / eta_M", drawn, shafts, "definition")
        add("energy_kwh_day", "Energy a day", "E_day = 24 * P_in / 1000")
        add("energy_kwh_mile", "Energy a mile", "E_mile = P_in / (1000 * V_ship)", "The speed is in knots.")
        return
    _specific_consumption(section, ship)
    fuel = FUELS[engine.fuel]
    section.given(C_f=fuel.carbon_factor)
    add("fuel_kg_h", "Fuel of the ship", "B = z * sfc * P_kW / 1000", "z is the number of shafts.")
    add("fuel_t_day", "Fuel a day", "B_day = 24 * B / 1000")
    add("fuel_kg_mile", "Fuel a mile", "B_mile = B / V_ship", "The speed is in knots.")
    add("co2_t_day", "CO₂ a day", "CO2_day = C_f * B_day", f"Cf is the carbon factor of the fuel: {fuel.title}.", IMO)
    add("co2_kg_mile", "CO₂ a mile", "CO2_mile = C_f * B_mile", source=IMO)


def _specific_consumption(section: Section, ship: Assessment) -> None:
    engine, load, sfc = ship.ship.engine, ship.running.engine_load, ship.figures["sfc_g_kwh"]
    if engine.fuel_map:
        share = ship.running.engine_rpm / engine.rated_rpm
        remark = f"Read from the fuel map at that load and {float(ship.running.engine_rpm):.0f} rpm."
        if engine.fuel_map.at(load, share, engine.rated_power_kw, engine.rated_rpm)[1]:
            remark += " That lies outside the map's points, so the value is an estimate."
        section.add("sfc_g_kwh", "Specific consumption", "sfc", sfc, remark, "the engine's fuel map")
        return
    if test := engine.shop_test:
        loads = test.points(engine.rated_power_kw, FUELS[engine.fuel])[0]
        remark = "Read from the shop test at that load."
        if not loads.min() <= load <= loads.max():
            remark = "The load is outside the shop test, which is continued with the trend of the IMO's curve."
        if test.standard_fuel and FUELS[engine.fuel].mass_ratio != 1:
            remark += " It is converted from the makers' standard fuel by calorific value."
        section.add("sfc_g_kwh", "Specific consumption", "sfc", sfc, remark, "the engine's shop test")
        return
    capped = bool(load > HIGHEST_LOAD)
    factor = "f" if capped else "f = 0.455 * p**2 - 0.71 * p + 1.28"
    held = "Held at its value for 110 % load." * capped
    section.add("fuel_factor", "Part-load factor", factor, part_load_factor(load), held, IMO)
    remark = "b is the best consumption in g/kWh"
    if engine.best_sfc_g_kwh is None:
        remark += ", an assumed fleet average"
        if engine.fuel != "mdo":
            remark += ". Where the study has none for this fuel, diesel oil's is scaled by calorific value"
    section.given(b=engine.best_sfc)
    section.add("sfc_g_kwh", "Specific consumption", "sfc = f * b", sfc, f"{remark}.", IMO)
