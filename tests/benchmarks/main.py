"""Runs the benchmarks and prints one Markdown table. Each is a module with run(builds, work) -> rows."""

import importlib
import os
import pathlib
import sys
import tempfile

from measure import Builds

BENCHMARKS = ["degree_days", "kernel", "pages", "pmi", "program", "export", "service", "scale"]


def main(builds: Builds, names: list[str]) -> None:
    print("| Work | FieldLab | Peer | Ratio | Target |\n|---|---|---|---|---|", flush=True)
    for name in names or BENCHMARKS:
        with tempfile.TemporaryDirectory(prefix="fieldlab-benchmark-") as work:
            # Each starts with no list of methods to compile ahead, and leaves none in the user's home.
            os.environ["XDG_DATA_HOME"] = f"{work}/application-data"
            for row in importlib.import_module(name).run(builds, pathlib.Path(work)):
                print("| " + " | ".join(row) + " |", flush=True)


if __name__ == "__main__":
    main(Builds(*sys.argv[1:3]), sys.argv[3:])
