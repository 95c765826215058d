"""Pictures of distributions, simulations and sweeps."""

from itertools import combinations

import numpy as np
import pytest
from matplotlib import pyplot

import dnaring
from dnaring import distribution, plots

from support import line


def test_a_distribution_with_its_fit_and_an_observation():
    d, given = distribution(8, 6), pyplot.subplots()[1]
    ax = plots.distribution(d, fit=True, observed=10, ax=given)
    k, p = line(ax, "exact")
    assert (ax, k.tolist()) == (given, [2, 4, 6, 8, 10, 12])
    assert p * 126 == pytest.approx([1, 12, 38, 52, 19, 4])
    x, y = line(ax, "Gaussian")
    assert y == pytest.approx(d.fit_gaussian()(x))
    assert line(ax, "observed")[0] == [10, 10]


def test_a_logarithmic_axis_reaches_a_chromosomes_observation():
    k, y = line(
        plots.distribution(distribution(2719759, 2778819), observed=2576862, log=True), "exact"
    )
    assert (k[0], len(k) < 1000) == (2576862, True)
    assert (y[0], y.max()) == pytest.approx((-4686.53, -3.167), abs=0.01)


def test_a_simulation_and_its_convergence():
    result = dnaring.simulate(4, 4, 1000, convergence=True, rng=1)
    assert line(plots.simulation(result), "1,000 shuffles")[1].tolist() == result.simulated.tolist()
    ax = plots.convergence(result)
    assert ax.lines[0].get_xydata().tolist() == [[*row[:2]] for row in result.convergence]
    assert line(ax, "floor")[1] == [result.floor] * 2


def test_a_sparse_simulation_is_binned_to_the_height_of_the_law():
    result = dnaring.simulate(20_000, 20_000, 500, rng=1)
    x, y = line(plots.simulation(result), "500 shuffles")
    assert y.sum() * np.diff(x).min() / 2 == pytest.approx(1)
    assert y.max() == pytest.approx(result.theory.max(), rel=0.4)


def test_an_open_chain_has_a_curve_for_each_parity():
    lines = plots.distribution(distribution(5000, 50_000, model="linear")).lines
    assert [set(line.get_xdata() % 2) for line in lines] == [{0}, {1}]


def test_sweeps():
    result = dnaring.sweep(ratio=(2, 1), lengths=[60, 30])
    k, p = line(plots.sweep_curves(result), "N = 60")
    assert p == pytest.approx(distribution(20, 40).pmf(k))
    n, sigma = line(plots.sweep_fits(result, "sigma"), "GC:AT = 2:1")
    assert (list(n), list(sigma)) == ([30, 60], [row.fit_sigma for row in result.rows[::-1]])


@pytest.mark.parametrize("a", [8, 9219, 2_284_000, 4 * 10**11])
def test_tick_labels_do_not_touch(a):
    ax = plots.distribution(distribution(a, a), fit=True)
    ax.figure.canvas.draw()
    boxes = [label.get_window_extent() for label in ax.get_xticklabels()]
    assert len(boxes) > 1
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
