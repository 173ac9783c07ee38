import json
from pathlib import Path

import pytest

from bpsl import Instance
from tests import judge


def test_json_lists_each_exercise_with_its_answers(bpsl):
    status, out, _ = bpsl("worksheets --count 3 --seed 5 --json")
    rows = json.loads(out)
    assert (status, len(rows)) == (0, 3)
    for row in rows:
        mrd_bins, optimum = row.pop("mrd_bins"), row.pop("optimum")
        assert list(row) == ["times", "special", "tool_life", "window", "change_time"]
        assert mrd_bins == judge.pack(Instance(**row), "MRD")
        assert optimum == -(-sum(row["times"]) // row["tool_life"]) < len(mrd_bins)
    assert not list(Path().glob("*.html"))


def test_the_key_is_written_beside_the_sheets(bpsl):
    status, _, err = bpsl("worksheets --count 2 --seed 5 --output week.html --address 10.1.2.3:80")
    assert (status, err) == (0, "Wrote 2 sheets to week.html, and the key to week-key.html.\n")
    assert "http://10.1.2.3:80/homework?sheet=5-2" in Path("week.html").read_text("utf-8")
    assert "<th>5-2</th>" in Path("week-key.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--count 0", "count"),
        ("--output sheets.pdf", ".html"),
        ("--json --output sheets.html", ".json"),
        ("--count 1 --output nowhere/sheets.html", "Cannot write"),
        ("--address ftp://x", "address"),
    ],
)
def test_bad_flags_are_refused_and_nothing_is_written(bpsl, flags, words):
    status, _, err = bpsl(f"worksheets {flags}")
    assert status == 2
    assert words in err
    assert not list(Path().glob("sheets*"))
