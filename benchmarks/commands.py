"""What a `wakdo` command costs as a process of its own, start-up included."""

import subprocess
import sys
import time
from collections.abc import Mapping
from typing import NamedTuple

# A child's peak memory starts from its parent's, so a small process stands between.
_LAUNCHER = (
    "import resource, subprocess, sys; "
    "subprocess.run([sys.executable, '-m', 'wakdo', *sys.argv[1:]], check=True, stdout=sys.stderr); "
    "used = resource.getrusage(resource.RUSAGE_CHILDREN); "
    "print(used.ru_utime + used.ru_stime, used.ru_maxrss)"
)


class CommandCost(NamedTuple):
    seconds: float
    processor_seconds: float  # MariaDB's own are left out
    megabytes: float


def command_cost(*arguments: str, environment: Mapping[str, str] | None = None) -> CommandCost:
    start = time.perf_counter()
    used = subprocess.check_output([sys.executable, "-c", _LAUNCHER, *arguments], env=environment)
    processor_seconds, kilobytes = map(float, used.split())
    return CommandCost(time.perf_counter() - start, processor_seconds, kilobytes / 1024)
