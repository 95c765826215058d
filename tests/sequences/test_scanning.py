"""The function scan."""

import io
import math
import pickle

import pandas as pd
import pytest
from scipy import stats

from dnaring import ScanRow, SequenceError, distribution, scan, windows
from dnaring._sequences import scanning

import oracles
from oracles import MODELS
from support import assert_tested, genbank, random_dna, records

DNA = random_dna(300, seed=3, letters="ACGT" * 5 + "NRYKMSW-")


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("alternative", ["two-sided", "less", "greater"])
def test_each_record_gets_its_own_test(model, alternative, monkeypatch):
    monkeypatch.setattr(scanning, "_BATCH_RECORDS", 16)
    sequences = [random_dna(n, seed=n) for n in [*range(1, 40), 900, 20_000]] + [
        "AG" * 150,
        "A" * 9,
    ]
    rows = scan(records(*sequences), model=model, alternative=alternative)
    for row, sequence in zip(rows, sequences, strict=True):
        assert row[4:9] == oracles.tally(sequence, oracles.is_circular(model))
        assert_tested(row, distribution(row.n_at, row.n_gc, model=model), alternative)


def test_one_class_has_p_1_and_no_z():
    [row] = scan(records("ATTAN"))
    assert (row.alternations, row.sd, row.p_value, row.log10_p) == (0, 0, 1, 0)
    assert math.isnan(row.z)


def test_log10_p_outlives_p():
    [row] = scan(records("A" * 2000 + "G" * 2000), model="labelled", alternative="less")
    assert row.p_value == 0
    assert row.log10_p == pytest.approx(math.log10(4000) - math.log10(math.comb(4000, 2000)))


@pytest.mark.parametrize(
    ("classes", "ones", "zeros"),
    [("ws", "ATUW", "GCS"), ("ry", "AGR", "CTUY"), ("km", "GTUK", "ACM")],
)
@pytest.mark.parametrize(
    "sequence", [DNA, random_dna(50_000, 4, "ACGTacgt")], ids=["iupac", "long"]
)
def test_classes_name_their_columns(classes, ones, zeros, sequence):
    [row] = scan(records(sequence), classes=classes, fdr=True)
    assert row[4:9] == oracles.tally(sequence, True, ones, zeros)
    counts = [f"n_{ones[:2].lower()}", f"n_{zeros[:2].lower()}"]
    assert list(pd.DataFrame([row])) == [
        *ScanRow._fields[:5],
        *counts,
        *ScanRow._fields[7:],
        "q_value",
    ]
    assert pickle.loads(pickle.dumps(row))._asdict() == row._asdict()


def test_strict_refuses_what_would_be_skipped():
    assert next(scan(records("ACGTUWS"), strict=True)).length == 7
    with pytest.raises(SequenceError, match=r"line 2: 'n' is in neither class \(AT or GC\)"):
        next(scan(records("ACGTn"), strict=True))


def test_topology_overrides_the_file():
    [row] = scan(io.StringIO(genbank(DNA)), topology="linear")
    assert (row.topology, row.model, *row[4:9]) == ("linear", "linear", *oracles.tally(DNA, False))


def test_q_values_equal_scipys():
    sequences = [random_dna(80, seed=i % 50) + "A" * (i % 7) ** 2 for i in range(200)]
    frame = pd.DataFrame(scan(records(*sequences), fdr=True))
    assert frame.q_value.tolist() == pytest.approx(stats.false_discovery_control(frame.p_value))


def test_rows_before_an_error_come_first_and_the_error_survives_pickling():
    rows = scan(records("ACGT", "AJGT", "ACGT"))
    assert next(rows).length == 4
    with pytest.raises(SequenceError) as caught:
        next(rows)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_bad_options_are_refused_before_any_reading():
    for option in "topology", "model", "classes", "alternative":
        with pytest.raises(ValueError, match=f"{option} must be one of"):
            scan("absent.fa", **{option: "x"})
    with pytest.raises(ValueError, match="step must be at least 1"):
        windows("absent.fa", 10, 0)
    with pytest.raises(TypeError, match="sources must be"):
        list(scan(42))
