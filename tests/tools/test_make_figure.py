from tools.make_figure import main


def test_the_figure_is_the_bridge_plan_leveled(tmp_path):
    main(tmp_path / "figure.svg")
    drawing = (tmp_path / "figure.svg").read_text(encoding="utf-8")
    assert "peak 14 → 7" in drawing
    assert "Drive piles" in drawing
