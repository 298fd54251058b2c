"""Time the main job, `acl run configs/rockfish.yaml`, as a whole process. Exits with 1 if it misses the goal.

The jobs take turns, so that a busy spell slows them alike. Each is also given as a ratio to importing the libraries,
which depends less on the machine than seconds do.
"""

import argparse
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
GOAL_SECONDS = 20

BASELINE = "library imports"
MAIN_JOB = "acl run"
LIBRARIES = "jinja2, matplotlib.figure, numpy, pydantic, rich.console, scipy.optimize, scipy.special, typer, yaml"


@dataclass(frozen=True)
class Timing:
    wall: float
    cpu: float  # 0 on Windows, which does not count the time of child processes


def jobs(folder: Path) -> dict[str, list[str]]:
    """The arguments to Python for each job."""
    run = ["-m", "acl", "run", "configs/rockfish.yaml"]
    return {
        BASELINE: ["-c", f"import {LIBRARIES}"],
        "acl --version": ["-m", "acl", "--version"],
        "acl run --report none": [*run, "--report", "none", "--out", str(folder / "data")],
        MAIN_JOB: [*run, "--out", str(folder / "web")],
    }


def children_cpu() -> float:
    times = os.times()
    return times.children_user + times.children_system


def measure(arguments: list[str]) -> Timing:
    cpu, start = children_cpu(), time.perf_counter()
    done = subprocess.run([sys.executable, *arguments], cwd=ROOT, capture_output=True, check=False)
    timing = Timing(time.perf_counter() - start, children_cpu() - cpu)
    if done.returncode:
        sys.exit(f"python {' '.join(arguments)} exited with {done.returncode}:\n{done.stderr.decode(errors='replace')}")
    return timing


def one_round() -> dict[str, Timing]:
    with tempfile.TemporaryDirectory() as folder:
        return {name: measure(arguments) for name, arguments in jobs(Path(folder)).items()}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5, help="timed rounds, after one to warm up (default: 5)")
    count = parser.parse_args().rounds
    if count < 1:
        parser.error("--rounds must be at least 1")

    one_round()  # fills the bytecode, font and disk caches
    rounds = [one_round() for _ in range(count)]
    walls = {name: [each[name].wall for each in rounds] for name in rounds[0]}
    medians = {name: statistics.median(seconds) for name, seconds in walls.items()}

    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    print(f"Medians of {count} round(s)\n")
    print(f"{'Job':<22}{'Wall s':>8}{'Range':>14}{'CPU s':>8}{'Wall / imports':>16}")
    for name, wall in medians.items():
        cpu = statistics.median(each[name].cpu for each in rounds)
        spread = f"{min(walls[name]):.2f}-{max(walls[name]):.2f}"
        print(f"{name:<22}{wall:>8.2f}{spread:>14}{f'{cpu:.2f}' if cpu else '-':>8}{wall / medians[BASELINE]:>16.1f}")
    met = medians[MAIN_JOB] < GOAL_SECONDS
    print(f"\nThe goal for {MAIN_JOB} is under {GOAL_SECONDS} s: {'met' if met else 'MISSED'}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
