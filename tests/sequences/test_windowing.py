"""The function windows."""

import math

import pytest

from dnaring import distribution, windows
from dnaring._sequences import windowing

import oracles
from support import assert_tested, random_dna, records

DNA = random_dna(300, seed=3, letters="ACGT" * 5 + "NRYKMSW-")


@pytest.mark.parametrize("topology", ["circular", "linear"])
@pytest.mark.parametrize(("size", "step"), [(50, 7), (2, 1), (64, None), (10, 45), (330, 100)])
def test_windows_equal_slices(topology, size, step, monkeypatch):
    monkeypatch.setattr(windowing, "_WINDOWS_AT_ONCE", 16)
    sequence = DNA[:100] + "N" * 30 + DNA[100:]
    rows = list(windows(records(sequence), size, step, topology=topology))
    last = len(sequence) - (1 if topology == "circular" else size)
    assert [row.start for row in rows] == list(range(0, last + 1, step or size))
    for row in rows:
        counts = row.end - row.start, row.n_at, row.n_gc, row.skipped, row.alternations
        assert counts == oracles.tally((sequence * 2)[row.start : row.start + size], circular=False)
        if row.skipped == size:
            assert all(map(math.isnan, row[-5:]))
        else:
            assert_tested(row, distribution(row.n_at, row.n_gc, model="linear"))


def test_windows_across_the_blocks_of_a_long_record():
    sequence = "N" * 1_400_000 + random_dna(700_001, seed=5, letters="ACGT" * 50 + "N")
    for row in windows(records(sequence), 900_000, 600_011):
        expected = oracles.tally((sequence * 2)[row.start : row.end], circular=False)
        assert (row.n_at, row.n_gc, row.skipped, row.alternations) == expected[1:]


def test_a_short_record_is_one_window_with_a_warning():
    with pytest.warns(UserWarning, match="the whole record is one window"):
        [row] = windows(records("AAGGA"), 100, 2, classes="ry")
    assert (row.start, row.end, row.n_ag, row.n_ct) == (0, 5, 5, 0)
