"""Makes the manual's picture of the console: python tools/make_screenshot.py

It opens the console on the bundled plan, presses keys, and paints the screen's cells in the font
that Matplotlib ships, so that the picture needs no font or network of the reader's.
"""

import asyncio
from collections.abc import Iterable
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import Annotated

import typer
from matplotlib import get_data_path
from PIL import Image, ImageDraw, ImageFont
from rich.cells import cell_len
from rich.style import Style
from textual.strip import Strip

from minsk1.cli.debug import _open
from minsk1.console.monitor import Monitor
from minsk1.files.bundled import bundled
from minsk1.files.writing import write_file
from minsk1.formats.plans.options import ReadOptions
from minsk1.screen.app import ConsoleApp
from minsk1.screen.palette import THEME

PICTURE = Path(__file__).parent.parent / "docs" / "images" / "console.png"
# Key 2 prints every pass; then on to a shift that has some R(t) behind it.
KEYS = "2 f f f f f f"
FONT_SIZE, CELL_WIDTH, CELL_HEIGHT, MARGIN = 20, 12, 24, 12
BLOCKS = "▁▂▃▄▅▆▇█"


async def photograph(file: str, keys: Iterable[str], size: tuple[int, int]) -> list[Strip]:
    app = ConsoleApp(Monitor(_open(file, None, None, ReadOptions())))
    async with app.run_test(size=size) as pilot:
        for key in keys:
            await pilot.press(key)
            while app.desk.driver.activity:
                await pilot.pause(0.01)
        await pilot.pause()
        return app.screen._compositor.render_strips()


@cache
def _font(bold: bool) -> ImageFont.FreeTypeFont:
    name = "DejaVuSansMono-Bold.ttf" if bold else "DejaVuSansMono.ttf"
    return ImageFont.truetype(Path(get_data_path(), "fonts", "ttf", name), FONT_SIZE)


def paint(rows: list[Strip], ink: str, ground: str) -> Image.Image:
    size = (rows[0].cell_length * CELL_WIDTH + 2 * MARGIN, len(rows) * CELL_HEIGHT + 2 * MARGIN)
    picture = Image.new("RGB", size, ground)
    draw = ImageDraw.Draw(picture)
    for row, strip in enumerate(rows):
        left, top = MARGIN, MARGIN + row * CELL_HEIGHT
        for text, style, _ in strip:
            style = style or Style()
            colour = style.color.get_truecolor().hex if style.color else ink
            behind = style.bgcolor.get_truecolor().hex if style.bgcolor else ground
            if style.reverse:
                colour, behind = behind, colour
            for letter in text:
                right, bottom = left + cell_len(letter) * CELL_WIDTH, top + CELL_HEIGHT
                draw.rectangle((left, top, right, bottom - 1), behind)
                if letter in BLOCKS:  # terminals draw these to fill the cell, whatever the font
                    height = CELL_HEIGHT * (BLOCKS.index(letter) + 1) // len(BLOCKS)
                    draw.rectangle((left, bottom - height, right - 1, bottom - 1), colour)
                else:
                    draw.text((left, top), letter, colour, _font(bool(style.bold)))
                left = right
    return picture


def main(
    output: Annotated[Path, typer.Option("-o", help="The PNG file to write.")] = PICTURE,
    file: Annotated[str, typer.Option(help="What to open.")] = str(bundled("bridge.csv")),
    keys: Annotated[str, typer.Option(help="The keys to press, separated by blanks.")] = KEYS,
    columns: int = 146,
    rows: int = 42,
) -> None:
    """Make a picture of the console."""
    screen = asyncio.run(photograph(file, keys.split(), (columns, rows)))
    png = BytesIO()
    paint(screen, THEME.foreground or "white", THEME.background or "black").save(
        png, "PNG", optimize=True
    )
    write_file(output, png.getvalue(), inputs=[file])


if __name__ == "__main__":
    typer.run(main)
