"""Plotly figures of jobs, packings and experiments. Each function returns a finished figure.

>>> import bpsl
>>> from bpsl import figures
>>> figures.solution(bpsl.pack(bpsl.generate(8))).layout.title.subtitle.text
'v = 100, u = 40, w = 5'
"""

from bpsl.figures.arel import arel
from bpsl.figures.public import bins, comparison, gantt, jobs, solution

__all__ = ["arel", "bins", "comparison", "gantt", "jobs", "solution"]
