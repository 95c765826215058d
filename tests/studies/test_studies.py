import math

import numpy as np
import pytest
from scipy import stats

from dnaring import distribution, simulate, sweep


@pytest.mark.parametrize("model", ["labelled", "linear"])
def test_shuffling_follows_the_plain_laws(model):
    result = simulate(6, 5, 50_000, model=model, rng=1)
    assert (result.counts.sum(), result.floor) == (50_000, 0)
    assert stats.chisquare(result.counts, result.theory * 50_000).pvalue > 1e-3
    assert result.d == pytest.approx(np.abs(result.simulated - result.theory).sum())


@pytest.mark.parametrize(("n", "floor"), [(4, 0.214), (8, 0.043), (20, 2.9e-5)])
def test_the_floor_under_dihedral(n, floor):
    assert simulate(n, n, 10, rng=1).floor == pytest.approx(floor, rel=0.02)


def test_d_falls_as_the_root_of_the_size_or_stops_at_the_floor():
    calls = []
    result = simulate(50, 50, convergence=True, rng=2, progress=lambda *call: calls.append(call))
    sizes, means, _ = np.array(result.convergence).T
    assert (sizes[0], sizes[-1]) == (20, 20_000)
    assert np.polyfit(np.log(sizes), np.log(means), 1)[0] == pytest.approx(-0.5, abs=0.06)
    assert sum(done for done, _ in calls) == calls[0][1] == 6 * 20_000
    short = simulate(4, 4, convergence=True, rng=2)
    assert short.convergence[-1].mean_d == pytest.approx(short.floor, abs=0.01)


def test_a_seed_reproduces_a_simulation():
    assert (
        simulate(9, 9, 999, rng=3).d == simulate(9, 9, 999, rng=3).d != simulate(9, 9, 999, rng=4).d
    )


@pytest.mark.parametrize("r", [1, 2, 6])
def test_the_slope_of_a_ratio(r):
    result = sweep(ratio=(r, 1), lengths=range(420, 4201, 420))
    assert all(row.n_gc == r * row.n_at for row in result.rows)
    assert result.slope == pytest.approx(2 * r / (1 + r) ** 2, abs=1e-5)


def test_a_sweep_gives_exact_moments_even_where_no_fit_exists():
    none, some = sweep(n_at=100, n_gc=[1, 25], model="cyclic").rows
    assert (none.mean, none.sd, math.isnan(none.fit_mean)) == (2, 0, True)
    d = distribution(100, 25, model="cyclic")
    assert some[:6] == (100, 25, 125, d.mean(), d.std(), d.fit_gaussian().mean)
    assert sweep(ratio=(2, 1), lengths=[100]).rows[0][:3] == (33, 67, 100)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sweep(n_at=5, ratio=(1, 1)), "either"),
        (lambda: sweep(n_at=5, n_gc=[]), "n_gc is empty"),
        (lambda: sweep(ratio=(0, 1), lengths=[9]), "ratio must be at least 1"),
        (lambda: simulate(5, 5, 0), "size must be at least 1"),
        (lambda: simulate(5, 5, convergence=True, repeats=1), "repeats must be at least 2"),
        (lambda: simulate(10**9, 5), "limit"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
