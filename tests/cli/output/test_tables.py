"""The formats of tables."""

import csv
import io
import json
import re

import pytest

from support import fasta, on_terminal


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
    (folder / "a.fa").write_text(fasta("AXG", "[/b]\x1b]0;x\x07") + fasta("AG", "\x1b]0;y\x07\x7f"))
    screen = on_terminal("scan", "a.fa", "--format", format)
    assert "Scanning" in screen
    assert r"([/b]\x1b]0;x\x07)" in screen
    assert not re.search("\x1b]|\x07|\x7f", screen)
