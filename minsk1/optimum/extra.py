"""Tells users how to get OR-Tools, which is optional."""

import sys
from importlib import import_module
from importlib.util import find_spec

from minsk1.errors import InputError
from minsk1.text import command_line

# Named directly: minsk1 is not on PyPI, so "pip install minsk1[compare]" would not find it.
REQUIREMENT = "ortools"


def require_solver() -> None:
    """Refuse, with the command that installs it, unless OR-Tools loads."""
    try:
        import_module("ortools.sat.python.cp_model")
    except ImportError as error:
        raise InputError(
            f"compare needs OR-Tools, the optional extra 'compare' ({error}). Install it with:\n"
            f"  {install_command()}"
        ) from error


def install_command() -> str:
    """A command that adds OR-Tools to this very environment, from any folder."""
    if find_spec("pip"):
        words = [sys.executable, "-m", "pip", "install", REQUIREMENT]
    else:  # environments made by uv have no pip
        words = ["uv", "pip", "install", "--python", sys.executable, REQUIREMENT]
    return command_line(*words)
