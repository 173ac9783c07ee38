"""The heuristics beside lightbinpack, their growth with n, and their memory."""

import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import lightbinpack
import numpy as np

import bpsl
from benchmarks.timing import heading, median_seconds, report, seconds
from bpsl import Instance
from bpsl.heuristics.kernels import compile_kernels

MILLION = 1_000_000


def classical(n: int, count: int) -> list[Instance]:
    return [bpsl.generate(n, 0, 100, 100, seed=seed) for seed in range(count)]


def rival_seconds(routine: str, instances: list[Instance]) -> float:
    lists = [list(instance.times) for instance in instances]
    return median_seconds(lambda times: getattr(lightbinpack, routine)(times, 100), lists)


def beside_lightbinpack(n: int, count: int, least_ratio: float) -> None:
    instances = classical(n, count)
    lists = [list(instance.times) for instance in instances]
    for name in ("FFD", "BFD"):
        pack = partial(bpsl.pack, algorithm=name)
        if len(getattr(lightbinpack, name.lower())(lists[0], 100)) != pack(instances[0]).bin_count:
            raise RuntimeError(f"The two sides disagree on the bins of {name}.")
        theirs, ours = rival_seconds(name.lower(), instances), median_seconds(pack, instances)
        with_bins = median_seconds(partial(built_bins, name), instances)
        from_lists = median_seconds(partial(list_to_lists, name), lists)
        report(
            f"{name}, n = {n:,}",
            f"theirs {theirs * 1000:.2f} ms; pack {theirs / ours:.1f}× as fast, with bins "
            f"{theirs / with_bins:.1f}×, from a list to lists {theirs / from_lists:.1f}×",
            met=theirs / ours >= least_ratio,
        )


def built_bins(name: str, instance: Instance) -> list[list[int]]:
    return bpsl.pack(instance, name).bins


def list_to_lists(name: str, times: list[int]) -> list[list[int]]:
    return built_bins(name, Instance(times, [False] * len(times), 100, 100))


def full_experiment() -> None:
    bpsl.run_experiment(10, 1)
    # The rival's median call leaves out Python's garbage collections, which would double its sum.
    rival = partial(rival_seconds, "obfd", classical(5000, 500))
    before, ours, after = rival(), seconds(bpsl.run_experiment), rival()
    theirs = 25_200 * min(before, after)
    figure = f"{ours:.1f} s against {theirs:.1f} s, ratio {ours / theirs:.2f}"
    report("The full experiment against 25,200 obfd", figure, met=ours <= 0.6 * theirs)


def all_different(n: int, seed: int) -> Instance:
    times = np.random.default_rng(seed).permutation(n) + 1
    return Instance(times, (times <= 0.4 * n) & (times % 2 == 0), n, 0.4 * n)


SHAPES: dict[str, Callable[[int, int], Instance]] = {
    "the paper's": lambda n, seed: bpsl.generate(n, seed=seed),
    "all equal": lambda n, seed: Instance(
        np.full(n, 30), np.random.default_rng(seed).random(n) < 0.4, 100, 40
    ),
    "all different": all_different,
    "tiny u": lambda n, seed: bpsl.generate(n, window=1, seed=seed),
}


def growth() -> None:
    for shape, make in SHAPES.items():
        sizes = [
            [make(n, seed) for seed in range(count)]
            for n, count in ((10_000, 21), (100_000, 5), (MILLION, 1))
        ]
        ratios = []
        for name in bpsl.ALGORITHMS:
            pack = partial(bpsl.pack, algorithm=name)
            # The sizes take turns, so that a slow spell of the machine meets all three.
            rounds = np.array([[median_seconds(pack, each) for each in sizes] for _ in range(5)])
            ratios.append(np.median(rounds[:, 1:] / rounds[:, :-1], axis=0))
        first, second = np.max(ratios, axis=0)
        figure = f"at most {first:.1f}× from 10⁴ to 10⁵ jobs, {second:.1f}× from 10⁵ to 10⁶"
        report(f"Growth, {shape}", figure, met=max(first, second) <= 15)


def peak_megabytes() -> float:
    """Linux only. Unlike getrusage, it does not count what the parent process used."""
    status = Path("/proc/self/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) / 1024


def own_memory() -> None:
    """In a new process: the peak after the imports, after the kernels, and after packing."""
    imported = peak_megabytes()
    compile_kernels()
    loaded = peak_megabytes()
    instance = bpsl.generate(MILLION)
    for name in bpsl.ALGORITHMS:
        bpsl.pack(instance, name)
    used = peak_megabytes() - imported
    figure = f"{used:.0f} MB beyond the imports, of which {loaded - imported:.0f} MB load numba"
    report("Generating and packing 1,000,000 jobs", figure, met=used < 200)


def main() -> None:
    heading("The library")
    compile_kernels()
    code = "from benchmarks.speed import own_memory; own_memory()"
    if sys.platform == "linux":
        subprocess.run([sys.executable, "-c", code], check=True)
    beside_lightbinpack(5000, 101, least_ratio=2)
    beside_lightbinpack(MILLION, 3, least_ratio=1)
    full_experiment()
    growth()


if __name__ == "__main__":
    main()
