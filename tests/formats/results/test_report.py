import json
import os
import re
import shutil
import subprocess
from base64 import b64encode
from hashlib import sha256
from html import unescape
from html.parser import HTMLParser

import pytest

from minsk1.api import level
from minsk1.api_readouts import readouts_of
from minsk1.formats.results import report_charts, report_machine
from minsk1.formats.results.report import report_page
from tests.formats.results.plans import awkward, conflicting, matrix, staircase


def elements(page):
    found = []
    parser = HTMLParser()
    parser.handle_starttag = lambda name, attributes: found.append((name, dict(attributes)))
    parser.feed(page)
    return found


def words(page):
    return unescape(re.sub(r"<[^>]*>", "", page[page.index("<body") : page.rindex("<script>")]))


def passes(page):
    return json.loads(re.search(r'application/json">(.*?)</script>', page)[1])


def test_the_page_holds_every_pass():
    shown = passes(report_page(staircase("machine")))
    assert [(each["limit"], each["peak"], each["shifts"]) for each in shown] == [
        (None, 7, [0, 0, 0]),
        (6, 5, [0, 0, 1]),
        (4, 3, [0, 2, 1]),
    ]
    assert shown[1]["curve"] == "M0 0V5H1V3H2V1H3V0"


def test_the_page_holds_the_paper_the_deck_and_the_period_time():
    result = staircase("machine")
    record, page = result.resources[0].machine, report_page(result)
    assert "\n".join(record.paper) in words(page)
    assert f"<td>{record.deck[1].word}<td>0<td>2<td>2<td>1<td>2<td>a" in page
    assert f"(estimate){record.orders / 2500:.1f} s" in words(page)


def test_the_reference_engine_claims_no_machine_and_shows_the_same_passes():
    page = report_page(staircase())
    assert "no paper, deck or period running time" in page
    assert "Orders executed" not in page
    assert passes(page) == passes(report_page(staircase("machine")))


def test_names_stay_text_and_nothing_is_fetched():
    result = awkward("machine")
    page = report_page(result, readouts_of(result))
    found = elements(page)
    assert [name for name, _ in found].count("script") == 2
    assert not [each for each in found if {"src", "href"} & set(each[1]) or "w0" in each[0]]
    assert not re.search(r"url\(|@import|https?:|[\a\x1b]", page)
    for name in ("</script><img src=x>", "Рытьё котлована", "Resource =$x^$ <b>"):
        assert name in words(page)
    assert "long " * 20 not in page


def test_conflicts_are_listed_with_advice():
    shown = words(report_page(conflicting()))
    assert "1 for crew, 0 for crane" in shown
    assert "--resource NAME" in shown
    assert "start_crew" in shown


def test_a_run_past_the_bounds_keeps_its_ends_and_says_what_is_left_out(monkeypatch):
    monkeypatch.setattr(report_charts, "MOST_ROWS", 10)
    monkeypatch.setattr(report_charts, "MOST_COLUMNS", 4)
    monkeypatch.setattr(report_charts, "MOST_PASS_VALUES", 100)
    monkeypatch.setattr(report_machine, "MOST_PAPER_LINES", 40)
    result = level(matrix(*((f"w{number}", 0, 11, 1, 1) for number in range(12))))
    page, paper = report_page(result), result.resources[0].machine.paper
    assert [each["number"] for each in passes(page)] == [0, 4, 8, 11]
    assert "4 of the 12 passes" in page
    assert "10 of the 12 works" in page
    assert "highest load in 3 time units" in page
    assert f"{len(paper) - 40} lines are left out" in page
    assert "\n".join(paper[-20:]) in words(page)


PROBE = """
const one = (selector) => document.querySelector(selector);
const rows = () => [...document.querySelectorAll(".gantt > div")];
const look = () => ({
  status: one("output").textContent,
  curve: one("path.after").getAttribute("d"),
  starts: rows().map((row) => Math.round(
    3 * parseFloat(getComputedStyle(row.lastChild, "::after").left) / row.lastChild.offsetWidth)),
  paper: one("mark.current").textContent.trim().split(/ +/).pop(),
});
const seen = [look()];
one(".back").click();
seen.push(look());
one("input[type=range]").value = 0;
one("input[type=range]").dispatchEvent(new Event("input"));
seen.push(look());
one("[name=only-moved]").click();
seen.push(rows().filter((row) => row.offsetHeight).map((row) => row.textContent));
document.title = JSON.stringify(seen);
"""


def test_in_a_browser_the_control_moves_the_curve_the_bars_and_the_paper(tmp_path):
    browser = shutil.which("chromium") or pytest.skip("Chromium is not installed")
    digest = b64encode(sha256(PROBE.encode()).digest()).decode()
    page = report_page(staircase("machine")).replace("script-src", f"script-src 'sha256-{digest}'")
    (tmp_path / "page.html").write_text(f"{page}<script>{PROBE}</script>", encoding="utf-8")
    flags = [
        *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
        *("--disable-background-networking", "--disable-component-update"),
        *("--force-prefers-reduced-motion", f"--user-data-dir={tmp_path / 'profile'}"),
        *(["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
    ]
    command = [browser, *flags, "--dump-dom", (tmp_path / "page.html").as_uri()]
    dom = subprocess.run(command, capture_output=True, timeout=120, check=True).stdout.decode()
    last, middle, first, filtered = json.loads(re.search("<title>(.*?)</title>", dom)[1])
    assert middle == {
        "status": "Pass 1: limit 6, peak 5, K = 0.7143, 1 work shifted",
        "curve": "M0 0V5H1V3H2V1H3V0",
        "starts": [0, 0, 0, 1],
        "paper": "5",
    }
    assert (last["starts"], last["paper"]) == ([0, 0, 2, 1], "3")
    assert (first["starts"], first["paper"]) == ([0, 0, 0, 0], "7")
    assert filtered == ["b", "c"]
