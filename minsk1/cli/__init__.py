"""The `minsk1` commands, one module each."""

COMMANDS = (
    "demo",
    "level",
    "analyse",
    "compare",
    "pack",
    "run",
    "asm",
    "disasm",
    "debug",
    "verify",
)
