"""dnaring reproduce."""

import re

import pytest

from support import table


def test_reproduce(cli, folder):
    def rows(name):
        return table((folder / "out" / name).read_text())

    assert cli("reproduce -o out").status == 0
    page = (folder / "out" / "index.html").read_text()
    assert len(list(folder.glob("out/figure-*.png"))) == page.count('src="data:image/png') == 12
    assert set(re.findall('href="(.*?)"', page)) == {p.name for p in folder.glob("out/fig*.tsv")}
    differing = [(r["paper"], float(r["ours"])) for r in rows("numbers.tsv") if r["agrees"] == "no"]
    assert page.count('<tr class="differs">') == len(differing)
    assert dict(differing) == pytest.approx(
        {
            "4": 3,
            "2.5": 1.5,
            "20": 19,
            "3": 1,
            "0": 1,
            "9": 12,
            "5.1": 5.012,
            "0.45": 4 / 9,
            "0.25": 12 / 49,
        },
        abs=1e-3,
    )
    shuffles = rows("figure-07-monte-carlo-distributions.tsv")
    assert 0 < sum(abs(float(r["theory"]) - float(r["simulated"])) for r in shuffles) < 0.08
    assert sum(float(r["probability"]) for r in rows("figure-09-growing-gc.tsv")) == pytest.approx(
        7
    )
    first = rows("figure-10-growing-gc-fits.tsv")[0]
    assert (first["n_gc"], float(first["fit_mean"])) == ("25", pytest.approx(40.510, abs=1e-3))
