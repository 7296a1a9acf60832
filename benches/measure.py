"""Times whole processes by the wall clock."""

import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


@dataclass
class Measurement:
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        clock = f"{self.seconds:.2f} s" if self.seconds >= 1 else f"{self.seconds * 1000:.1f} ms"
        return f"{clock}, {self.megabytes:.0f} MB"


def _once(command: Command, folder: Path) -> tuple[float, str]:
    with tempfile.TemporaryFile() as output:
        began = time.perf_counter()
        status = subprocess.call(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=output)
        seconds = time.perf_counter() - began
        if status not in (0, 1):
            raise SystemExit(f"{command} failed with status {status}")
        output.seek(0)
        return seconds, output.read().decode()


def _under_time(command: Command, folder: Path) -> tuple[float, str]:
    """The peak memory in MB, and the output. A child of this process would be charged this process's own peak."""
    with tempfile.NamedTemporaryFile() as peak:
        _, output = _once(["time", "--quiet", "--format=%M", f"--output={peak.name}", *command], folder)
        return int(peak.read()) / 1024, output


def in_turn(commands: Sequence[Command], folder: Path, rounds: int) -> list[Measurement]:
    """Median times, after a round that warms the caches. Taking turns puts a busy spell on all of them alike."""
    first = [_under_time(command, folder) for command in commands]
    times = [[_once(command, folder)[0] for command in commands] for _ in range(rounds)]
    medians = map(statistics.median, zip(*times, strict=True))
    return [Measurement(seconds, *rest) for seconds, rest in zip(medians, first, strict=True)]


def measure(command: Command, folder: Path, runs: int = 5) -> Measurement:
    return in_turn([command], folder, runs)[0]
