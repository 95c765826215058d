"""The exact law of each kind of word and motif."""

import math
import random
from fractions import Fraction

import numpy as np
import pytest

import dnaring
from dnaring._words import laplacian, strides

from support import SHARED, needs_shared, random_dna, records, reference
from word_oracles import law, occurrences, word_rows

pytestmark = pytest.mark.filterwarnings("ignore:.*(too short|less than|floor)")

SEQUENCES = [
    "ACCCACGATGATG",
    "AAAACAAAGAAT",  # Loops.
    "ACGTACGTACGT",  # Periodic.
    "ATATTATAATAT",
    "AATATTATACTAGT",
    "ACGNTTACNNGACAC",
    "NACACNGNCATGN",  # Breaks at the ends, and a stretch too short to count.
    "AAAAAA",
    "AC",
    "G",
    "CAGCTGCTGCAGAG",
]


def assert_exact(row, sequence, circular, strands, alternative="two-sided"):
    counts = law(sequence, row.word, circular, strands)
    x, total = occurrences(sequence, row.word, circular, strands), counts.total()
    mean = Fraction(sum(k * n for k, n in counts.items()), total)
    var = sum((k - mean) ** 2 * n for k, n in counts.items()) / total
    less = sum(n for k, n in counts.items() if k <= x) / total
    greater = sum(n for k, n in counts.items() if k >= x) / total
    p = {"less": less, "greater": greater}.get(alternative, min(1, 2 * less, 2 * greater))
    assert (row.observed, row.method, row.sd == 0) == (x, "exact", var == 0), row
    assert (row.expected, row.sd**2, row.p_value) == pytest.approx((mean, var, p), abs=1e-10), row
    assert (math.isnan(row.z), math.isnan(row.ratio)) == (var == 0, mean == 0)


@pytest.mark.parametrize("sequence", SEQUENCES)
@pytest.mark.parametrize("circular", [True, False])
@pytest.mark.parametrize("strands", ["one", "both"])
@pytest.mark.parametrize("k", [2, 3, 4])
def test_every_word_of_a_table_equals_brute_force(sequence, circular, strands, k):
    sequence = sequence[:7] if k == 2 else sequence
    rows = word_rows(sequence, circular, k, strands=strands)
    assert len(rows) == (4**k if strands == "one" else {2: 10, 3: 32, 4: 136}[k])
    for row in rows:
        assert_exact(row, sequence, circular, strands)


@pytest.mark.parametrize("seed", range(40))
def test_random_motifs_equal_brute_force(seed):
    rng = random.Random(seed)
    k, circular, strands = rng.choice([2, 3, 3, 4]), seed % 2, rng.choice(["one", "both"])
    letters = rng.choice(["ACGT", "AT", "AATC", "ACGTACGTN"])
    sequence = "A" + random_dna({2: 5, 3: 10, 4: 13}[k], seed, letters)
    motifs = [random_dna(k, seed + 100 * i, "ATATCGRYWSNNBK") for i in range(12)]
    side = rng.choice(["two-sided", "less", "greater"])
    rows = word_rows(
        sequence, circular, motifs=motifs, strands=strands, alternative=side, shuffles=1
    )
    exact = [row for row in rows if row.method == "exact"]
    assert exact == rows if strands == "one" else exact
    for row in exact:
        assert_exact(row, sequence, circular, strands, side)


@pytest.mark.parametrize(
    ("motif", "strands", "keep", "method"),
    [
        ("AC", "both", None, "exact"),
        ("GANNNTC", "one", None, "exact"),
        ("ACGTACGTAC", "both", 9, "exact"),
        ("ANG", "both", None, "shuffles"),  # No rectangle.
        ("GANNNRTC", "one", None, "shuffles"),  # 128 middles.
        ("ACGTACGTACG", "one", None, "shuffles"),
        ("GATC", "one", 2, "shuffles"),
    ],
)
def test_only_what_has_an_exact_law_is_called_exact(motif, strands, keep, method):
    [row] = word_rows(random_dna(300, 1), motifs=motif, strands=strands, keep=keep, shuffles=1)
    assert (row.method, row.keep) == (method, keep or len(motif) - 1)


@pytest.mark.parametrize("sequence", [random_dna(5000, 2), "A" * 900 + "G" * 700 + "AG" * 30])
def test_ws_is_the_labelled_runs_test(sequence):
    [row], [runs] = (
        word_rows(sequence, motifs="WS", classes="ws"),
        dnaring.scan(records(sequence), model="labelled"),
    )
    assert (2 * row.observed, 2 * row.sd) == pytest.approx((runs.alternations, runs.sd))
    assert row.log10_p == pytest.approx(runs.log10_p, rel=1e-11)


@pytest.mark.parametrize(
    ("classes", "letters", "pairs"),
    [("ws", "WSSW", "SS SW WW"), ("ry", "RYRY", "RR RY YR"), ("km", "MMKK", "KK KM MK")],
)
def test_classes_spell_in_two_letters(classes, letters, pairs):
    sequence = "ACCGTAAGTTGCA"
    spelt = sequence.translate(str.maketrans("ACGT", letters))
    as_bases = spelt.translate(str.maketrans("".join(sorted(set(letters))), "AC"))
    rows = word_rows(sequence, True, 3, classes=classes)
    of_bases = [row for row in word_rows(as_bases, True, 3) if not set(row.word) & set("GT")]
    assert [(r.observed, r.expected, r.p_value) for r in rows] == [
        pytest.approx((r.observed, r.expected, r.p_value)) for r in of_bases
    ]
    assert word_rows(spelt, True, 3, classes=classes)[2].p_value == rows[2].p_value
    both = word_rows(sequence, True, 2, classes=classes, strands="both")
    assert [row.word for row in both] == pairs.split()


