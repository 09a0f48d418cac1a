"""The network diagram (сетевой график) of a plan.

selection.py chooses what to draw, layout.py places it, and picture.py turns it into the marks
that svg.py and printing.py write. All but printing.py need the standard library only.
"""

from collections.abc import Iterable
from pathlib import Path

from minsk1.errors import InputError
from minsk1.files.writing import PathLike, check_output, write_file
from minsk1.formats.network.picture import draw_network, sketch_network
from minsk1.formats.network.svg import render_svg
from minsk1.planning.model import Analysis

SUFFIXES = (".svg", ".png", ".pdf")


def network_svg(analysis: Analysis) -> str:
    """An SVG element with no background, to be inlined in a light page."""
    return render_svg(draw_network(analysis))


def sketch_svg(analysis: Analysis) -> str | None:
    """The same with no figures, heading or key; None for a plan with no links or many works."""
    picture = sketch_network(analysis)
    return picture and render_svg(picture)


def check_network_path(path: PathLike, inputs: Iterable[PathLike] = ()) -> None:
    """Refuse a file that `write_network` could not write."""
    check_output(path, inputs)
    if Path(path).suffix.lower() not in SUFFIXES:
        known = ", ".join(SUFFIXES)
        raise InputError(f"the name must end in one of {known}, which says what to write", path)


def write_network(analysis: Analysis, path: PathLike) -> None:
    """Write the diagram as .svg, .png or .pdf."""
    inputs = [analysis.plan.source]
    check_network_path(path, inputs)
    picture, file_format = draw_network(analysis), Path(path).suffix.lower()[1:]
    if file_format == "svg":
        write_file(path, render_svg(picture, on_white=True), inputs)
    else:
        from minsk1.formats.network.printing import render_print

        write_file(path, render_print(picture, file_format), inputs)
