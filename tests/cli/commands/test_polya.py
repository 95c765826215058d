"""dnaring polya."""

from support import on_terminal


def test_polya(cli):
    assert cli("polya --group cyclic:3").out == "(x1^3 + 2 x3)/3\n"
    assert cli("polya --group symmetric:7 --pairs --colors 2").out == "1044\n"
    assert cli("polya --group cyclic:4 --group identity:2 --content 2,2 --content 1,1").out == "4\n"
    assert cli("polya -g (0,1) --part 0:1 --part 2 --colors 3,5 --format tsv").rows == [
        {"count": "30"}
    ]
    assert cli("polya -g (0,1) --latex").out.startswith(r"\frac{1}{2}")
    assert "0 is a fixed point" in cli("polya -g (1,2,3) --colors 2").err


def test_only_slow_work_gets_a_bar():
    screen = on_terminal("polya", "--group", "symmetric:12", "--pairs", "--content", "11:14,16")
    assert "Counting" in screen
    assert on_terminal("polya", "--group", "cyclic:4", "--content", "2,2") == "2\r\n"
