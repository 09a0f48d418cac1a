"""Turns one statement of assembly source into words. Faults are ValueErrors."""

import re
from collections.abc import Callable

from minsk1.machine.arithmetic import NO_FIT, from_float
from minsk1.machine.assembly.symbols import suggestion
from minsk1.machine.orders import BY_MNEMONIC, INDEX_CELLS, Order
from minsk1.machine.printer import LATIN, RUSSIAN
from minsk1.machine.words import ADDRESS, CORE_SIZE, DASHES, SIGN, from_int, parse_word

Evaluate = Callable[[str], int]

DIRECTIVES = (".org", ".section", ".blank", ".word", ".float", ".text", ".latin")
_LETTERS = {".text": RUSSIAN, ".latin": LATIN}
_LETTERS_A_WORD = 6


def size_of(keyword: str, operands: str, evaluate: Evaluate) -> int:
    """How many cells the statement fills."""
    if keyword == ".blank":
        size = evaluate(operands)
        if not 0 <= size <= CORE_SIZE:
            raise ValueError(f".blank takes a count from 0 to {CORE_SIZE:o}")
        return size
    if keyword in (".word", ".float"):
        return operands.count(",") + 1
    if keyword in _LETTERS:
        return len(_text_words(keyword, operands))
    if keyword in BY_MNEMONIC or _is_raw(keyword):
        return 1
    if keyword[0].isdigit():
        raise ValueError("a number alone is not a statement; write .word before it")
    kind = "directive" if keyword.startswith(".") else "order"
    hint = suggestion(keyword, [*BY_MNEMONIC, *DIRECTIVES])
    if kind == "order" and not operands:
        hint += f"{' If' if hint else '; if'} it is a label, end it with a colon"
    raise ValueError(f"unknown {kind} {keyword}{hint}")


def words_of(keyword: str, operands: str, evaluate: Evaluate) -> list[int]:
    """The words of a statement that `size_of` has accepted."""
    if keyword == ".blank":
        return [0] * evaluate(operands)
    if keyword in _LETTERS:
        return _text_words(keyword, operands)
    if _is_raw(keyword):
        return [parse_word(keyword + operands)]
    operands = operands.translate(DASHES)
    if keyword == ".word":
        return [_fixed_word(item.strip(), evaluate) for item in operands.split(",")]
    if keyword == ".float":
        return [_float_word(item.strip()) for item in operands.split(",")]
    return [_order_word(keyword, operands, evaluate)]


def quoted(operands: str) -> str:
    match = re.fullmatch(r'"([^"]*)"', operands)
    if not match:
        raise ValueError('expected one text in double quotes, such as "ПЛАН"')
    return match[1]


def _is_raw(keyword: str) -> bool:
    return keyword[0].translate(DASHES) in "+-"


def _order_word(mnemonic: str, operands: str, evaluate: Evaluate) -> int:
    addresses, bracket, rest = operands.partition("[")
    if bracket and not rest.endswith("]"):
        raise ValueError("the index cell goes last, in square brackets: mov x, y [i]")
    index = evaluate(rest[:-1]) if bracket else 0
    if not 0 <= index <= INDEX_CELLS:
        raise ValueError(f"the index field takes 0 to {INDEX_CELLS:o}, not {index:o}")
    x, _, y = addresses.partition(",")
    if "," in y:
        raise ValueError(f"{mnemonic} takes two addresses at most")
    order = Order(BY_MNEMONIC[mnemonic].code, index, _address(x, evaluate), _address(y, evaluate))
    if order.operation is None:
        raise ValueError("loop needs an index cell from 1 to 17: loop again, step [i]")
    return order.word


def _address(text: str, evaluate: Evaluate) -> int:
    """A negative address counts back from the end of core, as offsets from an index do."""
    address = evaluate(text) if text.strip() else 0
    if abs(address) > ADDRESS:
        raise ValueError(f"the address {address:o} is outside core, which ends at {ADDRESS:o}")
    return address & ADDRESS


def _fixed_word(text: str, evaluate: Evaluate) -> int:
    return SIGN if re.fullmatch(r"-\s*0+\.?", text) else from_int(evaluate(text))


def _float_word(text: str) -> int:
    if not re.fullmatch(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?", text):
        raise ValueError(f".float takes decimal numbers such as 2.5 or -1e-3, not {text!r}")
    word = from_float(float(text))
    if word == NO_FIT:
        raise ValueError(f"{text} is too large for floating point, which ends near 9.2e18")
    return word


def _text_words(keyword: str, operands: str) -> list[int]:
    letters, text = _LETTERS[keyword], quoted(operands).upper()
    text += " " * (-len(text) % _LETTERS_A_WORD)
    if missing := [letter for letter in text if letter not in letters]:
        others = [name for name, each in _LETTERS.items() if missing[0] in each]
        hint = f"; {others[0]} has it" if others else ""
        raise ValueError(f"the printer's set for {keyword} has no {missing[0]!r}{hint}")
    digits = "".join(f"{letters.index(letter):02o}" for letter in text)
    return [int(digits[start : start + 12], 8) for start in range(0, len(digits), 12)]
