"""What only a real process shows: its pipes and the encoding of its console."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

COMMAND = [sys.executable, "-m", "bpsl"]
ROOT = Path(__file__).parents[2]


def run(line, encoding, text=""):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    return subprocess.run(
        COMMAND + line.split(), input=text.encode(), capture_output=True, cwd=ROOT, env=environment
    )


def test_names_on_a_console_that_lacks_their_letters():
    done = run("solve - --tool-life 9", "cp1252", "name,time\nÖl م\x1b[2J,4")
    assert done.returncode == 0
    assert "Öl \\u0645 [2J (4)" in done.stdout.decode("cp1252")


def test_greek_symbols_are_spelled_out():
    done = run("generate --sigma 2", "ascii")
    assert (done.returncode, done.stdout) == (2, b"")
    assert b"special jobs sigma is" in done.stderr


@pytest.mark.parametrize("count", ["1", "5000"], ids=["at exit", "while writing"])
def test_a_closed_pipe_ends_quietly(count):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe:
        done = subprocess.run(
            [*COMMAND, "generate", "--n", count], stdout=pipe, stderr=subprocess.PIPE, cwd=ROOT
        )
    assert (done.returncode, done.stderr) == (141, b"")
