"""dnaring sweep."""

import pytest


def test_sweep(cli):
    rows = cli("sweep --at 100 --gc 1,25:75:25").rows
    assert [(row["n_gc"], row["fit_mean"][:5]) for row in rows[:2]] == [
        ("1", "NA"),
        ("25", "40.50"),
    ]
    assert float(cli("sweep --ratio 6:1 --lengths 700,1400").rows[0]["slope"]) == pytest.approx(
        12 / 49, abs=1e-5
    )
