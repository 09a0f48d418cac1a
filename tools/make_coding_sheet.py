"""Rewrites programs/leveling.oct, the octal coding sheet, from the program's source."""

from minsk1.files.bundled import bundled
from minsk1.files.writing import write_file
from minsk1.machine.image import format_image
from minsk1.port.program import leveling_program

HEADER = (
    "Coding sheet of the leveling program: 233 (octal) cells from 0050.",
    "A reconstruction of Efimov's 1974 program, not the original.",
    "Above each word: its address and its line of leveling.asm.",
)


def main() -> None:
    program = leveling_program()
    notes = {
        line.address: f"{line.address:04o}  " + " ".join(line.text.partition(";")[0].split())
        for line in program.lines
        if line.address is not None and line.words
    }
    write_file(bundled("leveling.oct"), format_image(program.image, HEADER, notes))


if __name__ == "__main__":
    main()
