"""What can be wrong with a file."""

from typing import NamedTuple


class SequenceError(Exception):
    """A file, or one record of it, cannot be used.

    Attributes
    ----------
    cause, file
        What is wrong, and the name of the file.
    record, number
        The record's identifier and its place in the file, from 1; None if no one record is meant.
    line
        The line, from 1, or None.
    """

    def __init__(
        self,
        cause: str,
        file: str,
        record: str | None = None,
        number: int | None = None,
        line: int | None = None,
    ) -> None:
        super().__init__(cause, file, record, number, line)
        self.cause, self.file, self.record, self.number = cause, file, record, number
        self.line = line

    def __str__(self) -> str:
        place = self.file
        if self.record is not None:
            place += f", record {self.number} ({self.record})"
        if self.line is not None:
            place += f", line {self.line}"
        return f"{place}: {self.cause}"


class Notice(NamedTuple):
    """A warning, held as a value so that it can cross from a worker and keep its place."""

    message: str


Problem = SequenceError | Notice


class Fault(Exception):
    """A reader's complaint, before the file and record are attached. Reading can go on."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.cause, self.line = cause, line


class FatalFault(Fault):
    """Nothing more can be read from this file."""


class NoSequences(FatalFault):
    """This is no sequence file, so in a folder or an archive it is passed over."""


class OfficeFile(NoSequences):
    """It may have sequences typed into it, so it is not passed over in silence."""


class Empty(NoSequences):
    """There is nothing in it to be damaged, whatever its name."""
