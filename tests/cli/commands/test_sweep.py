"""dnaring sweep."""

import pytest

from support import on_terminal, started


def test_sweep(cli):
    rows = cli("sweep --at 100 --gc 1,25:75:25").rows
    assert [(row["n_gc"], row["fit_mean"][:5]) for row in rows[:2]] == [
        ("1", "NA"),
        ("25", "40.50"),
    ]
    assert float(cli("sweep --ratio 6:1 --lengths 700,1400").rows[0]["slope"]) == pytest.approx(
        12 / 49, abs=1e-5
    )


def test_a_long_sweep_streams_and_shows_progress(folder):
    with started("sweep", "--ratio", "1:1", "--lengths", "1:100000") as child:
        header, first = child.stdout.readline(), child.stdout.readline()
        child.stdout.close()
        assert (header.split()[-1], child.wait(timeout=60)) == (b"slope", 0)
    assert float(first.split()[-1]) == pytest.approx(0.5)
    assert "Writing" in on_terminal("sweep", "--at", "2", "--gc", "1:60", "-o", "out.tsv")
