"""Tells the Russian and Western code pages apart, often from a single word.

General detectors need paragraphs, and a plan may hold one Cyrillic word among its digits.
So each reading is scored by how likely its words are as Russian or as Western European text.
"""

import re
from itertools import pairwise
from math import log
from typing import NamedTuple

# With a handicap for the rarer ones. UTF-8 is here so that a damaged file is reported as that.
ENCODINGS = {"windows-1251": 0, "windows-1252": 0, "koi8-r": 1, "cp866": 3, "utf-8": 0}
SAMPLE_WORDS = 400
# A reading wins when it is this many natural-log units likelier than the next: about 50 times.
MARGIN = 4.0
# Russian and Western words cost 3 to 5 a letter; text in another script costs more in any reading.
FOREIGN_COST = 6.0

_WORD = re.compile(rb"[A-Za-z\x80-\xff]{1,64}")
_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_SIGN_IN_WORD = re.compile(r"\w[^\w\s’–—]\w")
_RUSSIAN_BY_FREQUENCY = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"
_WESTERN_BY_FREQUENCY = "éäüöóáíèàçñãåøßêúæâôõîûëùòìïœšžðþý"
_SIGNS = "–—«»“”„‘’…№°×·•€£§±²³½µºª"
_COSTS = (
    {
        letter: 2.2 + rank / 8
        for alphabet in (_RUSSIAN_BY_FREQUENCY, _WESTERN_BY_FREQUENCY)
        for rank, letter in enumerate(alphabet)
    }
    | dict.fromkeys(_SIGNS, 4.0)
    | {"\xa0": 1.0}
)
_UNLIKELY = -log(1e-5)


class Reading(NamedTuple):
    """One way to decode a file, with its first non-ASCII word and that word's line."""

    encoding: str
    example: str
    line: int


def likely_readings(data: bytes) -> list[Reading]:
    """The best reading of bytes that are not UTF-8, then any that are nearly as good."""
    words, line = _sample(data)
    costs: dict[tuple[str, ...], tuple[float, str]] = {}
    for encoding, handicap in ENCODINGS.items():
        read = tuple(word.decode(encoding, "replace") for word in words)
        costs.setdefault(read, (handicap + sum(map(_cost, read)), encoding))
    ranked = sorted(costs, key=costs.__getitem__)
    bar = costs[ranked[0]][0] + MARGIN
    best, *rest = (Reading(costs[r][1], r[0], line) for r in ranked if costs[r][0] < bar)
    letters = sum(not letter.isascii() for word in ranked[0] for letter in word)
    is_foreign = costs[ranked[0]][0] > FOREIGN_COST * letters + 2 * MARGIN
    if is_foreign and (other := _foreign_encoding(data)):
        rest.append(Reading(other, words[0].decode(other, "replace"), line))
    return [best, *(reading for reading in rest if reading.encoding != "utf-8")]


def _foreign_encoding(data: bytes) -> str | None:
    from charset_normalizer import from_bytes

    lines = [line for line in data[:200_000].splitlines() if not line.isascii()]
    match = from_bytes(b"\n".join(lines[:200]), cp_exclusion=list(ENCODINGS)).best()
    return match.encoding if match else None


def _sample(data: bytes) -> tuple[list[bytes], int]:
    words: list[bytes] = []
    position = line = 0
    while len(words) < SAMPLE_WORDS and (found := _NOT_ASCII.search(data, position)):
        line = line or data.count(b"\n", 0, found.start()) + 1
        nearby = _WORD.finditer(data, max(position, found.start() - 32))
        word = next(word for word in nearby if word.end() > found.start())
        words.append(word[0])
        position = word.end()
    return list(dict.fromkeys(words)), line


def _cost(word: str) -> float:
    """Roughly the negative logarithm of the chance of meeting this word."""
    cost = sum(_COSTS.get(c.lower(), _UNLIKELY) for c in word if not c.isascii())
    if word.isupper():
        cost += 2.5
    cost += 5 * len(_SIGN_IN_WORD.findall(word))
    for first, second in pairwise(word):
        if not (first.isalpha() and second.isalpha()):
            continue
        if _is_cyrillic(first) != _is_cyrillic(second):
            cost += 6
        elif not (_is_cyrillic(first) or first.isascii() or second.isascii()):
            cost += 3  # accented letters seldom stand together
        if second.isupper() and not (first + second).isascii():
            cost += 7 if first.islower() else 0.3
    return cost


def _is_cyrillic(letter: str) -> bool:
    return "\u0400" <= letter <= "\u04ff"
