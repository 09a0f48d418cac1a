"""The processor: the one place where each order gets its meaning.

    state   4096 cells of core (МОЗУ), the order counter, the accumulator (сумматор),
            and R1 and R2, which only light lamps

    order    36   35..30   29..24   23..12   11..0
            | ± |  code  | index  |   x    |   y   |     X and Y are the words at x and y

    index    36..24        23..12        11..0
    cell    | count | added to x  | added to y |

    +00             nothing
    +04 to +77      a op X, in fours; bit 2: a is the accumulator, not Y; bit 1: also store in y
    -00             halt
    -10 to -16      moves
    -20             loop on an index cell
    -30 to -35      jump, call, and jumps on sign, overflow, zero and key
    -62             print
    -70 to -76      whole-number, exponent and bit orders

    stops   halt; overflow; an illegal order; an order for a device that is not there

Python runs `execute` as it stands, and for long runs the translator turns this same source into
WebAssembly. So it keeps to whole numbers of 63 bits and flat arrays, and leaves print orders in a
spool for its caller.
"""

from collections.abc import MutableSequence, Sequence

from minsk1.machine.arithmetic import (
    NO_FIT,
    add,
    add_cyclic,
    count_ones,
    divide,
    divide_floats,
    exponent_of,
    from_float,
    leading_zeros,
    modulo,
    multiply,
    multiply_low,
    shift,
    subtract,
    to_float,
    with_exponent,
    with_sign,
)
from minsk1.machine.orders import INDEX_CELLS, MINUS
from minsk1.machine.words import ADDRESS, MAGNITUDE, SIGN, WORD

# Places in the array of registers.
PC, ACCUMULATOR, R1, R2, KEYS, ORDERS, LAST_ORDER, LAST_WRITE, LAST_PRINT, SPOOLED = range(10)
REGISTER_COUNT = 10

# Why `execute` returned, as bits. UNKNOWN is any order that it cannot carry out.
RUNNING, HALTED, OVERFLOWED, UNKNOWN, SPOOL_FULL = 0, 1, 2, 3, 4
STOPPED = HALTED | OVERFLOWED | UNKNOWN
# The other bits come from a cell's mark, when the machine arrives at the cell or writes it.
ON_ARRIVAL, ON_WRITE = 0o30, 0o140
AT_BREAKPOINT = BREAK_MARK = 0o10
AT_WATCH = WATCH_MARK = 0o40

SPOOL_SHIFT = 37  # a spooled print order is its x, above its Y
PRINT_CONTROL = 0o400  # with this bit of x set, a print order moves the mechanism
NO_PRINT = -1
COUNT_UNIT = 1 << 24
X_FIELD = ADDRESS << 12


