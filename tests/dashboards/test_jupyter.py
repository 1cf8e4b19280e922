"""The dashboard in real JupyterLab."""

import nbformat
from playwright.sync_api import expect

from .. import harness

CELLS = [
    "import propulsion as pr\nship = pr.load_example()\npr.dashboard(ship)",
    "ship.propeller.area_ratio = 0.7",
    "print('pitch is', ship.propeller.pitch_ratio)",
]


def test_the_dashboard_is_linked_both_ways_in_jupyterlab(browser, tmp_path):
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    cells = [nbformat.v4.new_code_cell(cell) for cell in CELLS]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), tmp_path / "linked.ipynb")
    options = [
        "--ip=127.0.0.1",
        "--no-browser",
        "--allow-root",
        "--IdentityProvider.token=test",
        "--expose-app-in-browser",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    private = {name: str(tmp_path / "settings") for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR")}
    with harness.running("-m", "jupyterlab", *options, environment=private, folder=tmp_path) as lab:
        tab = harness.Tab(browser, f"{lab.url}lab/tree/linked.ipynb?token=test", (1700, 1300), ".jp-CodeCell")
        tab.page.get_by_text("| Idle").wait_for()
        tab.page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
        expect(tab.box("Area ratio")).to_have_value("0.7", timeout=90_000)

        for _ in range(5):
            tab.slider("Pitch ratio P/D").press("ArrowRight")
        tab.until(lambda: tab.layer("bp", "ship").get("y") == [0.76])
        tab.page.locator(".jp-CodeCell .cm-content").last.click()
        tab.page.keyboard.press("Control+Enter")
        expect(tab.page.get_by_text("pitch is 0.76")).to_be_visible(timeout=30_000)
        assert tab.problems == []
        tab.page.close()
