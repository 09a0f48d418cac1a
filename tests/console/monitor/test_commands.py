import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from minsk1.console.monitor import table
from minsk1.errors import InputError
from tests.console.debugging import RESTLESS, everything, monitor_on


def last_output(program, *commands):
    return monitor_on(program, *commands[:-1]).execute(commands[-1])


def test_a_step_shows_the_next_order_and_explains_it():
    position, *sentence = last_output("first-sum.asm", "step")
    assert position == "After 1 order, next is 0051 (start+1): add.m b, total"
    assert "12" in " ".join(sentence)


def test_a_run_shows_the_paper_that_it_printed():
    assert last_output("first-sum.asm", "continue") == [
        "paper| +000000000014",
        "Stopped: halt at 0054 (start+4).",
        "After 5 orders.",
    ]


def test_a_long_printout_is_cut_after_a_run_and_whole_under_paper():
    monitor = monitor_on("top: print 7400\njump top")
    assert monitor.execute("step 600")[0] == "(100 more lines before these; type: paper)"
    assert [len(monitor.execute(f"paper {n}")) for n in ("", 2, 0, 999)] == [300, 2, 0, 300]


def test_counts_are_decimal_and_addresses_octal():
    monitor = monitor_on(RESTLESS, "step 10", "goto 1,000", "back 19")
    assert monitor.debugger.machine.orders == 981
    assert [line[:4] for line in monitor.execute("examine 7-10")] == ["0007", "0010"]


@pytest.mark.parametrize(
    ("value", "form", "shown"),
    [
        ("12", "", "+000000000012  10."),
        ("12.", "number", "+000000000014  12."),
        ("= -5", "n", "-000000000005  -5."),
        ("-0", "octal", "-000000000000"),
        ("+12 34 5670 1234", "octal", "+123456701234"),
        ("mov a, total [3]", "", "-100300550057  mov a, total [3]"),
        ("jump $ + 1", "order", "-300002010000  jump 0201"),
        ("(2 << 24.) + 7", "index", "+000200000007  count 2.  x+0000  y+0007"),
        (".float -2.5", "float", "-500000000002  -2.5"),
        ("+004100024104", "work", "+004100024104  t_н=2 P=8 N=5 t=2 v=4"),
        ("0", "work", "+000000000000  gap"),
    ],
)
def test_what_is_deposited_is_examined(value, form, shown):
    [line] = last_output("first-sum.asm", f"deposit 200 {value}", f"examine 200 {form}")
    assert line.split(maxsplit=1) == ["0200", shown]


def test_a_range_is_filled_and_a_halted_machine_restarted():
    monitor = monitor_on("first-sum.asm", "c", "deposit a-b 3", "deposit pc start", "c")
    assert monitor.execute("paper") == ["+000000000014", "+000000000006"]


def test_registers():
    lines = last_output("first-sum.asm", "keys 3, 1", "step 2", "deposit acc -1", "registers")
    assert lines[:5] == [
        "pc     0052 (start+2)",
        "acc    -000000000001  -1.",
        "r1     +000000000007  7.",
        "r2     +000000000005  5.",
        "keys   1,3",
    ]
    assert lines[5].startswith("orders 2,")


def test_traps_are_listed_and_deleted():
    monitor = monitor_on("index-loop.asm", "b again if total > 20.", "b 52", "watch total")
    assert monitor.execute("info break") == [
        "break 0051 (again) if total > 20.",
        "break 0052 (again+1)",
        "watch 0060 (total)",
    ]
    assert monitor.execute("delete 52-60") == ["break 0051 (again) if total > 20."]
    monitor.execute("continue")
    assert monitor.execute("x total")[0].endswith(" 25.")
    assert monitor.execute("delete") == ["No breakpoints or watches."]


def test_a_watch_shows_the_old_word_and_the_new():
    assert (
        last_output("first-sum.asm", "watch total", "c", "c")[0] == "Watch 0057 (total): 5 -> 12."
    )


