import math
import pickle
from fractions import Fraction
from itertools import accumulate

import mpmath
import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy import optimize, stats

from dnaring import distribution

import oracles
from oracles import MODELS
from support import needs_shared, reference

models = pytest.mark.parametrize("model", MODELS)


def assert_as_promised(got, expected):
    np.testing.assert_allclose(got, np.array(expected, float), rtol=1e-13, atol=1e-9)


def log_ratio(part, whole):
    return math.log(part) - math.log(whole) if part else -math.inf


def true_pmf(a, b, model):
    """The container formulas at the working precision of mpmath."""
    total = oracles.total(a, b, model, mpmath.binomial)
    return lambda k: oracles.formula(a, b, k, model, mpmath.binomial) / total


@given(st.integers(0, 400), st.integers(1, 400), st.sampled_from(MODELS))
@example(0, 1, "linear")
@example(1, 1, "dihedral")
@example(2, 2, "linear-mirror")
@example(515, 515, "dihedral")
@example(720, 360, "cyclic")
def test_floats_agree_with_exact_counts_everywhere(a, b, model):
    d = distribution(a, b, model=model)
    counts, k = d.counts(), np.arange(-2, a + b + 3)
    at, total = [counts.get(i, 0) for i in k], sum(counts.values())
    up_to = list(accumulate(at))
    less = [log_ratio(n, total) for n in up_to]
    greater = [log_ratio(total - n + here, total) for n, here in zip(up_to, at, strict=True)]
    assert_as_promised(d.logpmf(k), [log_ratio(n, total) for n in at])
    assert_as_promised(d.logcdf(k), less)
    assert_as_promised(d.logsf(k), [log_ratio(total - n, total) for n in up_to])
    assert_as_promised(d.logpvalue(k, "less"), less)
    assert_as_promised(d.logpvalue(k, "greater"), greater)
    assert_as_promised(d.logpvalue(k), np.minimum(np.minimum(less, greater) + math.log(2), 0))
    assert_as_promised([d.logcdf(i) for i in k[::37]], less[::37])  # Alone, a tail walks further.
    assert max(d.pmf(k).max(), d.cdf(k).max(), d.sf(k).max(), d.pvalue(k).max()) <= 1
    mean = Fraction(sum(i * n for i, n in counts.items()), total)
    var = sum((i - mean) ** 2 * n for i, n in counts.items()) / total
    assert (d.mean(), d.var()) == pytest.approx((float(mean), float(var)), rel=1e-11, abs=0)
    assert d.support() == (min(counts), max(counts))
    assert d.probability(max(counts)) == Fraction(counts[max(counts)], total)


@models
@pytest.mark.parametrize(
    ("a", "b"),
    [
        (2, 10**9),
        (3, 10**12 - 3),
        (10**12 - 60, 60),
        (10**6, 10**12 - 10**6),
        (5 * 10**11, 5 * 10**11),
        (333_333_333_331, 666_666_666_667),
        (1_700_000_000, 1_300_000_001),
    ],
)
def test_huge_compositions_against_60_digits(a, b, model):
    d = distribution(a, b, model=model)
    low, high = d.support()
    middle = [2 * round((d.mean() + z * d.std()) / 2) for z in (-3e4, -300, -10, -1, 0, 3, 40)]
    k = sorted({i for i in [low, low + 2, low + 3, *middle, high - 2, high] if low <= i <= high})
    with mpmath.workdps(60):
        pmf = true_pmf(a, b, model)
        assert_as_promised(d.logpmf(k), [mpmath.log(pmf(i)) for i in k])
        assert_as_promised(d.logcdf(low + 3), mpmath.log(sum(map(pmf, range(low, low + 4)))))
        assert_as_promised(d.logsf(high - 3), mpmath.log(sum(map(pmf, range(high - 2, high + 1)))))


