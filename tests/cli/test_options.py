"""How arguments are read, and how they are refused."""

import pytest


@pytest.mark.parametrize("number", ["1000", "1_000", "1,000", "1e3", "0.1E+4"])
def test_ways_to_write_a_thousand(cli, number):
    assert cli("count --gc 1 --model labelled --at", number).out == "1001\n"


@pytest.mark.parametrize(
    "number", ["1,5", "1.000", "2.5", "-1", "1e-1", "1.55e1", "1e999", "", "x"]
)
def test_doubtful_numbers_are_refused_by_name(cli, number):
    status, out, err = cli("count --gc 1 --at", number)
    assert (status, out, "'--at'" in err) == (2, "", True)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("count --at 3", "--gc"),
        ("count --at 3 --gc 3 --model round", "--model"),
        ("count --at 0 --gc 0", "at least one pair"),
        ("count --at 1e8 --gc 1", "limit of 100,000,000"),
        ("dist --at 1e12 --gc 1", "limit of 1,000,000,000,000"),
        ("dist --at 1e5 --gc 1 --exact", "limit of 100,000"),
        ("dist --at 8 --gc 6 --range 9:3", "--range"),
        ("dist --at 8 --gc 6 --range 4", "--range"),
        ("dist --at 1 --gc 6 --fit", "at least 3"),
        ("dist --at 8 --gc 6 --plot p.gif", ".png, .svg or .pdf"),
        ("dist --at 8 --gc 6 --plot p.svg -o p.svg", "same file"),
        ("dist --at 8 --gc 6 -o p.tsv.gz", "not compressed"),
        ("test --at 8 --gc 6 --alternations 7", "even numbers from 2 to 12"),
        ("count --at 8 --gc 6 -o new/", "names a folder"),
        ("list --at 3 --gc 3 -o x.npy", "cannot write that format"),
        ("dist --at 3 --gc 3 -o x.png", "--plot"),
        ("polya --group cyclic:x", "--group"),
        ("polya --group cyclic:4 --colors=", "--colors"),
        ("scan", "no FILE"),
        ("scan - -", "only once"),
        ("scan x -j 0", "--jobs"),
        ("windows x --size 1", "size must be at least 2"),
        ("sample --at 8 --gc 6 --alternations 14", "from 2 to 12"),
        ("sample --at 8 --gc 6 --alternations 10 -n 20 --distinct", "only 19"),
        ("sample --like x --at 8", "--like"),
        ("list --at 50 --gc 50", "--limit"),
        ("sweep --at 5", "--gc"),
        ("sweep --at 5 --gc 1,000", "commas separate"),
        ("sweep --ratio 2 --lengths 9", "GC:AT"),
        ("draw -o p.png", "give a CHAIN"),
        ("draw -o p.png --at 12 --gc 12", "limit of 150"),
        ("polya --group cube:3", "NAME:N"),
        ("polya -g (0,1) --part 0 --part 1", "generator 0"),
        ("frobnicate", "No such command"),
    ],
)
def test_a_bad_request_is_one_line_and_status_2(cli, folder, line, words):
    status, out, err = cli(line)
    assert (status, out, err.count("\n"), list(folder.iterdir())) == (2, "", 1, [])
    assert words in err


@pytest.mark.parametrize("line", ["sample --at 30 --gc 30", "simulate --at 9 --gc 9 -n 999"])
def test_an_automatic_seed_is_reported_and_repeats_the_run(cli, line):
    first = cli(line)
    assert cli(line, "--seed", first.err.split()[2]).out == first.out


@pytest.mark.parametrize(
    "line",
    [
        "dist --at 5e11 --gc 5e11 --range 0: -o x.tsv",
        "dist --at 5e11 --gc 5e11 --range 0: --plot x.png",
        "list --at 2 --gc 9e6 -o x.fa",
        "simulate --at 50 --gc 50 -n 1e12",
        "sweep --at 5 --gc " + ",".join(["1:100000"] * 11),
    ],
)
def test_endless_requests_are_refused(cli, folder, line):
    status, out, err = cli(line)
    assert (status, out, "the limit of" in err, [*folder.iterdir()]) == (2, "", True, [])


@pytest.mark.parametrize(
    ("line", "idle"),
    [
        ("dist --at 8 --gc 6", "--log"),
        ("test --at 8 --gc 6 --alternations 4", "--log"),
        ("scan 5.fa", "--log"),
        ("simulate --at 8 --gc 6 -n 9 --seed 1", "--log"),
        ("simulate --at 8 --gc 6 -n 9 --seed 1", "--repeats=3"),
    ],
)
def test_an_option_that_does_nothing_says_so(cli, files, line, idle):
    plain, (status, out, err) = cli(line), cli(line, idle)
    assert (status, out, "warning" in plain.err) == (0, plain.out, False)
    assert f"warning: {idle.split('=')[0]} changes" in err
