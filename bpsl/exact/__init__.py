"""The optimum: a pattern model that scales, and the paper's two models. See docs/optimum.md."""

from bpsl.exact.lp_file import lp_text
from bpsl.exact.methods import MODELS, compile_kernels, run_model, solve
from bpsl.exact.models import MODEL_JOB_LIMITS
from bpsl.exact.solution import Solution

__all__ = [
    "MODELS",
    "MODEL_JOB_LIMITS",
    "Solution",
    "compile_kernels",
    "lp_text",
    "run_model",
    "solve",
]
