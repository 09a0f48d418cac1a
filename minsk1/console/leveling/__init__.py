"""What the leveling program is doing, read from its core and never from the reference."""

from minsk1.console.leveling.report import describe
from minsk1.console.leveling.state import Leveling, read_leveling

__all__ = ["Leveling", "describe", "read_leveling"]
