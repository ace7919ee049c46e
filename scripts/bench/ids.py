"""Times `oriel ids` against ifctester, and on models of ten times the size.

usage: python scripts/bench/ids.py [--oriel target/release/oriel] [--shared ../shared]

It needs `pip install ifctester`, and a built package for `npm run bench:merge`. All times are processor times, and each
is the least of several runs. Oriel's is that of its whole process. ifctester's is that of opening the model and
validating it, without starting Python, its imports or reading the IDS.
"""

import argparse
import csv
import os
import subprocess
import tempfile
import time
import zipfile
from pathlib import Path

import ifcopenshell
import ifctester.ids

ORIEL_RUNS = 7
IFCTESTER_RUNS = 3
GROWTH = 10


def oriel_seconds(oriel, ids, model):
    command = [oriel, "ids", ids, model]
    times = []
    for _ in range(ORIEL_RUNS):
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        if os.waitstatus_to_exitcode(status) not in (0, 2):
            raise RuntimeError(f"{command} could not run")
        times.append(usage.ru_utime + usage.ru_stime)
    return min(times)


def ifctester_seconds(ids, model):
    times = []
    for _ in range(IFCTESTER_RUNS):
        specifications = ifctester.ids.open(str(ids))
        start = time.process_time()
        opened = ifcopenshell.open(str(model))
        specifications.validate(opened)
        times.append(time.process_time() - start)
    return min(times)


def plain_and_larger(model, folder):
    """The model unzipped, and copies of it merged into one of ten times the size."""
    plain = folder / f"{model.stem}.ifc"
    larger = folder / f"{model.stem}-larger.ifc"
    if not larger.exists():
        if zipfile.is_zipfile(model):
            with zipfile.ZipFile(model) as archive:
                plain.write_bytes(archive.read(max(archive.infolist(), key=lambda entry: entry.file_size)))
        else:
            plain.write_bytes(model.read_bytes())
        megabytes = GROWTH * plain.stat().st_size / 1e6
        subprocess.run(["npm", "run", "-s", "bench:merge", "--", plain, str(megabytes), larger], check=True, capture_output=True)
    return plain, larger


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--oriel", default="target/release/oriel")
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    arguments = parser.parse_args()
    folder = arguments.shared / "openbim/ids"
    with open(folder / "times.tsv", encoding="utf-8") as listing:
        pairs = list(csv.DictReader(listing, delimiter="\t"))

    print("| IDS | Model | ifctester, ms | Oriel, ms | Ratio | Growth in size | Growth in time |")
    print("|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for pair in pairs:
            ids = folder / pair["ids"]
            model = arguments.shared / "corpus" / pair["model"]
            theirs = ifctester_seconds(ids, model)
            ours = oriel_seconds(arguments.oriel, ids, model)
            plain, larger = plain_and_larger(model, Path(scratch))
            size_growth = larger.stat().st_size / plain.stat().st_size
            time_growth = oriel_seconds(arguments.oriel, ids, larger) / oriel_seconds(arguments.oriel, ids, plain)
            print(
                f"| {ids.stem} | {model.name} | {theirs * 1000:.0f} | {ours * 1000:.0f} | {theirs / ours:.1f}× "
                f"| {size_growth:.1f}× | {time_growth:.1f}× |",
                flush=True,
            )


if __name__ == "__main__":
    main()
