"""Runs the web server and the worker side by side."""

import signal
import subprocess
import sys
from threading import Event


def stop_on_signal() -> Event:
    stop = Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: stop.set())
    return stop


def serve(bind: str) -> bool:
    """Run until a signal comes, or until either process ends. Returns whether it was a signal."""
    stop = stop_on_signal()
    web = [
        "gunicorn",
        "wakdo.wsgi",
        "--bind",
        bind,
        "--workers",
        "2",
        "--threads",
        "8",
        "--log-level",
        "warning",
    ]
    processes = [subprocess.Popen([sys.executable, "-m", *command]) for command in (web, ["wakdo", "worker"])]
    while not stop.wait(0.2) and all(process.poll() is None for process in processes):
        pass
    for process in processes:
        process.terminate()
    for process in processes:
        process.wait()
    return stop.is_set()
