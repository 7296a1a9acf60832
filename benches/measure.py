"""Times whole processes by the wall clock."""

import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Measurement:
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        clock = f"{self.seconds:.2f} s" if self.seconds >= 1 else f"{self.seconds * 1000:.1f} ms"
        return f"{clock}, {self.megabytes:.0f} MB"


def _once(command: Sequence[str | Path], folder: Path) -> tuple[float, str]:
    with tempfile.TemporaryFile() as output:
        began = time.perf_counter()
        status = subprocess.call(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=output)
        seconds = time.perf_counter() - began
        if status not in (0, 1):
            raise SystemExit(f"{command} failed with status {status}")
        output.seek(0)
        return seconds, output.read().decode()


def measure(command: Sequence[str | Path], folder: Path, runs: int = 5) -> Measurement:
    """The median time, and the peak memory of one more run under GNU time.

    A child of this process would be charged this process's own peak.
    """
    seconds = statistics.median(_once(command, folder)[0] for _ in range(runs))
    with tempfile.NamedTemporaryFile() as peak:
        _, output = _once(["time", "--quiet", "--format=%M", f"--output={peak.name}", *command], folder)
        return Measurement(seconds, int(peak.read()) / 1024, output)
