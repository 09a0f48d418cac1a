"""The leveling program, assembled from its source."""

from functools import cache

from minsk1.files.bundled import bundled
from minsk1.machine.assembly.assembler import Assembly, assemble_file


@cache
def leveling_program() -> Assembly:
    """programs/leveling.asm, with the standard field widths and no deck."""
    return assemble_file(bundled("leveling.asm"))
