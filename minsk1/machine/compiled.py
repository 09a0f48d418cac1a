"""Hands the processor's own source to Numba. Only long runs import Numba, through here."""

import gc
import sys
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import FunctionType

from minsk1.machine import arithmetic, orders, processor, words

Processor = Callable[..., int]

_SOURCES = (words, arithmetic, orders, processor)
_SIGNATURE = "int64(int64[::1], int64[::1], int64[::1], int64[::1], int64[::1], int64, int64)"


@cache
def compiled_processor() -> Processor | None:
    """`processor.execute` as machine code; None, with one note, where Numba cannot provide it."""
    collecting = gc.isenabled()
    gc.disable()  # Numba's import makes many objects and no garbage, so collecting only slows it
    try:
        return _compile()
    except Exception as error:  # Numba fails in many ways, and none of them should end a run
        reason = str(error).strip().partition("\n")[0] or type(error).__name__
        print(
            f"minsk1: Numba cannot load or cache its code here ({reason}), so the processor runs"
            " uncompiled and long runs are slow. If the cache is the trouble, set NUMBA_CACHE_DIR"
            " to a folder you can write.",
            file=sys.stderr,
        )
        return None
    finally:
        if collecting:
            gc.enable()


def _compile() -> Processor:
    import numba
    from numba.extending import register_jitable

    for module in (arithmetic, processor):
        for function in vars(module).values():
            if isinstance(function, FunctionType):
                register_jitable(error_model="numpy", forceinline=True)(function)

    # Numba's cache notices changes to this file and to closed-over values, but not to the
    # functions called. Closing over a checksum of their sources keeps it from going stale.
    checksum = zlib.crc32(b"".join(Path(str(module.__file__)).read_bytes() for module in _SOURCES))

    def execute(core, registers, spool, marks, counts, budget, spool_room):  # type: ignore[no-untyped-def]
        _ = checksum
        return processor.execute(core, registers, spool, marks, counts, budget, spool_room)

    compiled: Processor = numba.njit(_SIGNATURE, cache=True, nogil=True)(execute)
    return compiled
