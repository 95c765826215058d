"""dnaring dist."""

import json
import math
import re

import pytest

import dnaring

from support import on_terminal, process, started, table


def test_dist(cli):
    rows = cli("dist --at 8 --gc 6 --exact").rows
    assert list(rows[0]) == ["alternations", "probability", "log10_probability", "count"]
    assert [row["count"] for row in rows] == ["1", "12", "38", "52", "19", "4"]
    assert float(rows[4]["log10_probability"]) == pytest.approx(math.log10(19 / 126))
    assert cli("dist --at 8 --gc 6 --exact --range 5:10").rows == rows[2:5]
    assert (
        json.loads(cli("dist --at 8 --gc 6 --exact --range 11: --format json").out)[0]["count"]
        == "4"
    )
    fitted = cli("dist --at 50 --gc 50 --fit")
    assert "mean 50.50" in fitted.err
    assert max(float(row["fit"]) for row in fitted.rows) == pytest.approx(0.1585, abs=1e-3)


def test_a_long_dist_keeps_all_but_1e_12_and_says_so(cli):
    whole, cut = cli("dist --at 1e4 --gc 1e4"), cli("dist --at 10001 --gc 10001")
    assert (len(whole.rows), whole.err) == (10_000, "")
    d, rows = dnaring.distribution(10_001, 10_001), cut.rows
    assert (
        5e-13
        < d.cdf(int(rows[0]["alternations"]) - 1) + d.sf(int(rows[-1]["alternations"]))
        < 1e-12
    )
    assert "all but 1e-12" in cut.err


def test_dist_on_a_terminal():
    screen = on_terminal("dist", "--at", "40", "--gc", "60")
    assert "mean 48.4848, standard deviation 4.7956" in screen
    assert re.search(r"\n +48 .* █{30}\r", screen)
    assert ("folded" in screen, re.search(r"\n +2 ", screen)) == (True, None)


def test_a_long_exact_table_is_cut_on_a_terminal_as_in_a_pipe():
    arguments = "dist", "--at=5001", "--gc=5001", "--model=linear", "--exact"
    screen, piped = on_terminal(*arguments), table(process(*arguments).stdout.decode())
    assert re.findall(r"\n +(\d+) ", screen) == [row["alternations"] for row in piped]
    assert "all but 1e-12" in screen


def test_every_row_of_a_huge_law_streams():
    n = 481_880_599_200  # It has thousands of divisors, and so of rotations.
    with started("dist", f"--at={n}", f"--gc={n}", "--range=0:") as child:
        rows = [child.stdout.readline().split() for _ in range(3)][1:]
        child.stdout.close()
        assert child.stderr.read() == f"dnaring: printing {n:,} rows\n".encode()
    (_, _, one), (_, _, many) = rows
    assert float(many) - float(one) == pytest.approx(math.log10(n**2 / 4), abs=1e-3)
