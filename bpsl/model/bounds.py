"""The simple lower bound, and the paper's measure of error against it."""

from bpsl.model.instance import Instance
from bpsl.model.packing import check_instance


def lower_bound(instance: Instance) -> int:
    """No packing has fewer bins than max(⌈Σp / v⌉, ⌈Σ special p / u⌉).

    >>> lower_bound(Instance([5, 4, 3], [True, True, False], tool_life=20, window=8))
    2
    """
    check_instance(instance)
    scaled = instance.scaled
    return max(-(-scaled.total // scaled.tool_life), -(-scaled.special_total // scaled.window))


def rel_percent(instance: Instance, bin_count: int, baseline_bins: int) -> float:
    """REL: by how many percent the makespan exceeds that of the baseline's number of bins."""
    best = instance.scaled.makespan(baseline_bins)
    return 100 * (instance.scaled.makespan(bin_count) - best) / best if best else 0.0
