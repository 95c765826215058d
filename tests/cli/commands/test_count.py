"""dnaring count."""

import json
import os
import re

import pytest
from flint import fmpz

import dnaring

from support import process


def test_count_and_version(cli):
    assert cli("count --at 8 --gc 6 --alternations 10") == (0, "19\n", "")
    assert cli("count --at 8 --gc 6 --alternations 7").out == "0\n"
    assert cli("--version").out == f"dnaring {dnaring.__version__}\n"


@pytest.mark.parametrize("format", ["", "table", "tsv", "csv", "json"])
def test_a_million_digits_print_whole(cli, format):
    digits = str(fmpz.bin_uiui(3_400_000, 1_700_000))
    out = cli(
        "count --at 1.7e6 --gc 1.7e6 --model linear" + f" --format {format}" * bool(format)
    ).out
    assert len(digits) > 10**6
    assert (
        json.loads(out)[0]["count"] == digits if format == "json" else out.endswith(digits + "\n")
    )


def test_a_small_count_imports_no_heavy_library():
    result = process(
        "count", "--at", 8, "--gc", 6, env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"}
    )
    imported = set(re.findall(r"\| +(\w+)$", result.stderr.decode(), re.MULTILINE))
    assert (result.stdout, "flint" in imported) == (b"126\n", True)
    assert not imported & {"numpy", "scipy", "matplotlib", "rich"}
