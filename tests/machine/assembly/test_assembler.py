import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from minsk1.errors import InputError
from minsk1.machine.assembly.assembler import (
    MAX_SOURCE_LINES,
    Section,
    SourceLine,
    assemble,
    format_listing,
)
from minsk1.machine.assembly.disassembler import disassemble, disassemble_word
from minsk1.machine.computer import Machine
from minsk1.machine.orders import Order
from minsk1.machine.words import format_word, parse_word
from tests.machine.support import words


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("mov 1, 2 [3]", "-100300010002"),
        ("MOV ,2[3]", "-100300000002"),
        ("halt", "-000000000000"),
        ("halt[1]", "-000100000000"),
        ("add.am $+1, -1", "+130000517777"),
        ("jump: jump jump", "-300000500000"),
        ("a: б:\tjzero a, б + 1 ; a: b", "-340000500051"),
        ("-10 00 4000 0030", "-100040000030"),
        (
            ".word 10, 10., -1, -0, 0 - 0",
            "+000000000010 +000000000012 -000000000001 -000000000000 +000000000000",
        ),
        (".word 1 + 2 * 3, (1 + 2) * 3, 7 - 2 - 1", "+000000000007 +000000000011 +000000000004"),
        (".word 1 << 1 + 2 | 6 & 3, -7 / 2", "+000000000012 -000000000003"),
        (".word (1 << 72.) >> 70.", "+000000000004"),
        (".word A\nA = B + 1\nB = end - $\n.word 0\nend:", "+000000000002 +000000000000"),
        (".float 1, -.375, 0", "+400000000001 -600000000101 +000000000000"),
        ('.text "да; нет" ; "quoted', "+444026175545 +621717171717"),
        ('.latin "A B"', "+401741171717"),
        ("N = 2\n.blank N\n.blank 0\n.word $", "+000000000000 +000000000000 +000000000052"),
    ],
)
def test_statements(source, expected):
    image = assemble(source).image
    assert " ".join(map(format_word, image.values())) == expected
    assert list(image) == list(range(0o50, 0o50 + len(image)))


@pytest.mark.parametrize(
    ("source", "line", "cause"),
    [
        ("halt\nmvo 1, 2", 2, "unknown order mvo; did you mean mov?"),
        (".wrod 1", 1, "did you mean .word?"),
        ("count: halt\njump Cuont", 2, "Cuont is not defined; did you mean count?"),
        ("a: halt\na = 1", 2, "already defined on line 1"),
        ("jump A\nA = missing", 2, "missing is not defined"),
        ("A = B\nB = A", 1, "in terms of itself"),
        (".org later\nlater: halt", 1, "defined above"),
        (".org 10000", 1, "0 to 7777"),
        (".blank -1", 1, "count from 0"),
        (".org 7777\n.word 1, 2", 2, "past the end"),
        ("halt\n.org 50\nhalt", 3, "0050 is already filled by line 1"),
        (".word 19", 1, "ends in a dot: 19."),
        (".word 1_0", 1, "not a number"),
        (".word 1,", 1, "missing"),
        (".word 1 << 44", 1, "36 bits"),
        (".word 1 / 0", 1, "division by zero"),
        (".word 1 << 777777777777", 1, "a shift must be"),
        (".word (1", 1, "not closed"),
        (".word " + "(" * 400, 1, "nested more than"),
        (".word " + "-" * 900 + "1", 1, "nested more than"),
        (".word " + "7" * 5000, 1, "longer than"),
        ("A = 1 << 100.\nB = A * A", 2, "larger than 128 bits"),
        ("mov 1 2", 1, "comma"),
        ("mov 1, 2, 3", 1, "two addresses at most"),
        ("mov 1 [2], 3", 1, "goes last"),
        ("mov 10000, 0", 1, "outside core"),
        ("mov 1, 2 [20]", 1, "0 to 17"),
        ("loop 50, 0", 1, "needs an index cell"),
        (".float nan", 1, "decimal numbers"),
        (".float 1e999", 1, "too large"),
        ('.text "PLAN"', 1, "no 'P'; .latin has it"),
        ('.text "ПЛАН', 1, "double quotes"),
        ("-10 00 4000", 1, "this has 8"),
        ("5", 1, ".word"),
        ("\n" * (MAX_SOURCE_LINES + 1), None, "50,000 lines"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_faults_name_file_line_and_cause(source, line, cause):
    with pytest.raises(InputError) as caught:
        assemble(source, "a.asm")
    assert (caught.value.file, caught.value.line) == ("a.asm", line)
    assert cause in caught.value.cause


def test_a_long_chain_of_forward_references():
    chain = "".join(f"A{n} = A{n + 1} + 1\n" for n in range(3000))
    assert assemble(f".word A0\n{chain}A3000 = 0").image == {0o50: 3000}


def test_symbols_lines_and_sections():
    assembly = assemble('N = 2\n.section "one"\ntop: halt\n.section "two"\n.org 100\n.word 1, N\n')
    assert (assembly.symbols, assembly.labels) == ({"N": 2, "top": 0o50}, {"top": 0o50})
    assert assembly.sections == (Section("one", 0o50, 0o50), Section("two", 0o100, 0o101))
    assert assembly.lines[0] == SourceLine(1, None, (), "N = 2")
    assert assembly.lines[-1] == SourceLine(6, 0o100, (1, 2), ".word 1, N")


def test_listing():
    assert format_listing(assemble("; \x1b[2J\na:\tjump a\n.word 1, 2\n.blank 5")).splitlines() == [
        "                        ; \\x1b[2J",
        "0050  -30 00 0050 0000  a:      jump a",
        "0051  +00 00 0000 0001  .word 1, 2",
        "0052  +00 00 0000 0002",
        "0053  +00 00 0000 0000  .blank 5",
    ]


@pytest.mark.parametrize(
    ("word", "statement"),
    [
        ("-10 03 0000 0100", "mov 0, total [3]"),
        ("-62 00 0100 0100", "print 0100, total"),
        ("-30 00 0051 0000", "jump 0051"),
        ("-00 00 0000 0000", "halt"),
        ("+00 00 0000 0005", ".word +000000000005"),
        ("-20 00 0100 0000", ".word -200001000000"),
    ],
)
def test_disassembled_words(word, statement):
    assert disassemble_word(parse_word(word), {"total": 0o100, "alias": 0o100}) == statement


_near = st.integers(0, 20) | st.integers(4090, 4095)
_orders = st.builds(Order, st.integers(0, 127), st.integers(0, 17), _near, _near)


@given(st.dictionaries(_near, words | _orders.map(lambda order: order.word)))
def test_any_image_survives_disassembly_and_reassembly(image):
    assert assemble(disassemble(image)).image == image


def test_a_full_core_of_every_code_and_index_survives_too():
    image = {cell: Order(cell % 128, cell // 128, cell, 4095 - cell).word for cell in range(4096)}
    assert assemble(disassemble(image)).image == image


def test_the_manual_s_example_gives_the_listing_and_paper_shown():
    page = (Path(__file__).parents[3] / "docs" / "assembler.md").read_text(encoding="utf-8")
    assembly = assemble(re.findall(r"```asm\n(.*?)```", page, re.DOTALL)[0])
    machine = Machine(assembly.image, compiled=False)
    machine.run(1000)
    assert format_listing(assembly) in page
    assert f"\n{machine.paper[0]}\nhalt at {machine.pc:04o} after {machine.orders} orders" in page
