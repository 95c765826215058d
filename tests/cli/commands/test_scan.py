"""dnaring scan."""

from support import fasta

SCAN_COLUMNS = (
    "file id topology model length n_at n_gc skipped alternations expected sd z p_value log10_p"
)


def test_scan_reports_what_it_can_and_exits_1(cli, folder):
    (folder / "a.fa").write_text(
        fasta("AAGG", "good") + fasta("AJG", "bad") + fasta("AG" * 20, "odd")
    )
    (folder / "list").write_bytes("a.fa\r\n\r\n".encode("utf-16"))
    result = cli("scan absent.fa --files-from list --fdr --sort")
    assert (result.status, [row["id"] for row in result.rows]) == (1, ["odd", "good"])
    assert list(result.rows[0]) == [*SCAN_COLUMNS.split(), "q_value"]
    assert [line.split(":")[2] for line in result.err.splitlines()] == [
        " absent.fa",
        " a.fa, record 2 (bad), line 4",
    ]


def test_a_truncated_list_of_files_is_an_error(cli, folder):
    (folder / "list").write_bytes("a.fa\n".encode("utf-16")[:-1])
    status, out, err = cli("scan --files-from list")
    assert (status, out, "list: the file is truncated" in err) == (1, "", True)
