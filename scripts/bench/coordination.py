"""What the benchmarks of `oriel diff` and `oriel clash` share: timing the command, and models of any size."""

import argparse
import csv
import math
import os
import subprocess
import tempfile
import time
import zipfile
from pathlib import Path

ORIEL_RUNS = 5
BAY_COUNTS = [2_500, 25_000]
ELEMENTS_PER_BAY = 4
BAY_M = 4.0


def arguments(description):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--oriel", default="target/release/oriel")
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    return parser.parse_args()


def table_rows(path):
    with open(path, encoding="utf-8") as listing:
        return list(csv.DictReader(listing, delimiter="\t"))


def plain_model(shared, listed_path, folder):
    """A model that a reference table names, unzipped into `folder` so that neither side is timed on that."""
    model = shared / listed_path if listed_path.startswith("corpus/") else shared / "openbim" / listed_path
    if not zipfile.is_zipfile(model):
        return model
    with zipfile.ZipFile(model) as archive:
        largest = max(archive.infolist(), key=lambda entry: entry.file_size)
        return Path(archive.extract(largest, Path(folder) / model.stem))


def run_oriel(command):
    """The least processor time of a whole process in seconds, its peak memory in MB, and its number of results."""
    seconds = math.inf
    for _ in range(ORIEL_RUNS):
        child = subprocess.Popen([*command, "--json"], stdout=subprocess.PIPE)
        count = sum(1 for _ in child.stdout)
        _, status, usage = os.wait4(child.pid, 0)
        if os.waitstatus_to_exitcode(status) not in (0, 2):
            raise RuntimeError(f"{command} could not run")
        seconds = min(seconds, usage.ru_utime + usage.ru_stime)
    return seconds, usage.ru_maxrss / 1000, count


def peer_seconds(work):
    """The processor time of all threads, without starting Python or importing the peer."""
    start = time.process_time()
    work()
    return time.process_time() - start


def write_bays(path, bay_count, is_revised=False):
    """A grid of bays. Each has a slab, a wall and a column that touch, and a hollow pipe through the wall.

    The revision has new GUIDs throughout, moves every tenth column, and renames the fire rating of every tenth wall.
    """
    with open(path, "w", encoding="ascii") as file:
        last_id = 0

        def add(record):
            nonlocal last_id
            last_id += 1
            file.write(f"#{last_id}={record};\n")
            return f"#{last_id}"

        def guid():
            return f"'{int(is_revised)}{last_id:021d}'"

        def element(entity, profile, length, at, axis="$"):
            point = add(f"IFCCARTESIANPOINT(({at[0]:.3f},{at[1]:.3f},{at[2]:.3f}))")
            placement = add(f"IFCLOCALPLACEMENT($,{add(f'IFCAXIS2PLACEMENT3D({point},{axis},$)')})")
            solid = add(f"IFCEXTRUDEDAREASOLID({profile},$,{up},{length:.3f})")
            body = add(f"IFCSHAPEREPRESENTATION($,'Body','SweptSolid',({solid}))")
            shape = add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({body}))")
            return add(f"{entity}({guid()},$,'Standard',$,$,{placement},{shape},$,$)")

        file.write("ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n")
        up, north = add("IFCDIRECTION((0.,0.,1.))"), add("IFCDIRECTION((0.,1.,0.))")
        slab = add(f"IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{BAY_M},{BAY_M})")
        wall = add(f"IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{BAY_M},0.2)")
        column = add("IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.15)")
        pipe = add("IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,0.05,0.001)")
        row_length = math.isqrt(bay_count)
        for bay in range(bay_count):
            x, y = BAY_M * (bay % row_length), BAY_M * (bay // row_length)
            is_edited = is_revised and bay % 10 == 0
            element("IFCSLAB", slab, 0.2, (x, y, -0.2))
            element("IFCCOLUMN", column, 3, (x + 0.5 * is_edited, y + 1, 0))
            element("IFCPIPESEGMENT", pipe, BAY_M, (x - 1, y - BAY_M / 2, 2.5), north)
            owner = element("IFCWALL", wall, 3, (x, y, 0))
            rating = add(f"IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('{90 if is_edited else 60}'),$)")
            properties = add(f"IFCPROPERTYSET({guid()},$,'Pset_WallCommon',$,({rating}))")
            add(f"IFCRELDEFINESBYPROPERTIES({guid()},$,$,$,({owner}),{properties})")
        file.write("ENDSEC;\nEND-ISO-10303-21;\n")


def print_growth(command_for):
    """Runs `command_for(old, new)` on models of two sizes.

    A child's peak memory starts from its parent's, so call this before importing a peer.
    """
    print("| Elements | Results | Time, ms | Memory, MB |\n|---:|---:|---:|---:|")
    runs = []
    with tempfile.TemporaryDirectory() as scratch:
        old, new = Path(scratch) / "old.ifc", Path(scratch) / "new.ifc"
        for bay_count in BAY_COUNTS:
            write_bays(old, bay_count)
            write_bays(new, bay_count, is_revised=True)
            seconds, megabytes, count = run_oriel(command_for(old, new))
            print(f"| {bay_count * ELEMENTS_PER_BAY:,} | {count:,} | {seconds * 1000:,.0f} | {megabytes:.0f} |")
            runs.append((seconds, megabytes))
    small, large = runs
    print(f"\nThe time grows {large[0] / small[0]:.1f}×, and the memory {large[1] / small[1]:.1f}×.\n", flush=True)
