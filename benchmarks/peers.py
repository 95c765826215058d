"""The counts, laws and samples, each beside its peer."""

import random
import subprocess
import sys
from collections import Counter
from functools import partial
from itertools import combinations
from math import comb, gcd

import numpy as np
from flint import fmpz

import dnaring
from dnaring.polya import CycleIndex

from harness import DNARING, call, case, process, program


def bracelets(a, b, m, binomial):
    """The dihedral formula of docs/method.md, with each binomial computed afresh."""

    def c(n, k):
        return binomial(n - 1, k - 1)

    def p(n):
        return c((n + 1) // 2, (m + 1) // 2) if m % 2 or n % 2 == 0 else 0

    def q(n):
        return binomial(n // 2, m // 2) + binomial((n - 1) // 2, m // 2)

    g = gcd(a, b, m)
    orders = [d for d in range(1, g + 1) if g % d == 0]
    turns = sum(int(fmpz(d).euler_phi()) * c(a // d, m // d) * c(b // d, m // d) for d in orders)
    flips = m * p(a) * p(b) if m % 2 else m // 2 * (q(a) * p(b) + p(a) * q(b))
    return (turns + flips) // (2 * m)


@case("exact table, (9219, 7350)", "the formula on `math.comb`")
def table(_):
    return (
        call(lambda: dnaring.distribution(9219, 7350).counts()),
        call(lambda: [bracelets(9219, 7350, m, comb) for m in range(1, 7351)]),
    )


@case("one count, (2284000, 2357000, α = 2300000)", "its FLINT binomials")
def one_count(_):
    ours = partial(dnaring.count, 2_284_000, 2_357_000, 2_300_000)
    peer = partial(bracelets, 2_284_000, 2_357_000, 1_150_000, fmpz.bin_uiui)
    assert ours() == peer()
    return call(ours), call(peer)


@case("new distribution and `logcdf` at −3σ, same size", "SciPy's `hypergeom.logcdf`")
def tail(_):
    from scipy.stats import hypergeom

    a, b, m = 2_284_000, 2_357_000, 1_158_348
    return (
        call(lambda: dnaring.distribution(a, b).logcdf(2 * m)),
        call(lambda: hypergeom.logcdf(m, a + b - 1, a, b)),
    )


@case("`dnaring count`, whole process", "`import numpy`")
def startup(_):
    return process(*DNARING, "count", "--at=8", "--gc=6"), process(
        sys.executable, "-c", "import numpy"
    )


def beside_permuted(alpha, _):
    rows, rng = np.tile(np.repeat(np.uint8([0, 1]), 50), (200_000, 1)), np.random.default_rng(0)
    return (
        call(lambda: dnaring.sample(50, 50, alpha, size=200_000, rng=rng)),
        call(lambda: rng.permuted(rows, axis=1)),
    )


for alpha in 50, 10:
    work = f"200,000 chains at (50, 50, α = {alpha})"
    case(work, "`Generator.permuted`")(partial(beside_permuted, alpha))


@case("list all 56,822 at (12, 12)", "SymPy's `bracelets`, filtered")
def listing(_):
    from sympy.utilities.iterables import bracelets

    return (
        call(lambda: list(dnaring.chains(12, 12))),
        call(lambda: [word for word in bracelets(24, 2) if sum(word) == 12]),
    )


@case("`simulate`, 200,000 chains at (50, 50)", "a `random.shuffle` loop")
def simulation(_):
    def loop():
        chain, tally = [0, 1] * 50, Counter()
        for _ in range(200_000):
            random.shuffle(chain)
            tally[sum(chain[i] != chain[i - 1] for i in range(100))] += 1

    return call(lambda: dnaring.simulate(50, 50, 200_000, rng=0)), call(loop)


def gap(group):
    """GAP's own clock, so that its start-up does not count."""
    script = (
        f"g := {group};; t := NanosecondsSinceEpoch();; CycleIndex(g);; "
        'Print(NanosecondsSinceEpoch() - t, "\\n"); QUIT;'
    )
    command = [program("gap"), "-q", "-b", "-A"]
    return lambda: int(subprocess.check_output(command, input=script, text=True).split()[-1]) / 1e9


@case("cycle index of D1000 from generators", "GAP's `CycleIndex`")
def dihedral(_):
    generators = [[*range(1, 1000), 0], list(range(999, -1, -1))]
    peer = gap("Group(PermList(Concatenation([2..1000], [1])), PermList([1000, 999..1]))")
    return call(lambda: CycleIndex.from_generators(generators)), peer


def cycle_lengths(images):
    unseen, lengths = set(images), []
    while unseen:
        point, length = images[unseen.pop()], 1
        while point in unseen:
            unseen.remove(point)
            point, length = images[point], length + 1
        lengths.append(length)
    return tuple(sorted(lengths))


def beside_sympy(census, _):
    from sympy.combinatorics import Permutation, PermutationGroup

    edges = list(combinations(range(8), 2))
    moves = [1, 0, *range(2, 8)], [*range(1, 8), 0]
    generators = [[edges.index(tuple(sorted((g[i], g[j])))) for i, j in edges] for g in moves]

    return (
        call(lambda: CycleIndex.from_generators(generators)),
        call(lambda: census(PermutationGroup(*map(Permutation, generators)))),
    )


def by_elements(group):
    return Counter(frozenset(g.cycle_structure.items()) for g in group.generate())


def by_image_lists(group):
    return Counter(map(cycle_lengths, group.generate(af=True)))


PAIRS = "cycle index of S8 on pairs from generators"
case(PAIRS, "a loop over SymPy's elements")(partial(beside_sympy, by_elements))
case(PAIRS, "a tuned loop over SymPy's image lists")(partial(beside_sympy, by_image_lists))


@case("cycle index of S30", "GAP's `CycleIndex`")
def symmetric(_):
    return call(lambda: CycleIndex.symmetric(30)), gap("SymmetricGroup(30)")


@case("bracelets of content (20, 20, 20, 20)", "expanding in SymPy's `ring`")
def content(_):
    from sympy import ZZ, ring

    def expand():
        z, (_, *colors) = CycleIndex.dihedral(80), ring("a, b, c, d", ZZ)
        total = 0
        for (cycles,), coefficient in z.terms().items():
            term = int(coefficient * z.order)
            for k, m in cycles:
                term *= sum(color**k for color in colors) ** m
            total += term
        return total[20, 20, 20, 20] // z.order

    def ours():
        return CycleIndex.dihedral(80).with_content([20] * 4)

    assert ours() == expand()
    return call(ours), call(expand)
