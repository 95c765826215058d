"""The summaries of a Distribution, against SciPy and exact fractions."""

import math
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

from dnaring import distribution

import oracles

LEVELS = [0, 1e-9, 0.013, 0.26, 0.51, 0.77, 0.999, 1]


def exact_law(a, b, model):
    def binomial(n, k):
        return Fraction(math.comb(n, k))

    total = oracles.total(a, b, model, binomial)
    counts = {k: oracles.formula(a, b, k, model, binomial) for k in range(1, 2 * min(a, b) + 1)}
    return {k: n / total for k, n in counts.items() if n}


@pytest.mark.parametrize("model", oracles.MODELS)
@pytest.mark.parametrize(("a", "b"), [(8, 6), (3, 400), (40, 60)])
def test_against_scipys_table(a, b, model):
    d, law = distribution(a, b, model=model), exact_law(a, b, model)
    theirs = stats.rv_discrete(values=(list(law), [float(p) for p in law.values()]))
    assert d.isf(LEVELS).tolist() == theirs.isf(LEVELS).tolist()
    assert (d.median(), d.interval(0.9)) == (theirs.median(), theirs.interval(0.9))
    assert np.array_equal(d.interval([0, 0.5, 1]), theirs.interval([0, 0.5, 1]))
    assert d.entropy() == pytest.approx(theirs.entropy(), rel=1e-12)
    for options in {}, {"lb": 4, "ub": 48}, {"lb": 5, "conditional": True}:
        assert d.expect(np.sqrt, **options) == pytest.approx(theirs.expect(np.sqrt, **options))


@pytest.mark.parametrize("model", oracles.MODELS)
@pytest.mark.parametrize(("a", "b"), [(8, 6), (3, 10**12 - 3), (150, 90)])
def test_moments_against_fractions(a, b, model):
    d, law = distribution(a, b, model=model), exact_law(a, b, model)

    def moment(order, centre=0):
        return sum(p * (k - centre) ** order for k, p in law.items())

    mean, orders = moment(1), [0, 1, 2, 7, 100]
    var, third, fourth = (moment(order, mean) for order in (2, 3, 4))
    expected = mean, var, third / var**1.5, fourth / var**2 - 3
    assert d.stats("mvsk") == pytest.approx(tuple(map(float, expected)), rel=1e-9)
    assert [*map(d.moment, orders)] == pytest.approx([*map(moment, orders)], rel=1e-11)


@pytest.mark.parametrize(("a", "b"), [(4 * 10**6, 10**6), (10**11, 9 * 10**11)])
def test_long_chains_against_scipys_hypergeometric(a, b):
    """Half of a labelled circle's α is hypergeometric."""
    d, half = distribution(a, b, model="labelled"), stats.hypergeom(a + b - 1.0, a, float(b))
    mean = a * b / (a + b - 1)  # SciPy's overflows.
    var, skew, kurtosis = half.stats("vsk")
    assert d.stats() == pytest.approx((2 * mean, 4 * var), rel=1e-12)
    assert d.stats("ks") == pytest.approx((skew, kurtosis), rel=1e-7, abs=1e-13)
    assert d.moment(2) == pytest.approx(4 * (var + mean**2), rel=1e-13)
    assert d.entropy() == pytest.approx(stats.norm(0, var**0.5).entropy(), abs=1e-7)


def test_an_open_chain_keeps_both_parities_at_the_limit():
    """Given its ends it is a bell in steps of 2, and its ends are alike with probability 0.82."""
    d = distribution(10**11, 9 * 10**11, model="linear")
    expected = stats.norm(0, d.std() / 2).entropy() + stats.entropy([0.82, 0.18])
    assert d.entropy() == pytest.approx(expected, abs=1e-9)


def test_expect_visits_every_value_that_matters():
    d = distribution(10**7, 9 * 10**7, model="linear")
    assert d.expect(lambda k: k % 2) == pytest.approx(0.18 * 10**8 / (10**8 - 1), rel=1e-12)
    start = round(d.mean() + 20 * d.std())
    assert d.expect(lambda k: k >= start) == pytest.approx(d.sf(start - 1), rel=1e-8, abs=0)
    far = round(d.mean() + 300 * d.std())  # The condition's probability underflows.
    assert far < d.expect(lb=far, conditional=True) < far + d.std() / 100


def test_isf_reaches_tails_that_ppf_cannot():
    d = distribution(10**7, 10**7)
    k = d.isf(1e-300)
    assert d.sf(k) <= 1e-300 < d.sf(k - 1)
    small = distribution(20, 20)
    values = np.arange(2, 40, 2)
    assert small.isf(small.sf(values)).tolist() == values.tolist()


def test_a_law_of_one_value():
    d = distribution(0, 7)
    assert (d.median(), d.interval(0.9), d.entropy(), d.expect()) == (0, (0, 0), 0, 0)
    assert (d.moment(0), d.moment(3), d.stats("v"), d.expect(lb=1)) == (1, 0, 0, 0)
    assert math.isnan(d.stats("s"))
    assert distribution(50, 50).moment(1000) == math.inf


def test_random_state():
    d = distribution(40, 60)
    assert d.rvs(20, random_state=1).tolist() == d.rvs(20, rng=1).tolist()
    state = np.random.RandomState(1)
    first, second = (d.rvs(20, random_state=state).tolist() for _ in range(2))
    assert second != first == d.rvs(20, random_state=np.random.RandomState(1)).tolist()


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda d: d.isf(-0.1), ValueError, "q must lie"),
        (lambda d: d.interval(95), ValueError, "confidence must lie"),
        (lambda d: d.stats("mx"), ValueError, "letters mvsk"),
        (lambda d: d.moment(1.5), ValueError, "order must be a whole"),
        (lambda d: d.expect(lb=13, conditional=True), ValueError, "no α lies"),
        (lambda d: d.rvs(rng=1, random_state=1), TypeError, "only one"),
        (lambda d: d.rvs((10**5, 10**5)), ValueError, "limit"),
    ],
)
def test_bad_arguments_are_named(call, error, words):
    with pytest.raises(error, match=words):
        call(distribution(8, 6))


@pytest.mark.parametrize("model", ["dihedral", "cyclic", "linear-mirror"])
def test_symmetric_chains_count_wherever_they_matter_in_a_long_tail(model):
    d, law = distribution(720, 720, model=model), exact_law(720, 720, model)
    logs = [math.log(p.numerator) - math.log(p.denominator) for p in law.values()]
    np.testing.assert_allclose(d.logpmf(list(law)), logs, rtol=1e-13, atol=1e-11)
    np.testing.assert_allclose(d.logcdf(list(law)), np.logaddexp.accumulate(logs), atol=1e-10)
