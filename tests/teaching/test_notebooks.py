"""The course: its notebooks are whole, they run from the wheel, and copying them spares a student's work."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from jupyter_client import AsyncKernelManager
from jupyter_core.utils import run_sync
from nbclient import NotebookClient

import propulsion as pr
from propulsion.cli import main

ROOT = Path(__file__).parents[2]
NOTEBOOKS = sorted(ROOT.glob("notebooks/*.ipynb"))
START, *LESSONS = NOTEBOOKS
PARTS = ["Aims", "Derivation", "By hand", "Explore", "Predict, then try", "Exercises"]

# What each folded answer says, to the digits that it prints. In the notebook these would give the answer away.
ANSWERS = {
    "01": "np.allclose(factor.astype(float), [1.52, 4.7, 2.36], atol=[0.005, 0.05, 0.005])",
    "02": "peak[1.0] > peak[0.7] and at_low_j[1.0] < at_low_j[0.7]",
    "03": "np.allclose(factor.astype(float)[:3], [1.17, 0.93, 1.09], atol=0.005)",
    "04": "smaller.pitch_ratio > best.pitch_ratio and 0 < best.efficiency - smaller.efficiency < 0.01",
    "05": "(np.diff([[s.diameter_m, -s.rpm, s.efficiency] for s in steps[::2]], axis=0) > 0).all()",
    "06": "abs(factor[0] - 1) < 0.05 and factor[1] < 0.8 and round(factor[2], 2) == 1.05",
    "07": "max(tops, key=lambda p: tops[p].speed_knots) == 0.733 "
    "and (tops[0.65].limit, tops[0.85].limit) == ('rpm', 'torque') and tops[0.85].rpm < 300",
    "08": "np.allclose([*factors['theory'][:2], *factors['trial']], [0.76, 0.89, 0.78, 0.78, 1], atol=0.005)",
    "09": "np.allclose(factor, [0.65, 0.73], atol=0.005)",
    "10": "full_power.suction_specific_speed[0] > 239 and full_power.npsh_m[1] > 2 * full_power.npsh_m[0]",
    "11": "1.2 < without / with_k < 1.3",
    "12": "round(change, 2) == 0.04",
    "13": "(change.iloc[2].abs() > change.iloc[1].abs()).all() and (change.rpm.abs() >= change.fuel_kg_h.abs()).all()",
    "14": "tops['narrow blades'].limit == 'cavitation' "
    "and abs(tops['twice the power'].speed_knots - tops['narrow blades'].speed_knots) < 0.01 "
    "and tops['more area'].speed_knots > tops['narrow blades'].speed_knots + 1",
    "15": "share.displacement_t < 0.7 < share.wetted_area_m2 < share.waterplane_area_m2",
}


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.stem)


def cells(path):
    return nbformat.read(path, as_version=4).cells


def code(some_cells):
    return "\n".join(cell.source for cell in some_cells if cell.cell_type == "code")


def python(*arguments, **options):
    done = subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """A folder with the wheel installed in `site` and its course in `course`, and the environment that uses it."""
    folder = tmp_path_factory.mktemp("wheel")
    source = folder / "source"  # A build litters its source, and would pick up an earlier one's files.
    for name in ("propulsion", "dashboards", "datasets", "notebooks"):
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    python("-c", "from setuptools.build_meta import build_wheel; build_wheel('..')", cwd=source)
    (wheel,) = folder.glob("*.whl")
    python("-m", "pip", "install", "--no-deps", "--no-index", "--no-compile", "--target", folder / "site", wheel)
    environment = os.environ | {"PYTHONPATH": str(folder / "site"), "IPYTHONDIR": str(folder / "ipython")}
    python("-m", "propulsion", "notebooks", "course", cwd=folder, env=environment)
    return folder, environment


@pytest.fixture(scope="module")
def kernel(installed):
    """One kernel for all notebooks, since importing takes longer than most of them do."""
    folder, environment = installed
    manager = AsyncKernelManager()
    run_sync(manager.start_kernel)(cwd=str(folder / "course"), env=environment)
    yield manager
    run_sync(manager.shutdown_kernel)(now=True)


@each(NOTEBOOKS)
def test_a_notebook_runs_from_the_wheel_and_bears_out_its_answer(path, installed, kernel):
    folder, _ = installed
    notebook = nbformat.read(folder / "course" / path.name, as_version=4)
    checks = f"""
import pathlib, sys
for name, module in list(sys.modules.items()):
    if name.partition(".")[0] == "propulsion":
        assert pathlib.Path(module.__file__).resolve().is_relative_to({str(folder.resolve() / "site")!r}), name
"""
    if path != START:
        checks += f"assert {ANSWERS[path.name[:2]]}"
    notebook.cells = [nbformat.v4.new_code_cell("%reset -f"), *notebook.cells, nbformat.v4.new_code_cell(checks)]
    client = NotebookClient(notebook, km=kernel, timeout=300)
    try:
        client.execute()
    finally:
        client.kc.stop_channels()
    assert any(cell.get("outputs") for cell in notebook.cells)


@each(NOTEBOOKS)
def test_a_notebook_is_stored_without_outputs(path):
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in cells(path))


@each(NOTEBOOKS)
def test_a_notebook_uses_only_public_names(path):
    source = code(cells(path))
    assert re.findall(r"^(?:from|import) propulsion.*", source, re.MULTILINE) == ["import propulsion as pr"]
    assert set(re.findall(r"\bpr\.(\w+)", source)) <= set(pr.__all__)
    assert set(re.findall(r"\bpr\.charts\.(\w+)", source)) <= set(pr.charts.__all__)


@each(LESSONS)
def test_a_lesson_has_every_part(path):
    parts, title = {}, None
    for cell in cells(path):
        if cell.cell_type == "markdown":
            for title in re.findall(r"^## (.*)", cell.source, re.MULTILINE):
                parts[title] = []
        else:
            parts[title].append(cell)
    assert [title for title in parts if title in PARTS] == PARTS
    assert "np." in code(parts["By hand"]) and "assert " in code(parts["By hand"])
    assert "pr.dashboard(" in code(parts["Explore"])
    assert code(parts["Predict, then try"])


def test_the_first_notebook_links_to_every_lesson():
    assert re.findall(r"\]\((.*?\.ipynb)\)", cells(START)[0].source) == [path.name for path in LESSONS]


def test_copying_again_spares_a_students_work_and_restores_what_is_missing(tmp_path, capsys):
    folder = tmp_path / "term 1" / "course"
    assert main(["notebooks", str(folder)]) == 0
    assert sorted(path.name for path in folder.iterdir()) == [path.name for path in NOTEBOOKS]
    worked, lost = (folder / path.name for path in LESSONS[:2])
    worked.write_text("my work")
    lost.unlink()
    assert main(["notebooks", str(folder)]) == 0
    assert worked.read_text() == "my work"
    assert lost.read_bytes() == LESSONS[1].read_bytes()
    said = capsys.readouterr().out
    assert f"Skipped {worked.name}" in said and lost.name not in said


def test_a_file_in_place_of_the_folder_is_refused(tmp_path, capsys):
    (tmp_path / "course").write_text("my work")
    assert main(["notebooks", str(tmp_path / "course")]) == 2
    assert "Cannot make the folder" in capsys.readouterr().err
