"""Source to words and back, and what to tell the source's author."""

from minsk1.machine.assembly.remark import Remark

__all__ = ["Remark"]
