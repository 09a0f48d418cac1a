"""Writes files whole or not at all, and never over an input."""

import os
from collections.abc import Iterable
from pathlib import Path

from minsk1.errors import InputError

PathLike = str | os.PathLike[str]


def check_output(path: PathLike, inputs: Iterable[PathLike] = ()) -> None:
    """Refuse a path that cannot be written; call it before long work to fail early."""
    target = Path(path)
    try:
        if target.is_dir():
            raise InputError("is a folder; name a file to write", path)
        if not target.parent.is_dir():
            raise InputError(f"cannot be written: there is no folder {target.parent}", path)
        if target.exists() and any(os.path.exists(i) and target.samefile(i) for i in inputs):
            raise InputError("is an input of this command; choose another name to write", path)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", path) from error


def write_file(path: PathLike, content: str | bytes, inputs: Iterable[PathLike] = ()) -> None:
    """Write bytes, or text as UTF-8, atomically."""
    check_output(path, inputs)
    data = content.encode() if isinstance(content, str) else content
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)  # a pipe or a device must not be replaced
        else:
            _replace(Path(path).resolve(), data)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", path) from error


def _replace(target: Path, data: bytes) -> None:
    scratch = target.with_name(f".minsk1-{os.urandom(6).hex()}.tmp")
    try:
        with scratch.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            scratch.chmod(target.stat().st_mode)
        scratch.replace(target)
    finally:
        scratch.unlink(missing_ok=True)
