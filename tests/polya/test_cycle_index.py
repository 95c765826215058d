import pickle
import random
from collections import Counter
from fractions import Fraction
from itertools import combinations, product
from math import comb, factorial

import numpy as np
import pytest
from sympy.combinatorics import AlternatingGroup, Permutation, PermutationGroup

from dnaring import count
from dnaring.polya import CycleIndex


def turn(n, by=1):
    return [(i + by) % n for i in range(n)]


def flip(n):
    return [-i % n for i in range(n)]


def swap(n):
    return [1, 0, *range(2, n)] if n > 1 else [0]


def induced_on_pairs(generators, n):
    pairs = list(combinations(range(n), 2))
    return [[pairs.index(tuple(sorted((g[i], g[j])))) for i, j in pairs] for g in generators]


def orbit_representatives(colorings, generators):
    seen = set()
    for start in colorings:
        if start not in seen:
            yield start
            frontier = {start}
            while frontier:
                seen |= frontier
                frontier = {tuple(c[i] for i in g) for c in frontier for g in generators} - seen


def random_action(seed, most):
    rng = random.Random(seed)
    n = rng.randint(1, most)
    labels = [rng.randrange(rng.randint(1, 3)) for _ in range(n)]
    parts = [[i for i in range(n) if labels[i] == label] for label in sorted(set(labels))]
    generators = [list(range(n)) for _ in range(rng.randint(1, 3))]
    for g, part in product(generators, parts):
        moved = rng.sample(part, rng.randint(0, len(part)))
        for point, image in zip(moved, rng.sample(moved, len(moved)), strict=True):
            g[point] = image
    return n, generators, parts


def test_published_terms():
    graphs = [CycleIndex.symmetric(n).on_pairs().colorings(2) for n in range(1, 11)]
    assert graphs == [1, 2, 4, 11, 34, 156, 1044, 12346, 274668, 12005168]
    cube = CycleIndex.from_generators(["(0 2 1 3)", "(0 2 4)(1 3 5)"])
    assert [cube.colorings(k) for k in range(1, 8)] == [1, 10, 57, 240, 800, 2226, 5390]
    bracelets = [2, 3, 4, 6, 8, 13, 18, 30, 46, 78, 126, 224, 380, 687, 1224, 2250]
    assert [CycleIndex.dihedral(n).colorings(2) for n in range(1, 17)] == bracelets
    by_content = [CycleIndex.dihedral(12).with_content([a, 12 - a]) for a in range(13)]
    assert by_content == [1, 1, 6, 12, 29, 38, 50, 38, 29, 12, 6, 1, 1]
    necklaces = [1, 1, 6, 19, 43, 66, 80, 66, 43, 19, 6, 1, 1]
    assert CycleIndex.cyclic(12).generating_function([1, 1], 12) == necklaces
    four_colors = CycleIndex.dihedral(80).with_content([20, 20, 20, 20])
    assert four_colors == 12767600125123878978479185668986754528561684


def test_the_container_action_ties_the_theorem_to_the_fast_path():
    beads = [0] + [1] * 14
    for m in range(1, 13):
        z = CycleIndex.containers(m)
        expected = [[count(a, b, 2 * m) if a and b else 0 for b in range(13)] for a in range(15)]
        assert z.generating_function(beads, [14, 12]) == expected
        assert [z.with_weights([beads, beads], [a, 12]) for a in range(15)] == [
            r[12] for r in expected
        ]
    assert CycleIndex.containers(120).with_weights([0] + [1] * 360, [360, 240]) == count(
        360, 240, 240
    )
    assert CycleIndex.dihedral(50_000).with_content([20_000, 30_000]) == count(20_000, 30_000)


@pytest.mark.parametrize("n", range(1, 9))
def test_closed_forms_equal_their_generated_groups(n):
    made = CycleIndex.from_generators
    assert CycleIndex.identity(n) == made([], degree=n)
    assert CycleIndex.cyclic(n) == made([turn(n)])
    assert CycleIndex.dihedral(n) == made([turn(n), flip(n)])
    assert CycleIndex.symmetric(n) == made([turn(n), swap(n)])
    alternate = [range(0, 2 * n, 2), range(1, 2 * n, 2)]
    assert CycleIndex.containers(n) == made([turn(2 * n, 2), flip(2 * n)], alternate)
    beside = [[*turn(n), n, n + 1], [*range(n), n + 1, n]]
    assert CycleIndex.cyclic(n) * CycleIndex.cyclic(2) == made(beside, [range(n), [n, n + 1]])
    assert (CycleIndex.cyclic(n) * CycleIndex.cyclic(2)).merged() == made(beside)
    if n > 1:
        assert CycleIndex.symmetric(n).on_pairs() == made(induced_on_pairs([turn(n), swap(n)], n))


