"""How long a run would have taken in the period. It is an estimate: every order counts alike."""

from collections.abc import Iterable

ORDERS_A_SECOND = 2500
# Orders a second at which a run can be watched.
PACES = {
    "slow": ORDERS_A_SECOND // 100,
    "period": ORDERS_A_SECOND,
    "x10": 10 * ORDERS_A_SECOND,
    "x100": 100 * ORDERS_A_SECOND,
}


def keys_down(keys: Iterable[int]) -> str:
    """Such as "no key down" or "keys 2 and 4 down". A period time means little without it."""
    *others, last = [str(key) for key in sorted(keys)] or [""]
    if others:
        return f"keys {', '.join(others)} and {last} down"
    return f"key {last} down" if last else "no key down"


def format_period(seconds: float) -> str:
    """A running time to two units at most, such as "0.4 s", "3 min 5 s" or "1 h 12 min"."""
    if seconds < 9.95:
        return f"{seconds:.2g} s" if seconds < 0.1 else f"{seconds:.1f} s"
    minutes, rest = divmod(round(seconds), 60)
    if not minutes:
        return f"{rest} s"
    if minutes < 60:
        return f"{minutes} min {rest} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours:,} h {minutes} min"
