"""Deadlines, stopping, progress, threads and bad arguments."""

import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count, pairwise
from pathlib import Path

import psutil
import pytest
from numba.core.compiler_lock import global_compiler_lock

import bpsl
from bpsl import ALGORITHMS, InputError, Packing, pack
from bpsl.exact import MODELS, compile_kernels, knapsack, lp_text, solve
from bpsl.exact.bracket import Bracket, Stopped
from bpsl.exact.compiling import compiling_under
from bpsl.exact.highs import new_solver
from tests.exact.samples import LP_FALLS_SHORT, all_different, assert_proves, triplets


@pytest.fixture(autouse=True, scope="module")
def compiled():
    compile_kernels()


def too_hard(model):
    return all_different(900) if model == "patterns" else triplets(33)


def running():
    return set(threading.enumerate()), set(psutil.Process().children(recursive=True))


def run_python(code, **environment):
    root = Path(bpsl.__file__).parents[1]
    subprocess.run([sys.executable, "-c", code], cwd=root, env=os.environ | environment, check=True)


@pytest.mark.parametrize(
    ("model", "instance"),
    [*((model, too_hard(model)) for model in MODELS), ("patterns", all_different(100_000))],
)
def test_deadline(model, instance):
    before, started = running(), time.monotonic()
    solution = solve(instance, 1, model)
    assert 1 <= solution.seconds <= time.monotonic() - started < 2
    assert running() == before
    bins = Packing(instance, solution.packing.bins).bin_count
    assert solution.lower_bound < bins <= min(pack(instance, a).bin_count for a in ALGORITHMS)
    assert not solution.proven
    assert str(solution) == f"between {solution.lower_bound:,} and {bins:,} bins"
    assert solution.reason.endswith("the gap is open because time ran out.")


def test_deadline_with_nothing_compiled(tmp_path):
    code = """
import threading, time
from bpsl import Packing
from bpsl.exact import solve
from tests.exact.samples import LP_FALLS_SHORT, all_different

for instance in all_different(100_000), LP_FALLS_SHORT:
    started = time.monotonic()
    solution = solve(instance, 0.3)
    assert time.monotonic() - started < 1.3
    assert threading.active_count() == 1
    Packing(instance, solution.packing.bins)
assert solve(LP_FALLS_SHORT, 60).proven, "an interrupted compiler must work again"
"""
    run_python(code, NUMBA_CACHE_DIR=str(tmp_path))


def test_the_best_heuristic_with_nothing_compiled_and_no_time(tmp_path):
    code = """
from bpsl import ALGORITHMS, generate, pack, solve
from bpsl.heuristics.jit import uncompiled
from bpsl.heuristics.kernels import first_fit_loop

instance = generate(1200)
bins = solve(instance, 0).packing.bin_count
assert not first_fit_loop._compiled.signatures
with uncompiled():
    assert bins <= min(pack(instance, name).bin_count for name in ALGORITHMS)
"""
    run_python(code, NUMBA_CACHE_DIR=str(tmp_path))


def test_deadline_while_another_thread_compiles():
    def wait_for_compiler():
        with compiling_under(Bracket(LP_FALLS_SHORT, 0.05).check_clock), global_compiler_lock:
            pass

    with ThreadPoolExecutor() as pool, global_compiler_lock:
        assert isinstance(pool.submit(wait_for_compiler).exception(timeout=5), Stopped)


def test_no_time_gives_the_best_heuristic():
    instance = triplets(20)
    solution = solve(instance, 0)
    assert solution.packing.bin_count == min(pack(instance, a).bin_count for a in ALGORITHMS)
    assert (solution.lower_bound, solution.lp_bound) == (20, None)


@pytest.mark.parametrize("model", MODELS)
def test_stop(model):
    before, calls = running(), count()
    solution = solve(too_hard(model), 60, model, should_stop=lambda: next(calls) >= 5)
    assert next(calls) == 6
    assert solution.reason.endswith("the solve was stopped.")
    assert running() == before


@pytest.mark.parametrize("model", MODELS)
def test_a_failing_callback_leaves_nothing_running(model):
    before, calls = running(), count(-3)
    with pytest.raises(ZeroDivisionError):
        solve(too_hard(model), 60, model, should_stop=lambda: 1 / next(calls) > 0)
    assert running() == before


def test_progress_narrows_to_the_result():
    seen = []
    solve(triplets(20), 60, on_progress=lambda *bracket: seen.append(bracket))
    assert seen[0][1] > 20
    assert seen[-1] == (20, 20)
    assert all(old != new and old[0] <= new[0] <= new[1] <= old[1] for old, new in pairwise(seen))


def test_threads_do_not_disturb_each_other():
    instances = [LP_FALLS_SHORT, *(triplets(15, seed) for seed in range(5))]
    alone = [solve(instance, 60).packing for instance in instances]
    with ThreadPoolExecutor(8) as pool:
        timed_out = pool.submit(solve, too_hard("patterns"), 0.1)
        together = list(pool.map(lambda instance: solve(instance, 60).packing, instances))
    assert together == alone
    assert not timed_out.result().proven


def test_kernels_are_ready_and_release_the_gil():
    solve(triplets(20), 60)
    solve(LP_FALLS_SHORT, 60)
    for kernel in knapsack.fill_table, knapsack.follow_table, knapsack.list_patterns:
        assert kernel.targetoptions["nogil"]
        assert len(kernel.signatures) == 1


def test_works_after_the_caller_used_highs_with_more_threads():
    def use_highs_and_solve():
        solver = new_solver(threads=2)
        solver.addVar(0, 1)
        solver.run()
        return solve(LP_FALLS_SHORT, 60)

    with ThreadPoolExecutor() as pool:
        assert_proves(pool.submit(use_highs_and_solve).result(), 6)


def test_import_loads_neither_highs_nor_pandas():
    run_python("import sys, bpsl.exact; assert not {'highspy', 'pandas'} & set(sys.modules)")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"instance": [1, 2]}, "is no instance"),
        ({"model": "simplex"}, '"simplex". Choose from patterns, position, bin'),
        ({"time_limit": -1}, '"-1". Give seconds'),
        ({"time_limit": float("nan")}, '"nan". Give seconds'),
        ({"time_limit": "soon"}, '"soon". Give seconds'),
        ({"time_limit": True}, '"True". Give seconds'),
        ({"on_progress": 3}, 'on_progress is "3". Give a function'),
        ({"should_stop": True}, 'should_stop is "True". Give a function'),
    ],
)
def test_bad_arguments(arguments, words):
    with pytest.raises(InputError, match=words):
        solve(**{"instance": LP_FALLS_SHORT, **arguments})


@pytest.mark.parametrize("limit", [float("inf"), 10**400])
def test_no_limit(limit):
    assert solve(LP_FALLS_SHORT, limit).proven


def test_patterns_have_no_lp_file():
    with pytest.raises(InputError, match="Choose from position, bin"):
        lp_text(LP_FALLS_SHORT, "patterns")
