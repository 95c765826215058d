"""The examples of the manual and of --help run, and the public surface is the documented one."""

import doctest
import gzip
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import dnaring
from dnaring._cli.app import app

from support import ROOT, SHARED, fasta, genbank, on_terminal, random_dna

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
ERASE_LINE = "\x1b[2K"
LENIENT = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if blocks(page, language)], ids=lambda page: page.name
    )


@pytest.fixture
def example_files(folder, monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    (folder / "plasmids").mkdir()
    for seed, name in enumerate(["plasmid.gb", "plasmids/one.gb", "plasmids/two.gb"]):
        (folder / name).write_text(genbank(random_dna(2000, seed)))
    (folder / "genome.fna.gz").write_bytes(gzip.compress(fasta(random_dna(9000, 9)).encode()))


def assert_runs(script):
    result = subprocess.run(["bash", "-ec", script], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert "warning" not in result.stderr


@pages_with("pycon")
def test_python_examples(page, example_files):
    text = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


@pages_with("console")
def test_commands_print_what_is_shown(page, folder):
    if "T7.gb" in "".join(blocks(page, "console")):
        if not SHARED.is_dir():
            pytest.skip("../shared is absent")
        (folder / "T7.gb").symlink_to(SHARED / "sequences" / "T7_NC_001604.1.gb")
    for block in blocks(page, "console"):
        command, shown = block.split("\n", 1)
        screen = on_terminal(*command.removeprefix("$ dnaring ").split())
        screen = screen.rpartition(ERASE_LINE)[2]  # What is left after the progress bar.
        assert doctest.OutputChecker().check_output(shown, screen, LENIENT), screen


@pages_with("bash")
def test_one_liners(page, example_files):
    assert_runs("".join(blocks(page, "bash")))


@pytest.mark.parametrize(
    "name", sorted({"", *app.commands} - {"reproduce"})
)  # It has its own test.
def test_help_examples(name, example_files, cli):
    examples = re.findall(r"(?m)^ *dnaring ((?:.*\\\n)*.*)", app.commands.get(name, app).help)
    assert examples
    for example in examples:
        status, _, err = cli("", *shlex.split(example.replace("\\\n", "")))
        assert (status, "warning" in err) == (0, False), err


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for link in re.findall(r'(?:\]\(|src=")([^)"]+)', page.read_text("utf-8")):
        name, _, anchor = link.partition("#")
        assert (page.parent / name).is_file()
        if anchor:
            assert (
                f"# {anchor.replace('-', ' ')}\n" in (page.parent / name).read_text("utf-8").lower()
            )


def test_the_public_surface_is_pinned_and_documented():
    surface = {
        dnaring: "Distribution GaussianFit ScanRow SequenceError Simulation Sweep WindowRow "
        "WordRow alternations canonical chains count distribution plots polya sample scan shuffle "
        "simulate sweep windows words",
        dnaring.polya: "CycleIndex",
        dnaring.plots: "chain containers convergence distribution gallery scan simulation "
        "sweep_curves sweep_fits symmetry windows words",
    }
    manual = (ROOT / "docs" / "python.md").read_text("utf-8")
    for module, names in surface.items():
        assert [name for name in dir(module) if not name.startswith("_")] == names.split()
        assert all(getattr(module, name).__doc__ and name in manual for name in names.split())
