"""The reasons that the report shows, as plain text. Whoever can replay a run supplies them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

Lines = Sequence[str]  # an answer's headline, then its steps


@dataclass(frozen=True, slots=True)
class Readouts:
    """Of one kind of resource."""

    basis: str = ""  # where the answers come from, or why there are none
    peak: Lines = ()
    works: Mapping[str, Lines] = field(default_factory=dict)  # by id


NO_READOUTS = Readouts()
