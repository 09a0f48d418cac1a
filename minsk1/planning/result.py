"""The leveled plan, as the writers and commands see it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from minsk1.planning.deck import Card
from minsk1.planning.model import Analysis

Engine = Literal["machine", "reference"]


@dataclass(frozen=True, slots=True)
class PlanPass:
    """One pass that succeeded, in the plan's own terms."""

    profile: tuple[int, ...]  # R(t) from 0 to t_кр - 1
    shifted: Mapping[str, int]  # the new start of each work that moved, by id


@dataclass(frozen=True, slots=True)
class DeckCell:
    """One cell of the deck in core. A gap has no card."""

    address: int
    word: str  # sign and 12 octal digits
    card: Card | None
    id: str | None


@dataclass(frozen=True, slots=True)
class MachineRecord:
    """What a run on the machine leaves behind."""

    paper: tuple[str, ...]
    orders: int
    period_seconds: float  # an estimate, at 2,500 orders a second
    widths: tuple[int, int, int, int, int]  # bits of t_н, P, N, t, v
    deck: tuple[DeckCell, ...]


@dataclass(frozen=True, slots=True)
class ResourceResult:
    """One kind of resource, leveled over its own works."""

    name: str
    peaks: tuple[int, ...]  # max R_k of every pass that succeeded
    k: float
    mean: float  # R_ср, below which no peak can go
    passes: tuple[PlanPass, ...]  # R₀ first and R_n last; those between only if asked for
    starts: Mapping[str, int]  # of every work of the plan
    machine: MachineRecord | None = None

    @property
    def profile_before(self) -> tuple[int, ...]:
        return self.passes[0].profile

    @property
    def profile_after(self) -> tuple[int, ...]:
        return self.passes[-1].profile

    @property
    def shifted(self) -> Mapping[str, int]:
        return self.passes[-1].shifted


@dataclass(frozen=True, slots=True)
class Conflict:
    """A work to which the kinds it uses give different starts."""

    id: str
    starts: Mapping[str, int]  # by resource


@dataclass(frozen=True, slots=True)
class Result:
    """Every kind's leveling, and the merged schedule unless they conflict."""

    analysis: Analysis
    engine: Engine
    resources: tuple[ResourceResult, ...]
    schedule: Mapping[str, int] | None
    conflicts: tuple[Conflict, ...] = ()
