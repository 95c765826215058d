"""Other people's files, where ../shared is present."""

import pytest

from dnaring import SequenceError, scan

from support import SHARED, needs_shared, reference


@needs_shared
@pytest.mark.filterwarnings("ignore:.*the first line says")
def test_reference_sequences():
    expected = reference("sequences.tsv")
    rows = {name: list(scan(SHARED / "sequences" / name)) for name in {r["file"] for r in expected}}
    for right in expected:
        row = rows[right["file"]][int(right["record"]) - 1]
        for column in "topology", "length", "n_at", "n_gc", "skipped", "alternations":
            assert str(getattr(row, column)) == right[column]
        assert row.log10_p == pytest.approx(float(right["log10_p"]), rel=1e-11, abs=1e-11)


@needs_shared
@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("NC_000932.faa", "protein"),
        ("NT_019265.gb", "no sequence"),
        ("flye_assembly_info.txt", "holds no"),
    ],
)
def test_shared_files_that_must_be_refused(name, cause):
    with pytest.raises(SequenceError, match=cause):
        next(scan(SHARED / "sequences" / name))
