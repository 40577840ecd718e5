"""Gives a job to the run's fork server, which has the libraries loaded already.

Python runs a module of this name as it starts, and so before Snakemake's preamble loads anything.
Any Python that is not one of hydrovine's jobs carries on as if this file were not there.
"""

import os
import sys

ADDRESS = "HYDROVINE_FORK_SERVER"  # the environment variable that holds its socket's path
TAKEN = b"+"
_MARK_OF_A_JOB = b"\nimport hydrovine.runner.quick_start\n"
_VANISHED = b"The job's process was killed, as happens when the machine runs out of memory.\n"


def _is_servable() -> bool:
    # The server's linear algebra was loaded with one thread, and cannot be given more.
    if os.environ.get("OMP_NUM_THREADS") != "1" or not sys.argv[0].endswith(".py"):
        return False
    with open(sys.argv[0], "rb") as script:
        return _MARK_OF_A_JOB in script.read()


def _hand_over(address: str) -> None:
    """Wait for the job, and exit as it did. Returns only if the server has not taken it."""
    import marshal
    import signal
    import socket

    with socket.socket(socket.AF_UNIX) as server:
        server.connect(address)
        socket.send_fds(server, [b"\n"], [0, 1, 2])
        server.sendall(marshal.dumps((sys.argv, os.getcwd(), dict(os.environ))))
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        if server.recv(1) == TAKEN:
            status = b""
            try:
                status = server.recv(1)
            finally:  # whatever happens now, the job must not run twice
                os.write(2, b"" if status else _VANISHED)
                os._exit(status[0] if status else 1)


def _load_the_module_that_this_one_hides() -> None:
    from importlib.machinery import PathFinder
    from importlib.util import module_from_spec

    here = os.path.dirname(__file__)
    spec = PathFinder.find_spec(__name__, [folder for folder in sys.path if folder != here])
    if spec and spec.loader:
        sys.modules[__name__] = module_from_spec(spec)
        spec.loader.exec_module(sys.modules[__name__])


if __name__ == "sitecustomize":
    try:
        if ADDRESS in os.environ and _is_servable():
            _hand_over(os.environ.pop(ADDRESS))
    except OSError:
        pass  # the job then loads the libraries itself
    _load_the_module_that_this_one_hides()
