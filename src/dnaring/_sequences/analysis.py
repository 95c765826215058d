"""What an analysis must offer to be run over files, here or on workers."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import ClassVar, Generic, TypeVar

from dnaring._io.reading import Read, Reader
from dnaring._io.sources import Advance

_Result = TypeVar("_Result")


class Pace:
    """Progress, in bytes of input. Bytes may be held back until the work on them is done."""

    def __init__(self, advance: Advance | None) -> None:
        self._advance, self._owed = advance, 0.0
        self.most_held = 0

    def read(self, size: int) -> None:
        self._owed += size
        self.report(self._owed - self.most_held)

    def share(self, length: int) -> float:
        """The bytes that a record of so many letters stands for."""
        return min(self._owed, length)

    def report(self, size: float) -> None:
        if self._advance and size > 0:
            self._advance(int(self._owed) - int(self._owed - size))
        self._owed -= max(size, 0)

    def finish(self) -> None:
        self.report(self._owed)


@dataclass(frozen=True)
class Analysis(ABC, Generic[_Result]):
    """The options of an analysis, in a form that can be sent to a worker."""

    reader: Reader

    many_files: ClassVar[int] = 16
    """From so many on, workers take whole files, and one process need not read them all."""

    @abstractmethod
    def batches(self, events: Iterable[Read], pace: Pace) -> Iterator[list[_Result]]:
        """The results and the problems of some records, in order, in lists of bounded size."""

    @abstractmethod
    def effort(self, length: int) -> int:
        """Roughly the work on one record, in letters read."""

    @property
    def longest_sent(self) -> int | None:
        """The longest record to hold and send to a worker; None if a file must stay together."""
        return 1 << 25

    @property
    def expansion(self) -> int:
        """The bytes of results for each letter, where they grow with a record."""
        return 0
