"""Give this job to the run's fork server, which has the libraries loaded already."""

import json
import os
import socket
import sys

ADDRESS = "HYDROVINE_FORK_SERVER"  # the environment variable that holds its socket's path
TAKEN = b"+"
_VANISHED = "The job's process was killed, as happens when the machine runs out of memory."


def _taken(server: socket.socket, address: str) -> bool:
    job = {"argv": sys.argv, "folder": os.getcwd(), "environment": dict(os.environ)}
    try:
        server.connect(address)
        socket.send_fds(server, [b"\n"], [0, 1, 2])
        server.sendall(json.dumps(job).encode() + b"\n")
        return server.recv(1) == TAKEN
    except OSError:
        return False


def hand_over() -> None:
    """Wait for the job and exit as it did; or return, if this Python has to run it itself."""
    address = os.environ.pop(ADDRESS, None)
    # The server's linear algebra was loaded with one thread, and cannot be given more.
    if not address or os.environ.get("OMP_NUM_THREADS") != "1":
        return
    with socket.socket(socket.AF_UNIX) as server:
        if not _taken(server, address):
            return
        if not (status := server.recv(1)):
            sys.exit(_VANISHED)
    os._exit(status[0])