def test_likely_slips_in_a_breakpoint_get_a_note():
    monitor = monitor_on("index-loop.asm")
    assert "means 16 in decimal" in monitor.execute("break again if total == 20")[1]
    assert len(monitor.execute("break again if total == 20.")) == 1
    assert "use watch" in monitor.execute("break total")[1]


def test_history_shows_each_order_as_it_stood_when_it_ran():
    lines = last_output("self-modifying.asm", "step 10", "history 8")
    assert [line.split()[0] for line in lines] == ["3", "4", "5", "6", "7", "8", "9", "10"]
    assert "add table, table + 1" in lines[0]
    assert "add 0067, 0070" in lines[6]
    assert lines[7].endswith("table+3 <- +000000000003")


def test_the_listing_is_true_to_core():
    lines = last_output("self-modifying.asm", "break sum", "c", "c", "list")
    assert "*>0052 +100000670070  sum:    add 0067, 0070 ; (changed)" in lines


def test_who_names_an_order_a_deposit_or_the_image():
    monitor = monitor_on("first-sum.asm", "step 3")
    assert monitor.execute("who total") == [
        "0057 (total) was last written by order 2, at 0051 (start+1): add.m b, total",
        "  +000000000005 -> +000000000014; to see it done: goto 1",
    ]
    assert "has not been written" in monitor.execute("who a")[0]
    monitor.execute("deposit total 1")
    assert "your deposit" in monitor.execute("who total")[0]
    monitor.execute("back 2")
    assert "by order 1," in monitor.execute("who total")[0]


def test_who_knows_the_second_cell_that_norm_writes():
    assert "norm n, scaled" in last_output(RESTLESS, "step 30", "who shifts")[0]


def test_profile_counts_by_section_and_goes_back_too():
    monitor = monitor_on("subroutine.asm", "continue")

    def rows(command):
        return [(row.split()[0], row.split("  ")[-1]) for row in monitor.execute(command)[1:]]

    assert rows("profile") == [
        ("5", "main program"),
        ("59", "print number in decimal"),
        ("64", "total"),
    ]
    monitor.execute("goto 3")
    assert rows("profile labels") == [("2", "start"), ("1", "show"), ("3", "total")]
    assert rows("profile cells")[1] == ("1", "0051 (start+1)")


def test_reset_drops_deposits_and_keeps_keys_and_breakpoints():
    monitor = monitor_on("first-sum.asm", "deposit a 1", "keys 2", "break 52", "c", "reset")
    assert everything(monitor.debugger.machine) == everything(
        monitor_on("first-sum.asm", "keys 2").debugger.machine
    )
    assert list(monitor.debugger.breakpoints) == [0o52]


@pytest.mark.parametrize("line", ["s 2", "STEP\t2", "ste 2", " step 2 ; why", "step 2 #why"])
def test_spellings_of_one_command(line):
    assert monitor_on("first-sum.asm", "# a comment", "", line).debugger.machine.orders == 2


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("stpe", "did you mean step?"),
        ("re", "could be"),
        ("xyzzy", "type help"),
        ("step two", "usage: step [N]"),
        ("step -1", "not a decimal count"),
        ("step 99999999999999", "past the limit"),
        ("goto", "a count is missing"),
        ("examine", "an address is missing"),
        ("examine totl", "did you mean total?"),
        ("examine 0089", "not octal"),
        ("examine 10000", "outside core"),
        ("examine 60-50", "runs backwards"),
        ("examine 50 hex", "not one of octal"),
        ("deposit total", "usage: deposit"),
        ("deposit total 9", "octal"),
        ("deposit total 1000000000000", "36 bits"),
        ("deposit total 1, 2", "exactly one word"),
        ("deposit total mvo a, b", "mov"),
        ("deposit 0-7 1", "cell 0000"),
        ("break start if", "not a comparison"),
        ("break start if total == 1 or a == 2", "not a comparison"),
        ("break start if pc == 50", "no label 'pc'"),
        ("keys 1,5", "no key '5'"),
        ("delete 53", "no breakpoint"),
        ("history 1000000", "100,000"),
        ("until shift", "needs the leveling program"),
        ("front", "needs the leveling program"),
        ("restore no-such.snap", "no such file"),
        ("save", "file name"),
        ("quit now", "unexpected"),
        ("step " + "1" * 5000, "at most"),
    ],
    ids=lambda text: text[:30],
)
def test_a_bad_command_gets_a_hint_and_changes_nothing(line, hint):
    monitor = monitor_on("first-sum.asm", "step", "break start")
    before = everything(monitor.debugger.machine)
    with pytest.raises(InputError) as refusal:
        monitor.execute(line)
    assert hint in str(refusal.value)
    assert everything(monitor.debugger.machine) == before
    assert monitor.debugger.breakpoints == {0o50: None}
    assert not monitor.finished