def execute(
    core: MutableSequence[int],
    registers: MutableSequence[int],
    spool: MutableSequence[int],
    marks: Sequence[int],
    counts: MutableSequence[int],
    budget: int,
    spool_room: int,
) -> int:
    """Carry out up to `budget` orders, and say why it ended. `marks` and `counts` may be empty."""
    pc, accumulator = registers[PC] & ADDRESS, registers[ACCUMULATOR]
    r1, r2 = registers[R1], registers[R2]
    here, target = registers[LAST_ORDER], registers[LAST_WRITE]
    marked, counted = len(marks), len(counts)
    status, left = RUNNING, budget

    while left > 0:
        left -= 1
        here, pc = pc, (pc + 1) & ADDRESS
        order = core[here]
        code, index = order >> 30, order >> 24 & 0o77
        x, y = order >> 12 & ADDRESS, order & ADDRESS
        r2 = result = accumulator
        target = 0  # where the result goes besides the accumulator; cell 0 keeps nothing

        if index > INDEX_CELLS:
            status = UNKNOWN
        elif 0o04 <= code < MINUS:
            if index:
                x, y = (x + (core[index] >> 12)) & ADDRESS, (y + core[index]) & ADDRESS
            r1 = core[x]
            result = combine(code & 0o74, accumulator if code & 2 else core[y], r1)
            target = y if code & 1 else 0
        elif code == MINUS | 0o32:
            pc = y if accumulator & SIGN else x
        elif code == MINUS | 0o34:
            pc = x if accumulator & MAGNITUDE else y
        elif code == MINUS | 0o30:
            pc, target = x, y
        elif code == MINUS | 0o20 and index:
            if core[index] >= COUNT_UNIT:
                pc, target, result = x, index, step_index(core[index], core[y])
        elif code == MINUS | 0o31:
            pc, target, result = x, y, (MINUS | 0o30) << 30 | pc << 12
        elif code == MINUS | 0o33:
            pc = x
        elif code == MINUS | 0o35:
            pc = x if index & registers[KEYS] else y
        elif code == MINUS | 0o62:
            entry = x << SPOOL_SHIFT | core[y]
            # Writing the same text twice running changes nothing, and the printer is slow.
            if x & PRINT_CONTROL or entry != registers[LAST_PRINT]:
                spooled = registers[SPOOLED]
                spool[spooled] = registers[LAST_PRINT] = entry
                registers[SPOOLED] = spooled + 1
                if spooled + 1 == spool_room:
                    status = SPOOL_FULL
        elif code == MINUS:
            status, r1, result = HALTED, core[x], core[y]
        elif is_transfer(code):
            if index:
                x, y = (x + (core[index] >> 12)) & ADDRESS, (y + core[index]) & ADDRESS
            r1 = core[x]
            result = transfer(code, core[y], r1)
            target = 0 if code == MINUS | 0o70 or code == MINUS | 0o71 else y
            if code == MINUS | 0o75 and y != ADDRESS:
                core[y + 1] = leading_zeros(r1)
                if marked:
                    status = marks[y + 1] & ON_WRITE
        elif code:
            status = UNKNOWN

        if result == NO_FIT:
            status, target = OVERFLOWED, 0
        else:
            accumulator = result
            if target:
                core[target] = result
                if marked:
                    status |= marks[target] & ON_WRITE

        if counted:
            counts[here] += 1
        if marked:
            status |= marks[pc] & ON_ARRIVAL
        if status:
            break

    registers[PC] = here if status & STOPPED else pc
    registers[ACCUMULATOR], registers[R1], registers[R2] = accumulator, r1, r2
    registers[LAST_ORDER], registers[LAST_WRITE] = here, target
    registers[ORDERS] += budget - left
    return status


def combine(family: int, a: int, b: int) -> int:
    """The result of an order from +04 to +77."""
    if family == 0o10:
        return add(a, b)
    if family == 0o20:
        return subtract(a, b)
    if family == 0o70:
        return a & b
    if family == 0o74:
        return a | b
    if family == 0o04:
        return a ^ b
    if family == 0o50:
        return subtract(a & MAGNITUDE, b & MAGNITUDE)
    if family == 0o60:
        return shift(a, exponent_of(b), WORD)
    if family == 0o64:
        return a & SIGN | shift(a, exponent_of(b), MAGNITUDE)
    if family == 0o30:
        return multiply(a, b)
    if family == 0o40:
        return divide(a, b)
    if family == 0o14:
        return from_float(to_float(a) + to_float(b))
    if family == 0o24:
        return from_float(to_float(a) - to_float(b))
    if family == 0o34:
        return from_float(to_float(a) * to_float(b))
    if family == 0o44:
        return divide_floats(a, b)
    return from_float(abs(to_float(a)) - abs(to_float(b)))


def is_transfer(code: int) -> bool:
    low = code ^ MINUS
    return 0o10 <= low <= 0o12 or low == 0o14 or low == 0o16 or 0o70 <= low <= 0o76


def transfer(code: int, a: int, b: int) -> int:
    """The result of an order from -10 to -16 or -70 to -76, with a = Y and b = X."""
    low = code ^ MINUS
    if low == 0o10:
        return b
    if low == 0o11:
        return b ^ SIGN
    if low == 0o12:
        return b & MAGNITUDE
    if low == 0o14:
        return a ^ b & SIGN
    if low == 0o16:
        return with_exponent(a, exponent_of(b))
    if low == 0o70:
        return multiply_low(a, b)
    if low == 0o71:
        return modulo(a, b)
    if low == 0o72:
        return with_exponent(a, exponent_of(a) + exponent_of(b))
    if low == 0o73:
        return with_exponent(a, exponent_of(a) - exponent_of(b))
    if low == 0o74:
        return add_cyclic(a, b)
    if low == 0o75:
        return with_sign((b & MAGNITUDE) << leading_zeros(b), b)
    return count_ones(b)


def step_index(cell: int, step: int) -> int:
    """An index cell after one turn of a loop: each address field wraps on its own."""
    count = (cell - COUNT_UNIT) & -COUNT_UNIT
    return count | (cell + (step & X_FIELD)) & X_FIELD | (cell + step) & ADDRESS
