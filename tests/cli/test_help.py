import pytest


@pytest.mark.parametrize(
    ("topic", "words"),
    [
        ([], "Commands:"),
        (["why"], "Usage: minsk1 why"),
        (["JZERO"], "jzero x, y"),
        (["word"], ".word a, b"),
        (["print"], "print x, y"),
        (["orders"], "mullow"),
        (["deposit"], "DECK+4 P=0"),
        (["monitor"], "reverse-until"),
    ],
)
def test_topics(cli, topic, words):
    outcome = cli("help", *topic)
    assert (outcome.status, outcome.err) == (0, "")
    assert words in outcome.out


@pytest.mark.parametrize(
    ("topic", "meant"), [("levl", "level"), ("jzer", "jzero"), ("stpe", "step")]
)
def test_a_slip_gets_a_suggestion(cli, topic, meant):
    outcome = cli("help", topic)
    assert (outcome.status, f"did you mean {meant}" in outcome.err) == (2, True)
