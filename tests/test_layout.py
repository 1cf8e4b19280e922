"""The project's own order: what the wheel holds, and what its registries promise."""

import tomllib
import typing

import pytest

import propulsion as pr
from propulsion.charts.entry import ENTRIES
from propulsion.reading.request import SETTINGS
from propulsion.reports.sections import SECTIONS
from propulsion.studies.assessment import Assessment
from propulsion.studies.design.jet_or_propeller import Rivalry
from propulsion.studies.design.limits import DesignLimits
from propulsion.studies.design.waterjet import JetLimits
from propulsion.units import SI

from .test_docs import ROOT


def test_the_list_of_packages_is_whole():
    """Setuptools cannot find them by itself, since three are mapped in from beside the package."""
    tool = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["setuptools"]
    found = {
        ".".join([package, *file.parent.relative_to(ROOT / folder).parts])
        for package, folder in tool["package-dir"].items()
        for file in (ROOT / folder).rglob("__init__.py")
    }
    assert set(tool["packages"]) == found


def keywords(function):
    (unpacked,) = (
        hint for hint in typing.get_type_hints(function).values() if typing.get_origin(hint) is typing.Unpack
    )
    return set(typing.get_type_hints(typing.get_args(unpacked)[0]))


@pytest.mark.parametrize(
    ("function", "names"),
    [
        (pr.design_propeller, DesignLimits.fields()),
        (pr.compare_propellers, DesignLimits.fields()),
        (pr.design_waterjet, JetLimits.fields()),
        (pr.compare_drives, Rivalry.fields()),
        (pr.concept_ship, [name for name in pr.Concept.fields() if name.endswith("_margin")]),
        (pr.analyse_waterjet_test, pr.JetTestRecord.fields().keys() - {"runs"}),
        (pr.read_table, SETTINGS),
    ],
)
def test_an_editor_is_told_of_every_keyword(function, names):
    assert keywords(function) == set(names)


@pytest.mark.parametrize(
    ("function", "record"), [(pr.analyse_speed_trial, pr.SeaTrialRecord), (pr.extrapolate, pr.TankRecord)]
)
def test_and_of_none_that_would_be_refused(function, record):
    assert keywords(function) <= set(record.fields())


def test_every_chart_entry_is_public_and_names_a_section_that_shows_it():
    assert set(ENTRIES) <= set(pr.charts.__all__)
    shown = set()
    for name in ("tenyo-maru", "waterjet-35kn"):
        ship = Assessment(pr.load_example(name))
        shown |= {section.title for make in SECTIONS if (section := make(ship, SI)) and section.charts}
    assert {entry.section for entry in ENTRIES.values()} - {""} <= shown
