"""What passes the limits finishes, and the rest is refused before it starts."""

import random
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from itertools import product
from math import comb, factorial

import pytest

from dnaring.polya import CycleIndex, _content, _series

import oracles


def under_a_cap(code):
    cap = "import resource; resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))"
    script = f"{cap}; from dnaring.polya import CycleIndex; {code}"
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory")
def test_flint_never_runs_out_of_memory():
    result = under_a_cap("print(CycleIndex.cyclic(99000).with_weights([1, 1], 98995))")
    assert int(result.stdout) == (comb(99000, 5) + 4 * 19800) // 99000
    result = under_a_cap("CycleIndex.cyclic(400).with_weights([1] * 400_000, 400_000)")
    assert result.returncode == 1
    assert "MemoryError: this count needs about" in result.stderr


@pytest.mark.parametrize("seed", range(30))
def test_the_recurrence_agrees_with_multiplication(seed, monkeypatch):
    rng = random.Random(seed)
    z = CycleIndex.dihedral(rng.randint(1, 8)) * CycleIndex.symmetric(rng.randint(1, 5))
    series = [rng.choices([0, 0, 1, 2, 7], k=rng.randint(1, 5)) for _ in range(2)]
    top = rng.randint(0, 30)

    def answers():
        tables = z.generating_function(series, top), z.generating_function(series, [top, 6])
        return tables, z.with_weights(series, top)

    multiplied = answers()
    monkeypatch.setattr(_series.Series, "_recurs", lambda *_: True)
    assert answers() == multiplied


def test_long_contents():
    assert CycleIndex.dihedral(2000).with_content([1] * 2000) == factorial(1999) // 2
    n = 10_007  # A prime, so only the identity of each ring fixes a mixed ring.
    rings = CycleIndex.cyclic(n) * CycleIndex.cyclic(n)
    assert rings.with_content([n, n]) == (comb(2 * n, n) - 2) // n**2 + 2
    bracelets = oracles.total(8000, 12_000, "dihedral", lambda n, k: Fraction(comb(n, k)))
    assert CycleIndex.dihedral(20_000).with_content([8000, 12_000]) == bracelets


@pytest.mark.parametrize("shares", [[4, 4, 4, 4], [1, 3, 3, 6], [2, 9]])
def test_the_estimate_counts_the_states(shares):
    states = {tuple(sorted(left)) for left in product(*(range(n + 1) for n in shares))}
    for dealt, number in Counter(sum(shares) - sum(left) for left in states).items():
        assert _content.Content(shares)._remainders(1, dealt) == number


@pytest.mark.parametrize(
    "call",
    [
        lambda: CycleIndex.symmetric(20).on_pairs().with_content([*range(10, 19), 64]),
        lambda: CycleIndex.symmetric(25).on_pairs().with_content([30] * 10),
        lambda: CycleIndex.symmetric(30).with_weights([9**20] * 10**5, 10**5),
    ],
)
def test_days_of_work_are_refused(call):
    with pytest.raises(ValueError, match=r"estimated work .* past the limit"):
        call()
