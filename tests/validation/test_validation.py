import numpy as np
import pandas as pd
import pytest

from propulsion.validation.calculation import calculate
from propulsion.validation.check import EXPLAINED_PERCENT
from propulsion.validation.stored import as_markdown, stored

from ..test_docs import ROOT

STALE = "run python -m propulsion.validation"


@pytest.mark.slow
def test_the_stored_table_equals_a_fresh_calculation():
    """Solvers differ between machines by far less than 1e-4. That, and rounding, is 0.02 on an error in per cent."""
    fresh, kept = calculate(), stored()
    assert kept.pop("error_percent").to_list() == pytest.approx(fresh.pop("error_percent").to_list(), abs=0.02), STALE
    pd.testing.assert_frame_equal(kept, fresh, check_dtype=False, rtol=1e-4, atol=0, obj=f"The table ({STALE})")


def test_the_manual_shows_the_stored_table():
    assert (ROOT / "docs/validation.md").read_text(encoding="utf-8") == as_markdown(stored()), STALE


def test_every_row_has_a_source_a_kind_and_a_result():
    checks = stored()
    assert checks.source.str.strip().ne("").all()
    assert set(checks.kind) == {"published", "measured", "constructed"}
    assert np.isfinite(checks[["reference", "ours", "error_percent"]]).all(axis=None)
    assert not checks.duplicated(["subject", "quantity"]).any()


def test_every_large_error_gives_its_cause():
    checks = stored()
    assert checks.quantity[(checks.error_percent.abs() > EXPLAINED_PERCENT) & checks.cause.eq("")].to_list() == []
