"""Writes the exhibit as a static site, on which this package runs under Pyodide."""

import io
import zipfile
from collections.abc import Iterable, Iterator
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from minsk1.errors import InputError
from minsk1.exhibit.opening import opening_json
from minsk1.exhibit.page_files import page_files
from minsk1.exhibit.pyodide import runtime_files
from minsk1.files.bundled import PROGRAMS
from minsk1.files.writing import PathLike, write_file

ARCHIVE = "minsk1.zip"  # also the mark of a folder that holds an earlier site
_LIBRARIES = ("openpyxl", "et_xmlfile", "charset_normalizer")  # they run as plain Python


def write_site(
    subject: dict[str, Any], folder: Path, pyodide: Path | None, inputs: Iterable[PathLike] = ()
) -> int:
    """Write the site and give its size in bytes. Only an earlier site's files are replaced."""
    # In the order of writing: the mark first, so that a site left half written can be finished.
    files = {ARCHIVE: _archive(), "opening.json": opening_json(subject, "worker"), **page_files()}
    try:
        _check_free(folder, [*files, "pyodide"])
        files |= {f"pyodide/{name}": data for name, data in runtime_files(pyodide).items()}
        for name, data in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            write_file(folder / name, data, inputs)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", folder) from error
    return sum(map(len, files.values()))


def _check_free(folder: Path, names: list[str]) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError("is a file; name a folder for the site", folder)
    taken = [name for name in names if (folder / name).exists()]
    if taken and not _is_our_archive(folder / ARCHIVE):
        raise InputError(f"already has {taken[0]}, and is not an exhibit; choose another", folder)


def _is_our_archive(path: Path) -> bool:
    if not zipfile.is_zipfile(path):
        return False
    with zipfile.ZipFile(path) as archive:
        return "minsk1/exhibit/requests.py" in archive.namelist()


def _archive() -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, path in sorted(dict(_sources()).items()):
            # A fixed date, so that the same package gives the same file.
            archive.writestr(zipfile.ZipInfo(name), path.read_bytes(), zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def _sources() -> Iterator[tuple[str, Path]]:
    for package in ("minsk1", *_LIBRARIES):
        spec = find_spec(package)
        if spec is None or spec.origin is None:
            raise InputError(f"a site needs the Python package {package}, which is not installed")
        root = Path(spec.origin).parent
        for path in root.rglob("*.py"):
            yield f"{package}/{path.relative_to(root).as_posix()}", path
    yield from ((f"minsk1/programs/{path.name}", path) for path in PROGRAMS.glob("*.*"))
    for library in _LIBRARIES:
        for file in metadata.files(library) or ():
            if file.name.upper().startswith("LICEN"):
                yield f"{library}/{file.name}", Path(str(file.locate()))
