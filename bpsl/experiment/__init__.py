"""The paper's experiment: its settings, its runner, and the reading of its results."""

from bpsl.experiment.runner import run_experiment
from bpsl.experiment.settings import Settings

__all__ = ["Settings", "run_experiment"]
