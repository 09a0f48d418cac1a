"""Takes values out of JSON that anyone may have written."""

from typing import Any, TypeVar

from minsk1.console.timeline import MAX_ORDERS, Edit
from minsk1.errors import InputError
from minsk1.exhibit.limits import MAX_PAGE_EDITS, MAX_PAGE_SOURCE_LENGTH
from minsk1.machine.keys import KEYS, key_mask
from minsk1.machine.words import ADDRESS, WORD

T = TypeVar("T")
_KINDS = {int: "a whole number", str: "text", list: "a list", dict: "an object", bool: "yes or no"}


def typed(value: object, kind: type[T], name: str) -> T:
    if type(value) is not kind:
        raise InputError(f'"{name}" has {value!r:.40} where {_KINDS[kind]} belongs')
    return value


def field(document: dict[str, Any], name: str, kind: type[T]) -> T:
    if name not in document:
        raise InputError(f'"{name}" is missing')
    return typed(document[name], kind, name)


def optional(document: dict[str, Any], name: str, kind: type[T]) -> T | None:
    return None if document.get(name) is None else field(document, name, kind)


def items(document: dict[str, Any], name: str, kind: type[T]) -> list[T]:
    """A list of one kind of value; a missing list is empty."""
    return [typed(item, kind, name) for item in optional(document, name, list) or ()]


def source(subject: dict[str, Any]) -> str:
    text = field(subject, "program", str)
    if len(text) > MAX_PAGE_SOURCE_LENGTH:
        raise InputError(f"the page takes sources of up to {MAX_PAGE_SOURCE_LENGTH:,} characters")
    return text


def keys(request: dict[str, Any]) -> list[int]:
    down = items(request, "keys", int)
    if not set(down) <= set(KEYS):
        raise InputError("the console keys are 1, 2, 3 and 4")
    return down


def order_count(request: dict[str, Any], name: str) -> int:
    count = typed(request.get(name, 0), int, name)
    if not 0 <= count <= MAX_ORDERS:
        raise InputError(f'"{name}" must be from 0 to {MAX_ORDERS:,}')
    return count


def edits(request: dict[str, Any]) -> list[Edit]:
    entries = items(request, "edits", list)
    if len(entries) > MAX_PAGE_EDITS:
        raise InputError(f"a link may hold {MAX_PAGE_EDITS:,} changes to the machine")
    return [_edit(entry) for entry in entries]


def _edit(entry: list[Any]) -> Edit:
    match entry:
        case [int(orders), int() | "pc" | "acc" | "keys" as target, int(value)]:
            largest = ADDRESS if target == "pc" else key_mask(KEYS) if target == "keys" else WORD
            in_core = isinstance(target, str) or 0 <= target <= ADDRESS
            if in_core and 0 <= value <= largest and 0 <= orders <= MAX_ORDERS:
                return Edit(orders, target, value)
    raise InputError(f"{entry!r:.60} is not a change to the machine")