PIECES = st.sampled_from(
    [*"+-=<[]$.,\"'; 08", "50", "7777", "total", "pc", "acc", "if", "and", "mov", ".org", "²", "٣"]
)


@settings(max_examples=400)
@given(
    st.sampled_from(sorted(table.COMMANDS.keys() - {"save", "restore"})),
    st.lists(PIECES | st.text(max_size=2), max_size=7).map("".join),
)
def test_any_line_is_carried_out_or_refused(command, text):
    monitor = monitor_on("a: nop\nhalt\ntotal: .word 1", "step")
    before = everything(monitor.debugger.machine)
    try:
        assert all(line.isprintable() for line in monitor.execute(f"{command} {text}"))
    except InputError:
        assert everything(monitor.debugger.machine) == before


def test_a_comment_of_the_source_cannot_drive_the_terminal():
    assert last_output("halt ; \x1b[2J", "list 50-50")[0].endswith(r"; \x1b[2J")


def test_help_fits_a_terminal_and_covers_every_command():
    monitor = monitor_on("first-sum.asm")
    overview = monitor.execute("help")
    for name, command in table.COMMANDS.items():
        assert any(line.startswith(f"  {command.usage} ") for line in overview)
        assert max(map(len, overview + monitor.execute(f"help {name}"))) < 80
        assert all(table.find(alias) is command for alias in command.aliases.split())


def test_registers_can_be_examined_but_not_watched():
    monitor = monitor_on("first-sum.asm", "step 2")
    assert monitor.execute("examine ACC") == ["acc    +000000000014  12."]
    assert monitor.execute("x r2 octal") == ["r2     +000000000005"]
    with pytest.raises(InputError, match="examine acc"):
        monitor.execute("watch acc")


@pytest.mark.parametrize(
    ("commands", "keys"),
    [
        (["step"], "no key down"),
        (["keys 2,4", "step", "keys 1"], "keys 2 and 4 down"),
        (["step", "keys 1", "step"], "keys switched on the way"),
    ],
)
def test_a_period_time_names_its_keys(commands, keys):
    monitor = monitor_on("first-sum.asm", *commands)
    assert monitor.execute("registers")[-1].endswith(keys)
    assert monitor.execute("profile")[0].endswith(keys)


def test_without_files_nothing_is_saved_restored_or_offered(tmp_path):
    monitor = monitor_on("first-sum.asm")
    monitor = type(monitor)(monitor.debugger, files=False)
    for line in ("save", "SAVE", "sav", "restore", "rest", "help save"):
        with pytest.raises(InputError):
            monitor.execute(f"{line} {tmp_path / 'run.snap'}")
    assert not list(tmp_path.iterdir())
    assert not [line for line in monitor.execute("help") if "snapshot" in line]


def test_help_explains_an_order_within_a_terminal():
    monitor = monitor_on("first-sum.asm")
    for name in table.TOPICS:
        lines = monitor.execute(f"help {name}")
        assert lines[0].startswith(name)
        assert max(map(len, lines)) < 80


def test_a_run_pauses_past_its_last_order_unless_one_is_put_there():
    monitor = monitor_on("nop\nprint 7400")
    news = monitor.execute("continue")[1]
    assert news.startswith("Line 2: ") and "halt" in news
    assert monitor.debugger.machine.orders == 2
    monitor = monitor_on("nop\nprint 7400", "deposit 52 halt", "continue")
    assert monitor.debugger.machine.stop == "halt"