@pytest.mark.parametrize("n", [10**6, 10**9, 5 * 10**11])
def test_a_walk_of_millions_of_terms_keeps_its_accuracy(n):
    # With a = b the linear law is symmetric about n, so one term gives the tail below it.
    with mpmath.workdps(60):
        expected = mpmath.log((1 - true_pmf(n, n, "linear")(n)) / 2)
    assert_as_promised(distribution(n, n, model="linear").logcdf(n - 1), expected)


def test_a_far_tail_of_a_huge_law_against_60_digits():
    a, b, k = 4 * 10**11, 6 * 10**11, 45 * 10**10
    with mpmath.workdps(60):
        tail = sum(map(true_pmf(a, b, "labelled"), range(k - 400, k + 1, 2)))
        assert_as_promised(distribution(a, b, model="labelled").logcdf(k), mpmath.log(tail))


@needs_shared
def test_reference_tails():
    for row in reference("tails.tsv"):
        d = distribution(int(row["n_at"]), int(row["n_gc"]), model=row["model"])
        k, side = int(row["alternations"]), "less" if row["tail"] == "<=" else "greater"
        assert_as_promised([d.logpmf(k), d.logpvalue(k, side)], [row["logpmf"], row["log_tail"]])


def test_labelled_is_scipys_hypergeometric_law():
    d, law = distribution(922, 735, model="labelled"), stats.hypergeom(1656, 922, 735)
    m, q = np.arange(330, 490), np.array([1e-9, 0.01, 0.3, 0.5, 0.9, 0.999999])
    np.testing.assert_allclose(d.pmf(2 * m), law.pmf(m), rtol=1e-9)
    np.testing.assert_allclose(d.sf(2 * m), law.sf(m), rtol=1e-9)
    np.testing.assert_array_equal(d.ppf(q), 2 * law.ppf(q))
    assert (d.mean(), d.var()) == pytest.approx((2 * law.mean(), 4 * law.var()))


@pytest.mark.parametrize(("a", "b"), [(2, 10**9), (10**6, 10**11), (4 * 10**11, 6 * 10**11)])
def test_huge_linear_moments_are_wald_and_wolfowitzs(a, b):
    d, n = distribution(a, b, model="linear"), a + b
    assert d.mean() == pytest.approx(2 * a * b / n, rel=1e-14)
    assert d.var() == pytest.approx(
        2 * a * b * (2 * a * b - n) / (n * n * (n - 1)), rel=1e-9, abs=0
    )


@models
def test_ppf_undoes_cdf(model):
    d = distribution(18, 12, model=model)
    k = list(d.counts())
    assert d.ppf(d.cdf(k)).tolist() == k
    assert [d.ppf(d.cdf(i) * 1.000000001) for i in k[:5]] == k[1:6]
    assert (d.ppf(0), d.ppf(1)) == (k[0] - 1, k[-1])


def test_ppf_at_the_limit():
    d = distribution(4 * 10**11, 6 * 10**11)
    k = d.ppf(0.975)
    assert d.cdf(k - 2) < 0.975 <= d.cdf(k)


@models
@pytest.mark.parametrize(("a", "b"), [(4, 4), (2, 30), (12, 18)])
def test_rvs_follows_the_law(a, b, model):
    d = distribution(a, b, model=model)
    k = np.array(list(d.counts()))
    draws = d.rvs(40_000, rng=1)
    seen, expected = np.bincount(draws, minlength=k[-1] + 1)[k], d.pmf(k) * len(draws)
    assert seen.sum() == len(draws)
    enough = expected > 5
    assert stats.chi2.sf(((seen - expected) ** 2 / expected)[enough].sum(), enough.sum()) > 1e-4


def test_rvs_at_the_limit_and_its_shapes():
    d = distribution(4 * 10**11, 6 * 10**11, model="linear")
    assert stats.kstest(d.rvs(5000, rng=2), stats.norm(d.mean(), d.std()).cdf).pvalue > 1e-3
    assert d.rvs((2, 3), rng=3).tolist() == d.rvs((2, 3), np.random.default_rng(3)).tolist()
    assert type(d.rvs()) is int
    assert distribution(0, 7).rvs(3).tolist() == [0, 0, 0]


