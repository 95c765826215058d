from fractions import Fraction
from math import comb

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dnaring import count, distribution

import oracles
from oracles import MODELS
from support import needs_shared, reference


@pytest.mark.parametrize("model", MODELS)
def test_every_composition_up_to_14_equals_brute_force(model):
    for n in range(1, 15):
        for a in range(n + 1):
            expected = {k: len(words) for k, words in oracles.chains(a, n - a, model).items()}
            assert distribution(a, n - a, model=model).counts() == expected
            assert count(a, n - a, model=model) == sum(expected.values())
            for alpha in range(n + 2):
                assert count(a, n - a, alpha, model=model) == expected.get(alpha, 0)


def test_the_papers_errors_are_corrected():
    assert [count(8, 6, alpha) for alpha in range(2, 13, 2)] == [1, 12, 38, 52, 19, 4]


@pytest.mark.parametrize(
    ("model", "terms"),
    [
        ("dihedral", [2, 3, 4, 6, 8, 13, 18, 30, 46, 78, 126, 224, 380, 687, 1224, 2250]),
        ("cyclic", [2, 3, 4, 6, 8, 14, 20, 36, 60, 108, 188, 352, 632, 1182, 2192, 4116]),
    ],
    ids=["A000029", "A000031"],
)
def test_oeis_totals(model, terms):
    totals = [sum(count(a, n - a, model=model) for a in range(n + 1)) for n in range(1, 17)]
    assert totals == terms


def test_oeis_rows():
    a052307 = [1, 1, 6, 12, 29, 38, 50, 38, 29, 12, 6, 1, 1]
    a047996 = [1, 1, 6, 19, 43, 66, 80, 66, 43, 19, 6, 1, 1]
    assert [count(a, 12 - a) for a in range(13)] == a052307
    assert [count(a, 12 - a, model="cyclic") for a in range(13)] == a047996
    a119462 = [sum(count(a, 10 - a, 2 * m, model="labelled") for a in range(11)) for m in range(6)]
    assert a119462 == [2, 90, 420, 420, 90, 2]


@needs_shared
def test_reference_counts():
    rows = reference("counts.tsv")
    got = [
        count(int(r["n_at"]), int(r["n_gc"]), int(r["alternations"]), model=r["model"])
        for r in rows
    ]
    assert got == [int(r["count"]) for r in rows]


@given(st.integers(1, 240), st.integers(1, 240), st.sampled_from(MODELS))
def test_tables_match_the_formulas_add_up_and_ignore_a_swap(a, b, model):
    counts = distribution(a, b, model=model).counts()
    assert counts == {k: n for k in range(a + b + 1) if (n := oracles.formula(a, b, k, model))}
    assert counts == distribution(b, a, model=model).counts()
    total = oracles.total(a, b, model, lambda n, k: Fraction(comb(n, k)))
    assert sum(counts.values()) == count(a, b, model=model) == total


def test_a_large_count_is_a_python_int_and_matches_the_formulas():
    got = count(np.int64(22840), np.uint16(23570), 2.3e4)
    assert type(got) is int
    assert got == oracles.formula(22840, 23570, 23000, "dihedral")


@pytest.mark.parametrize(
    ("args", "model", "error", "words"),
    [
        ((-1, 5), "dihedral", ValueError, "n_at must be at least 0"),
        ((5, 2.5), "dihedral", ValueError, "n_gc must be a whole number"),
        ((5, float("nan")), "dihedral", ValueError, "n_gc must be a whole number"),
        ((None, 5), "dihedral", TypeError, "n_at"),
        ((True, 5), "dihedral", TypeError, "n_at"),
        (("5", 5), "dihedral", TypeError, "n_at"),
        ((5, 5, -2), "dihedral", ValueError, "alternations"),
        ((0, 0), "dihedral", ValueError, "at least one pair"),
        ((5, 5), "round", ValueError, "model must be one of dihedral, cyclic"),
        ((10**8, 1), "dihedral", ValueError, "limit of 100,000,000 .* logpmf"),
    ],
)
def test_bad_arguments_are_named(args, model, error, words):
    with pytest.raises(error, match=words):
        count(*args, model=model)


def test_the_limit_of_a_table_gives_the_way_out():
    with pytest.raises(ValueError, match=r"limit of 100,000 for an exact table; .*count"):
        distribution(50_000, 50_001).counts()
