"""Times whole processes, with their peak memory."""

import dataclasses
import pathlib
import statistics
import subprocess
import sys

Row = tuple[str, str, str, str, str]

# A child's peak memory starts from its parent's, so each process is started by a small interpreter that holds no data.
LAUNCHER = """
import os, subprocess, sys, time
with open(sys.argv[1], "wb") as out:
    started = time.perf_counter()
    child = subprocess.Popen(sys.argv[2:], stdout=out)
    _, status, usage = os.wait4(child.pid, 0)
print(time.perf_counter() - started, usage.ru_maxrss * 1024 / 1e6)
sys.exit(os.waitstatus_to_exitcode(status))
"""


@dataclasses.dataclass(frozen=True)
class Builds:
    """The portable program is compiled as it runs. The download for one platform is compiled beforehand, and starts sooner."""

    portable: str
    precompiled: str

    def variants(self, work: pathlib.Path) -> dict[str, list[str]]:
        """Each build keeps its own list of methods to compile ahead. With nowhere to keep one, every call is like a first."""
        return {
            "portable": [self.portable],
            "first": ["env", "XDG_DATA_HOME=/dev/null", self.portable],
            "precompiled": ["env", f"XDG_DATA_HOME={work}/precompiled-data", self.precompiled],
        }


@dataclasses.dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def once(command: list[str], output: pathlib.Path) -> Cost:
    done = subprocess.run([sys.executable, "-S", "-c", LAUNCHER, str(output), *command], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise RuntimeError(f"{command} ended with status {done.returncode}:\n{done.stderr}")
    return Cost(*map(float, done.stdout.split()))


def interleaved(commands: dict[str, list[str]], work: pathlib.Path, rounds: int = 5) -> dict[str, Cost]:
    """The median time and the highest peak of each command, taking turns. Each one's output is left in work/NAME.out."""
    costs: dict[str, list[Cost]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            costs[name].append(once(command, work / f"{name}.out"))
    return {name: Cost(statistics.median(c.seconds for c in runs), max(c.megabytes for c in runs)) for name, runs in costs.items()}
