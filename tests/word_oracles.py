"""Words and shuffles by brute force, on plain strings. They share no code with the package."""

import io
import re
from collections import Counter
from functools import cache
from itertools import product

from Bio.Data.IUPACData import ambiguous_dna_values
from Bio.Seq import reverse_complement

import dnaring


def word_rows(sequence, circular=True, *args, **options):
    """The rows of `dnaring.words` for some letters."""
    topology = "circular" if circular else "linear"
    return list(dnaring.words(io.StringIO(f">x\n{sequence}"), *args, topology=topology, **options))


def stretches(sequence, keep, circular):
    """The runs of bases that take part, or None for an unbroken circle."""
    runs = re.split("[^ACGT]+", sequence)
    if circular and len(runs) == 1:
        return None
    if circular:
        runs = [runs[-1] + runs[0], *runs[1:-1]]
    return [run for run in runs if len(run) >= max(keep - 1, 1)]


def windows(text, k, circular):
    ring = text * (k + 1) if circular else text
    return [ring[i : i + k] for i in range(len(text) if circular else len(text) - k + 1)]


def kept(text, keep, circular):
    """The words that a shuffle keeps. Those that start or end with # mark a stretch's ends."""
    return Counter(word for word in windows(text, keep, circular) if "#" not in word[1:-1])


@cache
def all_shuffles(sequence, keep, circular):
    """Every string with the sequence's words. With breaks, its stretches between # signs."""
    runs = stretches(sequence, keep, circular)
    ring, text = runs is None, sequence if runs is None else "#".join(["", *runs, ""])
    words, found = kept(text, keep, ring), []

    def extend(start, letters, unused):
        if not letters:
            if kept(start, keep, ring) == words and (ring or start[-1] == "#"):
                found.append(start)
            return
        for letter in sorted(set(letters)):
            word, rest = (start + letter)[-keep:], letters.replace(letter, "", 1)
            if len(word) < keep or "#" in word[1:-1]:
                extend(start + letter, rest, unused)
            elif f" {word} " in unused:
                extend(start + letter, rest, unused.replace(f" {word} ", " ", 1))

    opening = "" if ring else "#"
    extend(opening, text[len(opening) :], f" {' '.join(words.elements())} ")
    return found


@cache
def spelt_out(motif, strands):
    forms = [motif, reverse_complement(motif)] if strands == "both" else [motif]
    return {
        "".join(word) for form in forms for word in product(*map(ambiguous_dna_values.get, form))
    }


@cache
def word_counts(text, k, circular):
    return Counter(windows(text, k, circular))


def occurrences(text, motif, circular, strands="one"):
    counts = word_counts(text, len(motif), circular)
    return sum(counts[word] for word in spelt_out(motif, strands) & counts.keys())


def law(sequence, motif, circular, strands="one", keep=None):
    """How many shuffles have each count."""
    shuffles = all_shuffles(sequence, keep or len(motif) - 1, circular)
    return Counter(occurrences(text, motif, "#" not in text, strands) for text in shuffles)
