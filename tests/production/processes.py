"""Real `wakdo` processes, and what they write."""

import os
import re
import signal
import subprocess
import time
from contextlib import contextmanager, suppress
from http.client import HTTPConnection


def eventually(holds, seconds=90):
    deadline = time.monotonic() + seconds
    while not (found := holds()):
        assert time.monotonic() < deadline, "It did not happen in time."
        time.sleep(0.05)
    return found


class Running:
    def __init__(self, process, log):
        self.process, self.log = process, log

    def says(self, pattern, times=1):
        """Waits for the log to match so many times, and returns the last match."""

        def matches():
            has_ended = self.process.poll() is not None
            found = re.findall(pattern, self.log.read_text())[times - 1 :]
            assert found or not has_ended, self.log.read_text()
            return found

        return eventually(matches)[0]

    @property
    def port(self):
        return int(self.says(r"Wakdo is at http://127.0.0.1:(\d+)/"))

    def connect(self):
        return HTTPConnection("127.0.0.1", self.port, timeout=90)

    def get(self, page, **headers):
        link = self.connect()
        link.request("GET", page, headers={"Connection": "close", **headers})
        answer = link.getresponse()
        answer.read()
        return answer


@contextmanager
def running(command, environment, log):
    """In a process group of its own, of which nothing outlives the test."""
    with log.open("w") as output:
        process = subprocess.Popen(
            command, env=environment, stdout=output, stderr=output, start_new_session=True
        )
    try:
        yield Running(process, log)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
