"""One `pmi` case with default uncertainty, in a batch of 20, against one 600-hour SciPy forward run of the same chain."""

import datetime
import json
import pathlib
import statistics
import subprocess
import time
import timeit

import numpy as np
from scipy.integrate import solve_ivp

from measure import Builds, Row

# An invented fly: name, a, b, c and cv of each stage.
STAGES = [
    ("egg", 3.4, 216, 10.1, 0.12),
    ("L1", 4.5, 260, 8.8, 0.2),
    ("L2", 6.4, 335, 7.4, 0.2),
    ("L3", 11.4, 703, 8.7, 0.16),
    ("postfeeding", 11.0, 400, 8.8, 0.25),
    ("pupa", 43.5, 1159, 10.8, 0.07),
]
A, B, C, CV = (np.array(column) for column in list(zip(*STAGES))[1:])
SUBSTAGES = np.round(1 / CV**2).astype(int)
START = datetime.datetime(2026, 6, 1)
HOURS = np.arange(90 * 24 + 1.0)
CELSIUS = np.round(21 + 5 * np.cos(2 * np.pi * (HOURS - 15) / 24) + 2 * np.sin(HOURS / 35), 2)
CASES, INSECTS, REPEATS = 20, 40, 9


def rates(celsius: np.ndarray) -> np.ndarray:
    above = np.maximum(celsius - C, 0)
    return above / (A * above + B)


def forward_run() -> None:
    hours, celsius = HOURS[:601], CELSIUS[:601]

    def change(hour: float, insects: np.ndarray) -> np.ndarray:
        flow = np.repeat(SUBSTAGES * rates(np.interp(hour, hours, celsius)), SUBSTAGES) * insects[:-1]
        result = np.zeros_like(insects)
        result[1:] = flow
        result[:-1] -= flow
        return result

    egg = np.zeros(SUBSTAGES.sum() + 1)
    egg[0] = 1
    assert solve_ivp(change, (0, 600), egg, method="RK45", rtol=1e-4, t_eval=[600]).y[-1, -1] > 0.99


def grow(random: np.random.Generator, exposed: float, collected: float) -> np.ndarray:
    """Counts by stage of insects laid by day and grown one by one."""
    laid = exposed + random.normal(24, 20, 50 * INSECTS)
    times = laid[(laid > exposed) & (laid < collected) & (laid % 24 >= 6) & (laid % 24 < 18)][:INSECTS]
    stages = np.zeros(INSECTS, dtype=int)
    for progress, n in zip(np.cumsum(rates(CELSIUS[:, None]), axis=0).T, SUBSTAGES):
        times = np.interp(np.interp(times, HOURS, progress) + random.gamma(n, 1 / n, INSECTS), progress, HOURS)
        stages += times < collected
    return np.bincount(stages, minlength=len(STAGES) + 1)


def stamp(hour: float) -> str:
    return (START + datetime.timedelta(hours=hour)).isoformat(timespec="minutes")


def write_files(work: pathlib.Path) -> list[str]:
    """Writes 90 days of hourly readings and cases collected 2 to 14 days after exposure, and gives the options that name them."""
    random = np.random.default_rng(1)
    species, weather, samples = work / "pmi-species.yaml", work / "pmi-weather.csv", work / "pmi-samples.csv"
    species.write_text("name: Testia exempli\nstages:\n" + "".join("  - {name: %s, a: %s, b: %s, c: %s, cv: %s}\n" % stage for stage in STAGES))
    weather.write_text("time,temperature_c\n" + "".join(f"{stamp(hour)},{celsius}\n" for hour, celsius in zip(HOURS, CELSIUS)))
    rows = ["case,time,species," + ",".join(stage[0] for stage in STAGES) + ",adult"]
    for case, days in enumerate(np.linspace(2, 14, CASES), start=1):
        exposed = random.uniform(30 * 24, 70 * 24)
        collected = exposed + 24 * days
        rows.append(f"{case},{stamp(collected)},Testia exempli," + ",".join(map(str, grow(random, exposed, collected))))
    samples.write_text("\n".join(rows) + "\n")
    return ["--samples", str(samples), "--weather", str(weather), "--species", str(species)]


def one_case(fieldlab: list[str], options: list[str]) -> float:
    begun = time.perf_counter()
    output = subprocess.run([*fieldlab, "pmi", *options, "--format", "json"], check=True, capture_output=True).stdout
    seconds = time.perf_counter() - begun
    assert len(json.loads(output)["cases"]) == CASES
    return seconds / CASES


def run(builds: Builds, work: pathlib.Path) -> list[Row]:
    options = write_files(work)
    starts = builds.variants(work)
    rounds = [
        (one_case(starts["portable"], options), one_case(starts["precompiled"], options), timeit.timeit(forward_run, number=1))
        for _ in range(REPEATS)
    ]
    portable, precompiled, peer = map(statistics.median, zip(*rounds))
    return [
        (name, f"{case * 1000:.0f} ms", f"one SciPy forward run: {peer * 1000:.0f} ms", f"{case / peer:.2f}", "0.4")
        for name, case in [(f"One `pmi` case, in a batch of {CASES}", portable), ("The same, precompiled", precompiled)]
    ]
