"""The arithmetic unit (арифметическое устройство).

Like the processor, this runs both in Python and as WebAssembly, so no value may pass 63 bits.
Each operation returns a word, or NO_FIT where the machine would stop on overflow.

    fixed point     ± | 36-bit fraction
    floating point  ± | 28-bit fraction | spare | ± | 6-bit exponent
"""

import math

from minsk1.machine.words import MAGNITUDE, SIGN, WORD, to_int

NO_FIT = -1

HALF_BITS = 18
HALF = (1 << HALF_BITS) - 1

MANTISSA_BITS = 28
MANTISSA_SHIFT = 8
EXPONENT_SIGN = 0o100
EXPONENT_FIELD = 0o177
MAX_EXPONENT = 63
MAX_FLOAT = ((1 << MANTISSA_BITS) - 1) * 2.0 ** (MAX_EXPONENT - MANTISSA_BITS)


def fixed(number: int) -> int:
    if abs(number) > MAGNITUDE:
        return NO_FIT
    return SIGN - number if number < 0 else number


def with_sign(magnitude: int, signed: int) -> int:
    """The magnitude with another word's sign, except that zero is +0."""
    return magnitude | signed & SIGN if magnitude else 0


def add(a: int, b: int) -> int:
    return fixed(to_int(a) + to_int(b))


def subtract(a: int, b: int) -> int:
    return fixed(to_int(a) - to_int(b))


def multiply(a: int, b: int) -> int:
    """The top 36 bits of the 72-bit product, which is formed in two halves."""
    upper = (a & MAGNITUDE) * (b >> HALF_BITS & HALF)
    lower = (a & MAGNITUDE) * (b & HALF)
    return with_sign((upper + (lower >> HALF_BITS)) >> HALF_BITS, a ^ b)


def multiply_low(a: int, b: int) -> int:
    upper = (a & MAGNITUDE) * (b >> HALF_BITS & HALF)
    lower = (a & MAGNITUDE) * (b & HALF)
    return (((upper & HALF) << HALF_BITS) + lower) & MAGNITUDE


def divide(a: int, b: int) -> int:
    """Long division, half a word at a time. The quotient must be a fraction."""
    dividend, divisor = a & MAGNITUDE, b & MAGNITUDE
    if dividend >= divisor:
        return NO_FIT
    upper, rest = (dividend << HALF_BITS) // divisor, (dividend << HALF_BITS) % divisor
    return with_sign(upper << HALF_BITS | (rest << HALF_BITS) // divisor, a ^ b)


def modulo(a: int, b: int) -> int:
    return with_sign((a & MAGNITUDE) % (b & MAGNITUDE), b) if b & MAGNITUDE else NO_FIT


def add_cyclic(a: int, b: int) -> int:
    total = a + b
    while total > MAGNITUDE:
        total -= MAGNITUDE
    return total


def shift(bits: int, places: int, width_mask: int) -> int:
    """Shift left, or right for negative places; bits that leave the mask are lost."""
    if places < 0:
        return (bits & width_mask) >> -places
    return (bits & width_mask >> places) << places


def leading_zeros(word: int) -> int:
    """How far the magnitude must go left to set its top bit; 0 for zero."""
    magnitude = word & MAGNITUDE
    return 2 * HALF_BITS - magnitude.bit_length() if magnitude else 0


def count_ones(word: int) -> int:
    return (word & MAGNITUDE).bit_count()


def exponent_of(word: int) -> int:
    """The exponent (порядок) in a word's low 7 bits."""
    return -(word & MAX_EXPONENT) if word & EXPONENT_SIGN else word & MAX_EXPONENT


def with_exponent(word: int, exponent: int) -> int:
    if abs(exponent) > MAX_EXPONENT:
        return NO_FIT
    return word & (WORD ^ EXPONENT_FIELD) | (EXPONENT_SIGN - exponent if exponent < 0 else exponent)


def to_float(word: int) -> float:
    """The word as a floating-point number."""
    size = math.ldexp(
        float((word & MAGNITUDE) >> MANTISSA_SHIFT), exponent_of(word) - MANTISSA_BITS
    )
    return -size if word & SIGN else size


def from_float(number: float) -> int:
    """The normalised floating-point word of a number, cut toward zero."""
    if abs(number) > MAX_FLOAT:
        return NO_FIT
    sign = SIGN if number < 0 else 0
    exponent = math.frexp(number)[1]
    if exponent < -MAX_EXPONENT - MANTISSA_BITS:
        return sign
    exponent = max(exponent, -MAX_EXPONENT)
    mantissa = int(math.ldexp(abs(number), MANTISSA_BITS - exponent))
    return with_exponent(sign | mantissa << MANTISSA_SHIFT, exponent)


def divide_floats(a: int, b: int) -> int:
    divisor = to_float(b)
    return from_float(to_float(a) / divisor) if divisor else NO_FIT
