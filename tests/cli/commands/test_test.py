"""dnaring test."""

import pytest

SCAN_COLUMNS = (
    "file id topology model length n_at n_gc skipped alternations expected sd z p_value log10_p"
)


def test_test(cli):
    [row] = cli("test --at 9219 --gc 7350 --alternations 8014").rows
    assert list(row) == [c for c in SCAN_COLUMNS.split() if c not in ("file", "id", "skipped")]
    assert float(row["log10_p"]) == pytest.approx(-2.017741216036)
    [row] = cli("test --at 8 --gc 6 --alternations 10 --alternative greater").rows
    assert float(row["p_value"]) == pytest.approx(23 / 126)
