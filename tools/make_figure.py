"""Makes the manual's figure from a run on the emulated machine: python tools/make_figure.py"""

from pathlib import Path
from typing import Annotated

import typer

from minsk1.api import level
from minsk1.files.bundled import bundled
from minsk1.formats.results import write_result

PICTURE = Path(__file__).parent.parent / "docs" / "images" / "leveling.png"


def main(picture: Annotated[Path, typer.Argument()] = PICTURE) -> None:
    """Level the bundled bridge plan and draw it."""
    write_result(level(bundled("bridge.csv")), picture)
    print(f"Wrote {picture}")


if __name__ == "__main__":
    typer.run(main)
