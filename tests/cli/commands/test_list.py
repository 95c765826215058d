"""dnaring list."""


def test_list(cli):
    assert cli("list --at 3 --gc 3") == (0, "000111\n001011\n010101\n", "")
    assert [row["alternations"] for row in cli("list --at 3 --gc 3 --format tsv").rows] == list(
        "246"
    )
    _, out, err = cli("list --at 50 --gc 50 --alternations 50 --limit 2")
    assert (len(out.split()), "79,898,207,099,804,793,165,091,506 chains" in err) == (2, True)
    assert cli("list --at 3 --gc 3 --alternations 3 --format json").out == "[]\n"
