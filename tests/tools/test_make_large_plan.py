from minsk1.api import load_plan
from minsk1.files.bundled import bundled
from tools.make_large_plan import deck_text


def test_the_bundled_deck_is_what_the_tool_makes():
    assert bundled("large-770.deck").read_text(encoding="utf-8") == deck_text()


def test_the_bundled_deck_has_770_works_and_gaps():
    plan = load_plan(bundled("large-770.deck"))
    assert (len(plan.works), plan.cells.count(None)) == (770, 70)
