"""The one place where input files are opened, bounded and decoded."""

import codecs
import os
import sys
from collections.abc import Callable

from minsk1.errors import InputError
from minsk1.files.writing import PathLike, piped_input
from minsk1.limits import MAX_FILE_BYTES
from minsk1.text import printable

STANDARD_INPUT = "-"

# Told of each guess that was sound enough to act on.
Note = Callable[[str], None]

# UTF-32 comes first, as its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DOS_END_OF_FILE = "\x1a"


class DoubtfulEncoding(InputError):
    """Bytes that read about as well in each of several encodings."""

    encodings: tuple[str, ...] = ()


def print_note(note: str) -> None:
    """Show a note on standard error."""
    print(f"minsk1: note: {printable(note)}", file=sys.stderr)


def source_name(path: PathLike) -> str:
    """How messages name an input."""
    return "standard input" if os.fspath(path) == STANDARD_INPUT else os.fspath(path)


def read_bytes(path: PathLike, limit: int = MAX_FILE_BYTES) -> bytes:
    """The whole of a file, or of standard input for `-`, if it is within the limit."""
    file = source_name(path)
    try:
        if os.fspath(path) == STANDARD_INPUT:
            data = piped_input[:] = sys.stdin.buffer.read(limit + 1) if sys.stdin else b""
        elif os.path.isdir(path):
            raise InputError("is a folder; name a file in it", file)
        else:
            check_size(os.path.getsize(path), limit, file)
            with open(path, "rb") as stream:
                data = stream.read(limit + 1)  # a pipe has no size to ask for
    except FileNotFoundError as error:
        raise InputError("no such file", file or '""') from error
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file) from error
    check_size(len(data), limit, file)
    return data


def check_size(size: int, limit: int, file: str) -> None:
    """Refuse a file of more bytes than its limit."""
    if size > limit:
        raise InputError(f"is larger than the limit of {limit / 2**20:g} MB", file)


def read_text(
    path: PathLike,
    encoding: str | None = None,
    *,
    strict: bool = True,
    limit: int = MAX_FILE_BYTES,
) -> str:
    """A file's text, with every line end as a newline. See `decode`."""
    return decode(read_bytes(path, limit), encoding, source_name(path), strict=strict)


def decode(
    data: bytes,
    encoding: str | None = None,
    file: str = "",
    *,
    strict: bool = True,
    note: Note = print_note,
) -> str:
    """Decode by the byte-order mark, else the given encoding, else what the bytes suggest.

    A guessed code page is told in a note, and a doubtful one is refused. With `strict` off,
    for files whose only non-ASCII text is likely to be comments, the best guess is taken.
    """
    encoding = _marked_encoding(data) or encoding or _unmarked_utf16(data)
    if encoding is None and is_in_code_page(data):
        encoding = _guess_code_page(data, file, strict, note)
    text = _decode_as(data, encoding or "utf-8", file, strict)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # Files joined end to end carry a byte-order mark at each seam.
    return text.replace("\ufeff", "").rstrip("\0" + _DOS_END_OF_FILE)


def is_in_code_page(data: bytes) -> bool:
    """Whether the bytes are text, but in no form of Unicode."""
    try:
        data.decode()
    except UnicodeDecodeError:
        return b"\0" not in data and not _marked_encoding(data)
    return False


def _marked_encoding(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    """In UTF-16 the high byte of every Latin or Cyrillic letter is 0 or 4."""
    sample = data[:4096]
    if b"\0" in sample and len(data) % 2 == 0:
        for encoding, high in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
            if high.count(0) + high.count(4) > 0.8 * len(high):
                return encoding
    return None


def _guess_code_page(data: bytes, file: str, strict: bool, note: Note) -> str:
    from minsk1.files.code_pages import likely_readings

    readings = likely_readings(data)
    best = readings[0]
    if not strict or best.encoding == "utf-8":
        return best.encoding
    if len(readings) > 1:
        choices = " or ".join(f'--encoding {r.encoding} ("{r.example}")' for r in readings)
        cause = f"is not UTF-8, and its code page cannot be told from the text; give {choices}"
        doubt = DoubtfulEncoding(cause, file, best.line)
        doubt.encodings = tuple(reading.encoding for reading in readings)
        raise doubt
    note(f'{file}: read as {best.encoding} ("{best.example}"); --encoding names another')
    return best.encoding


def _decode_as(data: bytes, encoding: str, file: str, strict: bool) -> str:
    try:
        text = data.decode(encoding, "replace")
    except (LookupError, ValueError) as error:
        known = "utf-8, utf-16, windows-1251, koi8-r, cp866 or windows-1252"
        raise InputError(f'unknown --encoding "{encoding}"; try {known}') from error
    if "\0" in text.rstrip("\0"):
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError("is not a text file: it holds zero bytes", file, line)
    try:
        return data.decode(encoding) if strict and "\ufffd" in text else text
    except UnicodeError as error:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        cause = f"is not valid {encoding} text; save it again as UTF-8, or give its --encoding"
        raise InputError(cause, file, line) from error
