"""A real `wakdo serve` on the benchmark's database, and what its processes use. It reads Linux's /proc."""

import os
import re
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.request import urlopen

from django.conf import settings

HOST = "127.0.0.1"
START_SECONDS = 60
_ROUTINE = re.compile(r" INFO | Conflict: ")  # a conflict is a refusal, such as "sold out"


@dataclass(frozen=True)
class Server:
    pid: int
    port: int

    @property
    def url(self) -> str:
        return f"http://{HOST}:{self.port}"

    def read(self, address: str) -> None:
        with urlopen(self.url + address, timeout=START_SECONDS) as page:
            page.read()

    def megabytes(self) -> float:
        """Proportional set size: a page that several processes share counts once."""
        lines = [line for each in _family(self.pid) for line in _lines(each / "smaps_rollup")]
        return sum(int(line.split()[1]) for line in lines if line.startswith("Pss:")) * 1024 / 1e6

    def processor_seconds(self) -> float:
        stats = [(each / "stat").read_text().rpartition(")")[2].split() for each in _family(self.pid)]
        return sum(int(stat[11]) + int(stat[12]) for stat in stats) / os.sysconf("SC_CLK_TCK")


@contextmanager
def serving() -> Iterator[Server]:
    with socket.create_server((HOST, 0)) as free:
        port = free.getsockname()[1]
    log = settings.WAKDO_DATA_DIR / "server.log"
    command = [sys.executable, "-m", "wakdo", "serve", "--bind", f"{HOST}:{port}"]
    with log.open("w") as output:
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=output)
    try:
        deadline = time.monotonic() + START_SECONDS
        while not _is_listening(port):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError("The server didn't start.")
            time.sleep(0.1)
        yield Server(process.pid, port)
    finally:
        process.terminate()
        process.wait()
        for line in _lines(log):
            if not _ROUTINE.search(line):
                print(f"  The server said: {line}")


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


def _family(pid: int) -> Iterator[Path]:
    """The folders of a process and of all its descendants."""
    yield (folder := Path(f"/proc/{pid}"))
    for status in Path("/proc").glob("[0-9]*/status"):
        if f"PPid:\t{folder.name}" in _lines(status):
            yield from _family(int(status.parent.name))


def _lines(file: Path) -> list[str]:
    try:
        return file.read_text().splitlines()
    except OSError:  # the process has just ended
        return []
