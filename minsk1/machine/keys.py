"""The four console keys (ключи), and how a user names those that are down."""

from collections.abc import Iterable

from minsk1.errors import InputError

KEYS = (1, 2, 3, 4)


def key_mask(keys: Iterable[int]) -> int:
    """The keys as bits, key 1 lowest, as a `jkey` order names them."""
    return sum(1 << (key - 1) for key in set(keys))


def keys_in(mask: int) -> list[int]:
    return [key for key in KEYS if mask >> (key - 1) & 1]


def parse_keys(text: str) -> frozenset[int]:
    words = [] if text.lower() in ("none", "off", "0") else text.replace(",", " ").split()
    for word in words:
        if word not in map(str, KEYS):
            raise InputError(f"there is no key '{word}'; name keys 1 to 4, as in 1,3, or none")
    return frozenset(map(int, words))
