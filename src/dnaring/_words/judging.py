"""How odd each word's count is in one sequence: by its exact law, or else by shuffling."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from dnaring._core.hypergeometric import Floats, Ints
from dnaring._letters import Letters
from dnaring._words.circuits import Circuits
from dnaring._words.counting import MotifCounter, Stream, count_round
from dnaring._words.crossed import Crossed
from dnaring._words.graph import EdgeCounter, Graph
from dnaring._words.laplacian import Laplacian
from dnaring._words.rectangles import Rectangles
from dnaring._words.spelling import BREAK, Codes
from dnaring._words.vocabulary import Group, MotifList, TableCounter, Vocabulary

Law = Rectangles | Crossed | Counter[int]
"""That of one word: a formula, or the weight of each count."""


class Census:
    """What the tests need of a sequence, gathered as it streams by."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._spelling, self.bases = vocabulary.spelling, 0
        self.words = vocabulary.counter(np.arange(len(vocabulary.names)))
        keeps = {group.keep for group in vocabulary.groups}
        self.edges = {keep: EdgeCounter(keep, self._spelling.size) for keep in keeps}
        self._stream = Stream([self.words, *self.edges.values()])

    def add(self, letters: Letters) -> None:
        codes = self._spelling.codes(letters.text)
        self.bases += len(codes) if letters.plain else int(np.count_nonzero(codes != BREAK))
        self._stream.add(codes)

    def cut(self) -> None:
        self._stream.cut()

    def close(self) -> None:
        self._stream.close()


class Verdicts(NamedTuple):
    """A value for each word."""

    observed: Ints
    expected: Floats
    sd: Floats
    log_tails: Floats
    """Two rows: log P(X <= observed) and log P(X >= observed)."""
    laws: dict[int, Law]
    """By place; kept only for motifs, whose laws can be drawn."""

    def log_p(self, alternative: str) -> Floats:
        lower, upper = self.log_tails
        twice = np.minimum(lower, upper) + np.log(2)
        logs = {"less": lower, "greater": upper, "two-sided": twice}[alternative]
        return np.where(logs > -1e-11, 0, logs)  # What is 1 but for rounding, or more, is 1.


def judge(
    vocabulary: Vocabulary,
    census: Census,
    shuffles: int,
    generator: Callable[[Graph], "np.random.Generator"],
    advance: Callable[[float], object],
) -> Verdicts:
    """``advance`` is told each share of the work as it is done."""
    observed = census.words.counts()
    n = len(observed)
    verdicts = Verdicts(observed, np.zeros(n), np.zeros(n), np.zeros((2, n)), {})
    keep_laws = isinstance(vocabulary, MotifList)
    # Beside any shuffling, the exact laws take no time.
    sampled = sum(not group.exact for group in vocabulary.groups)
    share = 1 / (sampled or len(vocabulary.groups))
    for keep, edges in census.edges.items():
        graph, laplacian = edges.graph(), None
        for group in (group for group in vocabulary.groups if group.keep == keep):
            if group.exact:
                laplacian = laplacian or Laplacian(
                    graph, lambda x: advance(x * share * (not sampled))
                )
                kind, cells = group.exact
                _exactly(kind.of(graph, laplacian, cells), group, verdicts, keep_laws)
            else:
                new, rng = partial(vocabulary.counter, group.places), generator(graph)
                counts = _shuffled_counts(new, graph, shuffles, rng, lambda x: advance(x * share))
                _by_sample(counts, group, verdicts, keep_laws)
    return verdicts


def at_least(law: Law, counts: Ints) -> Floats:
    """P(X >= each count)."""
    if isinstance(law, Counter):
        return np.array([sum(n for x, n in law.items() if x >= c) / law.total() for c in counts])
    tails: Floats = np.exp(law.take(np.zeros_like(counts)).log_tails(counts)[1])
    return tails


def _exactly(law: Rectangles | Crossed, group: Group, verdicts: Verdicts, keep_laws: bool) -> None:
    observed, (mean, variance) = verdicts.observed[group.places], law.moments()
    verdicts.expected[group.places] = np.where(variance > 0, mean, observed)
    verdicts.sd[group.places] = np.sqrt(variance)
    if (varying := np.flatnonzero(variance)).size:
        tails = law.take(varying).log_tails(observed[varying])
        verdicts.log_tails[:, group.places[varying]] = tails
    if keep_laws:
        for i, place in enumerate(group.places.tolist()):
            fixed = Counter([int(observed[i])])
            verdicts.laws[place] = law.take(np.array([i])) if variance[i] else fixed


def _shuffled_counts(
    new_counter: Callable[[], TableCounter | MotifCounter],
    graph: Graph,
    shuffles: int,
    rng: "np.random.Generator",
    advance: Callable[[float], object],
) -> Iterator[Ints]:
    """Each shuffle is counted as it is walked, and never held."""
    circuits = Circuits(graph)

    def parts() -> Iterator[Codes]:
        for codes in circuits.draw(rng):
            yield codes
            advance(len(codes) / circuits.length / shuffles)

    for _ in range(shuffles):
        counter = new_counter()
        if circuits.length:
            count_round(parts(), [counter])
        yield counter.counts()


def _by_sample(sample: Iterator[Ints], group: Group, verdicts: Verdicts, keep_laws: bool) -> None:
    observed = verdicts.observed[group.places]
    laws = {place: Counter[int]() for place in group.places.tolist()} if keep_laws else {}
    # Welford's running mean and sum of squares. The observed sequence counts in each tail.
    n, mean, squares = 0, np.zeros(len(observed)), np.zeros(len(observed))
    tails = np.ones((2, len(observed)), np.int64)
    for n, counts in enumerate(sample, 1):
        gap = counts - mean
        mean += gap / n
        squares += gap * (counts - mean)
        tails[0] += counts <= observed
        tails[1] += counts >= observed
        for law, count in zip(laws.values(), counts, strict=False):
            law[int(count)] += 1
    verdicts.expected[group.places] = mean
    verdicts.sd[group.places] = np.sqrt(squares / max(n - 1, 1))
    verdicts.log_tails[:, group.places] = np.log(tails / (n + 1))
    verdicts.laws.update(laws)
