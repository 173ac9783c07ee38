"""Whatever is wrong with numba's disk cache, a compiled loop gives its result."""

import errno
import runpy

import numba
import pytest
from numba.core import caching

SOURCE = """
from bpsl.heuristics.jit import compiled, helper

@helper
def double(x):
    return 2 * x

@compiled
def loop(x):
    return double(x) + 1
"""


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Do as a new process does, and return whether the loop came from the cache."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "cached_loop.py").write_text(SOURCE)

    def start():
        loop = runpy.run_module("cached_loop", run_name="__main__")["loop"]
        assert not loop.ready
        assert loop(20) == 41
        assert loop.ready
        return bool(loop._machine_code.stats.cache_hits)

    return start


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[:-20], bytes.swapcase])
def test_a_damaged_cache_is_mended(start, tmp_path, suffix, damage):
    assert not start()
    (path,) = tmp_path.rglob(f"*.{suffix}")
    path.write_bytes(damage(path.read_bytes()))
    assert [start(), start()] == [False, True]


@pytest.mark.parametrize(
    ("owner", "method", "code"),
    [
        (caching._CacheLocator, "ensure_cache_path", errno.EROFS),
        (caching.IndexDataCacheFile, "_open_for_write", errno.ENOSPC),
    ],
    ids=["no folder can be written", "the disk is full"],
)
def test_a_cache_that_cannot_be_written_costs_only_time(start, monkeypatch, owner, method, code):
    def fail(*_):
        raise OSError(code, "refused")

    monkeypatch.setattr(owner, method, fail)
    assert [start(), start()] == [False, False]
