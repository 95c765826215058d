"""A long TSV, written by columns, is what it would be cell by cell."""

import math

import numpy as np

from dnaring._cli.output import tsv


def test_floats_are_written_as_repr_writes_them():
    rng = np.random.default_rng(1)
    any_bits = rng.integers(2**64, size=9000, dtype=np.uint64).view(float).tolist()
    powers = [sign * 10.0**e for e in range(-12, 24) for sign in (-1, 1)]
    usual = (rng.normal(size=9000) * 10.0 ** rng.integers(-6, 19, 9000)).tolist()
    values = [*any_bits, *usual, *powers, 0.0, -0.0, math.inf, *rng.random(9000).tolist()]
    written = "".join(tsv.lines(["x"], zip(values), terminal=False)).split()
    assert written[1:] == [repr(x) if math.isfinite(x) else "NA" for x in values]


def test_text_and_mixed_columns():
    rows = [("é", 10**30, 1.5)] * 999 + [("a\tb\n", None, 2)]
    written = "".join(tsv.lines("xyz", rows, terminal=False)).splitlines()
    assert written[1:] == [f"é\t{10**30}\t1.5"] * 999 + ["a\\tb\\n\tNA\t2"]
