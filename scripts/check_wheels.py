"""Check that an install needs no compiler on any laptop that the README names.

For each system and Python, this resolves the newest allowed versions, as pip would, and then
requires a wheel for each. Nothing is installed or run.
"""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SYSTEMS = {
    "Windows": "x86_64-pc-windows-msvc",
    "Intel Macs": "x86_64-apple-darwin",
    "Apple silicon Macs": "aarch64-apple-darwin",
    "Linux": "x86_64-manylinux_2_28",
}
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
# numba's last release for Intel Macs came before Python 3.14.
UNSUPPORTED = {("Intel Macs", "3.14")}


def resolve(requirements: str, system: str, python: str, *options: str) -> str:
    """Return the versions that meet the requirements there. Exits if there are none."""
    target = ["--python-platform", SYSTEMS[system], "--python-version", python]
    command = [sys.executable, "-m", "uv", "pip", "compile", "-", "--quiet", *target, *options]
    done = subprocess.run(command, input=requirements, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"Failed for {system} with Python {python}:\n{done.stderr}")
    return done.stdout


def check(system: str, python: str) -> str:
    """Return a line that confirms the wheels for this system. Exits if one is missing."""
    newest = resolve((ROOT / "requirements.txt").read_text("utf-8"), system, python)
    resolve(newest, system, python, "--only-binary=:all:")
    return f"{system}, Python {python}: every package has a wheel."


def main() -> None:
    targets = [target for target in product(SYSTEMS, PYTHONS) if target not in UNSUPPORTED]
    # The time goes into waiting for the package index.
    with ThreadPoolExecutor(len(targets)) as pool:
        print(*pool.map(lambda target: check(*target), targets), sep="\n")


if __name__ == "__main__":
    main()
