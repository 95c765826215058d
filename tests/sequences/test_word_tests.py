"""The function words: its rows, its options and its warnings."""

import io
import math
import pickle
import tracemalloc
import warnings
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest
from scipy import stats

from dnaring import WordRow, words
from dnaring._sequences import pieces
from dnaring._words import counting

from support import fasta, random_dna, records
from word_oracles import law, occurrences, word_rows

DNA = random_dna(3000, 1)
COLUMNS = "file id topology word keep observed expected sd ratio z p_value log10_p method"


def said(rows):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        list(rows)
    return [str(warning.message) for warning in caught]


def test_columns_and_q_values():
    frame = pd.DataFrame(words(records(DNA), 3, fdr=True))
    assert list(frame) == [*COLUMNS.split(), "q_value"]
    assert frame.word.tolist() == sorted(frame.word)
    assert frame.ratio.tolist() == (frame.observed / frame.expected).tolist()
    assert frame.z.tolist() == ((frame.observed - frame.expected) / frame.sd).tolist()
    assert frame.q_value.tolist() == pytest.approx(stats.false_discovery_control(frame.p_value))


@pytest.mark.parametrize("fdr", [False, True])
def test_rows_survive_pickling(fdr):
    [row] = words(records(DNA), motifs="GANTC", fdr=fdr)
    assert pickle.loads(pickle.dumps(row))._asdict() == row._asdict()
    assert isinstance(row, WordRow) != fdr


def test_palindromes_count_once_on_both_strands():
    one, both = (word_rows(DNA, palindromes=True, strands=strands) for strands in ("one", "both"))
    assert ([row.word for row in one[:3]], len(one), one) == (["AATT", "ACGT", "AGCT"], 16, both)


@pytest.mark.parametrize(
    "typed", ["gaattc", "GAAUUC", "G^AATTC", " G/AATT_C,", "5'-GAATTC-3'", "GAATTC(1/5), gaattc"]
)
def test_motifs_as_people_paste_them(typed):
    assert word_rows(DNA, motifs=typed) == word_rows(DNA, motifs=["GAATTC"])


@pytest.mark.parametrize("circular", [True, False])
@pytest.mark.parametrize("block", [1, 3, 64])
@pytest.mark.filterwarnings("ignore:.*(floor|too short)")
def test_counts_wherever_a_block_ends(circular, block, monkeypatch):
    sequence, motifs = random_dna(200, 2, "ACGT" * 6 + "N"), ["CG", "ANT", "RNNWNNS"]
    options = {"motifs": motifs, "strands": "both", "shuffles": 3, "rng": 1}
    whole = word_rows(sequence, circular, **options), word_rows(sequence, circular, 3)
    assert [row.observed for row in whole[0]] == [
        occurrences(sequence, motif, circular, "both") for motif in motifs
    ]
    monkeypatch.setattr(counting, "_BLOCK", block)
    assert repr(
        (word_rows(sequence, circular, **options), word_rows(sequence, circular, 3))
    ) == repr(whole)


def test_a_pool_is_one_linear_sequence_with_breaks():
    parts = DNA[:900], "NNN", DNA[900:]
    rows = list(words(records(*parts), 3, pool=True))
    assert {(row.id, row.topology) for row in rows} == {("pooled", "linear")}
    assert [row[3:] for row in rows] == [row[3:] for row in word_rows("N".join(parts), False, 3)]


def test_a_pool_with_a_bad_record_gives_no_row():
    errors = []
    assert not list(words(records(DNA, "AC!T", DNA), pool=True, on_error=errors.append))
    assert [(e.number, "not pooled" in e.cause) for e in errors] == [(2, False), (None, True)]


def test_short_records_are_pointed_out_but_only_the_first_few():
    [short] = said(words(records("ACG")))
    assert "its length, 3, is less than a word's, 4" in short
    *first, rest = said(words(records(*[DNA[:100]] * 8), 6))
    assert (len(first), rest) == (3, "5 more records: too short for this k")
    assert "of 4,096 words have sd = 0" in first[0]
    assert "lower -k or --keep" in first[0]
    [motif] = said(words(records(DNA.replace("GATC", "")), motifs="GGATCC"))
    assert ("GGATCC has sd = 0" in motif, motif.endswith("; lower --keep")) == (True, True)


