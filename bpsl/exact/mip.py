"""Run one of the paper's models in a child process, which is killed when time runs out."""

import json
import logging
import os
import subprocess
import sys
import threading
from collections.abc import Generator
from contextlib import closing, suppress
from queue import Empty, SimpleQueue
from typing import Any

from bpsl.exact.bracket import Bracket, Failed
from bpsl.exact.patterns import run_patterns
from bpsl.model.errors import InputError, counted
from bpsl.model.packing import Packing

POLL_SECONDS = 0.02
WORKER = ("-m", "bpsl.exact.worker")


def run_mip(bracket: Bracket, model: str) -> None:
    """Run a model until its LP bound is known and the bracket is closed, or raise `Stopped`."""
    scaled = bracket.instance.scaled
    special = scaled.special.tolist()
    task = {
        "name": model,
        "times": scaled.times.tolist(),
        "special": special,
        "tool_life": scaled.tool_life,
        "window": scaled.window,
        "start": [sorted(jobs, key=lambda job: not special[job]) for jobs in bracket.packing.bins],
    }
    with closing(_news_from_child(task, bracket)) as stream:
        for news in stream:
            _record(news, bracket, model)
            if bracket.closed and bracket.lp_bound is not None:
                return
    # HiGHS's optimum holds only for the rounded times. Exact arithmetic has the last word.
    model_facts = bracket.variables, bracket.constraints, bracket.lp_bound
    try:
        run_patterns(bracket, need_lp=False)
    finally:
        bracket.variables, bracket.constraints, bracket.lp_bound = model_facts


def _record(news: dict[str, Any], bracket: Bracket, model: str) -> None:
    """Enter one piece of the child's news in the bracket."""
    match news:
        case {"variables": variables, "constraints": constraints}:
            bracket.variables, bracket.constraints = variables, constraints
        case {"lp_bound": lp_bound}:
            bracket.lp_bound = lp_bound
        case {"bound": bound} if bound <= bracket.packing.bin_count:
            fewer = counted(bound - 1, "bin")
            bracket.raise_bound(bound, f"branch and bound on the {model} model ruled out {fewer}")
        case {"bins": bins}:
            with suppress(InputError):  # bins that fit only the rounded times
                bracket.offer(Packing(bracket.instance, bins))


def _news_from_child(
    task: dict[str, Any], bracket: Bracket
) -> Generator[dict[str, Any], None, None]:
    """Start the child on this task and yield its news. Closing this generator kills it."""
    # The child must find this very copy of bpsl, even if only the caller's sys.path has it.
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    lines: SimpleQueue[bytes] = SimpleQueue()
    child = subprocess.Popen(
        [sys.executable, "-P", *WORKER],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=environment,
    )
    # Windows has no way to wait on a pipe with a time-out, so a thread does the waiting.
    courier = threading.Thread(target=_exchange, args=(child, task, lines), daemon=True)
    with child:
        try:
            courier.start()
            while True:
                bracket.check_clock()
                with suppress(Empty):
                    line = lines.get(timeout=POLL_SECONDS)
                    if not line:
                        break
                    yield json.loads(line)
        finally:
            child.kill()
            courier.join()
    if child.returncode:
        raise Failed(f"the process that ran HiGHS failed with exit code {child.returncode}")


def _exchange(
    child: "subprocess.Popen[bytes]", task: dict[str, Any], lines: SimpleQueue[bytes]
) -> None:
    """Hand over the task and pass on each line of news. An empty line says the child is gone."""
    assert child.stdin and child.stdout
    with suppress(OSError):  # the child may be killed before it reads
        os.write(child.stdin.fileno(), json.dumps(task).encode() + b"\n")
    for line in child.stdout:
        if not line.startswith(b"{"):  # such as the traceback of a crash
            logging.getLogger("bpsl").warning("HiGHS: %s", line.decode(errors="replace").rstrip())
        elif line.endswith(b"\n"):
            lines.put(line)
    child.wait()
    lines.put(b"")
