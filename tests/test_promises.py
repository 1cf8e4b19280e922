"""What a release has published keeps working: its names and arguments, its commands, and its case files.

`python -m tests.test_promises` adds what is new to `published/interface.txt`. No line is ever taken out of it.
"""

import argparse
import dataclasses
import inspect
import pickle
import tomllib
import typing
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pytest
from propulsion.dashboards.app import Dashboard

import propulsion as pr
from propulsion import cli
from propulsion.files import links
from propulsion.files.cases import case_text, to_table
from propulsion.model import Model
from propulsion.reading.kinds import KINDS

PUBLISHED = Path(__file__).parent / "published"
CASES = sorted(PUBLISHED.glob("format-*/*.toml"))


def arguments(name, function):
    yield name
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        default = "" if each.default is each.empty else f" = {each.default!r}"
        how = place if each.kind is each.POSITIONAL_OR_KEYWORD else each.kind.description
        yield f"{name}({each.name}{default}) {how}"


def members(name, kind):
    fields = [each.name for each in dataclasses.fields(kind) if each.repr] if dataclasses.is_dataclass(kind) else []
    yield from (f"{name}.{each}" for each in (kind.fields() if issubclass(kind, Model) else fields))


def interface():
    for name in pr.__all__:
        if inspect.isfunction(each := getattr(pr, name)):
            yield from arguments(name, each)
            if inspect.isclass(result := typing.get_type_hints(each).get("return")) and not issubclass(result, Model):
                yield from members(f"{name}()", result)
        else:
            yield from (name, *(members(name, each) if inspect.isclass(each) else ()))
    for name in pr.charts.__all__:
        yield from arguments(f"charts.{name}", getattr(pr.charts, name))
    yield from (f"example {name}" for name in pr.examples())
    yield from (f"table {name}: {column.name}" for name, kind in KINDS.items() for column in kind.columns)
    for example in ("morita-3000ps", "waterjet-35kn"):
        yield from (f"predict({example}): {column}" for column in pr.predict(pr.load_example(example)))
    (commands,) = (each for each in cli._parser()._actions if isinstance(each, argparse._SubParsersAction))
    for name, parser in commands.choices.items():
        yield from (f"propulsion {name} {flag}" for each in parser._actions for flag in each.option_strings)


def pinned():
    return set((PUBLISHED / "interface.txt").read_text(encoding="utf-8").splitlines())


def test_nothing_that_was_published_is_gone():
    assert sorted(pinned() - set(interface())) == []


def test_all_that_is_public_is_pinned():
    assert sorted(set(interface()) - pinned()) == []


def assert_within(part, whole):
    for key, value in part.items():
        if isinstance(value, dict):
            assert_within(value, whole[key])
        elif key == "assumed":  # A key that came later is assumed too.
            assert set(value) <= set(whole[key])
        elif key != "format":
            np.testing.assert_equal(whole[key], value, err_msg=key)


@pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
@pytest.mark.parametrize("path", CASES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_stored_case_opens_whole(path):
    ship = pr.load_case(path)
    assert_within(tomllib.loads(path.read_text(encoding="utf-8")), tomllib.loads(case_text(ship)))
    assert pr.predict(ship)["brake_power_kw"][0] > 0


def test_models_that_a_release_pickled_load():
    """Each is stored beside what it holds, as plain data."""
    for name, (model, table) in pickle.loads((PUBLISHED / "models.pickle").read_bytes()).items():
        assert table, name
        assert_within(table, to_table(model))


def test_a_link_that_a_release_made_opens_with_every_setting():
    query = dict(parse_qsl((PUBLISHED / "link.txt").read_text(encoding="utf-8").strip().removeprefix("?")))
    board, carried = Dashboard(pr.Ship(), query), links.unpack(query["ship"])
    assert (board.bench.message, board.bench.page, len(carried)) == ("", "Design", 8)
    assert_within(carried, board.bench.history.present)


def test_every_example_has_a_stored_case():
    assert set(pr.examples()) <= {path.stem for path in CASES}


if __name__ == "__main__":
    lines = sorted(pinned() | set(interface()))
    (PUBLISHED / "interface.txt").write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
