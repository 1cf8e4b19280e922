"""Saving over what is already there, and printing in a code page."""

import os
import subprocess
import sys

import pytest

import propulsion as pr
from propulsion.files.cases import case_text
from propulsion.files.plain_words import in_plain_words
from propulsion.model.glossary import glossary_table
from propulsion.units import UNITS


@pytest.mark.parametrize(("write", "name"), [(pr.save_case, "ship.toml"), (pr.write_report, "ship.xlsx")])
def test_a_write_protected_file_is_kept(ship, tmp_path, write, name):
    path = tmp_path / name
    path.write_text("mine")
    path.chmod(0o444)
    with pytest.raises(pr.InputError, match=f"{name} is write-protected"):
        write(ship, path)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("mine", [path])


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="Windows has no such pipes")
def test_a_pipe_is_written_into_and_not_replaced(ship, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(pr.InputError, match="a pipe that nothing reads"):
        pr.save_case(ship, tmp_path / "pipe")
    with os.fdopen(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        pr.save_case(ship, tmp_path / "pipe")
        assert reader.read().decode() == case_text(ship)
    assert (tmp_path / "pipe").is_fifo()


@pytest.mark.parametrize("units", UNITS.values())
def test_every_sign_of_the_glossary_has_plain_words(units):
    signs = set(glossary_table(units).to_csv()) - {"?"}
    assert [sign for sign in signs if in_plain_words(sign) == "?" or not in_plain_words(sign).isascii()] == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("page", "command", "words"),
    [
        ("cp1252", ["design", "morita-3000ps"], "eta0"),
        ("cp932", ["predict", "morita-3000ps"], "kN.m"),
        ("cp437", ["predict", "η₀.toml"], "no case file eta0.toml"),
    ],
)
def test_a_code_page_gets_plain_words(page, command, words):
    environment = os.environ | {"PYTHONIOENCODING": page}
    done = subprocess.run([sys.executable, "-m", "propulsion", *command], capture_output=True, env=environment)
    text = (done.stdout + done.stderr).decode(page)
    assert words in text
    assert not {"\\", "?"} & set(text)
