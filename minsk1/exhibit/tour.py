"""The tour: a five-minute lesson on the bridge. Its figures and answers are read from the run."""

from typing import Any, NamedTuple

from minsk1.console.leveling import read_leveling
from minsk1.console.why import Reasons
from minsk1.exhibit.bench import PlanBench
from minsk1.exhibit.subjects import plan_subject
from minsk1.exhibit.survey import STROLL
from minsk1.timing import ORDERS_A_SECOND, format_period

SUBJECT = {"example": "bridge"}


class Stop(NamedTuple):
    title: str
    text: str
    figures: list[str]
    orders: int
    work: int | None = None
    field: str | None = None
    choices: tuple[str, ...] = ()
    right: int | None = None  # set where the stop answers the question before it
    speed: int = 0  # at which the machine runs here from that question

    def answered(self, right: str, text: str, orders: int, speed: int, **more: Any) -> "list[Stop]":
        """This question, and then its answer."""
        index = self.choices.index(right)
        return [self, self._replace(text=text, orders=orders, right=index, speed=speed, **more)]


def tour() -> dict[str, Any]:
    bench = PlanBench(plan_subject(SUBJECT), ())
    stops = [*_the_plan(bench), *_the_first_shift(bench), *_the_result(bench)]
    return {"subject": SUBJECT, "stops": [stop._asdict() for stop in stops]}


def _the_plan(bench: PlanBench) -> list[Stop]:
    analysis, peak = bench.analysis, bench.rehearsal.attempts[0].log.peak
    card = max(filter(None, bench.deck.cards), key=lambda card: card.reserve)
    return [
        Stop(
            "A bridge, and a computer of 1974",
            f"{len(analysis.works)} works build a bridge. Each arrow is a work, and waits for those"
            f" before it. The longest chain takes {analysis.critical_time} days, and that deadline"
            " must not move.",
            ["network"],
            0,
        ),
        Stop(
            f"The busiest day needs {peak} workers",
            "Start every work as early as it can, and stack up its workers day by day. You must"
            " hire for the peak, and on the other days many stand idle.",
            ["chart"],
            0,
        ),
        Stop(
            "Some works can wait",
            f"{bench.name(card.number)} could start {card.reserve} days late and delay nothing."
            " That is its reserve. Yu. N. Efimov's method sets a limit just under the peak, and"
            " spends reserves to keep within it.",
            ["network", "chart"],
            0,
            card.number,
        ),
    ]


def _the_first_shift(bench: PlanBench) -> list[Stop]:
    debugger, attempt = bench.debugger, bench.rehearsal.attempts[1]
    orders, number, start = bench.rehearsal.shifts(attempt)[0]
    debugger.goto(orders)
    debugger.run_back_to([debugger.assembly.labels["sort"]])
    sorting, front = debugger.machine.orders, read_leveling(debugger).front
    name, due = bench.name(number), [work.card for work in front if work.card.start == start - 1]
    reserve = next(card.reserve for card in due if card.number == number)
    who_waits = Stop(
        "Who has to wait?",
        f"The limit is {attempt.log.limit}. On day {start - 1} the works in hand want"
        f" {sum(work.card.rate for work in front)} workers. P is each one's reserve.",
        ["chart", "front"],
        sorting,
        field="reserve",
        choices=tuple(bench.name(card.number) for card in due),
    )
    how_many = Stop(
        "How much arithmetic?",
        f"A work is one word of 37 bits. To make {name} wait, its start must go up by one and its"
        " reserve down by one. How many operations does that take?",
        ["word", "chart"],
        orders,
        number,
        choices=("One", "Two", "Five, one for each field"),
    )
    return [
        *who_waits.answered(
            name,
            f"Least reserve is served first. {name} has {reserve} days in hand, comes last, and"
            " finds no room.",
            orders,
            STROLL // 10,
            work=number,
        ),
        *how_many.answered(
            "One",
            "One addition changes both fields: the carry out of one lands in the other. Tricks"
            " like this fit our program into Efimov's 155 cells.",
            orders + 2,
            1,
            figures=["word", "orders"],
        ),
    ]


def _the_result(bench: PlanBench) -> list[Stop]:
    rehearsal, reasons = bench.rehearsal, Reasons(bench.debugger)
    *_, last, failed, printing = rehearsal.attempts
    before, after, end = rehearsal.attempts[0].log.peak, printing.log.peak, printing.ended
    failure, starts = failed.failure or 0, rehearsal.starts(printing, end)
    early = {card.number: card.start for card in bench.deck.cards if card}
    patient = max(starts, key=lambda number: starts[number] - early[number])
    took = format_period(end / ORDERS_A_SECOND)
    how_low = Stop(
        "How low will it go?",
        "Each time the whole plan gets through, the limit is set one under the new peak, and the"
        " program starts afresh.",
        ["chart"],
        rehearsal.attempts[1].log.succeeded or 0,
        choices=tuple(f"{peak} workers" for peak in (before - 4, after, after - 2)),
    )
    how_long = Stop(
        "How long would it take?",
        f"It remains to print the result. The whole run is {end:,} orders, with no key down. How"
        " long is that on a Minsk-1?",
        ["lamps", "paper"],
        printing.log.began,
        choices=(f"About {took}", "About 10 minutes", "A whole night"),
    )
    return [
        *how_low.answered(
            f"{after} workers",
            f"After {last.log.number} passes the peak has come down from {before} to {after}.",
            last.log.succeeded or 0,
            STROLL,
        ),
        Stop(f"Why not {failed.log.limit}?", reasons.peak().headline, ["chart"], failure),
        *how_long.answered(
            f"About {took}",
            f"At {ORDERS_A_SECOND:,} orders a second, the pace you have just seen. It is an"
            " estimate, and leaves out the printer's own time.",
            end,
            ORDERS_A_SECOND,
        ),
        Stop(
            "What is real here?",
            "The method, the five fields and the 155 cells are in Efimov's paper. His code is lost,"
            " so these orders are ours, in the code of the later Minsk-2. The bridge is invented.",
            ["word", "orders"],
            end,
        ),
        Stop(
            f"Why does {bench.name(patient)} start on day {starts[patient]}?",
            reasons.work(patient).headline,
            ["chart"],
            end,
            patient,
        ),
        Stop(
            f"{after} workers, not {before}",
            f"The same bridge, in the same {bench.analysis.critical_time} days. Only"
            f" {len(starts)} works start later.",
            ["chart"],
            end,
        ),
    ]
