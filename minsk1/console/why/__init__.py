"""Why a work starts when it does, and why the peak goes no lower, read from the emulated run."""

from minsk1.console.why.reasons import Answer, Reasons
from minsk1.console.why.telling import Step

__all__ = ["Answer", "Reasons", "Step"]
