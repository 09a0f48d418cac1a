import json
import subprocess
import sys
import zipfile

import pytest

from minsk1.exhibit import pyodide
from minsk1.files.bundled import bundled


@pytest.fixture
def runtime(tmp_path):
    """A folder shaped like the npm package. test_page.py runs the real one."""
    folder = tmp_path / "runtime"
    folder.mkdir()
    for name in pyodide._FILES:
        (folder / name).write_text(name)
    (folder / "package.json").write_text(json.dumps({"version": pyodide.VERSION}))
    return folder


def test_a_site_opens_on_its_plan_and_can_be_written_again(cli, runtime, tmp_path):
    site = tmp_path / "deep" / "site"
    for plan, title in (("bridge.csv", "A bridge"), ("school.csv", "A village school")):
        assert cli("exhibit", bundled(plan), "--site", site, "--pyodide", runtime).status == 0
        assert json.loads((site / "opening.json").read_bytes())["survey"]["title"] == title


def test_a_site_names_no_folder_of_its_author(cli, runtime, tmp_path):
    plan, site = tmp_path / "own.csv", tmp_path / "site"
    plan.write_text("id,duration,rate,predecessors,salary\na,2,3,,secret\n")
    cli("exhibit", plan, "--site", site, "--pyodide", runtime)
    opening = (site / "opening.json").read_text()
    assert "own.csv" in opening and tmp_path.name not in opening and "secret" not in opening


def test_the_archive_needs_only_the_standard_library(cli, runtime, tmp_path):
    cli("exhibit", "--site", tmp_path / "site", "--pyodide", runtime)
    with zipfile.ZipFile(tmp_path / "site" / "minsk1.zip") as archive:
        archive.extractall(tmp_path / "alone")
    request = json.dumps({"ask": "open", "subject": {"example": "bridge"}, "orders": 10**6})
    script = f"from minsk1.exhibit.requests import answer; print(answer({request!r}))"
    command = [sys.executable, "-ES", "-c", script]
    done = subprocess.run(command, cwd=tmp_path / "alone", capture_output=True, check=True)
    assert json.loads(done.stdout)["moment"]["caption"]["title"] == "7 workers, not 14"


def test_someone_elses_site_is_left_alone(cli, runtime, tmp_path):
    (tmp_path / "index.html").write_text("mine")
    done = cli("exhibit", "--site", tmp_path, "--pyodide", runtime)
    assert done.status == 2 and "already has index.html" in done.err
    assert (tmp_path / "index.html").read_text() == "mine"


def test_without_the_runtime_nothing_is_written(cli, runtime, tmp_path, monkeypatch):
    site = tmp_path / "site"
    monkeypatch.setenv("PATH", "")
    assert "npm is not installed" in cli("exhibit", "--site", site).err
    assert "does not hold" in cli("exhibit", "--site", site, "--pyodide", tmp_path).err
    (runtime / "package.json").write_text('{"version": "0.1"}')
    assert "holds Pyodide 0.1" in cli("exhibit", "--site", site, "--pyodide", runtime).err
    assert not site.exists()
