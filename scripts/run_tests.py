"""Install all that the tests need into .venv, Chromium included, and run them.

Arguments go to pytest. This script needs only the standard library.
"""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PYTHON = ROOT / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
HEADLESS = "chromium-headless-shell"


def run(*command: str | Path) -> None:
    if status := subprocess.call(command, cwd=ROOT):
        sys.exit(status)


def install_chromium() -> None:
    if os.environ.get("CHROMIUM") or shutil.which(HEADLESS) or shutil.which("chromium"):
        return
    # Debian's package brings its system libraries and fonts, but only root may install it.
    debian = Path("/etc/debian_version").exists() and not Path("/etc/lsb-release").exists()
    if sys.platform == "linux" and debian and os.geteuid() == 0:
        run("apt-get", "update", "-qq")
        run("apt-get", "install", "-qq", "--no-install-recommends", HEADLESS, "fonts-liberation")
    else:
        run(PYTHON, "-m", "playwright", "install", "--with-deps", "chromium")


def main() -> None:
    if not PYTHON.exists():
        venv.create(ROOT / ".venv", with_pip=True, symlinks=os.name != "nt")
    run(PYTHON, "-m", "pip", "install", "--quiet", "--editable", ".[test]")
    install_chromium()
    run(PYTHON, "-m", "pytest", "--numprocesses=2", "--dist=worksteal", *sys.argv[1:])


if __name__ == "__main__":
    main()
