"""Single-machine scheduling with tool changes and special jobs, as two-level bin packing.

The names in `__all__` are the public interface. Submodules may change between releases.
"""

from bpsl.exact import Solution, solve
from bpsl.experiment import run_experiment
from bpsl.files import read_instance, write_instance
from bpsl.heuristics.algorithms import ALGORITHMS, pack
from bpsl.heuristics.heuristic import Heuristic
from bpsl.heuristics.tables import compare, explain
from bpsl.model.bounds import lower_bound
from bpsl.model.errors import InputError
from bpsl.model.generator import generate
from bpsl.model.instance import Instance
from bpsl.model.packing import Packing

__version__ = "1.1.0"
__all__ = [
    "ALGORITHMS",
    "Heuristic",
    "InputError",
    "Instance",
    "Packing",
    "Solution",
    "compare",
    "explain",
    "generate",
    "lower_bound",
    "pack",
    "read_instance",
    "run_experiment",
    "solve",
    "write_instance",
]
