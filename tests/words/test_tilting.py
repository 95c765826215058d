"""Far tails of sums, against the same formulas summed term by term in exact fractions."""

import math
from collections import Counter
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from dnaring._core.hypergeometric import Hypergeometric
from dnaring._words.crossed import Crossed
from dnaring._words.rectangles import Rectangles


def free(d, a, b):
    values = range(max(a + b - d, 0), min(a, b) + 1)
    return {x: Fraction(math.comb(a, x) * math.comb(d - a, b - x), math.comb(d, b)) for x in values}


def weight(excess, kappa):
    return Fraction(np.linalg.det(np.eye(len(kappa)) - np.array(excess, float) @ kappa))


def assert_tails(kind, margins, kappa, law):
    d, a, b = np.array(margins).T[:, None]
    sums = np.array(sorted(law))
    ours = kind(Hypergeometric(a, d - a, b), kappa[None]).take(np.zeros_like(sums))
    tails = [
        [sum(p for x, p in law.items() if sign * (x - s) >= 0) for s in sums] for sign in (-1, 1)
    ]
    logs = np.array([[math.log(p.numerator) - math.log(p.denominator) for p in t] for t in tails])
    assert logs.min() < -15
    assert ours.log_tails(sums) == pytest.approx(logs, abs=1e-9)
    mean = sum(x * p for x, p in law.items())
    variance = sum((x - mean) ** 2 * p for x, p in law.items())
    assert np.array(ours.moments())[:, 0] == pytest.approx([mean, variance])


@pytest.mark.parametrize(
    "margins",
    [
        [(400, 150, 120)],
        [(120, 50, 60), (90, 70, 45)],
        [(10**9, 9, 7), (40, 20, 20)],
        [(30, 12, 15), (2, 1, 1), (9, 9, 4), (500, 6, 8)],
    ],
)
def test_rectangles_at_every_count(margins):
    size, law = len(margins), Counter()
    kappa = np.random.default_rng(size).uniform(-1, 1, (size, size)) / 300
    for cells in product(*(free(*margin).items() for margin in margins)):
        excess = [x - a * b / d for (x, _), (d, a, b) in zip(cells, margins, strict=True)]
        chance = math.prod(p for _, p in cells)
        law[sum(x for x, _ in cells)] += chance * weight(np.diag(excess), kappa)
    assert_tails(Rectangles, margins, kappa, law)


@pytest.mark.parametrize(
    ("d", "a1", "b1", "a2", "b2"), [(50, 14, 17, 15, 12), (36, 20, 15, 16, 21), (900, 5, 90, 95, 4)]
)
def test_crossed_words_at_every_count(d, a1, b1, a2, b2):
    kappa, law = np.random.default_rng(d).uniform(-1, 1, (2, 2)) / 500, Counter()
    means = np.outer([a1, a2], [b1, b2]) / d
    for y, p in free(d, a2, b1).items():
        pairs = product(free(d - a2, a1, b1 - y).items(), free(d - b1, a2 - y, b2).items())
        for (x1, p1), (x2, p2) in pairs:
            w = (a1 - x1) * (b2 - x2) / (d - a2 - b1 + y or 1)
            law[x1 + x2] += p * p1 * p2 * weight([[x1, w], [y, x2]] - means, kappa)
    assert_tails(Crossed, [(d, a1, b1), (d, a2, b2)], kappa, law)
