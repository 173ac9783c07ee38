"""Single-machine scheduling with tool changes and special jobs, as two-level bin packing.

The names in `__all__` are the public interface. Submodules may change between releases.
"""

from bpsl.algorithms import ALGORITHMS, pack
from bpsl.bounds import lower_bound
from bpsl.errors import InputError
from bpsl.generator import generate
from bpsl.instance import Instance
from bpsl.packing import Packing

__version__ = "1.0.0"
__all__ = [
    "ALGORITHMS",
    "InputError",
    "Instance",
    "Packing",
    "generate",
    "lower_bound",
    "pack",
]
