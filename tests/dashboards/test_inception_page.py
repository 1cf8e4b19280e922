import pytest

import propulsion as pr


@pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
def test_the_blade_is_turned_and_sunk_and_a_nozzle_is_refused(tab, ship):
    tab.open("Inception")
    bubble = pr.cavitation_inception(ship)["speed_knots"]["bubble"]
    tab.until(lambda: tab.figure("bubble_knots").startswith(f"{bubble:.1f}"))
    assert "It ranks designs. No measured inception has checked it." in tab.verdict()
    assert "wake is constructed" in tab.verdict()

    def shaded(kind):
        return any(shape[0][0][1] != shape[0][0][4] for shape in tab.layer("cavitating blade", kind)["xs"])

    tab.until(lambda: tab.layer("bucket", "blade") and tab.layer("cavitating blade", "face sheet"))
    at_the_top = tab.layer("bucket", "blade")["x"][0]
    assert shaded("back sheet") and not shaded("face sheet")
    for slider in ("Blade position", "Section at r/R"):  # One press moves to the next place that is computed.
        before = tab.layer("bucket", "blade")
        tab.slider(slider).press("ArrowRight")
        tab.until(lambda before=before: tab.layer("bucket", "blade") != before)
        tab.slider(slider).press("ArrowLeft")
        tab.until(lambda before=before: tab.layer("bucket", "blade") == before)
    tab.type("Blade position", "121")
    tab.until(lambda: tab.layer("bucket", "blade")["x"][0] < at_the_top - 0.05)
    tab.until(lambda: shaded("face sheet") and not shaded("back sheet"))

    sigma, starts = tab.layer("section pressure", "sigma")["y"][0], tab.layer("inception speeds", "starts")["x"]
    tab.slider("Shaft depth").press("ArrowRight")
    tab.until(lambda: tab.layer("section pressure", "sigma")["y"][0] < sigma)
    tab.until(lambda: tab.layer("inception speeds", "starts")["x"][2] > starts[2])

    tab.choose("Series", "ka-19a")
    tab.until(lambda: "knows nothing of a nozzle" in tab.verdict())
