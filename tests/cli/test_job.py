"""The files of a run, and its errors."""

import subprocess

from dnaring import scan

from support import COMMAND, fasta, table


def test_many_errors_of_one_cause_are_counted(cli, folder):
    (folder / "a.faa").write_text("".join(fasta(f"MK{c}") for c in "EFILPQ" * 5) + fasta(""))
    result, errors = cli("scan a.faa"), []
    assert (result.status, len(result.err.splitlines())) == (1, 7)
    assert "and 25 more" in result.err
    assert (list(scan("a.faa", on_error=errors.append)), len(errors)) == ([], 31)


def test_output_in_a_scanned_folder_is_no_input(cli, folder):
    for name in "ab":
        (folder / f"{name}.fa").write_text(fasta("AAGG", name))
    assert "is also an input" in cli("scan . -o a.fa").err
    with open("z.fa", "w") as out:
        run = subprocess.run([*COMMAND, "scan", ".", "-j2"], stdout=out, stderr=subprocess.PIPE)
    assert (run.returncode, run.stderr) == (0, b"")
    assert [row["file"] for row in table((folder / "z.fa").read_text())] == ["./a.fa", "./b.fa"]
