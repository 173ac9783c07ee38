"""What an experiment runs, and the instances that follow from it."""

import hashlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from bpsl.heuristics.algorithms import ALGORITHMS, TABLE
from bpsl.heuristics.orders import TIES
from bpsl.model.checks import check_job_count, read_limits
from bpsl.model.decimals import MAX_DECIMALS, decimal_text
from bpsl.model.errors import InputError, check_choice, check_share, check_whole, quote
from bpsl.model.generator import generate
from bpsl.model.instance import Instance

TOOL_LIFE = 100
RHOS = (0.2, 0.4, 0.6, 0.8)
SIGMAS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
BASELINES = ("bound", "optimum")

Value = TypeVar("Value")
Draw = tuple[float, float, int]  # ρ, σ and the repetition, from 1


@dataclass(frozen=True)
class Settings:
    """The paper's setting by default. Checked when made."""

    n: int = 5000
    repetitions: int = 100
    ties: str = "listed"
    seed: int = 1
    rhos: Sequence[float] = RHOS
    sigmas: Sequence[float] = SIGMAS
    change_time: Any = 5
    algorithms: Sequence[str] = ALGORITHMS
    baseline: str = "bound"

    def __post_init__(self) -> None:
        check_choice("tie rule", self.ties, TIES)
        check_choice("baseline", self.baseline, BASELINES)
        limits, _ = read_limits(TOOL_LIFE, TOOL_LIFE, self.change_time)
        vars(self).update(
            n=check_whole("The number of jobs n", self.n, 1),
            repetitions=check_whole("The number of repetitions", self.repetitions, 1),
            seed=check_whole("The seed", self.seed, 0),
            rhos=_distinct("ρ", self.rhos, _check_rho),
            sigmas=_distinct("σ", self.sigmas, lambda s: round(check_share("σ", s), MAX_DECIMALS)),
            change_time=decimal_text(limits.change_time),
            algorithms=_distinct("algorithm", self.algorithms, _check_algorithm),
        )
        check_job_count(self.n)

    @property
    def instance_count(self) -> int:
        return len(self.rhos) * len(self.sigmas) * self.repetitions

    def draws(self) -> Iterator[Draw]:
        """Repetition by repetition, so that a run stopped early still covers every cell."""
        for repetition in range(1, self.repetitions + 1):
            for rho in self.rhos:
                for sigma in self.sigmas:
                    yield rho, sigma, repetition

    def instance_seed(self, draw: Draw) -> int:
        """Depends on this draw alone. 48 bits, so that a spreadsheet keeps every digit."""
        rho, sigma, repetition = draw
        key = f"{self.seed} {rho:.9f} {sigma:.9f} {repetition}"
        return int.from_bytes(hashlib.sha256(key.encode()).digest()[:6])

    def instance(self, draw: Draw) -> Instance:
        rho, sigma, _ = draw
        seed = self.instance_seed(draw)
        return generate(self.n, sigma, TOOL_LIFE, rho * TOOL_LIFE, self.change_time, seed)

    def command(self) -> str:
        """The command line that reproduces this run."""
        words = ["bpsl experiment"]
        for name, value in vars(self).items():
            values = value if isinstance(value, tuple) else (value,)
            words += [f"--{name.replace('_', '-')}", *map(str, values)]
        return " ".join(words)


def _distinct(what: str, values: object, check: Callable[[Any], Value]) -> tuple[Value, ...]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        values = [values]
    checked = tuple(dict.fromkeys(map(check, values)))
    if not checked:
        raise InputError(f"The experiment has no {what}. Give at least one.")
    return checked


def _check_rho(value: object) -> float:
    rho = round(check_share("ρ", value), MAX_DECIMALS)
    if rho < 1 / TOOL_LIFE:
        raise InputError(
            f"ρ is {quote(value)}, which leaves no whole time up to u. Give 0.01 or more."
        )
    return rho


def _check_algorithm(name: str) -> str:
    check_choice("algorithm", name, TABLE)
    return name
