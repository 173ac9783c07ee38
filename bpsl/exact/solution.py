"""What a solve returns."""

from dataclasses import dataclass

from bpsl.model.errors import counted
from bpsl.model.packing import Packing


@dataclass(frozen=True)
class Solution:
    """The best packing found, and a number of bins that no packing can go below.

    `variables`, `constraints` and `lp_bound` describe the model, and are None where the solve
    ended without them. `lp_bound` is in bins. `reason` says in a sentence how we know.
    """

    packing: Packing
    lower_bound: int
    model: str
    seconds: float
    variables: int | None
    constraints: int | None
    lp_bound: float | None
    reason: str

    @property
    def proven(self) -> bool:
        return self.lower_bound == self.packing.bin_count

    def __str__(self) -> str:
        bins = counted(self.packing.bin_count, "bin")
        return f"{bins}, proven" if self.proven else f"between {self.lower_bound:,} and {bins}"
