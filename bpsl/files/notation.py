"""The lesson's notation for a list of jobs: `4 8* 14 3`, where a star marks a special job."""

from bpsl.files.numbers import read_number
from bpsl.files.reading import Jobs, Reading
from bpsl.model.checks import MAX_JOBS
from bpsl.model.instance import Instance


def read_list(text: str, max_jobs: int = MAX_JOBS) -> Reading:
    """Return the jobs of a typed list. `3x51` stands for three jobs of 51.

    >>> read_list("4 8* 2x3").instance(20, 8).times
    (4, 8, 3, 3)
    """
    jobs = Jobs(max_jobs)
    for word in text.split():
        copies, _, time = word.removesuffix("*").rpartition("x")
        jobs.add(1, read_number(time), "", word.endswith("*"), int(copies or 1))
    return jobs.reading({}, [])


def write_list(instance: Instance) -> str:
    """Return the instance's jobs as `read_list` takes them, without names and limits.

    >>> write_list(Instance([4, 8, 1.5], [False, True, False], 20, 8))
    '4 8* 1.5'
    """
    times = map(instance.scaled.text, instance.scaled.times.tolist())
    return " ".join(time + "*" * flag for time, flag in zip(times, instance.special, strict=True))
