"""What runs the modules: wasmtime, or under Pyodide the browser's own WebAssembly."""

import sys
from array import array
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple, Protocol

from minsk1.machine.translator.values import Array


class Window(Protocol):
    """A part of a module's memory. The names are those of Pyodide's typed arrays."""

    def assign(self, data: "array[int] | bytes") -> None: ...

    def assign_to(self, data: "array[int]") -> None: ...


class Instance(NamedTuple):
    """The decoder, joined to one hot module. It has its own memory, and is freed as a whole."""

    run: Callable[[], object]
    window: Callable[[Array], Window]


Host = Callable[[bytes], Instance]


def start_host(decoder: bytes) -> Host:
    return _browser(decoder) if sys.platform == "emscripten" else _wasmtime(decoder)


def _browser(decoder: bytes) -> Host:
    js: Any = __import__("js")

    def compile_(binary: bytes) -> Any:
        copy = js.Uint8Array.new(len(binary))
        copy.assign(binary)
        return js.WebAssembly.Module.new(copy)

    compiled = compile_(decoder)

    def instantiate(hot: bytes) -> Instance:
        imports = js.Object.new()
        imports.hot = js.WebAssembly.Instance.new(compile_(hot)).exports
        exports = js.WebAssembly.Instance.new(compiled, imports).exports

        def window(part: Array) -> Any:
            kind = js.BigInt64Array if part.width == 8 else js.Uint8Array
            return kind.new(exports.memory.buffer, part.start, part.length)

        return Instance(exports.run, window)

    return instantiate


class _View:
    def __init__(self, memory: memoryview, part: Array) -> None:
        self._view: Any = memory[part.start : part.end].cast("q" if part.width == 8 else "B")

    def assign(self, data: "array[int] | bytes") -> None:
        self._view[:] = data

    def assign_to(self, data: "array[int]") -> None:
        memoryview(data)[:] = self._view


def _wasmtime(decoder: bytes) -> Host:
    import wasmtime

    config = wasmtime.Config()
    config.parallel_compilation = False  # a module is one function, and threads hinder a fork
    if _address_space_is_limited():
        # The 4 GB that are otherwise set aside, and never used, only spare some bounds checks.
        config.memory_reservation = config.memory_reservation_for_growth = 0
        config.memory_guard_size = 0
    engine = wasmtime.Engine(config)
    compiled = wasmtime.Module(engine, decoder)

    def instantiate(hot: bytes) -> Instance:
        store = wasmtime.Store(engine)
        lent: Any = wasmtime.Instance(store, wasmtime.Module(engine, hot), []).exports(store)
        joined = wasmtime.Instance(store, compiled, [lent["run"], lent["memory"]])
        run: Any = joined.exports(store)["run"]
        # Left to itself, every call asks for the type anew, and loses a Ctrl-C that comes while
        # the answer is being freed.
        signature = run.type(store)
        run.type = lambda store: signature
        memory = memoryview(lent["memory"].get_buffer_ptr(store)).cast("B")
        return Instance(partial(run, store), partial(_View, memory))

    return instantiate


def _address_space_is_limited() -> bool:
    with suppress(ImportError):
        import resource

        return resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY
    return False
