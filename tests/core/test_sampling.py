from collections import Counter

import numpy as np
import pytest
from scipy import stats

from dnaring import count, sample

import oracles
from oracles import MODELS

models = pytest.mark.parametrize("model", MODELS)


def words(rows):
    return [row.tobytes().decode() for row in rows + ord("0")]


def tally_of_forms(rows, model):
    tally = Counter()
    for word, n in Counter(words(rows)).items():
        tally[min(oracles.orbit(word, model))] += n
    return tally


def uniformity(rows, model, total):
    tally = tally_of_forms(rows, model)
    assert len(tally) <= total
    return stats.chisquare([*tally.values()] + [0] * (total - len(tally))).pvalue


def alphas(rows, model):
    closing = rows[:, 0] != rows[:, -1] if oracles.is_circular(model) else 0
    return (rows[:, 1:] != rows[:, :-1]).sum(axis=1) + closing


@models
@pytest.mark.parametrize(
    ("a", "b", "alpha"),
    [
        (6, 6, 6),
        (8, 8, 8),
        (7, 5, 4),
        (7, 6, 6),
        (9, 6, 6),
        (6, 6, None),
        (5, 4, None),
        (5, 7, None),
    ],
)
def test_distinct_chains_are_equally_likely(a, b, alpha, model):
    rows = sample(a, b, alpha, size=60_000, model=model, rng=7)
    assert (rows.sum(axis=1) == a).all()
    assert alpha is None or (alphas(rows, model) == alpha).all()
    assert uniformity(rows, model, count(a, b, alpha, model=model)) > 1e-4


@pytest.mark.parametrize("n", [6, 8])
def test_control_plain_shuffling_fails_the_same_test(n):
    chain = np.repeat(np.uint8([0, 1]), n)
    rows = np.random.default_rng(7).permuted(np.tile(chain, (100_000, 1)), axis=1)
    rows = rows[alphas(rows, "dihedral") == n]
    assert uniformity(rows, "dihedral", count(n, n, n)) < 1e-20


def test_small_batches_are_uniform_too():
    rng = np.random.default_rng(3)
    rows = np.vstack([sample(6, 6, 6, size=100, rng=rng) for _ in range(100)])
    assert uniformity(rows, "dihedral", count(6, 6, 6)) > 1e-4


@models
def test_every_small_case_reaches_every_chain_and_no_other(model):
    for n in range(1, 8):
        for a in range(n + 1):
            for alpha, expected in oracles.chains(a, n - a, model).items():
                rows = sample(a, n - a, alpha, size=300, model=model, rng=n)
                assert set(tally_of_forms(rows, model)) == expected


@pytest.mark.parametrize("model", ["dihedral", "cyclic", "labelled"])
@pytest.mark.parametrize("alpha", [4, None])
def test_no_position_is_biased(model, alpha):
    rows = sample(4, 8, alpha, size=50_000, model=model, rng=5)
    z = (rows.mean(axis=0) - 1 / 3) / np.sqrt(2 / 9 / len(rows))
    assert np.abs(z).max() < 4


@pytest.mark.parametrize("model", ["dihedral", "linear-mirror"])
def test_each_form_of_a_chain_is_equally_likely(model):
    tally = Counter(words(sample(4, 4, 4, size=50_000, model=model, rng=6)))
    per_orbit = 50_000 / count(4, 4, 4, model=model)
    expected = [per_orbit / len(oracles.orbit(word, model)) for word in tally]
    assert stats.chisquare(list(tally.values()), expected).pvalue > 1e-4


@pytest.mark.parametrize("alpha", [2, 1000, 2_300_000, 4_568_000])
def test_a_chromosome_with_any_alpha(alpha):
    rows = sample(2_284_000, 2_357_000, alpha, rng=1)
    assert (rows.dtype, rows.shape, rows.sum()) == (np.uint8, (1, 4_641_000), 2_284_000)
    assert alphas(rows, "dihedral") == alpha


@models
@pytest.mark.parametrize(("share", "held"), [(0.2, 10**6), (0.6, 10**6), (1, 10**6), (0.9, 0)])
def test_distinct_never_repeats(model, share, held, monkeypatch):
    monkeypatch.setattr("dnaring._core.sampling._BEADS_HELD", held)  # 0: as if too long to hold.
    size = int(share * count(8, 8, 8, model=model))
    rows = sample(8, 8, 8, size=size, model=model, distinct=True, rng=2)
    assert len(tally_of_forms(rows, model)) == len(rows) == size
    assert (alphas(rows, model) == 8).all()


@pytest.mark.parametrize("size", [3, 12])
def test_distinct_is_uniform_in_every_row(size):
    rng = np.random.default_rng(4)
    draws = np.array([sample(8, 6, 10, size=size, distinct=True, rng=rng) for _ in range(400)])
    assert min(uniformity(draws[:, row], "dihedral", 19) for row in (0, -1)) > 1e-4


def test_a_seed_reproduces_the_draw():
    first = sample(30, 70, 20, size=5, rng=9)
    assert (first == sample(30, 70, 20, size=5, rng=np.random.default_rng(9))).all()
    assert (first != sample(30, 70, 20, size=5, rng=10)).any()
    assert sample(3, 4, size=0).shape == (0, 7)


@pytest.mark.parametrize(
    ("args", "options", "message"),
    [
        ((8, 6, 10), {"size": 20, "distinct": True}, "there are only 19"),
        ((8, 6, 7), {}, "the even numbers from 2 to 12 are possible"),
        ((8, 6, 13), {"model": "linear"}, "the numbers from 1 to 12 are possible"),
        ((8, 0, 2), {}, "only 0 is possible"),
        ((10**8, 1), {}, "limit of 100,000,000"),
        ((50, 50), {"size": 10**9}, "for one array"),
        ((50, 50), {"size": 10**7 + 1, "distinct": True}, "limit of 10,000,000"),
    ],
)
def test_refusals(args, options, message):
    with pytest.raises(ValueError, match=message):
        sample(*args, **options)
