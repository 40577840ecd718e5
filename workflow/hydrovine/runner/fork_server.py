"""A Python that loads the libraries once, and forks a process for each job of a local run.

Loading them takes longer than the work of half the jobs. A job is still a process of its own, with
the folder, environment and streams that Snakemake gave it, and it ends if Snakemake stops it.
"""

import atexit
import gc
import marshal
import os
import runpy
import select
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from hydrovine.runner import timings
from hydrovine.runner.hand_over import sitecustomize as client_side

_PRELOADED = (
    "hydrovine.runner.quick_start",
    "hydrovine.runner.jobs",
    "hydrovine.pipeline.station",
    "hydrovine.pipeline.design",
    "hydrovine.pipeline.region_checks",
    "hydrovine.pipeline.record",
    "hydrovine.render.station.page",
    "hydrovine.render.region.page",
    "scipy.interpolate",
    "scipy.optimize",
    "snakemake.io",
    "yaml",
)
_ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL", "GOTO")}


@contextmanager
def running() -> Iterator[None]:
    """Serve the jobs that start within this block, and wait for them at its end."""
    address = os.path.join(tempfile.mkdtemp(prefix="hydrovine-"), "jobs")  # only for this user
    try:
        with socket.socket(socket.AF_UNIX) as listener:
            listener.bind(address)
            listener.listen(socket.SOMAXCONN)
            # Its input closes when this process ends, however that happens.
            server = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__, str(listener.fileno())],
                stdin=subprocess.PIPE,
                pass_fds=[listener.fileno()],
                env=os.environ | _ONE_THREAD,
            )
    except OSError:
        shutil.rmtree(Path(address).parent)
        raise
    search_path = os.environ.get("PYTHONPATH", "")
    folders = filter(None, [os.path.dirname(client_side.__file__), search_path])
    os.environ.update({client_side.ADDRESS: address, "PYTHONPATH": os.pathsep.join(folders)})
    try:
        yield
    finally:
        del os.environ[client_side.ADDRESS]
        os.environ["PYTHONPATH"] = search_path
        server.communicate()


def _preload() -> None:
    for name in _PRELOADED:
        import_module(name)
    import_module("hydrovine.render.report").warm_up()
    gc.freeze()  # a collection would write to every object, and so copy it for each job


def _end_with(client: socket.socket) -> None:
    with suppress(OSError):
        client.recv(1)
    os._exit(1)


def _adopt(client: socket.socket) -> None:
    """Take on the streams, folder, environment and arguments of the client's process."""
    for number, stream in enumerate(socket.recv_fds(client, 1, 3)[1]):
        os.dup2(stream, number)
        os.close(stream)
    sys.argv, folder, environment = marshal.load(client.makefile("rb"))
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    tempfile.tempdir = None
    signal.signal(signal.SIGINT, signal.default_int_handler)


def _run_script() -> int:
    """Its exit status, as Python would give it."""
    try:
        runpy.run_path(sys.argv[0], run_name="__main__")
    except SystemExit as stop:
        if isinstance(stop.code, int | None):
            return (stop.code or 0) % 256
        print(stop.code, file=sys.stderr)
        return 1
    except BaseException:
        traceback.print_exc()
        return 1
    return 0


def _work_for(client: socket.socket) -> NoReturn:
    try:
        timings.restart()
        _adopt(client)
        client.sendall(client_side.TAKEN)
        threading.Thread(target=_end_with, args=[client], daemon=True).start()
        status = _run_script()
        atexit._run_exitfuncs()
        sys.stdout.flush()
        sys.stderr.flush()
        client.sendall(bytes([status]))
    finally:
        os._exit(0)


def _clients(listener: socket.socket) -> Iterator[socket.socket]:
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        with listener.accept()[0] as client:
            yield client


def _reap(options: int) -> None:
    """The jobs' processor time counts towards the run's only once they are waited for."""
    with suppress(ChildProcessError):
        while os.waitpid(-1, options)[0]:
            pass


def _serve(listener: socket.socket) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the jobs take it, and Snakemake then ends this
    try:
        for count, client in enumerate(_clients(listener)):
            if not count:
                _preload()
            if not os.fork():
                listener.close()
                _work_for(client)
            _reap(os.WNOHANG)
    finally:
        shutil.rmtree(Path(listener.getsockname()).parent, ignore_errors=True)
        listener.close()
        _reap(0)


if __name__ == "__main__":
    _serve(socket.socket(fileno=int(sys.argv[1])))
