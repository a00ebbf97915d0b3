"""Starting real processes on loopback, and making sure that they end."""

import os
import signal
import socket
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[1]
TOOLS = ROOT / ".tools"
"""Where `make test-all` installs older versions of Spark, and Azurite."""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def wait_for(condition):
    deadline = time.monotonic() + 240
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def running(*command, log, environment=os.environ):
    with log.open("w") as file:
        process = psutil.Popen(
            [str(part) for part in command],
            stdout=file,
            stderr=file,
            env=environment,
            cwd=log.parent,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
    try:
        yield process
    finally:
        kill(process)


def kill(process):
    """A process and all under it."""
    with suppress(psutil.Error):
        for member in [process, *process.children(recursive=True)]:
            with suppress(psutil.Error):
                member.kill()


def gone(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def jvms(parent, program):
    """The processes under `parent` that run this class of Spark's."""
    found = []
    for process in parent.children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            if process.name() == "java" and f"org.apache.spark.{program}" in process.cmdline():
                found.append(process)
    return found
