"""Check a solve's arguments, run one of the three methods, and report what it found."""

from collections.abc import Iterable
from importlib import import_module
from itertools import product
from numbers import Real

from bpsl.exact.bracket import Bracket, OnProgress, ShouldStop, Stopped
from bpsl.exact.models import MODEL_JOB_LIMITS, check_size
from bpsl.exact.solution import Solution
from bpsl.heuristics.algorithms import pack_promptly
from bpsl.heuristics.annealing import compile_annealing
from bpsl.heuristics.kernels import compile_kernels
from bpsl.model.errors import InputError, check_choice, quote
from bpsl.model.instance import Instance
from bpsl.model.packing import Packing, check_instance

MODELS = ("patterns", *MODEL_JOB_LIMITS)
# A longer limit is as good as none, and may not fit a float.
LONGEST_LIMIT = 1e9
# Six more heuristics on this many jobs fit in the second by which a solve may overrun.
MOST_JOBS_FOR_ALL_TIES = 10_000


def solve(
    instance: Instance,
    time_limit: float = 10,
    model: str = "patterns",
    *,
    known: Iterable[Packing] = (),
    on_progress: OnProgress | None = None,
    should_stop: ShouldStop | None = None,
) -> Solution:
    """Return the packing with the fewest bins, with a proof if there is time to find one.

    The packing is never worse than the best heuristic's, and the lower bound is always valid.

    Args:
        instance: The jobs and their limits.
        time_limit: In seconds. Running out of time is a result, not an error.
        model: "patterns", or one of the paper's two for small instances: "position" or "bin".
        known: Packings of this instance that you have already. The result is no worse than any.
        on_progress: Gets the lower bound and the bins, at the start and whenever either improves.
        should_stop: Is asked often. A true answer ends the solve as the time limit does.

    >>> instance = Instance([10, 21, 23, 27, 37, 53, 89], [True] * 5 + [False] * 2, 150, 60, 5)
    >>> print(solve(instance))
    2 bins, proven
    """
    bracket = _start(instance, time_limit, model, known, on_progress, should_stop)
    return bracket.solution(model) if bracket.closed else _run(bracket, model, need_lp=False)


def run_model(
    instance: Instance,
    time_limit: float = 10,
    model: str = "patterns",
    *,
    known: Iterable[Packing] = (),
    on_progress: OnProgress | None = None,
    should_stop: ShouldStop | None = None,
) -> Solution:
    """Return what `solve` does, but solve the model's LP even if a heuristic is plainly optimal.

    The arguments are those of `solve`.

    >>> run_model(Instance([6, 6, 6], [False] * 3, tool_life=12, window=12)).lp_bound
    1.5
    """
    bracket = _start(instance, time_limit, model, known, on_progress, should_stop)
    return _run(bracket, model, need_lp=True) if len(instance) else bracket.solution(model)


def _start(
    instance: Instance,
    time_limit: object,
    model: str,
    known: Iterable[Packing],
    on_progress: OnProgress | None,
    should_stop: ShouldStop | None,
) -> Bracket:
    """Check the arguments, and return the bracket that the heuristics and the simple bound give."""
    check_instance(instance)
    check_choice("model", model, MODELS)
    if model in MODEL_JOB_LIMITS:
        check_size(instance, model)
    for name, callback in (("on_progress", on_progress), ("should_stop", should_stop)):
        if callback is not None and not callable(callback):
            raise InputError(f"{name} is {quote(callback)}. Give a function, or None.")
    packings = list(known) if isinstance(known, Iterable) else [known]
    for packing in packings:
        if not isinstance(packing, Packing) or packing.instance != instance:
            raise InputError(f"known holds {quote(packing)}. Give packings of the same instance.")
    return Bracket(instance, _read_seconds(time_limit), packings, on_progress, should_stop)


def _read_seconds(limit: object) -> float:
    """Return the time limit as a float. Refuse a negative one, NaN, and what is no number."""
    if not isinstance(limit, Real) or isinstance(limit, bool) or limit != limit or limit < 0:
        raise InputError(f"The time limit is {quote(limit)}. Give seconds, 0 or more.")
    return float(limit) if limit < LONGEST_LIMIT else LONGEST_LIMIT


def _run(bracket: Bracket, model: str, *, need_lp: bool) -> Solution:
    """Run the method until it closes the bracket or is stopped, and return what it found."""
    try:
        bracket.check_clock()
        # Imported here, so that only a solve that needs HiGHS waits for it to load.
        from bpsl.exact.mip import run_mip
        from bpsl.exact.patterns import run_patterns

        if model == "patterns":
            run_patterns(bracket, need_lp=need_lp)
        else:
            run_mip(bracket, model)
    except Stopped as ending:
        _try_other_tie_rules(bracket)
        return bracket.solution(model, ending)
    return bracket.solution(model)


def _try_other_tie_rules(bracket: Bracket) -> None:
    """Offer the packings that the tie rule can change. Only a solve that ends open needs them."""
    if not bracket.closed and len(bracket.instance) <= MOST_JOBS_FOR_ALL_TIES:
        for name, ties in product(("FFD", "BFD", "MRD"), ("special-first", "normal-first")):
            bracket.offer(pack_promptly(bracket.instance, name, ties))


def warm_up() -> None:
    """Load HiGHS, and compile every loop or load it from the disk cache, so that no solve waits."""
    from bpsl.exact.compiler import compile_loops

    compile_kernels()
    compile_loops()
    compile_annealing()
    import_module("highspy")
