"""Which words does each record avoid or favour?"""

from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from itertools import repeat

import numpy as np

from dnaring._checks import whole
from dnaring._core.classes import Classes
from dnaring._core.hypergeometric import Floats
from dnaring._core.laws import Alternative, alternative_named
from dnaring._core.randomness import Seed
from dnaring._io.reading import Overlap, Read, Reader, Record, Topology
from dnaring._io.sources import Advance, Inputs
from dnaring._sequences.analysis import Analysis, Pace
from dnaring._sequences.measuring import Measured, measured
from dnaring._sequences.parallel import results_of
from dnaring._sequences.pooling import pooled
from dnaring._sequences.problems import Caution, Event, OnError
from dnaring._sequences.rows import WordRow, from_columns, renamed
from dnaring._sequences.seeds import entropy_of, generator_for
from dnaring._words.judging import Census, Verdicts, judge
from dnaring._words.vocabulary import DEFAULT_LENGTH, MotifList, Strands, Vocabulary, vocabulary_of


def words(
    sources: Inputs,
    length: int = DEFAULT_LENGTH,
    *,
    motifs: str | Iterable[str] | None = None,
    strands: Strands = "one",
    keep: int | None = None,
    palindromes: bool = False,
    shuffles: int = 1000,
    rng: Seed = None,
    pool: bool = False,
    classes: Classes | None = None,
    topology: Topology | None = None,
    overlap: Overlap = "stated",
    alternative: Alternative = "two-sided",
    fdr: bool = False,
    executor: Executor | None = None,
    on_error: OnError | None = None,
) -> Iterator[WordRow]:
    """Test whether each word is rarer or commoner in each record than its parts explain.

    The null is a uniform `shuffle` that keeps the counts of shorter words. Occurrences may overlap,
    and wrap round a circle's origin. Records are streamed, so memory does not follow their length.

    Parameters
    ----------
    length
        Test all words of this length: 2 to 8, or to 14 with ``classes``.
    motifs
        Or else these, in IUPAC codes, of 2 to 32 letters each.
    strands
        With ``both``, a position counts once if it holds the word or its reverse complement.
    keep
        The length of the words that the null keeps; by default, one less than each word's own.
    palindromes
        Test only the words that equal their reverse complement.
    shuffles, rng
        How many shuffles answer where there is no exact law, and their seed.
    pool
        Test each file as one sequence, with breaks between its records.
    classes
        Spell in two letters: W and S for ``ws``, R and Y for ``ry``, or K and M for ``km``.
    sources, topology, overlap, alternative, fdr, executor, on_error
        As for `scan`.

    Examples
    --------
    >>> import io
    >>> [row] = words(io.StringIO(">x\\n" + "CAGGTCTG" * 20), motifs="CG")
    >>> row.observed, round(row.expected, 2), round(row.log10_p, 2), row.method
    (0, 15.09, -9.59, 'exact')
    """
    if motifs is not None and length != DEFAULT_LENGTH:
        raise ValueError("give a length for a table of all words, or motifs, but not both")
    vocabulary = vocabulary_of(length, motifs, strands, keep, palindromes, classes)
    tester = WordTester.of(Reader(topology, overlap), vocabulary, alternative, pool, shuffles, rng)
    return tester.rows(sources, fdr, executor, on_error)


