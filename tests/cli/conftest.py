from typing import NamedTuple

import pytest

from bpsl.cli import main

JOBS = "name,time,special\na,6,yes\nb,6,yes\nc,9,no\nd,9,no\ne,5,no\nf,5,no\n"
OWN = """import bpsl

shortest = bpsl.Heuristic("Shortest", order="p", score="number")


def alone(instance):
    return [[job] for job in range(len(instance))]
"""


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def bpsl(capsys, monkeypatch, tmp_path):
    """Runs the command in a folder of its own, which holds jobs.csv and my.py."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "jobs.csv").write_text(JOBS, encoding="utf-8")
    (tmp_path / "my.py").write_text(OWN, encoding="utf-8")
    monkeypatch.setenv("BPSL_ALGORITHMS", "")  # so that it is put back after the test

    def run(line, *more):
        try:
            status = main([*line.split(), *more])
        except SystemExit as ending:
            status = ending.code
        return Outcome(status, *capsys.readouterr())

    return run
