"""Small machines and random cores for the tests."""

from hypothesis import strategies as st

from minsk1.machine.assembly.assembler import assemble
from minsk1.machine.computer import Machine
from minsk1.machine.orders import BY_MNEMONIC, OPERATIONS, Order
from minsk1.machine.words import MAGNITUDE, SIGN, START, WORD

X, Y = 0o100, 0o200

words = st.one_of(
    st.sampled_from([0, 1, SIGN, SIGN | 1, MAGNITUDE, WORD, SIGN >> 1, 0o77, 0o100, 0o177]),
    st.integers(0, WORD),
    st.binary(min_size=5, max_size=5).map(lambda data: int.from_bytes(data) & WORD),
)


def machine_of(source, **options):
    options.setdefault("compiled", False)
    return Machine(assemble(source).image, **options)


def after_one_order(mnemonic, x=0, y=0, accumulator=0, compiled=False):
    """A machine that has executed `mnemonic X, Y` on these three words."""
    order = Order(BY_MNEMONIC[mnemonic].code, 0, X, Y)
    machine = Machine({START: order.word, X: x, Y: y}, compiled=compiled)
    machine.accumulator = accumulator
    machine.step()
    return machine


def random_core(random):
    """A dense program whose orders read, write and jump among each other and the index cells."""
    cells = range(0o110)
    codes = list(OPERATIONS)

    def word():
        if random.random() < 0.05:
            return random.getrandbits(37)
        code = random.choice(codes)
        x = random.getrandbits(12) if code == BY_MNEMONIC["print"].code else random.choice(cells)
        return Order(code, random.choice([0, 0, 0, 1, 0o17]), x, random.choice(cells)).word

    return {cell: word() for cell in cells}