def skewed(length, seed):
    """Far from any shuffle of itself."""
    blocks = ["AC", "GT", "AATA", "TATT", "CAG", "GGCC", "A", "T", "C", "G"]
    return "".join(random.Random(seed).choices(blocks, [30, 20, 4, 3, 9, 1, 2, 2, 2, 2], k=length))


@pytest.mark.parametrize("k", [2, 4])
def test_a_stride_in_the_sum_over_y_loses_nothing(k, monkeypatch):
    def numbers():
        rows = word_rows(skewed(8000, k), True, k, strands="both")
        return np.array([(row.expected, row.sd, row.log10_p) for row in rows])

    strided = numbers()
    monkeypatch.setattr(strides, "_POINTS", 1024)
    assert strided[:, 2].min() < -50
    assert strided == pytest.approx(numbers(), rel=1e-10, abs=1e-10)


@pytest.mark.parametrize("sequence", [random_dna(9000, 1), skewed(40_000, 2)])
def test_with_two_letters_a_word_and_its_complement_mirror_the_changes(sequence):
    """On a circle RR + YY = N - 2 RY. Here the summand is a step in y, and no stride will do."""
    options = {"classes": "ry", "alternative": "less"}
    [same] = word_rows(sequence, motifs="RR", strands="both", **options)
    [changes] = word_rows(sequence, motifs="RY", **options | {"alternative": "greater"})
    assert (same.sd, same.log10_p) == pytest.approx((2 * changes.sd, changes.log10_p), abs=1e-9)


@pytest.mark.parametrize("rare", [3000, 300, 30, 5])
def test_a_stride_loses_nothing_where_two_bases_are_rare(rare, monkeypatch):
    sequence = random_dna(8000, rare, "AT" * rare + "CG")
    strided = [row.log10_p for row in word_rows(sequence, True, 2, strands="both")]
    monkeypatch.setattr(strides, "_POINTS", 4096)
    whole = [row.log10_p for row in word_rows(sequence, True, 2, strands="both")]
    assert strided == pytest.approx(whole, abs=1e-10)


GRAPHS = {
    "random": random_dna(3000, 3),
    "broken": random_dna(3000, 4, "ACGT" * 30 + "N"),
    "repeats": random_dna(900, 5) + "AC" * 2000 + "T" * 500 + random_dna(17, 6) * 90,
}


@pytest.mark.parametrize("graph", GRAPHS)
def test_every_way_to_invert_the_laplacian_agrees(graph, monkeypatch):
    def numbers(**limits):
        with monkeypatch.context() as patch:
            for name, value in limits.items():
                patch.setattr(laplacian, name, value)
            rows = word_rows(GRAPHS[graph], motifs="GANNTC,ACACAC,TTTTTT,RCATGY", strands="both")
        return [pytest.approx((row.expected, row.sd, row.log10_p), abs=1e-8) for row in rows]

    plain = [approximately.expected for approximately in numbers()]
    assert plain == numbers(_SMALL=0, _FEW_VECTORS=0)  # By the core.
    assert plain == numbers(_SMALL=0, _LARGE=0)  # By a sparse factor.
    assert plain == numbers(_SMALL=0, _LARGE=0, _FEW_BRANCHES=-(10**6))  # By GMRES.


def test_a_table_of_octamers_agrees_with_single_motifs():
    sequence = skewed(9000, 7) + random_dna(20_000, 8)
    rows = sorted(word_rows(sequence, False, 8, strands="both"), key=lambda row: row.log10_p)[:3]
    alone = word_rows(sequence, False, motifs=[row.word for row in rows], strands="both")
    assert [row[5:12] for row in rows] == [pytest.approx(row[5:12]) for row in alone]


@needs_shared
def test_reference_values():
    cases = {}
    for right in reference("words.tsv"):
        cases.setdefault((right["file"], right["topology"], right["strands"]), []).append(right)
    for (name, topology, strands), rights in cases.items():
        path, motifs = SHARED / "sequences" / name, [right["word"] for right in rights]
        rows = dnaring.words(path, motifs=motifs, topology=topology, strands=strands)
        for row, right in zip(rows, rights, strict=True):
            for column in "observed", "expected", "sd", "log10_p":
                value = float(right[column])
                assert abs(getattr(row, column) - value) <= 1e-6 + 1e-8 * abs(value), row


@needs_shared
def test_the_extreme_hexamers_of_e_coli_are_those_of_rmes():
    z = {r.word: r.z for r in dnaring.words(SHARED / "sequences" / "ecoli_NC_000913.3.fa.gz", 6)}
    rights = reference("rmes_hexamers.tsv")
    assert [z[r["word"]] for r in rights] == pytest.approx(
        [float(r["score"]) for r in rights], abs=0.25
    )
