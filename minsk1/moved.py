"""Keeps the module names of release 0.1 importable: each gives the module at its new place."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_ASSEMBLY = (
    "assembler",
    "disassembler",
    "expressions",
    "loading",
    "statements",
    "symbols",
    "trace",
)
MOVED = {
    **{name: f"files.{name}" for name in ("bundled", "code_pages", "reading", "writing")},
    **{f"machine.{name}": f"machine.assembly.{name}" for name in _ASSEMBLY},
    "console.screen": "screen",
    "planning.limits": "limits",
    "verify.checker": "planning.checker",
}


def _new_name(name: str) -> str | None:
    for old, new in MOVED.items():
        if f"{name}.".startswith(f"minsk1.{old}."):
            return name.replace(old, new, 1)
    return None


class MovedModules:
    """An entry for `sys.meta_path`, both finder and loader."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if _new_name(name) else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(str(_new_name(module.__name__)))