@pytest.mark.parametrize(
    ("sequence", "circular", "motif", "strands", "keep"),
    [
        ("ACCACGATGAT", True, "GAT", "one", 2),
        ("ACCACGATGAT", False, "CNNG", "both", 2),
        ("ACGCATGACTNCAG", True, "ANG", "both", None),
        ("ACCGATG", False, "CCG", "one", 1),
    ],
)
def test_shuffling_approaches_brute_force(sequence, circular, motif, strands, keep):
    motif, n = motif + "N" * (keep == 2 and len(motif) == 3), 1500
    options = {"strands": strands, "keep": keep, "alternative": "greater", "shuffles": n, "rng": 1}
    [row] = word_rows(sequence, circular, motifs=motif, **options)
    counts = list(law(sequence, motif, circular, strands, keep).elements())
    mean, sd = stats.tmean(counts), stats.tstd(counts, ddof=0)
    reached = row.p_value * (n + 1) - 1
    assert (row.method, reached) == ("shuffles", pytest.approx(round(reached)))
    assert (row.expected, row.sd) == pytest.approx((mean, sd), abs=4 * sd / n**0.5)
    tail = sum(count >= row.observed for count in counts) / len(counts)
    assert stats.binomtest(round(reached), n, tail).pvalue > 1e-3


def test_all_words_share_one_set_of_shuffles():
    options = {"keep": 2, "shuffles": 30, "rng": 2}
    with pytest.warns(UserWarning, match="floor"):
        table = {row.word: row for row in word_rows(DNA, **options)}
    assert sum(row.expected for row in table.values()) == pytest.approx(len(DNA))
    assert word_rows(DNA, motifs="GATC,AAAA", **options) == [table["GATC"], table["AAAA"]]


def test_the_floor_is_said_once():
    def rows():
        return words(records(*["GATC" * 30 + DNA] * 2), motifs="GATC", keep=1, shuffles=19, rng=1)

    assert said(rows()) == ["p has hit 0.1, the floor for --shuffles 19; more shuffles lower it"]
    with pytest.warns(UserWarning, match="floor"):
        assert [row.p_value for row in rows()] == pytest.approx([0.1, 0.1])


def test_a_records_shuffles_depend_on_it_alone(monkeypatch):
    def expected(*names, **options):
        file = io.StringIO("".join(fasta(DNA, name) for name in names))
        rows = words(file, motifs="GATC", keep=2, shuffles=50, rng=3, **options)
        return {row.id: row.expected for row in rows}

    monkeypatch.setattr(pieces, "_EFFORT", 1)
    with ThreadPoolExecutor(2) as pool:
        assert expected("a", "b") == expected("b", "a", executor=pool)
    assert len(set(expected("a", "b").values())) == 2


@pytest.mark.parametrize("options", [{"length": 6}, {"motifs": "GATC", "keep": 2, "shuffles": 1}])
@pytest.mark.filterwarnings("ignore:.*(floor|too short)")
def test_memory_does_not_follow_the_length(options):
    list(words(records(DNA), **options))  # Imports are not counted.
    data = io.BytesIO(b">x\n" + DNA.encode() * 7000)
    tracemalloc.start()
    rows = list(words(data, **options))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (math.fsum(row.observed for row in rows) >= 7000, peak < 12_000_000) == (True, True)


@pytest.mark.parametrize(
    ("options", "mend"),
    [
        ({"length": 1}, "k must be at least 2"),
        ({"length": 9}, "limit of 8 .* as motifs"),
        ({"length": 15, "classes": "ws"}, "limit of 14"),
        ({"length": 3, "palindromes": True}, "even k"),
        ({"keep": 4}, "keep at most 3"),
        ({"keep": 0}, "keep must be at least 1"),
        ({"length": 6, "motifs": "GATC"}, "not both"),
        ({"motifs": "GATC", "palindromes": True}, "give k, not motifs"),
        ({"motifs": "CG,GATC", "keep": 2}, "keep at most 1"),
        ({"motifs": "GCCN5GGC"}, "'5' is not an IUPAC code; write every letter out"),
        ({"motifs": "GATC CTAG"}, "commas between motifs"),
        ({"motifs": "A"}, "at least 2 letters"),
        ({"motifs": []}, "no motif"),
        ({"motifs": "A" * 33, "keep": 2}, "limit of 32"),
        ({"motifs": "A" * 14}, "such as --keep 2"),
        ({"motifs": "A" * 14, "keep": 13}, "at most 12"),
        ({"motifs": "WA", "classes": "ws"}, "write it in S, W and N"),
        ({"motifs": "CC(A/T)GG"}, "such as W"),
        ({"pool": True, "topology": "circular"}, "cannot be circular"),
        ({"strands": "two"}, "strands must be one of"),
        ({"shuffles": 0}, "shuffles must be at least 1"),
    ],
)
def test_a_bad_request_is_refused_before_any_reading(options, mend):
    with pytest.raises(ValueError, match=mend):
        words("absent.fa", **options)
