"""Formats that are known and not read, each with the way to one that is."""

import re

from dnaring._io.formats.bare import is_sequence
from dnaring._io.problems import FatalFault, NoSequences, OfficeFile

_GENEIOUS = FatalFault, "a Geneious file; export it as GenBank or FASTA"
_BY_MAGIC = {
    rb"ABIF": (FatalFault, "an AB1 trace; export its base calls as FASTA or FASTQ"),
    rb"\x43\x27\x41\x1a|\x1a\x41\x27\x43": (FatalFault, "a 2bit file; convert it with twoBitToFa"),
    rb"BAM\x01": (FatalFault, "a BAM file; convert it with samtools fasta"),
    rb"CRAM[\x01-\x04]": (FatalFault, "a CRAM file; convert it with samtools fasta"),
    rb"@(HD\tVN|SQ\tSN):": (FatalFault, "a SAM file; convert it with samtools fasta"),
    rb"(<\?xml[^>]*>\s*)?<geneious\b": _GENEIOUS,
    rb"7z\xbc\xaf|Rar!\x1a": (OfficeFile, "a 7z or RAR archive; unpack it"),
    rb"\xd0\xcf\x11\xe0": (OfficeFile, "an Excel or Word file; save it as CSV or plain text"),
    rb"%PDF-": (NoSequences, "a PDF file; paste its sequences into a plain text file"),
}
_BY_ZIP_MEMBER = {
    r"xl/workbook\.\w+": (OfficeFile, "an Excel file; save the sheet as CSV"),
    r"word/document\d?\.xml": (OfficeFile, "a Word file; save it as plain text"),
    r"META-INF/manifest\.xml": (OfficeFile, "an OpenDocument file; save it as CSV or plain text"),
}
_ALIGNMENTS = {
    # Two counts, but not those that begin a ruler.
    "PHYLIP": rb"(?!1\s|10\s+20\s)[1-9]\d*[ \t]+[1-9]\d*[ A-Z\t]*\n\s*\S.*\s*[A-Za-z?.-]{4}",
    "Clustal": rb"CLUSTAL\b|(MUSCLE|PROBCONS|Kalign)\b.*alignment",
    "Stockholm": rb"# STOCKHOLM \d",
    "NEXUS": rb"(?i:#NEXUS)\b",
    "MEGA": rb"(?i:#MEGA)\s*$",
    "MAF": rb"##maf\b",
    "MSF": rb"!![NA]A_MULTIPLE|PileUp\b|.*\bMSF: *\d+ +Type:",
}


def by_magic(head: bytes) -> None:
    for magic, (fault, what) in _BY_MAGIC.items():
        if re.match(magic, head):
            raise fault(f"this is {what}")


def by_zip_members(names: list[str]) -> None:
    for member, (fault, what) in _BY_ZIP_MEMBER.items():
        if any(re.fullmatch(member, name) for name in names):
            raise fault(f"this is {what}")
    if names and all(re.fullmatch(r".*\.geneious|fileData\.\d+", name) for name in names):
        raise FatalFault(f"this is {_GENEIOUS[1]}")


def if_alignment(head: bytes) -> None:
    """Its rows would be joined into one record. It is told by what precedes the letters."""
    lines = head[:4096].split(b"\n")
    first = next((i for i, line in enumerate(lines) if is_sequence(line, least=9)), 20)
    for name, pattern in _ALIGNMENTS.items():
        if re.search(rb"(?m)^[ \t]*+(?:%b)" % pattern, b"\n".join(lines[: first + 1])):
            raise FatalFault(f"this is a {name} alignment; export its sequences as FASTA")
