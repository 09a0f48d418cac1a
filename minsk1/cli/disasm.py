"""`minsk1 disasm`: image to source."""

from typing import Annotated

import typer

from minsk1.files.writing import check_kind, write_file
from minsk1.machine.assembly.disassembler import disassemble
from minsk1.machine.assembly.loading import load_program


def command(
    image: Annotated[
        str, typer.Argument(metavar="IMAGE", help="A .oct image; - is standard input.")
    ],
    output: Annotated[
        str,
        typer.Option(
            "--output", "-o", metavar="SOURCE", show_default=False, help="Write the source here."
        ),
    ] = "-",
) -> None:
    """Turn an image into source that assembles to the same words."""
    source = disassemble(load_program(image).image)
    if output == "-":
        print(source, end="")
    else:
        check_kind(output, ".asm")
        write_file(output, source, inputs=[image])
