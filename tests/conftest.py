import sys
from typing import NamedTuple

import matplotlib
import pytest
from hypothesis import settings

from dnaring._cli.main import run

from support import fasta, random_dna, table

matplotlib.use("agg")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def rows(self):
        return table(self.out)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def cli(folder, capsys):
    """Run a command line in this process, in an empty folder."""

    def invoke(line, *more):
        status = run([*line.split(), *map(str, more)])
        return Outcome(status, *capsys.readouterr())

    return invoke


@pytest.fixture
def files(folder):
    for i in range(6):
        records = [fasta(random_dna(200 + j, seed=i + j), f"r{i}.{j}") for j in range(40 - 7 * i)]
        (folder / f"{i}.fa").write_text("".join(records) + fasta("AJG") * (i == 2))
    return [f"{i}.fa" for i in range(6)]


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")
