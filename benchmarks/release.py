"""Release 1.0.0, taken from git, for the benchmarks that race it. They need a clone."""

import subprocess
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from scripts import driving

RELEASE = "bbdda84"


@contextmanager
def release() -> Iterator[Path]:
    """Yield a folder that holds release 1.0.0."""
    with tempfile.TemporaryDirectory() as folder:
        archive = Path(folder, "release.zip")
        subprocess.run(["git", "archive", "-o", archive, RELEASE], cwd=driving.ROOT, check=True)
        with zipfile.ZipFile(archive) as files:
            files.extractall(folder)
        yield Path(folder)