@dataclass(frozen=True)
class WordTester(Analysis[WordRow | Event]):
    vocabulary: Vocabulary
    alternative: str
    pool: bool
    shuffles: int
    """0 where every word has an exact law."""
    entropy: bytes

    @classmethod
    def of(
        cls,
        reader: Reader,
        vocabulary: Vocabulary,
        alternative: str,
        pool: bool,
        shuffles: int,
        rng: Seed,
    ) -> "WordTester":
        if pool and reader.topology == "circular":
            raise ValueError("a pool is cut open, and so cannot be circular; give only one of them")
        shuffles, side = whole("shuffles", shuffles, least=1), alternative_named(alternative)
        if all(group.exact for group in vocabulary.groups):
            return cls(reader, vocabulary, side, pool, 0, b"")
        return cls(reader, vocabulary, side, pool, shuffles, entropy_of(rng))

    def rows(
        self,
        sources: Inputs,
        fdr: bool,
        executor: Executor | None,
        on_error: OnError | None,
        advance: Advance | None = None,
    ) -> Iterator[WordRow]:
        rows: Iterator[WordRow] = results_of(self, sources, executor, on_error, advance)
        return renamed(rows, WordRow, "ws", fdr)

    def effort(self, length: int) -> int:
        return (1 + self.shuffles) * 5 * (length + 20_000) + 3000 * len(self.vocabulary.names)

    @property
    def longest_sent(self) -> int | None:
        return None if self.pool else super().longest_sent

    def batches(self, events: Iterable[Read], pace: Pace) -> Iterator[list[WordRow | Event]]:
        pace.most_held = 1 << (40 if self.shuffles else 23)
        gather = pooled if self.pool else measured
        for event in gather(events, partial(Census, self.vocabulary)):
            yield self._tested(*event, pace) if isinstance(event, Measured) else [event]

    def _tested(self, record: Record, census: Census, pace: Pace) -> list[WordRow | Event]:
        if record.topology == "linear":
            census.cut()
        census.close()
        generator, size = partial(generator_for, self.entropy, record), pace.share(record.length)
        verdicts = judge(
            self.vocabulary, census, self.shuffles, generator, lambda part: pace.report(part * size)
        )
        keeps, exact = np.zeros((2, len(verdicts.observed)), np.int64)
        for group in self.vocabulary.groups:
            keeps[group.places], exact[group.places] = group.keep, bool(group.exact)
        observed, expected, sd = verdicts.observed, verdicts.expected, verdicts.sd
        log_p = verdicts.log_p(self.alternative)
        rows = list(
            from_columns(
                WordRow,
                file=repeat(record.file),
                id=repeat(record.id),
                topology=repeat(record.topology),
                word=self.vocabulary.names,
                keep=keeps.tolist(),
                observed=observed.tolist(),
                expected=expected.tolist(),
                sd=sd.tolist(),
                ratio=(observed / np.where(expected > 0, expected, np.nan)).tolist(),
                z=((observed - expected) / np.where(sd > 0, sd, np.nan)).tolist(),
                p_value=np.exp(log_p).tolist(),
                log10_p=(log_p / np.log(10)).tolist(),
                method=map(["shuffles", "exact"].__getitem__, exact.tolist()),
            )
        )
        for place, law in verdicts.laws.items():
            rows[place]._law = law
        return [*self._cautions(record, verdicts, log_p[exact == 0]), *rows]

    def _cautions(self, record: Record, verdicts: Verdicts, sampled: Floats) -> list[Caution]:
        place, longest = f"{record.file}, record {record.id}", self.vocabulary.length
        is_fixed = (verdicts.sd == 0) & (verdicts.observed == verdicts.expected)
        fixed, cautions = int(is_fixed.sum()), []
        if record.length < longest:
            message = f"{place}: its length, {record.length}, is less than a word's, {longest}"
            cautions.append(Caution(message, "shorter than a word"))
        elif 2 * fixed > len(is_fixed):
            many, cause = f"{fixed:,} of {len(is_fixed):,} words have", "too short for this k"
            mend = "lower -k or --keep"
            if isinstance(self.vocabulary, MotifList):
                many = many if fixed > 1 else f"{self.vocabulary.names[is_fixed.argmax()]} has"
                cause, mend = "too short, or too poor in the parts, to tell", "lower --keep"
            mend = mend if longest > 2 else "--pool tests a file as one"
            message = f"{place}: {many} sd = 0: the record is {cause}; {mend}"
            cautions.append(Caution(message, cause))
        floor = (1 + (self.alternative == "two-sided")) / (self.shuffles + 1)
        if (sampled < np.log(floor) + 1e-9).any():
            message = f"p has hit {floor:.3g}, the floor for --shuffles {self.shuffles}"
            cautions.append(Caution(f"{message}; more shuffles lower it"))
        return cautions
