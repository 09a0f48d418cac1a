"""The console's colours. Each has a mark or a word beside it, so none carries meaning alone."""

from textual.theme import Theme

AMBER = "#ffb52e"
GREEN = "#7fd18b"
RED = "#ff7b6b"
BLUE = "#79b8ff"
FAINT = "#8b949e"
UNLIT = "#555c66"

HEADING = f"bold {BLUE}"
KEY = f"bold {AMBER}"
CURRENT = "bold #ffffff on #5c4410"
CURSOR = "on #30363d"

THEME = Theme(
    name="minsk",
    primary=AMBER,
    secondary=UNLIT,
    accent=BLUE,
    foreground="#dfe3e8",
    background="#14171c",
    surface="#14171c",
    panel="#262c35",
)
