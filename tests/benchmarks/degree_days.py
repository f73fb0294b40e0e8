"""fieldlab degree-days on five million readings, beside data.table and pandas doing the same, with the answers compared."""

import pathlib
import sys

import numpy as np
import pandas as pd

from measure import Builds, Row, interleaved
from synthetic import single_sine, temperatures

# Whole days of one reading a minute.
READINGS = 3473 * 1440

DATA_TABLE = """
library(data.table)
setDTthreads(0)
days <- fread(commandArgs(TRUE))[, .(tmin = min(temperature_c), tmax = max(temperature_c)), by = .(date = as.IDate(time))]
above <- function(m, a, x) { z <- pmin(pmax((x - m) / a, -1), 1); ((m - x) * acos(z) + a * sqrt(1 - z * z)) / pi }
days[, dd := above((tmin + tmax) / 2, (tmax - tmin) / 2, 10) - above((tmin + tmax) / 2, (tmax - tmin) / 2, 30)][, cumulative_dd := cumsum(dd)]
fwrite(days)
"""


def with_pandas(path: str) -> None:
    readings = pd.read_csv(path, parse_dates=["time"], index_col="time")
    days = readings["temperature_c"].resample("D").agg(["min", "max"])
    days["dd"] = single_sine(days["min"].to_numpy(), days["max"].to_numpy())
    days.to_csv(sys.stdout)


def write_files(plain: pathlib.Path, hobo: pathlib.Path) -> None:
    values = temperatures(np.arange(READINGS) / 1440, seed=1).reshape(-1, 1440)
    clock = pd.date_range("2016-01-01", periods=1440, freq="min")
    iso, twelve = list(clock.strftime("%H:%M:%S")), list(clock.strftime("%I:%M:%S %p"))
    with plain.open("w") as tidy, hobo.open("w", encoding="utf-8-sig", newline="\r\n") as logger:
        tidy.write("time,temperature_c\n")
        logger.write('"Plot Title: synthetic"\n"#","Date Time, GMT-05:00","Temp, °C (LGR S/N: 1234567, SEN S/N: 1234567)","Stopped (LGR S/N: 1234567)"\n')
        for number, (day, row) in enumerate(zip(pd.date_range("2016-01-01", periods=len(values)), values)):
            texts, date, american = [f"{value:.3f}" for value in row.tolist()], day.strftime("%Y-%m-%d"), day.strftime("%m/%d/%y")
            tidy.writelines(f"{date}T{time},{text}\n" for time, text in zip(iso, texts))
            logger.writelines(f"{number * 1440 + minute + 1},{american} {twelve[minute]},{text},\n" for minute, text in enumerate(texts))


def run(builds: Builds, work: pathlib.Path) -> list[Row]:
    fieldlab = builds.portable
    plain, hobo, script = work / "plain.csv", work / "hobo.csv", work / "peer.R"
    write_files(plain, hobo)
    script.write_text(DATA_TABLE)
    ours = {name: [*start, "degree-days", str(plain), "--format", "csv"] for name, start in builds.variants(work).items()}
    cost = interleaved(ours | {
        "r": ["Rscript", str(script), str(plain)],
        "hobo": [fieldlab, "degree-days", str(hobo), "--format", "csv"],
    }, work, rounds=9) | interleaved({"pandas": [sys.executable, "-B", __file__, str(plain)]}, work, rounds=1)
    for name in cost:
        np.testing.assert_allclose(pd.read_csv(work / f"{name}.out")["dd"], pd.read_csv(work / "r.out")["dd"], atol=1e-8, err_msg=name)

    def row(work_done: str, ours: str, peer: str, label: str, target: str) -> Row:
        return work_done, str(cost[ours]), f"{label}: {cost[peer]}", f"{cost[ours].seconds / cost[peer].seconds:.2f}", target

    return [
        row("`degree-days`, 5 million rows", "portable", "r", "data.table", "0.45; under 300 MB"),
        row("The same, as a first call", "first", "r", "data.table", "none"),
        row("The same, precompiled", "precompiled", "r", "data.table", "0.45"),
        row("The same, against pandas", "portable", "pandas", "pandas", "none"),
        row("The same as a HOBOware file", "hobo", "portable", "the plain file", "at most 1.5"),
    ]


if __name__ == "__main__":
    with_pandas(sys.argv[1])
