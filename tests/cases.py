from pathlib import Path
from typing import NamedTuple

from bpsl import Instance


class Case(NamedTuple):
    title: str
    instance: Instance
    lower_bound: int
    optimum: int
    bins: dict


def read_case(block):
    title, *lines = block.splitlines()
    fields = dict(line.split(":") for line in lines)
    jobs = fields.pop("jobs").split()
    instance = Instance(
        [int(job.rstrip("*")) for job in jobs],
        [job.endswith("*") for job in jobs],
        *map(int, fields.pop("limits").split()),
    )
    bound, optimum = map(int, fields.pop("bound and optimum").split())
    bins = {
        name: [list(map(int, part.split())) for part in text.split("|") if part]
        for names, text in fields.items()
        for name in names.split()
    }
    return Case(title, instance, bound, optimum, bins)


TEXT = (Path(__file__).parent / "data" / "cases.txt").read_text(encoding="utf-8")
CASES = [read_case(block) for block in TEXT.strip().split("\n\n")[1:]]
EXAMPLE_2 = CASES[0].instance
