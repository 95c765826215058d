"""Listing, canonical forms and the alternations of one chain."""

from itertools import islice, product

import numpy as np
import pytest
from Bio.Seq import Seq
from hypothesis import given
from hypothesis import strategies as st

from dnaring import alternations, canonical, chains, count
from dnaring._core import listing

import oracles
from oracles import MODELS

models = pytest.mark.parametrize("model", MODELS)


@models
@pytest.mark.parametrize(("tabled", "word"), [(0, 0), (5, 64), (14, 0), (14, 64)])
def test_listing_equals_brute_force(model, tabled, word, monkeypatch):
    monkeypatch.setattr(listing, "_WORD_BITS", word)  # Short chains then take a long one's path.
    monkeypatch.setattr(listing, "_TABLED_BEADS", tabled)
    for n in range(1, 14):
        for a in range(n + 1):
            expected = oracles.chains(a, n - a, model)
            assert sorted(chains(a, n - a, model=model)) == sorted(set().union(*expected.values()))
            for alpha in range(n + 2):
                got = chains(a, n - a, alpha, model=model)
                assert sorted(got) == sorted(expected.get(alpha, []))


@pytest.mark.parametrize(
    ("a", "b", "alpha", "model"),
    [
        (12, 12, None, "dihedral"),
        (12, 9, None, "cyclic"),
        (500, 500, 4, "dihedral"),
        (1200, 1201, 2400, "dihedral"),
        (200, 200, 398, "dihedral"),
        (30, 34, 4, "dihedral"),
        (24, 8, 16, "cyclic"),
        (3, 120, None, "dihedral"),
        (63, 60, 120, "dihedral"),
        (60, 63, 120, "cyclic"),
        (70, 80, 4, "linear-mirror"),
    ],
)
def test_a_listing_is_as_long_as_the_count(a, b, alpha, model):
    words = list(chains(a, b, alpha, model=model))
    assert len(words) == len(set(words)) == count(a, b, alpha, model=model)
    assert all(word == min(oracles.orbit(word, model)) for word in words[:: len(words) // 20 + 1])


@models
def test_the_first_of_very_many_chains_come_without_the_rest(model):
    words = list(islice(chains(5000, 5000, 5000, model=model), 50))
    assert len(set(words)) == 50
    assert {oracles.alternations(word, oracles.is_circular(model)) for word in words} == {5000}


def test_listing_checks_its_arguments_before_the_first_chain():
    with pytest.raises(ValueError, match="limit of 10,000,000"):
        chains(10**7, 1)


@models
def test_canonical_equals_brute_force(model):
    for n in range(1, 12):
        for word in map("".join, product("01", repeat=n)):
            assert canonical(word, model=model) == min(oracles.orbit(word, model))


@given(st.lists(st.sampled_from(["001", "0011", "00101", "01", "1"]), min_size=1, max_size=40))
def test_canonical_of_words_rich_in_ties(blocks):
    word = "".join(blocks)
    assert canonical(word) == min(oracles.orbit(word, "dihedral"))


def test_canonical_of_a_long_nearly_periodic_chain():
    assert canonical("01" * 100_000 + "011" + "01" * 100_000) == "01" * 200_000 + "011"


@pytest.mark.parametrize(
    "chain",
    ["ATGGC", "auSgc", "A-TNGG C\n", "11000", b"ATGGC", Seq("ATGGC"), [1, 1, 0, 0, 0]],
    ids=repr,
)
def test_every_spelling_of_a_chain(chain):
    assert (alternations(chain), alternations(chain, circular=False)) == (2, 1)
    assert canonical(chain) == "00011"


@pytest.mark.parametrize(
    ("chain", "error", "words"),
    [
        ("", ValueError, "no AT or GC"),
        ("NN", ValueError, "no AT or GC"),
        ("ACJG", ValueError, "position 2: 'J' is not a nucleotide"),
        ("0120", ValueError, "all letters or all 0 and 1"),
        ("AC01", ValueError, "all letters or all 0 and 1"),
        ([0, 2], ValueError, "only 0 and 1"),
        (np.zeros((2, 2)), ValueError, "one-dimensional"),
        (None, TypeError, "chain must be"),
        (101, TypeError, "chain must be"),
    ],
)
def test_bad_chains(chain, error, words):
    with pytest.raises(error, match=words):
        alternations(chain)
