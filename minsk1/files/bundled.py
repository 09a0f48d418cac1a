"""Finds the programs and example plans that ship with the package."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
# A checkout keeps them beside the package; a wheel carries them inside it.
PROGRAMS = next(
    (folder for folder in [_PACKAGE / "programs"] if folder.is_dir()), _PACKAGE.parent / "programs"
)


def bundled(name: str) -> Path:
    """The path of a file of `programs/`, such as "leveling.asm"."""
    return PROGRAMS / name
