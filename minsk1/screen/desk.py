"""The operator's desk: the status line, the registers' lamps, the keys, and the next order."""

from rich.text import Text

from minsk1.machine.computer import KEYS, Stop
from minsk1.machine.words import format_word
from minsk1.screen import palette
from minsk1.screen.frame import Frame
from minsk1.text import counted, printable
from minsk1.timing import format_period

_ROOM_FOR_GAPS = 96
_CAUTION = " · a reconstruction"


def lamps(value: int, count: int, gap: str = "") -> Text:
    """One lamp a bit, the highest first, in threes as the octal digits are."""
    text = Text()
    for bit in reversed(range(count)):
        text.append(*(("●", palette.AMBER) if value >> bit & 1 else ("·", palette.UNLIT)))
        if bit % 3 == 0 and bit:
            text.append(gap)
    return text


def pace_name(pace: str) -> str:
    return pace.replace("x", "×")


def status_line(frame: Frame, activity: str | None, width: int) -> Text:
    if activity:
        state = Text(activity, f"bold {palette.GREEN}")
    elif frame.stop:
        colour = palette.AMBER if frame.stop is Stop.HALT else palette.RED
        state = Text(f"stopped: {frame.stop}", f"bold {colour}")
    else:
        state = Text("paused", palette.KEY)
    period = f"≈ {format_period(frame.period_seconds)} with {frame.keys_so_far}"
    spent = f"  {counted(frame.orders, 'order')} {period} "
    state.append(spent, f"not bold {palette.THEME.foreground}")
    title = Text(f" minsk1 · {printable(frame.title)}".rstrip(" ·"), "bold")
    if frame.leveling and title.cell_len + len(_CAUTION) + state.cell_len + 1 < width:
        title.append(_CAUTION, f"not bold {palette.FAINT}")
    title.truncate(max(width - state.cell_len - 1, 1), overflow="ellipsis", pad=True)
    return Text.assemble(title, " ", state)


def registers(frame: Frame, width: int, pace: str = "period") -> Text:
    gap = " " * (width >= _ROOM_FOR_GAPS)
    keys = Text("Keys")
    for key in KEYS:
        down = key in frame.keys
        keys.append(" ").append(f"{key}▼" if down else f"{key}△", f"reverse {palette.KEY}" * down)
    beside = (
        Text.assemble("PC ", lamps(frame.pc, 12, gap), f" {frame.pc:04o}"),
        keys,
        Text.assemble("Pace ", (pace_name(pace), "bold"), (" (- +)", palette.FAINT)),
    )
    return Text("\n").join(
        Text.assemble(f" {name:4}", lamps(word, 37, gap), f" {format_word(word)}  {gap}", side)
        for (name, word), side in zip(frame.registers.items(), beside, strict=True)
    )


def next_order(frame: Frame) -> Text:
    return Text.assemble(("Next ", palette.KEY), printable(frame.next_order))


def last_change(frame: Frame) -> Text:
    return Text.assemble(("Last ", palette.HEADING), printable(frame.last_change))