@pytest.mark.parametrize("seed", range(40))
def test_random_actions_against_brute_force(seed):
    n, generators, parts = random_action(seed, most=7)
    z = CycleIndex.from_generators(generators, parts)
    palettes = [[0, 1, 1], [1, 2], [0, 3]][: len(parts)]  # The weight of each colour, by part.
    series = [[palette.count(w) for w in range(4)] for palette in palettes]
    choices = [range(len(palettes[[i in p for p in parts].index(True)])) for i in range(n)]
    distinct = list(orbit_representatives(product(*choices), generators))
    assert z.colorings([len(palette) for palette in palettes]) == len(distinct)
    assert z.orbits() == len(PermutationGroup(*map(Permutation, generators)).orbits())

    by_part = [[[c[i] for i in part] for part in parts] for c in distinct]
    contents = Counter(tuple(tuple(map(colors.count, range(3))) for colors in c) for c in by_part)
    assert {content: z.with_content(content) for content in contents} == contents
    weights = Counter(
        tuple(sum(p[i] for i in colors) for p, colors in zip(palettes, c, strict=True))
        for c in by_part
    )
    assert {totals: z.with_weights(series, totals) for totals in weights} == weights
    table = np.array(z.generating_function(series, [3 * len(part) for part in parts]))
    assert {index: n for index, n in np.ndenumerate(table) if n} == weights
    totals = [
        sum(ways for w, ways in weights.items() if sum(w) == total) for total in range(3 * n + 1)
    ]
    assert z.generating_function(series, 3 * n) == totals
    assert [z.with_weights(series, total) for total in range(3 * n + 1)] == totals
    if n > 1:
        assert z.on_pairs().merged() == CycleIndex.from_generators(induced_on_pairs(generators, n))


@pytest.mark.parametrize("seed", range(60))
def test_random_groups_against_sympys_elements(seed):
    _, generators, _ = random_action(seed, most=10)
    group = PermutationGroup(*map(Permutation, generators))
    z = CycleIndex.from_generators(group)
    assert z.order == group.order()
    if z.order < 3000:
        types = Counter((tuple(sorted(g.cycle_structure.items())),) for g in group.elements)
        assert z.terms() == {key: Fraction(number, z.order) for key, number in types.items()}


def test_larger_groups():
    assert CycleIndex.from_generators([turn(1000), flip(1000)]) == CycleIndex.dihedral(1000)
    assert CycleIndex.from_generators(AlternatingGroup(9)).order == factorial(9) // 2
    z = CycleIndex.symmetric(30)
    assert (len(z.terms()), z.order, z.colorings(4)) == (5604, factorial(30), comb(33, 3))
    assert CycleIndex.dihedral(2 * 10**9).with_content([2, 2 * 10**9 - 2]) == 10**9
    assert CycleIndex.symmetric(15).with_content([4, 5, 6]) == 1


def test_every_notation_and_fixed_points():
    spellings = ["(0 1 2)(3 4)", " (0,1,2) (3, 4)", [[0, 1, 2], [3, 4]], np.array([1, 2, 0, 4, 3])]
    values = {CycleIndex.from_generators([g]) for g in [*spellings, Permutation(0, 1, 2)(3, 4)]}
    assert [z.order for z in values] == [6]
    assert CycleIndex.from_generators(["(0 1)"], degree=4).colorings(2) == 12
    assert CycleIndex.from_generators(["(0 1)(3)"]).colorings(2) == 12


def test_it_is_an_immutable_value_that_prints():
    z = CycleIndex.containers(2)
    assert pickle.loads(pickle.dumps(z)) == z != z.merged()
    assert str(z) == "(x1^2 y1^2 + x1^2 y2 + x2 y1^2 + x2 y2)/4"
    assert CycleIndex.cyclic(3)._repr_latex_() == r"$\frac{1}{3}\left(x_{1}^{3} + 2 x_{3}\right)$"
    with pytest.raises(AttributeError):
        z.order = 3


@pytest.mark.parametrize(
    ("generators", "options", "message"),
    [
        ([[0, 1, 2], [0, 2, 1]], {"parts": [[0, 1], [2]]}, "generator 1 .* takes point 1"),
        ([[0, 0, 2]], {}, "generator 0 is not a permutation: no point goes to 1"),
        ([[1, 2, 3]], {}, "not a permutation"),
        ([[1, -1]], {}, "a point of generator 0"),
        ([[1, 0], [0, 1, 2]], {}, "disagree"),
        (["(0 1)(1 2)"], {}, "point 1 twice"),
        (["(0 1"], {}, "not cycle notation"),
        (["(0 5)"], {"degree": 3}, "point 5 is outside"),
        ([[1, 0, 2]], {"parts": [[0, 1]]}, "point 2 is in none"),
        ([[1, 0, 2]], {"parts": [[0, 1], [1, 2]]}, "point 1 is listed twice"),
        ([], {}, "no points"),
        (["(0 999999999)"], {}, "limit of 10,000"),
        ([turn(11), swap(11)], {}, "10,000,000 elements or more"),
        ([turn(2000), swap(2000)], {}, "10,000,000 elements or more"),
    ],
)
def test_bad_actions_are_refused(generators, options, message):
    with pytest.raises(ValueError, match=message):
        CycleIndex.from_generators(generators, **options)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda z: z.colorings([2, 2, 2]), "one entry for each part: 2, not 3"),
        (lambda z: z.colorings(-1), "k must be at least 0"),
        (lambda z: z.with_content([[1, 2], [1, 1]]), "adds up to 2, not to 3"),
        (lambda z: z.with_weights([1, 1], [1]), "totals must have one entry"),
        (lambda z: z.with_weights([1, 1], 10**7), "limit"),
        (lambda z: z.generating_function([1, 1], [10**5, 10**5]), "limit"),
        (lambda z: z.symmetric(51), "limit of 50"),
        (lambda z: z.cyclic(10**12).colorings(2), "limit"),
        (lambda z: z.cyclic(0), "n must be at least 1"),
    ],
)
def test_bad_requests_are_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call(CycleIndex.containers(3))
