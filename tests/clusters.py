"""Spark's own processes on loopback: spark-submit of any version, a standalone cluster and a Connect server."""

import os
import sys
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pyspark

from tests.processes import free_port, listening, running, wait_for

LOCKED_SPARK = Path(pyspark.__file__).parent
QUICK_JAVA = {"JAVA_TOOL_OPTIONS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"}
"""For runs so short that Java's optimizing compiler would only slow them."""

_WORKER_HOSTS = "127.0.0.1", "127.0.0.2"
"""Spark starts a speculative copy of a task only on another host."""


def environment_for(home=LOCKED_SPARK):
    return os.environ | {
        "SPARK_HOME": str(home),
        "SPARK_LOCAL_IP": "127.0.0.1",
        "PYSPARK_PYTHON": sys.executable,
        "SPARK_MASTER_OPTS": "-Dspark.master.rest.enabled=false",
    }


def submit(master, settings, home=LOCKED_SPARK):
    """The start of a spark-submit command."""
    flags = (part for name, value in settings.items() for part in ("--conf", f"spark.{name}={value}"))
    return [home / "bin/spark-submit", "--master", master, "--conf", "spark.ui.enabled=false", *flags]


@contextmanager
def standalone_cluster(folder, environment, memory="1g"):
    """A master and two workers of one core. Yields the master's URL and the workers."""
    port, start = free_port(), Path(environment["SPARK_HOME"]) / "bin/spark-class"
    url = f"spark://127.0.0.1:{port}"
    with ExitStack() as stack:
        master = (
            start,
            "org.apache.spark.deploy.master.Master",
            "--webui-port",
            0,
            "--host",
            "127.0.0.1",
            "--port",
            port,
        )
        stack.enter_context(running(*master, log=folder / "master.log", environment=environment))
        wait_for(lambda: listening(port))
        worker = start, "org.apache.spark.deploy.worker.Worker", "--webui-port", 0, "--cores", 1, "--memory", memory
        workers = []
        for host in _WORKER_HOSTS:
            command, log = (*worker, "--host", host, "--work-dir", folder / host, url), folder / f"{host}.log"
            workers.append(stack.enter_context(running(*command, log=log, environment=environment)))
        yield url, workers


@contextmanager
def connect_server(folder):
    """Yields its URL."""
    port = free_port()
    settings = {"connect.grpc.binding.port": port, "connect.grpc.binding.address": "127.0.0.1"}
    server = *submit("local[2]", settings), "--class", "org.apache.spark.sql.connect.service.SparkConnectServer"
    with running(*server, log=folder / "server.log", environment=environment_for() | QUICK_JAVA):
        wait_for(lambda: listening(port))
        yield f"sc://127.0.0.1:{port}"
