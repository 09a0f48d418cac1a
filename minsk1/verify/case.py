"""One deck to verify, with what is needed to run it again."""

from collections.abc import Mapping
from dataclasses import dataclass

from minsk1.planning.deck import Deck
from minsk1.planning.model import Analysis
from minsk1.port.layout import Layout

# The plan that a deck came from, and the id of each number N.
Origin = tuple[Analysis, Mapping[int, str]]


@dataclass(frozen=True, slots=True)
class Case:
    label: str
    deck: Deck
    layout: Layout | None = None  # None leaves the widths to the loader
    origin: Origin | None = None
