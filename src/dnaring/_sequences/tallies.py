"""The counts that the test of α needs of each record."""

import numpy as np

from dnaring._core.chain import changes
from dnaring._core.classes import Split
from dnaring._io.reading import Record, Run
from dnaring._letters import Letters


class Tally:
    """Of one record, as it streams by."""

    def __init__(self, split: Split) -> None:
        self._split = split
        self.bases = self.ones = self.changes = 0
        self.first = self.last = False

    def add(self, letters: Letters) -> None:
        bits, _ = self._split.bits(letters)
        if not len(bits):
            return
        if not self.bases:
            self.first = self.last = bool(bits[0])
        self.changes += changes(bits) + (self.last != bool(bits[0]))
        self.bases += len(bits)
        self.ones += int(np.count_nonzero(bits))
        self.last = bool(bits[-1])


class Tallies:
    """Of many records, as columns."""

    def __init__(self, split: Split) -> None:
        self._split = split
        self.file, self.id, self.topology = list[str](), list[str](), list[str]()
        self.length, self.bases = list[int](), list[int]()
        self.ones, self.changes, self.ends_differ = list[int](), list[int](), list[bool]()

    def add(self, record: Record, tally: Tally) -> None:
        self.file.append(record.file)
        self.id.append(record.id)
        self.topology.append(record.topology)
        self.length.append(record.length)
        self.bases.append(tally.bases)
        self.ones.append(tally.ones)
        self.changes.append(tally.changes)
        self.ends_differ.append(tally.first != tally.last)

    def add_run(self, run: Run) -> None:
        self.file += [run.file] * len(run.ids)
        self.id += run.ids
        self.topology += run.topologies
        self.length += run.lengths
        self.bases += run.lengths
        bits, _ = self._split.bits(Letters(run.letters, plain=True))
        ends = np.cumsum(run.lengths)
        starts, narrowest = ends - run.lengths, np.min_scalar_type(max(run.lengths))
        differs = np.append(bits[1:] != bits[:-1], False)
        differs[ends - 1] = False
        self.ones += np.add.reduceat(bits.view(np.uint8), starts, dtype=narrowest).tolist()
        self.changes += np.add.reduceat(differs.view(np.uint8), starts, dtype=narrowest).tolist()
        self.ends_differ += (bits[starts] != bits[ends - 1]).tolist()
