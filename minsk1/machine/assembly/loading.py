"""Loads a program from either an image or a source."""

import re
from pathlib import Path

from minsk1.errors import InputError
from minsk1.files.reading import source_name
from minsk1.files.writing import PathLike
from minsk1.machine.assembly.assembler import Assembly, ImageAssembly, SourceLine, assemble
from minsk1.machine.assembly.disassembler import disassemble_word
from minsk1.machine.image import numbered_lines, parse_image, read_program_text


def load_program(path: PathLike, encoding: str | None = None) -> Assembly:
    """Read a `.oct` or a `.asm`; any other name, and `-` for standard input, goes by content.

    An image has no symbols, and its lines are its words disassembled.
    """
    return parse_program(read_program_text(path, encoding), path)


def parse_program(text: str, path: PathLike) -> Assembly:
    """The same, of the text that was read from `path`."""
    file = source_name(path)
    suffix = Path(path).suffix.lower()
    if suffix == ".oct" or (suffix != ".asm" and _looks_like_image(text)):
        image = parse_image(text, file)
        lines = tuple(
            SourceLine(number, address, (word,), disassemble_word(word))
            for number, (address, word) in enumerate(sorted(image.items()), 1)
        )
        program: Assembly = ImageAssembly(image, {}, {}, lines, ())
    else:
        program = assemble(text, file)
    if not program.image:
        raise InputError("has no words to load", file)
    return program


def _looks_like_image(text: str) -> bool:
    """Only an image sets its address with @."""
    return any(re.match(r"\s*@", line) for _, line in numbered_lines(text))
