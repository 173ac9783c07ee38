import json
from pathlib import Path

import nbformat
from nbclient import NotebookClient

ROOT = Path(__file__).parents[2]


def test_the_example_notebook_runs_and_shows_its_figures_and_tables():
    notebook = nbformat.read(ROOT / "examples" / "figures.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": ROOT}}).execute()
    outputs = [cell.outputs[-1].data for cell in notebook.cells if cell.cell_type == "code"]
    figures = [each[kind] for each in outputs for kind in each if "plotly" in kind]
    assert len(figures) == 4
    assert all("MRD" in json.dumps(figure) for figure in (figures[0], *figures[2:]))
    assert sum("<table" in each.get("text/html", "") for each in outputs) == 2
