"""Brings durations, lags, starts and reserves to one whole unit of time."""

from collections.abc import Sequence
from fractions import Fraction

from minsk1.formats.plans.numerals import Amount, Number, check_whole, parse_amount
from minsk1.formats.plans.source import Source
from minsk1.formats.plans.vocabulary import time_unit
from minsk1.planning.validation import quoted

_FINEST_FIRST = ("minutes", "hours", "days", "weeks", "months")


def parse_time(text: str, what: str, line: int, source: Source) -> Amount | None:
    """A time such as "3" or "3 дня", with its unit's English name; None if it is not a time."""
    amount = parse_amount(text, what, line, source)
    if amount is None or not amount.unit:
        return amount
    unit = time_unit(amount.unit)
    return amount._replace(unit=unit) if unit else None


class Clock:
    """Counts in the finest unit that the plan's times use, multiplied by --time-scale."""

    def __init__(self, times: Sequence[Amount], source: Source) -> None:
        self._source = source
        first_in = {time.unit: time for time in reversed(times) if time.value}
        bare = first_in.pop("", None)
        lengths = self._lengths(first_in) if len(first_in) > 1 else {}
        if lengths and bare:
            cause = f"the {bare.what} {quoted(bare.text)} has no unit, in a plan that mixes "
            raise source.error(cause + " and ".join(lengths) + "; write its unit", bare.line)
        self._scale = source.options.time_scale
        self._factors = {unit: length * self._scale for unit, length in lengths.items()}
        check_whole(((time, self._exact(time)) for time in times), "time", source)
        if lengths:
            source.note(f"the plan mixes units, so time is counted in {next(iter(lengths))}")

    def whole(self, time: Amount) -> int:
        return int(self._exact(time))

    def _exact(self, time: Amount) -> Number:
        return time.value * self._factors.get(time.unit, self._scale)

    def _lengths(self, first_in: dict[str, Amount]) -> dict[str, Number]:
        """Each unit in terms of the finest, which comes first."""
        one, other = sorted(first_in.values(), key=lambda time: time.line or 0)[:2]
        mixed = f"units are mixed: {one.unit} ({quoted(one.text)}, line {one.line})"
        mixed += f" and {other.unit} ({quoted(other.text)})"
        if odd := sorted(set(first_in) - set(_FINEST_FIRST)):
            cause = f"{mixed}; {odd[0]} cannot be converted, so write all times in one unit"
            raise self._source.error(cause, other.line)
        units = [unit for unit in _FINEST_FIRST if unit in first_in]
        if units == ["minutes", "hours"]:
            return {"minutes": 1, "hours": 60}
        options = self._source.options
        needs = {
            "minutes": (options.hours_per_day, "--hours-per-day 8"),
            "hours": (options.hours_per_day, "--hours-per-day 8"),
            "days": (1, ""),
            "weeks": (options.days_per_week, "--days-per-week 5"),
            "months": (options.days_per_month, "--days-per-month 20"),
        }
        if flags := dict.fromkeys(needs[unit][1] for unit in units if not needs[unit][0]):
            cause = f"{mixed}; say how they compare, for example with {' '.join(flags)}"
            raise self._source.error(cause, other.line)
        days = {unit: Fraction(needs[unit][0] or 1) for unit in units}
        days |= {unit: 1 / days[unit] for unit in ("minutes", "hours") if unit in days}
        if "minutes" in days:
            days["minutes"] /= 60
        return {unit: days[unit] / days[units[0]] for unit in units}
