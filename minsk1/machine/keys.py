"""The four console keys (ключи), and how a user names those that are down."""

from minsk1.errors import InputError

KEYS = (1, 2, 3, 4)


def parse_keys(text: str) -> frozenset[int]:
    words = [] if text.lower() in ("none", "off", "0") else text.replace(",", " ").split()
    for word in words:
        if word not in map(str, KEYS):
            raise InputError(f"there is no key '{word}'; name keys 1 to 4, as in 1,3, or none")
    return frozenset(map(int, words))
