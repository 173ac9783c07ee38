"""Measure `solve` against its targets: python -m benchmarks.optimum [--public FOLDER]."""

import argparse
import csv
import logging
import sys
import time
from collections import defaultdict
from pathlib import Path
from statistics import mean, median

import numpy as np

from bpsl import Instance, Packing, generate, pack
from bpsl.exact import Solution, compile_kernels, solve
from bpsl.experiment.settings import Settings
from bpsl.files import read_instance

PAPER_SECONDS = 2
PUBLIC_SECONDS = 10
PACK_CALLS = 200
# These sets must be proven in full.
EASY_SETS = ("falkenauer-u", "falkenauer-u-csp", "scholl-2")


def checked_solve(instance: Instance, time_limit: float) -> Solution:
    solution = solve(instance, time_limit)
    Packing(instance, solution.packing.bins)  # refuses infeasible bins
    return solution


def verdict(met: bool, text: str) -> bool:
    print(f"{'met   ' if met else 'MISSED'} {text}", flush=True)
    return met


def classroom() -> None:
    for n in (10, 20, 30):
        instances = [generate(n, seed=seed) for seed in range(1000)]
        times = [1000 * checked_solve(instance, PAPER_SECONDS).seconds for instance in instances]
        print(f"{n} jobs: mean {mean(times):.2f} ms, slowest of {len(times):,} {max(times):.0f} ms")


def pack_seconds(instance: Instance) -> float:
    """The time of `PACK_CALLS` calls, from the fastest of five, so that noise cannot help."""
    stamps = [time.perf_counter()]
    for _ in range(5):
        pack(instance)
        stamps.append(time.perf_counter())
    return PACK_CALLS * float(np.diff(stamps).min())


def paper(repetitions: int) -> bool:
    settings = Settings(repetitions=repetitions)
    proven, solving, packing = 0, [], []
    for instance in map(settings.instance, settings.draws()):
        solution = checked_solve(instance, PAPER_SECONDS)
        proven += solution.proven
        solving.append(solution.seconds)
        packing.append(pack_seconds(instance))
    share = f"{proven:,} of {len(solving):,} of the paper's instances proven; target 99.5%"
    speed = (
        f"median {1000 * median(solving):.0f} ms, slowest {1000 * max(solving):.0f} ms; "
        f"target under {PACK_CALLS} pack calls, {1000 * median(packing):.0f} ms"
    )
    enough = verdict(proven >= 0.995 * len(solving), share)
    return verdict(median(solving) < median(packing), speed) and enough


def all_different() -> None:
    """Times from 0.15 v to 0.5 v with nine digits, of which 30% are special, and u = 0.6 v."""
    for n in (100, 1000, 10_000, 100_000):
        draw = np.random.default_rng(1)
        times = 15 * 10**7 + draw.choice(35 * 10**7, n, replace=False)
        instance = Instance(times, draw.random(n) < 0.3, 10**9, 6 * 10**8)
        start, end = solve(instance, 0), checked_solve(instance, PUBLIC_SECONDS)
        print(f"{n:,} different times: {start} at first; {end} after {end.seconds:.2f} s")


def all_special(instance: Instance) -> Instance:
    capacity = instance.tool_life
    return Instance(instance.times, [True] * len(instance), 2 * capacity, capacity)


def public(folder: Path, *, special: bool) -> bool:
    """Solve the files that the folder's optima.csv lists, under the headings file and optimum."""
    print("Public instances, all jobs special:" if special else "Public instances:")
    sets: dict[str, list[Solution]] = defaultdict(list)
    contradictions = 0
    for row in csv.DictReader((folder / "optima.csv").read_text().splitlines()):
        instance = read_instance(folder / row["file"])
        solution = checked_solve(all_special(instance) if special else instance, PUBLIC_SECONDS)
        sets[Path(row["file"]).parent.name].append(solution)
        agrees = solution.lower_bound <= int(row["optimum"]) <= solution.packing.bin_count
        contradictions += not agrees
        if not (agrees and solution.proven):
            print(f"  {row['file']}: {solution}; the optimum is {row['optimum']}", flush=True)
    for name, solutions in sets.items():
        seconds = [solution.seconds for solution in solutions]
        print(
            f"  {name}: {sum(solution.proven for solution in solutions)} of {len(solutions)} "
            f"proven, median {median(seconds):.2f} s, slowest {max(seconds):.2f} s"
        )
    proofs = [solution.proven for solutions in sets.values() for solution in solutions]
    easy = all(solution.proven for name in EASY_SETS for solution in sets[name])
    targets = [
        verdict(not contradictions, f"{contradictions} known optima contradicted; target 0"),
        verdict(easy, "all of Falkenauer U and Scholl 2 proven"),
        verdict(mean(proofs) >= 0.85, f"{sum(proofs)} of {len(proofs)} files proven; target 85%"),
    ]
    return all(targets)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--public", type=Path, metavar="FOLDER", help="a folder with optima.csv")
    parser.add_argument("--repetitions", type=int, default=100, help="instances for each ρ and σ")
    arguments = parser.parse_args()
    if arguments.public and not (arguments.public / "optima.csv").is_file():
        parser.error(f"{arguments.public} has no optima.csv. Give the public instances' folder.")
    if arguments.repetitions < 1:
        parser.error(f"--repetitions is {arguments.repetitions}. Give 1 or more.")
    logging.getLogger("bpsl.files").setLevel(logging.ERROR)  # it notes each file's layout
    compile_kernels()
    classroom()
    targets = [paper(arguments.repetitions)]
    all_different()
    if arguments.public:
        targets += [public(arguments.public, special=special) for special in (False, True)]
    return 0 if all(targets) else 1


if __name__ == "__main__":
    sys.exit(main())
