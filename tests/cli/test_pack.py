import json

from minsk1.files.bundled import bundled

BRIDGE = bundled("bridge.csv")


def test_a_packed_image_prints_the_paper_of_level(cli, tmp_path):
    image = tmp_path / "run.oct"
    assert cli("pack", BRIDGE, "-o", image).status == 0
    paper = cli("run", image).out
    assert "K*10^6" in paper
    assert paper == cli("level", BRIDGE, "--paper").out
    assert max(map(len, image.read_bytes().splitlines())) < 78


def test_a_packed_deck_levels_as_its_plan_does(cli, tmp_path):
    deck = tmp_path / "bridge.deck"
    assert cli("pack", BRIDGE, "-o", deck).status == 0
    from_deck, from_plan = (json.loads(cli("level", p, "--json").out) for p in (deck, BRIDGE))
    assert from_deck["resources"][0]["peaks"] == from_plan["resources"][0]["peaks"]


def test_a_plan_of_several_resources_needs_one_named(cli):
    outcome = cli("pack", bundled("two-crews.csv"))
    assert (outcome.status, outcome.out) == (2, "")
    assert "--resource" in outcome.err


def test_the_plan_is_not_overwritten(cli, tmp_path):
    plan = tmp_path / "plan.csv"
    plan.write_bytes(BRIDGE.read_bytes())
    assert cli("pack", plan, "-o", plan).status == 2
    assert plan.read_bytes() == BRIDGE.read_bytes()


def test_another_plan_is_not_overwritten_but_an_image_of_any_name_is(cli, tmp_path):
    other = tmp_path / "other.csv"
    other.write_text("kept")
    assert (cli("pack", BRIDGE, "-o", other).status, other.read_text()) == (2, "kept")
    assert [cli("pack", BRIDGE, "-o", tmp_path / "run").status for _ in range(2)] == [0, 0]
