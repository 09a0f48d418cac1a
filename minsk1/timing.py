"""How long a run would have taken in the period. It is an estimate: every order counts alike."""

ORDERS_A_SECOND = 2500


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
