"""HiGHS, set up the same way for every method, and run without disturbing the caller's own use."""

import highspy

JOIN_RUNNING_THREADS = 0


def new_solver(**options: str | int) -> highspy.Highs:
    """Return a silent solver that starts no threads, with these further HiGHS options."""
    solver = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, **options}.items():
        solver.setOptionValue(name, value)
    return solver


def run(solver: highspy.Highs) -> highspy.HighsModelStatus:
    """Run a solver from `new_solver`, and return its status.

    The first run in a thread fixes HiGHS's number of threads there, and it then refuses any other.
    So this joins the threads that the caller has started, or else releases the number again.
    """
    solver.run()
    if solver.getOptionValue("threads")[1] != JOIN_RUNNING_THREADS:
        if solver.getModelStatus() == highspy.HighsModelStatus.kNotset:
            solver.setOptionValue("threads", JOIN_RUNNING_THREADS)
            solver.run()
        else:
            highspy.Highs.resetGlobalScheduler(True)  # this thread's only, despite the name
    return solver.getModelStatus()
