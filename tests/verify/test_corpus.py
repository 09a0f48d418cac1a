"""Both engines against results that a separate implementation gave for published networks."""

import json

import pytest

from minsk1.api import level, load_plan


@pytest.mark.parametrize("engine", ["machine", "reference"])
def test_every_expected_result(shared, engine):
    lines = (shared / "corpus" / "expected.jsonl").read_text().splitlines()
    rows = [json.loads(line) for line in lines]
    assert rows
    plans = {file: load_plan(shared / "corpus" / file) for file in {row["file"] for row in rows}}
    for row in rows:
        result = level(plans[row["file"]], engine=engine, resource=row["resource"])
        (kind,) = result.resources
        assert row == {
            "file": row["file"],
            "resource": kind.name,
            "critical_time": result.analysis.critical_time,
            "peaks": list(kind.peaks),
            "profile_before": list(kind.profile_before),
            "profile_after": list(kind.profile_after),
            "shifted": dict(kind.shifted),
        }