def test_arguments_as_in_scipy():
    d = distribution(8, 6)
    assert type(d.pmf(4)) is float
    assert d.pmf([[4], [5]]).shape == (2, 1)
    assert d.cdf([]).shape == d.ppf([]).shape == d.pvalue([]).shape == (0,)
    assert [d.pmf(4.5), d.pmf(-3), d.pmf(10**400), d.pmf(np.inf), d.probability(-2)] == [0] * 5
    assert (d.cdf(4.5), d.cdf(-np.inf), d.cdf(10**30), d.sf(12)) == (d.cdf(4), 0, 1, 0)
    assert pickle.loads(pickle.dumps(d)) == d


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda d: d.pmf(np.nan), ValueError, "k must not be NaN"),
        (lambda d: d.cdf("4"), TypeError, "k must be a number"),
        (lambda d: d.cdf(None), TypeError, "k must be a number"),
        (lambda d: d.ppf(1.5), ValueError, "q must lie"),
        (lambda d: d.pvalue(4.5), ValueError, "whole"),
        (lambda d: d.pvalue(4, "both"), ValueError, "alternative must be one of"),
        (lambda d: d.rvs(-1), ValueError, "size"),
        (lambda d: d.rvs(1, rng="x"), TypeError, "rng must be"),
        (lambda d: distribution(10**12, 1), ValueError, "limit of 1,000,000,000,000"),
        (lambda d: distribution(3, 3).fit_gaussian(), ValueError, "no Gaussian fits"),
        (lambda d: distribution(2, 9).fit_gaussian(), ValueError, "at least 3 values"),
    ],
)
def test_bad_arguments_are_named(call, error, words):
    with pytest.raises(error, match=words):
        call(distribution(8, 6))


@pytest.mark.parametrize(
    ("a", "b", "expected"), [(50, 50, (50.505, 5.012, 0.1593)), (100, 25, (40.510, 3.577, 0.2237))]
)
def test_known_fits(a, b, expected):
    fit = distribution(a, b).fit_gaussian()
    assert (round(fit.mean, 3), round(fit.sigma, 3), round(fit.peak, 4)) == expected


@pytest.mark.parametrize(("a", "b", "model"), [(100, 2500, "dihedral"), (30, 70, "linear")])
def test_a_fit_equals_curve_fit_over_the_whole_support(a, b, model):
    def bell(x, mean, sigma, peak):
        return peak * np.exp(-((x - mean) ** 2) / (2 * sigma**2))

    d = distribution(a, b, model=model)
    k, fit = np.array(list(d.counts())), d.fit_gaussian()
    best, _ = optimize.curve_fit(bell, k, d.pmf(k), [d.mean(), d.std(), 0.1])
    assert (fit.mean, fit.sigma, fit.peak) == pytest.approx(best, rel=1e-4)
    assert fit.max_error == pytest.approx(np.abs(bell(k, *best) - d.pmf(k)).max(), rel=1e-2)


@pytest.mark.parametrize(("a", "b"), [(5, 1000), (10, 1000), (100, 10**5), (100, 10**7)])
def test_a_lopsided_fit_stays_on_the_support(a, b):
    d = distribution(a, b)
    fit = d.fit_gaussian()
    assert (fit.mean, fit.peak) == pytest.approx((2 * a, d.pmf(2 * a)), rel=1e-3)
    assert fit(2 * a - 2) == pytest.approx(d.pmf(2 * a - 2), rel=0.02)


def test_a_genome_sized_fit_is_the_normal_limit():
    d = distribution(2284000, 2357000)
    fit = d.fit_gaussian()
    normal = d.mean(), d.std(), 2 / (d.std() * math.sqrt(2 * math.pi))
    assert (fit.mean, fit.sigma, fit.peak) == pytest.approx(normal, rel=1e-6)
