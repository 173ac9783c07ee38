"""Packings of one instance, side by side in numbers."""

from collections.abc import Mapping
from dataclasses import dataclass

from bpsl.model.bounds import lower_bound, rel_percent
from bpsl.model.decimals import Number
from bpsl.model.instance import Instance
from bpsl.model.packing import Packing


@dataclass(frozen=True)
class Score:
    """One row of a comparison. `winner` is true if no packing beside it has fewer bins."""

    algorithm: str
    bins: int
    tool_changes: int
    makespan: Number
    rel_percent: float
    unused_tool_life: Number
    winner: bool


def score(instance: Instance, name: str, bins: int, *, winner: bool = False) -> Score:
    """Return the row for a number of bins. Its REL is against the simple lower bound."""
    scaled = instance.scaled
    return Score(
        algorithm=name,
        bins=bins,
        tool_changes=max(bins - 1, 0),
        makespan=scaled.value(scaled.makespan(bins)),
        rel_percent=rel_percent(instance, bins, lower_bound(instance)),
        unused_tool_life=scaled.value(bins * scaled.tool_life - scaled.total),
        winner=winner,
    )


def scoreboard(packings: Mapping[str, Packing]) -> list[Score]:
    """Return a row for each packing. Those with the fewest bins are the winners."""
    fewest = min((packing.bin_count for packing in packings.values()), default=0)
    return [
        score(packing.instance, name, packing.bin_count, winner=packing.bin_count == fewest)
        for name, packing in packings.items()
    ]
