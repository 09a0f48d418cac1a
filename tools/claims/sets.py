"""Finds the published sets, and prepares each network for measuring."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from minsk1.api import load_plan
from minsk1.errors import InputError
from minsk1.planning.analysis import analyse
from minsk1.planning.deck import Card, Deck, DeckResult
from minsk1.planning.kinds import deck_for
from minsk1.planning.model import Analysis
from minsk1.planning.reference import level_deck

SOURCE = "https://github.com/ptal/kobe-scheduling"
# Each set's folder there, under data/rcpsp. Its suffix is that of the networks inside.
FOLDERS = {
    "Patterson": "patterson.rcp",
    "j30": "j30.sm",
    "j60": "j60.sm",
    "j90": "j90.sm",
    "j120": "j120.sm",
    "RG300": "RG300.rcp",
}


@dataclass(frozen=True)
class Network:
    """One published network, seen through its first resource."""

    set_name: str
    place: int  # in its set, from 0
    path: Path

    @cached_property
    def analysis(self) -> Analysis:
        return analyse(load_plan(self.path))

    @property
    def resource(self) -> str:
        return self.analysis.plan.resources[0]

    @cached_property
    def deck(self) -> Deck:
        return deck_for(self.analysis, self.resource).cards

    @property
    def cards(self) -> list[Card]:
        return [card for card in self.deck if card]

    @cached_property
    def leveled(self) -> DeckResult:
        return level_deck(self.deck, every_pass=False)


def find_set(root: Path, name: str) -> list[Path]:
    """A set's files in numerical order, from a clone or from a folder that holds the sets."""
    folder = Path(FOLDERS[name])
    for place in (root / "data" / "rcpsp" / folder, root / folder, root / folder.stem):
        if files := list(place.glob(f"*{folder.suffix}")):
            return sorted(files, key=lambda path: [int(n) for n in re.findall(r"\d+", path.stem)])
    raise InputError(f"holds no {name} networks; give a clone of {SOURCE}", root)
