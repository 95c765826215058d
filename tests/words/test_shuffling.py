"""The function shuffle."""

import re
import subprocess
import sys
from collections import Counter

import numpy as np
import pytest
from Bio.Seq import MutableSeq, Seq
from Bio.SeqRecord import SeqRecord
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from dnaring import shuffle
from dnaring._words import circuits, counting

from support import random_dna
from word_oracles import all_shuffles, kept, occurrences, stretches, word_rows

pytestmark = pytest.mark.filterwarnings("ignore:every shuffle drawn")


def expected_texts(sequence, keep, circular):
    """The brute-force set, with the breaks' text put back."""
    if (runs := stretches(sequence, keep, circular)) is None:
        return set(all_shuffles(sequence, keep, circular))
    origin = sequence.index("N") if circular else 0
    turned = sequence[origin:] + sequence[:origin]
    breaks = re.split(f"[ACGT]{{{max(keep - 1, 1)},}}", turned)
    assert len(breaks) == len(runs) + 1
    texts = {s.replace("#", "{}").format(*breaks) for s in all_shuffles(sequence, keep, circular)}
    turns = range(len(sequence) if circular else 1)
    return {text[i:] + text[:i] for text in texts for i in turns}


@pytest.mark.parametrize(
    ("sequence", "keep", "circular"),
    [
        ("AACGT", 1, True),
        ("AACGT", 1, False),
        ("ACNGA", 1, False),
        ("ACCCACGATGATG", 2, False),
        ("ACCACGATG", 2, True),
        ("ACACAGACACAG", 2, True),  # Periodic.
        ("AACAAGAACAAG", 3, True),
        ("AAACAAGAAATAAC", 3, False),
        ("ACGACTACGTACGAC", 4, True),
        ("ACGNNCAGRAC", 2, False),
        ("CANGAC-ACA", 2, True),
        ("NACACGNTNCACAN", 3, False),
    ],
)
def test_every_shuffle_is_equally_likely(sequence, keep, circular):
    texts = expected_texts(sequence, keep, circular)
    seen = Counter(shuffle(sequence, keep, size=30 * len(texts), circular=circular, rng=1))
    assert (len(texts) > 3, set(seen)) == (True, texts)
    assert stats.chisquare(list(seen.values())).pvalue > 1e-3


@pytest.mark.parametrize(
    ("sequence", "number"), [("ACCCACGATGATG", 27), ("ACCCACGATGATA", 72), ("ACTGACTGACTG", 1)]
)
def test_known_numbers_of_shuffles(sequence, number):
    assert len(set(shuffle(sequence, size=1500, circular=False, rng=2))) == number


@given(
    st.lists(st.sampled_from(["A", "C", "G", "T", "N", "ACG", "TTTTT", "GA" * 7]), max_size=40),
    st.integers(1, 12),
    st.booleans(),
)
def test_words_and_breaks_are_kept(parts, keep, circular):
    def words(text):
        runs = stretches(text, keep, circular)
        if runs is None or keep == 1:
            return kept(text, keep, True)
        return kept("#".join(["", *runs, ""]), keep, False)

    sequence = "C" + "".join(parts)
    shuffled = shuffle(sequence, keep, circular=circular, rng=len(parts))
    assert (words(shuffled), Counter(shuffled)) == (words(sequence), Counter(sequence))


@pytest.mark.parametrize("steps", [1, 3])
def test_shuffles_are_uniform_wherever_their_loops_pause(steps, monkeypatch):
    monkeypatch.setattr(circuits, "_STEPS", steps)
    monkeypatch.setattr(counting, "_BLOCK", 2)
    test_every_shuffle_is_equally_likely("NACACGNTNCACAN", 3, False)


@pytest.mark.parametrize(("motif", "strands"), [("GAT", "one"), ("ANA", "one"), ("AATA", "both")])
def test_shuffled_counts_follow_the_exact_law(motif, strands):
    sequence, n = random_dna(150, 4, "AATTCG" * 9 + "N"), 2000
    [row] = word_rows(sequence, motifs=motif, strands=strands, alternative="less")
    shuffles = shuffle(sequence, len(motif) - 1, size=n, rng=5)
    counts = np.array([occurrences(text, motif, True, strands) for text in shuffles])
    assert abs(counts.mean() - row.expected) < 3.5 * row.sd / n**0.5
    assert counts.std() == pytest.approx(row.sd, rel=0.06)
    assert stats.binomtest(sum(counts <= row.observed), n, row.p_value).pvalue > 1e-3


@pytest.mark.parametrize("keep", [2, 12])
def test_runs_and_tandem_repeats(keep):
    sequence = random_dna(99, 6) + "A" * 10**6 + "CG" * 10**5 + random_dna(99, 7)
    assert Counter(shuffle(sequence, keep, circular=False, rng=1)) == Counter(sequence)


def test_every_spelling_of_a_sequence():
    text = random_dna(50, 8)
    forms = text.lower(), Seq(text), MutableSeq(text), SeqRecord(Seq(text)), f"1 {text}\n"
    assert {shuffle(form, rng=9) for form in forms} == {shuffle(text, rng=9)}
    assert shuffle(text.replace("T", "u"), rng=9) == shuffle(text, rng=9).replace("T", "U")
    assert shuffle(text, size=0) == []


def test_a_generator_of_32_bits_is_as_good():
    rng = np.random.Generator(np.random.MT19937(1))
    seen = Counter(shuffle("ACGT", 1, size=720, rng=rng))
    assert (len(seen), stats.chisquare(list(seen.values())).pvalue > 1e-3) == (24, True)


@pytest.mark.filterwarnings("error")
def test_a_sequence_that_comes_back_unchanged_is_pointed_out():
    with pytest.warns(UserWarning, match="is the input, or a rotation of it"):
        assert shuffle("ACTGACTGACTG", rng=1) in "ACTG" * 4
    with pytest.warns(UserWarning, match="is the input;"):
        assert shuffle("ACG", 12, circular=False) == "ACG"
    shuffle("ACCCACGATGATG", size=20, rng=1)


@pytest.mark.parametrize(
    ("args", "options", "error", "words"),
    [
        (["ACGT", 0], {}, ValueError, "keep must be at least 1"),
        (["ACGT", 13], {}, ValueError, "limit of 12"),
        (["plasmid.gb"], {}, ValueError, "position 0"),
        (["NNN"], {}, ValueError, "no A, C, G"),
        ([["A", "C"]], {}, TypeError, "not list"),
        (["ACGT"], {"size": 10**10}, ValueError, "the command streams"),
        (["ACGT"], {"circular": "linear"}, TypeError, "True or False"),
        (["ACGT"], {"rng": -1}, ValueError, "rng must be"),
    ],
)
def test_refusals(args, options, error, words):
    with pytest.raises(error, match=words):
        shuffle(*args, **options)


def test_the_limit_on_length(monkeypatch):
    monkeypatch.setattr(circuits, "MAX_LENGTH", 9)
    with pytest.raises(ValueError, match="10, past the limit of 9 for shuffling"):
        shuffle("ACGTACGTAA")


def test_it_works_with_nowhere_to_cache_its_compiled_loops():
    # Root can write anywhere, so Numba is left with no place to look.
    script = (
        "from numba.core import caching\n"
        "caching.CacheImpl._locator_classes = []\n"
        "import dnaring\n"
        "print(dnaring.shuffle('ACCCACGATGATG', rng=1))"
    )
    out = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert out.strip() == shuffle("ACCCACGATGATG", rng=1)
