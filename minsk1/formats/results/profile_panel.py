"""The figure's upper panel: R₀ and R_n as step curves, and the mean R_ср."""

from collections.abc import Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from minsk1.formats.results.shapes import column_span, envelope, shortened
from minsk1.planning.result import ResourceResult

MOST_STEPS = 2000


def draw_profiles(axes: Axes, kind: ResourceResult) -> None:
    before, after = kind.peak_before, kind.peaks[-1]
    curves = [
        _steps(axes, kind.profile_before, fill=True, facecolor="#dedede", edgecolor="#8c8c8c"),
        _steps(axes, kind.profile_after, edgecolor="#0b62a4", linewidth=1.6, baseline=None),
        axes.axhline(kind.mean, color="#222222", linestyle=(0, (5, 3)), linewidth=0.9),
    ]
    labels = [
        "before any turn" if kind.early_profile else "$R_0(t)$, before",
        f"$R_{{{len(kind.peaks) - 1}}}(t)$, after",
        rf"mean $R_\mathrm{{ср}}$ = {kind.mean:.2f}",
    ]
    legend = axes.legend(
        curves, labels, ncols=3, loc="lower left", bbox_to_anchor=(0, 1), borderaxespad=0.1
    )
    for text in legend.get_texts():
        text.set_parse_math(True)  # safe here: no name is among them
    name = shortened(kind.name, 24)
    ratio = "after / before" + ": the peak has risen" * (after > before)
    axes.set_title(f"{name}: peak {before:,} → {after:,},  K = {kind.k:.4f} ({ratio})", pad=20)
    axes.set_ylabel("load")
    axes.set_ylim(0, max(1, before, after) * 1.05)
    axes.yaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
    axes.grid()


def _steps(axes: Axes, profile: Sequence[int], linewidth: float = 0.7, **look: Any) -> Artist:
    profile = profile or [0]
    span = column_span(len(profile), MOST_STEPS)
    edges = [*range(0, len(profile), span), len(profile)]
    return axes.stairs(envelope(profile, span), edges, linewidth=linewidth, **look)
