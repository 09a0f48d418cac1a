"""Takes values out of JSON that anyone may have written."""

from typing import Any, TypeVar

from minsk1.errors import InputError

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
