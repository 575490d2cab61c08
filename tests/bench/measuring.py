"""What a command costs, as medians of runs that take turns."""

import resource
import statistics
import subprocess
import time
from collections.abc import Sequence
from typing import NamedTuple

from support.peers import Argument

Command = Sequence[Argument]


class Cost(NamedTuple):
    seconds: float
    processor_seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds * 1000:.0f} ms ({self.processor_seconds * 1000:.0f} ms busy, {self.megabytes:.0f} MB)"


def processor_seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cost_of(command: Command) -> Cost:
    busy_before = processor_seconds_of_children()
    started = time.perf_counter()
    # GNU time, because a child of this process would start out with our own peak memory.
    done = subprocess.run(["time", "-f", "%x %M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    seconds = time.perf_counter() - started
    status, kibibytes = map(int, done.stderr.split()[-2:])
    assert done.returncode == 0 or (status == 1 and "check" in command), done
    return Cost(seconds, processor_seconds_of_children() - busy_before, kibibytes * 1024 / 1e6)


def medians(rounds: int, *commands: Command) -> list[Cost]:
    """Takes turns, so that a busy moment hits all alike. The first round only warms up."""
    samples = [[cost_of(command) for command in commands] for _ in range(rounds + 1)][1:]
    return [Cost(*map(statistics.median, zip(*costs))) for costs in zip(*samples)]


def print_growth(name: str, small: Command, large: Command) -> None:
    few, many = medians(7, small, large)
    factors = f"{many.seconds / few.seconds:.1f} times the time, {many.megabytes / few.megabytes:.1f} times the memory"
    print(f"{name}: {few} to {many}: {factors} (goal: 11)", flush=True)
