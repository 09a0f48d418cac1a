"""Damaged images and sources load, or get a message; nothing else may happen."""

from random import Random

import pytest

from minsk1.errors import InputError
from minsk1.machine.assembly.assembler import assemble, format_listing
from minsk1.machine.assembly.loading import load_program
from minsk1.machine.image import format_image
from minsk1.machine.words import CORE_SIZE, WORD

SOURCE = """\
N = (end - top) * 2 / 1 << 3 ; размер
        .section "one"
        .org 100
top:    mov top + 1, $ [N & 7]
        -10 00 4000 0030
        .word 770., -N | 1
        .float -1.5e3
        .text "ПЛАН; 1"
        .blank 2
end:    loop top, end [1]
"""
PIECES = [
    *'()[],:;=."$@+-*/<>&|\n\r\t\0\x1b 089_e²٣ßİ\u2212\u2028',
    "<<",
    "7" * 60,
    ".org ",
    "N",
    "top",
]


def damaged(text, random):
    letters = list(text)
    for _ in range(random.randint(1, 4)):
        at = random.randrange(len(letters))
        letters[at : at + random.randrange(3)] = random.choices(PIECES, k=random.randrange(3))
    data = bytearray("".join(letters).encode(random.choice(["utf-8"] * 9 + ["utf-16"])))
    if random.random() < 0.02:
        data[random.randrange(len(data))] = random.randrange(256)
    return data


@pytest.mark.parametrize("name", ["a.asm", "a.oct"])
def test_damaged_files(tmp_path, name, rounds=1500):
    text = SOURCE if name == "a.asm" else format_image(assemble(SOURCE).image, ["план"])
    random, path, refused = Random(name), tmp_path / name, 0
    for _ in range(rounds):
        path.write_bytes(damaged(text, random))
        try:
            program = load_program(path)
        except InputError as error:
            assert error.file == str(path)
            refused += 1
        else:
            assert all(0 <= a < CORE_SIZE and 0 <= w <= WORD for a, w in program.image.items())
            assert "\x1b" not in format_listing(program)
    assert 0 < refused < rounds
