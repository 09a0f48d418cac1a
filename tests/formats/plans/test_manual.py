import re
from pathlib import Path

from minsk1.planning.analysis import analyse

MANUAL = Path(__file__).parents[3] / "docs/plans.md"


def test_the_manuals_examples_are_read_as_the_three_shapes(read):
    examples = re.findall(r"```csv\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)
    analyses = [analyse(read(example)) for example in examples]
    assert [(analysis.plan.shape, analysis.critical_time) for analysis in analyses] == [
        ("arcs", 6),
        ("predecessors", 7),
        ("matrix", 4),
    ]
