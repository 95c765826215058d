"""dnaring simulate."""


def test_simulate_names_the_floor_only_where_it_matters(cli):
    short = cli("simulate --at 4 --gc 4 --seed 1")
    assert f"d = {sum(float(row['abs_difference']) for row in short.rows):.6g} " in short.err
    assert "floor of 0.214" in short.err
    long = cli("simulate --at 50 --gc 50 -n 300 --seed 1 --convergence")
    assert "floor" not in long.err
    assert [row["size"] for row in long.rows] == ["10", "20", "50", "100", "200", "300"]
