"""Each calculating order, against exact arithmetic on unbounded numbers."""

from fractions import Fraction

import pytest
from hypothesis import given, settings

from minsk1.machine.arithmetic import MAX_FLOAT, NO_FIT, from_float, to_float
from minsk1.machine.computer import Stop
from minsk1.machine.orders import FAMILIES
from minsk1.machine.words import MAGNITUDE, SIGN, WORD, from_int, parse_word, to_int
from tests.machine.support import Y, after_one_order, words

pytestmark = pytest.mark.parametrize("compiled", [False, True], ids=["plain", "compiled"])


def fitted(number):
    return from_int(int(number)) if abs(int(number)) <= MAGNITUDE else None


def shifted(bits, word):
    return bits >> (word & 63) if word & 64 else bits << (word & 63)


EXACT = {
    "xor": lambda a, b: a ^ b,
    "and": lambda a, b: a & b,
    "or": lambda a, b: a | b,
    "add": lambda a, b: fitted(to_int(a) + to_int(b)),
    "sub": lambda a, b: fitted(to_int(a) - to_int(b)),
    "subabs": lambda a, b: fitted(abs(to_int(a)) - abs(to_int(b))),
    "mul": lambda a, b: fitted(Fraction(to_int(a) * to_int(b), 2**36)),
    "div": lambda a, b: fitted(Fraction(to_int(a) * 2**36, to_int(b))) if to_int(b) else None,
    "shl": lambda a, b: shifted(a, b) & WORD,
    "shla": lambda a, b: a & SIGN | shifted(a & MAGNITUDE, b) & MAGNITUDE,
    "mullow": lambda a, b: abs(to_int(a) * to_int(b)) % 2**36,
    "mod": lambda a, b: (
        fitted(abs(to_int(a)) % abs(to_int(b)) * (-1 if b & SIGN else 1)) if to_int(b) else None
    ),
    "addcyc": lambda a, b: (a + b - 1) % MAGNITUDE + 1 if a + b else 0,
    "ones": lambda a, b: (b & MAGNITUDE).bit_count(),
}


@settings(max_examples=200)
@given(a=words, b=words)
def test_fixed_point_is_exact_to_the_last_bit(compiled, a, b):
    for mnemonic, exact in EXACT.items():
        machine = after_one_order(mnemonic, x=b, y=a, compiled=compiled)
        found = None if machine.stop is Stop.OVERFLOW else machine.accumulator
        assert found == exact(a, b), mnemonic


@pytest.mark.parametrize(
    ("mnemonic", "y", "x", "result"),
    [
        # The Minsk-2 emulator differs on the first four.
        ("mul", "+400000000001", "+777777777776", "+377777777777"),
        ("div", "+777777777776", "+777777777777", "+777777777776"),
        ("mullow", "+777777777777", "-777777777777", "+000000000001"),
        ("addcyc", "-000000000001", "-000000000002", "+000000000005"),
        ("add", "-000000000005", "+000000000005", "+000000000000"),
        ("mul", "-000000000001", "+000000000001", "+000000000000"),
        ("mov", "+000000000007", "-000000000000", "-000000000000"),
        ("movneg", "+000000000007", "+000000000000", "-000000000000"),
        ("movabs", "+000000000007", "-000000000003", "+000000000003"),
        ("movsign", "-000000000007", "-000000000003", "+000000000007"),
        ("movsign", "-000000000007", "+000000000003", "-000000000007"),
        ("movexp", "-777777777777", "+000000000105", "-777777777705"),
        ("movexp", "-777777777777", "+000000000100", "-777777777600"),
        ("addexp", "+400000000003", "+000000000105", "+400000000102"),
        ("subexp", "+400000000003", "+000000000105", "+400000000010"),
        ("norm", "+000000000007", "-000000000003", "-600000000000"),
        ("norm", "+000000000007", "-000000000000", "+000000000000"),
    ],
)
def test_single_results(compiled, mnemonic, y, x, result):
    machine = after_one_order(mnemonic, parse_word(x), parse_word(y), compiled=compiled)
    assert (machine.stop, machine.accumulator) == (None, parse_word(result))


def test_norm_leaves_its_shift_count_in_the_next_cell(compiled):
    assert after_one_order("norm", x=3, compiled=compiled).read(Y + 1) == 34


@pytest.mark.parametrize(
    ("mnemonic", "y", "x", "result"),
    [
        ("fadd", 1.5, -4.0, -2.5),  # the Minsk-2 emulator ignores these signs
        ("fsub", -1.5, -4.0, 2.5),
        ("fmul", -1.5, 4.0, -6.0),
        ("fdiv", -1.0, 3.0, -(2**29 // 3) / 2**29),
        ("fsubabs", -1.5, -4.0, -2.5),
        ("fmul", 2.0**-40, 2.0**-40, 2.0**-80),
        ("fmul", 2.0**-50, 2.0**-50, 0.0),
        ("fmul", MAX_FLOAT, 1.0, MAX_FLOAT),
    ],
)
def test_floating_point(compiled, mnemonic, y, x, result):
    machine = after_one_order(mnemonic, from_float(x), from_float(y), compiled=compiled)
    assert (machine.stop, to_float(machine.accumulator)) == (None, result)


def test_tiny_floats_denormalise_and_then_keep_only_their_sign(compiled):
    def product(a, b):
        return after_one_order("fmul", from_float(a), from_float(b), compiled=compiled).accumulator

    assert product(1.0, 1.0) == parse_word("+400000000001")
    assert product(2.0**-60, 2.0**-5) == parse_word("+200000000177")
    assert product(-(2.0**-60), 2.0**-32) == parse_word("-000000000177")
    assert product(-(2.0**-60), 2.0**-33) == SIGN
    assert from_float(MAX_FLOAT * 2) == NO_FIT


@pytest.mark.parametrize(
    ("mnemonic", "y", "x"),
    [
        ("add.m", MAGNITUDE, 1),
        ("sub.m", WORD, 1),
        ("div.m", 5, 5),
        ("div.m", 0, SIGN),
        ("mod", 5, 0),
        ("fdiv.m", from_float(1.0), 0o77),
        ("fadd.m", from_float(MAX_FLOAT), from_float(MAX_FLOAT)),
        ("addexp", 0o77, 1),
        ("subexp", 0o177, 1),
    ],
)
def test_overflow_changes_neither_core_nor_accumulator(compiled, mnemonic, y, x):
    machine = after_one_order(mnemonic, x, y, accumulator=9, compiled=compiled)
    assert (machine.stop, machine.stop_address) == (Stop.OVERFLOW, 0o50)
    assert (machine.accumulator, machine.read(Y), machine.last_write) == (9, y, None)


@pytest.mark.parametrize("name", [family.mnemonic for family in FAMILIES])
def test_the_low_bits_choose_the_operand_and_the_destination(compiled, name):
    a, b, other = 0o123400000001, 0o345600000002, 0o070000000003
    result = after_one_order(name, b, a, other, compiled).accumulator
    assert result not in (a, other)
    for suffix, y, accumulator, y_after in [
        ("", a, other, a),
        (".m", a, other, result),
        (".a", other, a, other),
        (".am", other, a, result),
    ]:
        machine = after_one_order(name + suffix, b, y, accumulator, compiled)
        assert (machine.stop, machine.accumulator, machine.read(Y)) == (None, result, y_after)
