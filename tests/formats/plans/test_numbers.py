from fractions import Fraction

import pytest

from tests.formats.plans.samples import links, outline


def table(*durations, header="duration", link=""):
    rows = [f"w{n};{duration};1;{link if n else ''}" for n, duration in enumerate(durations)]
    return "\n".join([f"id;{header};rate;predecessors", *rows])


def durations(plan):
    return [work.duration for work in plan.works]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *(("1 200", 1200), ("1\u202f200,00", 1200), ("1,200.0", 1200), ("1.200,0", 1200)),
        *(("1,000,000", 10**6), ("'7", 7), ("7.", 7), ("007", 7), ("0,000", 0), ("-", 0)),
        *(("3 дн.", 3), ("3 раб. дня", 3), ("2 wks", 2), ("5 edays", 5), ("4 смены", 4)),
    ],
)
def test_whole_numbers(read, text, value):
    assert durations(read(table(text))) == [value]


@pytest.mark.parametrize("text", ["three", "1-2", "2..3", "1,2,3", "3 apples", "50%", "NaN", "²"])
def test_what_is_not_a_time_is_refused(refusal, text):
    assert f'line 2: the duration "{text}" is not a number' in refusal(table(text))


def test_values_out_of_range_are_refused(refusal):
    assert 'line 2: work "w0" has a negative duration' in refusal(table("-1"))
    assert "past the limit of 1,000,000" in refusal(table("1e99"))
    assert "negative rate" in refusal("i,j,t,v\n1,2,1,-1\n")
    assert "rate past the limit" in refusal("i,j,t,v\n1,2,1,1e10\n")


@pytest.mark.parametrize(
    ("text", "small", "large"), [("3,000", "comma", "point"), ("3.000", "point", "comma")]
)
def test_three_digits_after_a_mark_need_the_decimal_flag(read, refusal, text, small, large):
    assert f"3 (give --decimal {small}) or 3000 (give --decimal {large})" in refusal(table(text))
    assert durations(read(table(text), decimal=small)) == [3]
    assert durations(read(table(text), decimal=large)) == [3000]


def test_the_suggested_scale_makes_every_time_whole(read, refusal):
    text = table("2,5", "0.333333", link="w0SS+0.25")
    assert 'line 2: the duration "2,5" is not a whole number; give --time-scale 12' in refusal(text)
    assert "--time-scale 12" in refusal(text, time_scale=2)
    plan = read(text, time_scale=12)
    assert (durations(plan), links(plan)) == ([30, 4], [("w0", "SS", 3)])


def test_the_scale_applies_to_a_matrix_and_may_shrink_time(read):
    work = read("start,reserve,id,duration,rate\n8,16,a,24,8\n", time_scale=Fraction(1, 8)).works[0]
    assert (work.window, work.duration, work.rates) == ((1, 2), 3, {"R1": 8})


def test_fractional_rates_have_their_own_scale(read, refusal):
    text = "i,j,t,v\n1,2,1,50%\n2,3,1,1.5\n"
    assert "give --rate-scale 2" in refusal(text)
    assert outline(read(text, rate_scale=2)) == [("1-2", 1, {"R1": 1}), ("2-3", 1, {"R1": 3})]


@pytest.mark.parametrize(
    ("text", "flags", "options", "expected"),
    [
        (table("2 wks", "3 days"), "--days-per-week 5", {"days_per_week": 6}, [12, 3]),
        (table("0.5 дня", "3 ч"), "--hours-per-day 8", {"hours_per_day": 8}, [4, 3]),
        (table("1 mon", "3", header="t, дн."), "--days-per-month", {"days_per_month": 20}, [20, 3]),
        (
            table("1 wk", "1 wk", link="w0FS+2 hrs"),
            "--hours-per-day 8 --days-per-week 5",
            {"hours_per_day": Fraction(15, 2), "days_per_week": 4},
            [30, 30],
        ),
    ],
    ids=["weeks", "hours", "header", "lag"],
)
def test_mixed_units_need_their_ratio(read, refusal, text, flags, options, expected):
    assert flags in refusal(text)
    assert durations(read(text, **options)) == expected
    assert read.noted("time is counted in")


def test_units_that_need_no_ratio(read):
    assert durations(read(table("0 wks", "2 days", "3"))) == [0, 2, 3]
    assert durations(read(table("1.5 h", "20 min"))) == [90, 20]


def test_units_that_cannot_be_reconciled(refusal):
    assert "elapsed days cannot be converted" in refusal(table("1 day", "2 edays"))
    assert 'line 4: the duration "3" has no unit' in refusal(table("1d", "2w", 3), days_per_week=5)
