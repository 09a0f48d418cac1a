"""Core images (`.oct`): the text format shared with the Minsk-2 emulator."""

import re
from collections.abc import Iterable, Mapping

from minsk1.errors import InputError
from minsk1.files.reading import decode, read_bytes, source_name
from minsk1.files.writing import PathLike
from minsk1.limits import MAX_PROGRAM_BYTES
from minsk1.machine.words import ADDRESS, CORE_SIZE, format_fields, parse_word
from minsk1.text import printable

Image = dict[int, int]

_NON_ASCII_TEXT = re.compile(r'(?i:\.text|\.latin)\s*"[^"\n]*[^\x00-\x7f]')
_COMMENT_BYTES = 74  # the Minsk-2 emulator refuses lines of 78 bytes


def read_program_text(path: PathLike, encoding: str | None = None) -> str:
    """The text of an image or a source, in whatever encoding; `-` is standard input."""
    data, file = read_bytes(path, MAX_PROGRAM_BYTES), source_name(path)
    text = decode(data, encoding, file, strict=False)
    # A wrong code page only garbles comments, unless there is text for the printer.
    return decode(data, encoding, file) if _NON_ASCII_TEXT.search(text) else text


def numbered_lines(text: str) -> list[tuple[int, str]]:
    """The lines of a text as an editor numbers them."""
    lines = re.split(r"\r\n|\r|\n", text.removeprefix("\ufeff"))
    return list(enumerate(lines if lines[-1] else lines[:-1], 1))


def read_image(path: PathLike) -> Image:
    return parse_image(read_program_text(path), source_name(path))


def parse_image(text: str, file: object = "") -> Image:
    """The words of an image by address. A later word replaces an earlier one in its cell."""
    image: Image = {}
    address = 0
    for number, line in numbered_lines(text):
        content = line.partition(";")[0].strip()
        if content.startswith("."):
            break
        try:
            if content.startswith("@"):
                address = _parse_address(content[1:])
            elif content:
                image[address] = parse_word(content)
                address = (address + 1) & ADDRESS
        except ValueError as error:
            raise InputError(str(error), file, number) from None
    return image


def _parse_address(text: str) -> int:
    digits = "".join(text.split())
    if not re.fullmatch("[0-7]{1,12}", digits) or int(digits, 8) >= CORE_SIZE:
        raise ValueError("@ must be followed by an octal address from 0000 to 7777")
    return int(digits, 8)


def format_image(
    image: Mapping[int, int], header: Iterable[str] = (), notes: Mapping[int, str] | None = None
) -> str:
    """The text of an image, under `header` comments, with each note above its address."""
    lines = [line for text in header for line in _comment_lines(text)]
    for address in sorted(image):
        if notes and address in notes:
            lines += _comment_lines(notes[address])
        if address - 1 not in image:
            lines.append(f"@{address:04o}")
        lines.append(format_fields(image[address]))
    return "".join(line + "\n" for line in lines)


def _comment_lines(text: str) -> list[str]:
    """A comment, wrapped by bytes rather than letters: Cyrillic takes two a letter."""
    lines, rest = [], printable(text)
    while len(rest.encode()) > _COMMENT_BYTES:
        fitting = rest.encode()[:_COMMENT_BYTES].decode(errors="ignore")
        line = fitting.rpartition(" ")[0] or fitting
        lines.append(line)
        rest = rest[len(line) :].lstrip()
    return [f"; {line}".rstrip() for line in [*lines, rest]]
