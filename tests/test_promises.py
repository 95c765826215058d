"""What a release keeps for good: its signatures, flags and columns, and its pickles."""

import inspect
import pickle
from pathlib import Path

import pytest

import dnaring
from dnaring._cli.app import app

DATA = Path(__file__).parent / "data"


def signature(function):
    whole = inspect.signature(function)
    bare = [p.replace(annotation=p.empty) for p in whole.parameters.values()]
    return str(inspect.Signature(bare))


def members(name, cls):
    if fields := getattr(cls, "_fields", None) or getattr(cls, "__dataclass_fields__", None):
        yield f"{name}: {' '.join(field for field in fields if field[0] != '_')}".strip()
    elif issubclass(cls, Exception):
        yield name + signature(cls)
    for key, member in vars(cls).items():
        if key[0] != "_" and isinstance(member, property):
            yield f"{name}.{key}"
        elif key[0] != "_" and inspect.isroutine(getattr(cls, key)):
            yield f"{name}.{key}{signature(getattr(cls, key))}"


def surface():
    for module in dnaring, dnaring.plots, dnaring.polya:
        for key in module.__all__:
            name, item = f"{module.__name__}.{key}", getattr(module, key)
            yield from members(name, item) if inspect.isclass(item) else [name + signature(item)]
    for name, command in app.commands.items():
        for parameter in command.params:
            facts = parameter.to_info_dict()
            words = ["dnaring", name, *facts["opts"], "|".join(facts["type"].get("choices", ""))]
            if type(facts["default"]) in (int, str):
                words.append(f"(default {facts['default']})")
            words += [f"({fact})" for fact in ("required", "multiple") if facts[fact]]
            yield " ".join(filter(None, words))


def test_every_signature_and_flag_is_pinned():
    """A line of the file may be added, or gain an optional argument, but never go."""
    assert sorted(surface()) == (DATA / "surface.txt").read_text().splitlines()


@pytest.fixture(scope="module")
def stored():
    """Results pickled by version 0.1.0. Never write this file again."""
    return pickle.loads((DATA / "results-v1.pickle").read_bytes())


@pytest.mark.parametrize("name", ["distribution", "used_distribution"])
def test_a_stored_distribution_works(stored, name):
    d = stored[name]
    assert d == dnaring.distribution(8, 6)
    assert (d.cdf(6), d.mean(), d.ppf(0.5)) == pytest.approx((51 / 126, 932 / 126, 8))


def test_stored_rows_keep_their_columns(stored):
    assert isinstance(stored["scan_row"], dnaring.ScanRow)
    assert isinstance(stored["window_row"], dnaring.WindowRow)
    assert (stored["scan_row"].n_at, stored["window_row"].alternations) == (7, 1)
    assert (stored["renamed_scan_row"].n_ag, stored["renamed_scan_row"].q_value) == (14, 1)
    assert stored["renamed_window_row"].n_gt == 4


def test_other_stored_results_work(stored):
    assert stored["fit"](stored["fit"].mean) == pytest.approx(0.1593, abs=1e-4)
    simulation = stored["simulation"]
    assert (simulation.counts.sum(), simulation.convergence[-1].size) == (100, 100)
    assert simulation.distribution.pmf(8) == pytest.approx(1 / 8)
    assert [row.n_gc for row in stored["sweep"].rows] == [20, 40]
    assert stored["cycle_index"].with_weights([0] + [1] * 8, [8, 6]) == 19
    assert str(stored["error"]).startswith("<stream>, record 1 (bad), line 2: '!'")


def test_stored_word_rows_work_and_keep_their_laws():
    """They were pickled by version 0.2.0. Never write this file again."""
    rows = pickle.loads((DATA / "word-rows-v1.pickle").read_bytes())
    assert [(row.word, row.method) for row in rows] == [
        ("ANT", "exact"),
        ("AATA", "exact"),
        ("ANNT", "shuffles"),
    ]
    assert (isinstance(rows[0], dnaring.WordRow), rows[1].q_value) == (True, rows[1].p_value)
    for row in rows:
        bars = dnaring.plots.words([row]).patches
        mean = sum(bar.get_center()[0] * bar.get_height() for bar in bars)
        assert mean == pytest.approx(row.expected)
