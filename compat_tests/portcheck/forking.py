"""Run ports in a fork of this process, which has imported SciPy and Matplotlib already.

That saves about a second for each port. Libraries that were imported earlier bypass the file
guard, so the tests of the guard start a new process instead.
"""

import builtins
import io
import os
import pickle
import sys
import warnings

from iirxform.portcheck._port import child, launcher
from iirxform.portcheck._port.job import REPLY_FILE
from iirxform.portcheck._port.running import run_port


def run_port_in_fork(job, seconds):
    if sys.platform != "linux":
        return run_port(job, seconds)
    import matplotlib.pyplot
    import scipy.signal  # noqa: F401

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # The process has other threads.
        pid = os.fork()
    if not pid:
        try:
            warnings.simplefilter("ignore")
            matplotlib.pyplot.switch_backend("agg")
            sys.stdout = sys.stderr = open(os.devnull, "w")  # noqa: SIM115
            builtins.open = io.open = opener = launcher._Opener()
            child.run(job, opener)
        finally:
            os._exit(0)
    os.waitpid(pid, 0)
    return pickle.loads((job.folder / REPLY_FILE).read_bytes())
