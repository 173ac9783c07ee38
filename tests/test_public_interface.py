import subprocess
import sys

import bpsl


def test_the_public_names():
    assert set(bpsl.__all__) == {
        *("ALGORITHMS", "InputError", "Instance", "Packing", "Solution", "generate", "pack"),
        *("lower_bound", "read_instance", "run_experiment", "solve", "write_instance"),
    }
    assert all(hasattr(bpsl, name) for name in bpsl.__all__)


def test_the_library_loads_no_part_of_the_app():
    heavy = "{'streamlit', 'pandas', 'highspy'}"
    code = f"import sys, bpsl; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
