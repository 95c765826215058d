"""Other people's files, where ../shared is present."""

from operator import itemgetter

import pytest

from dnaring import SequenceError, scan

from support import SHARED, needs_shared, reference, table


@needs_shared
@pytest.mark.filterwarnings("ignore:.*the first line (says|states no topology)")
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


def expected_inputs():
    files = {}
    for row in table((SHARED / "inputs/expected.tsv").read_text()) if SHARED.is_dir() else []:
        files.setdefault(row["file"], []).append(row)
    return [pytest.param(name, rows, id=name) for name, rows in files.items()]


@needs_shared
@pytest.mark.parametrize(("name", "expected"), expected_inputs())
def test_what_assemblers_and_databases_write(name, expected, cli):
    result, outcome = cli("scan", SHARED / "inputs" / name), expected[0]["outcome"]
    if outcome == "refuse":
        assert (result.status, result.out) == (1, "")
        assert expected[0]["why"] in result.err.rpartition(name)[2]
        return
    columns = itemgetter("id", "topology", "length", "alternations")
    assert (result.status, [*map(columns, result.rows)]) == (0, [*map(columns, expected)])
    if outcome == "note":
        assert "warning" in result.err
    else:
        assert all("was cut from" in line for line in result.err.splitlines())
