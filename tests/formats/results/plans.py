"""Small plans whose results are easy to work out on paper."""

from minsk1.api import level
from minsk1.planning.model import Plan, Work

AWKWARD_NAMES = (
    "Рытьё котлована",
    "=1+1",
    " @SUM(A1)",
    "#N/A",
    "$\\bad{$ [bold]",
    "</script><img src=x>",
    "bell\a\x1b[31m\n",
    "工事",
    "long " * 10_000,
)


def matrix(*rows, resources=("R1",), names=()):
    """From rows of (id, early start, reserve, duration, a rate for each resource...)."""
    works = [
        Work(id_, duration, dict(zip(resources, rates, strict=True)), name, window=(start, reserve))
        for (id_, start, reserve, duration, *rates), name in zip(
            rows, names or [""] * len(rows), strict=True
        )
    ]
    return Plan(tuple(works), resources, "matrix")


def staircase(engine="reference", **options):
    """Peaks 7, 5, 3: c goes to 1, then b to 2, as c takes the finished a's place in the front."""
    works = (
        Work("long", 3, {"R1": 1}),
        *(Work(id_, 1, {"R1": 2}) for id_ in "abc"),
    )
    return level(Plan(works), engine=engine, **options)


def conflicting():
    """The crew wants b at 1; the crane, which a does not use, leaves it at 0."""
    rows = ("a", 0, 0, 1, 2, 0), ("b", 0, 1, 1, 2, 1)
    return level(matrix(*rows, resources=("crew", "crane")), engine="reference")


def rising():
    """The crew shifts b onto c, which raises the crane's peak from 4 to 7; d can still give way."""
    rows = ("a", 0, 0, 1, 2, 0), ("b", 0, 1, 1, 2, 3), ("c", 1, 0, 1, 0, 3), ("d", 1, 1, 1, 0, 1)
    return matrix(*rows, resources=("crew", "crane"))


def awkward(engine="reference"):
    rows = [(f"<w{place}>", 0, place, 1, 1) for place in range(len(AWKWARD_NAMES))]
    return level(matrix(*rows, resources=("=$x^$ <b>",), names=AWKWARD_NAMES), engine=engine)
