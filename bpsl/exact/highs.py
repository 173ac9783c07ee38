"""HiGHS, set up the same way for every method."""

from typing import Any

import highspy


def new_solver(**options: Any) -> Any:
    """A silent solver that starts no threads."""
    solver: Any = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, **options}.items():
        solver.setOptionValue(name, value)
    return solver
