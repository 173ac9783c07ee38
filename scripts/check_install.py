"""Install the project from a wheel and from a git URL, and start each from another folder.

The wheel is built from the working tree, and the git URL gives the last commit. Both fresh
environments borrow this one's dependencies, so only the build backend is ever downloaded, and
only if this environment lacks it.
"""

import importlib.util
import os
import signal
import site
import socket
import subprocess
import sys
import sysconfig
import tempfile
import time
import urllib.request
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
START_SECONDS = 60
# With these set, the checkout could stand in for a file that the package lacks.
ENVIRONMENT = {
    name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYTHONHOME")
}
HAS_BACKEND = all(map(importlib.util.find_spec, ("hatchling", "hatch_requirements_txt")))
PIP_FLAGS = ["--quiet", "--no-deps", *["--no-build-isolation"] * HAS_BACKEND]

# Runs in the fresh environment, because a server that answers has not yet run the app.
RUN_HOME_PAGE = """
import sys, bpsl
from streamlit.testing.v1 import AppTest
from bpsl.cli.server import app_script
from pathlib import Path
assert app_script().is_relative_to(Path(sys.prefix).resolve()), app_script()
failures = AppTest.from_file(str(app_script()), default_timeout=60).run().exception
assert not failures, failures[0].message
"""


def require(condition: object, fault: str) -> None:
    if not condition:
        sys.exit(f"Failed: {fault}")


def run(*command: str | Path, folder: Path) -> str:
    done = subprocess.run(
        command, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True, errors="replace"
    )
    require(done.returncode == 0, f"{' '.join(map(str, command))}\n{done.stdout}{done.stderr}")
    return done.stdout


def shipped_files(*git_listing: str) -> set[str]:
    """Where each file of the package and of the app belongs, below site-packages."""
    listing = run("git", *git_listing, "bpsl", "app.py", "pages", ".streamlit", folder=ROOT)
    return {
        name if name.startswith("bpsl/") else f"bpsl/_app/{name}" for name in listing.splitlines()
    }


def install(source: str, home: Path) -> tuple[Path, Path]:
    """A fresh environment's folders of scripts and of packages, with the project in them."""
    venv.create(home, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", vars={"base": str(home), "platbase": str(home)})
    scripts, packages = Path(paths["scripts"]), Path(paths["purelib"])
    # Python does not follow the .pth files in these, so an editable install stays out of sight.
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()), encoding="utf-8")
    pip = (scripts / "python", "-m", "pip")
    run(*pip, "install", *PIP_FLAGS, "--ignore-installed", "--no-compile", source, folder=home)
    return scripts, packages


def check_files(packages: Path, expected: set[str]) -> None:
    for part in ("_app/app.py", "_app/pages/", "_app/.streamlit/config.toml", ".js", ".css"):
        require(any(part in name for name in expected), f"the project has no {part}")
    missing = sorted(name for name in expected if not (packages / name).is_file())
    require(not missing, f"the install lacks {', '.join(missing)}")
    own = ("bpsl", "borrowed.pth")
    strays = [p.name for p in packages.iterdir() if p.name not in own and p.suffix != ".dist-info"]
    require(not strays, f"site-packages has the top-level {', '.join(strays)}")


def check_server(command: Path, folder: Path) -> None:
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    url, log = f"http://127.0.0.1:{port}", folder / "server.log"
    with log.open("wb") as output:
        server = subprocess.Popen(
            [command, "--no-browser", "--port", str(port)],
            cwd=folder,
            env=ENVIRONMENT,
            stdout=output,
            stderr=output,
        )
    try:
        deadline = time.monotonic() + START_SECONDS
        while url not in (said := log.read_text(errors="replace")):
            require(server.poll() is None and time.monotonic() < deadline, f"no server\n{said}")
            time.sleep(0.1)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for path, answer in (("/_stcore/health", b"ok"), ("/", b"<html")):
            with direct.open(url + path, timeout=START_SECONDS) as response:
                require(answer in response.read(), f"{path} gave a wrong answer")
        if os.name != "nt":  # Windows cannot send Ctrl-C to one process alone
            server.send_signal(signal.SIGINT)
            status, said = server.wait(START_SECONDS), log.read_text(errors="replace")
            require(status == 0 and "Traceback" not in said, f"Ctrl-C gave {status}\n{said}")
    finally:
        server.kill()
        server.wait()


def main() -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
        scratch = Path(temporary)
        run(sys.executable, "-m", "pip", "wheel", *PIP_FLAGS, ROOT, folder=scratch)
        (wheel,) = scratch.glob("*.whl")
        for name, source, listing in (
            ("wheel", str(wheel), ("ls-files", "--cached", "--others", "--exclude-standard")),
            ("git", f"git+{ROOT.as_uri()}", ("ls-tree", "-r", "--name-only", "HEAD")),
        ):
            expected = shipped_files(*listing)
            scripts, packages = install(source, scratch / name)
            check_files(packages, expected)
            run(scripts / "python", "-c", RUN_HOME_PAGE, folder=scratch)
            check_server(scripts / "bpsl", scratch)
            print(f"From {name}: all {len(expected)} files are there, and the app starts.")


if __name__ == "__main__":
    main()
