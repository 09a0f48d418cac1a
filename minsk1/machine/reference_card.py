"""The order tables of docs/machine.md. `python -m minsk1.machine.reference_card` prints them."""

from minsk1.machine.orders import (
    FAMILIES,
    MINUS,
    NO_DEVICE_CODES,
    OPERATIONS,
    VARIANTS,
    IndexUse,
    format_code,
)

_NAMES = {"x": "x", "y": "y", "X": "X", "Y": "Y", "A": "the accumulator", "i": "i", "a": "a"}
_INDEX_USES = {
    IndexUse.NONE: "ignored",
    IndexUse.MODIFY: "added",
    IndexUse.COUNT: "counted",
    IndexUse.KEYS: "key mask",
}


def _table(heading: list[str], rows: list[list[str]]) -> str:
    lines = [heading, ["---"] * len(heading), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def order_tables() -> list[str]:
    """In Markdown: the families, their variants, the single orders, and the no-device codes."""
    families = [
        [format_code(code), f"`{name}`", result.format(**_NAMES).rstrip(",")]
        for code, name, result in FAMILIES
    ]
    variants = [
        [str(bits), f"`add{suffix}`", a.format(**_NAMES), destination.format(**_NAMES).strip()]
        for bits, (suffix, a, _, destination) in enumerate(VARIANTS)
    ]
    singles = [
        [
            format_code(code),
            f"`{operation.mnemonic}`",
            _INDEX_USES[operation.index_use],
            operation.sentence.format(**_NAMES),
        ]
        for code, operation in OPERATIONS.items()
        if code & MINUS or not code
    ]
    return [
        _table(["Code", "Mnemonic", "Result"], families),
        _table(["Low bits", "Example", "a is", "The result is put"], variants),
        _table(["Code", "Mnemonic", "Index", "Effect"], singles),
        " ".join(map(format_code, sorted(NO_DEVICE_CODES))),
    ]


if __name__ == "__main__":
    print(*order_tables(), sep="\n\n")
