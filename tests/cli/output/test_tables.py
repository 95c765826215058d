"""The formats of tables."""

import csv
import io
import json
import re

import pandas
import pytest

from dnaring._cli.output.paths import shortened

from support import ROOT, fasta, on_terminal


def test_users_text_stays_text(cli, folder):
    names = ['=A1,"x"', "[red]$x$\x1b[2J"]
    (folder / "a\tb.fa").write_text("".join(fasta("AAT", name) for name in names))

    def scanned(format):
        return cli("scan --format", format, "a\tb.fa")

    assert [(r["file"], r["id"], r["z"]) for r in scanned("tsv").rows] == [
        (r"a\tb.fa", n, "NA") for n in names
    ]
    assert [(r["id"], r["z"]) for r in json.loads(scanned("json").out)] == [
        (n, None) for n in names
    ]
    assert next(csv.DictReader(io.StringIO(scanned("csv").out)))["id"] == "'" + names[0]
    assert r"[red]$x$\x1b[2J" in scanned("table").out
    assert r"x\x1b" in cli("scan", "x\x1b").err


@pytest.mark.parametrize("format", ["table", "tsv", "csv", "json"])
def test_a_terminal_gets_a_progress_bar_but_no_control_character_of_a_file(folder, format):
    (folder / "a.fa").write_text(fasta("AJG", "[/b]\x1b]0;x\x07") + fasta("AG", "\x1b]0;y\x07\x7f"))
    screen = on_terminal("scan", "a.fa", "--format", format)
    assert "Scanning" in screen
    assert r"([/b]\x1b]0;x\x07)" in screen
    assert not re.search("\x1b]|\x07|\x7f", screen)


def test_the_manuals_call_reads_a_tsv_exactly(cli, folder):
    names = ['"open', "NA", "007", 'shut"', "#1", "nan"]
    (folder / "1").write_text("".join(fasta("AAT" if n == "NA" else "AAGAGG", n) for n in names))
    cli("scan 1 -o scan.tsv")
    [call] = re.findall("(?s)```python\n(.*?)```", (ROOT / "docs/commands.md").read_text("utf-8"))
    exec(call, found := {})
    expected = pandas.DataFrame(json.loads(cli("scan 1 --format json").out))
    assert list(found["frame"].id) == names
    pandas.testing.assert_frame_equal(found["frame"], expected, rtol=1e-14)


def test_long_paths_are_cut_only_in_a_terminals_table(cli, folder):
    paths = [folder / name / "assembly.fasta" for name in ("one", "two")] + [folder / "own.fa"]
    for path in paths:
        path.parent.mkdir(exist_ok=True)
        path.write_text(fasta("AAGG"))
    names = [*map(str, paths)]
    cut = ["…/one/assembly.fasta", "…/two/assembly.fasta", "…/own.fa"]
    assert re.findall(r"…\S+", on_terminal("scan", *names)) == cut
    assert names[0] in on_terminal("scan", *names, "--format", "tsv")
    assert names[0] in cli("scan --format table", *names).out


def test_a_later_path_never_takes_an_earlier_ones_name():
    one, two = (f"/a/long/way/down/to/{name}/x.fa" for name in ("one", "two"))
    rows = shortened(iter([(one,), (two,), (one,), ("short/y.fa",)]), 0, ahead=1)
    assert [name for (name,) in rows] == ["…/x.fa", "…/two/x.fa", "…/x.fa", "short/y.fa"]
