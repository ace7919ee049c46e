"""Times `oriel draw` against IfcOpenShell's SVG serialiser, and audits its DXF with ezdxf.

usage: python draw.py ORIEL MODEL STOREY [MODEL STOREY]...

It needs `pip install ifcopenshell ezdxf`. Both draw one storey, cut at 1.2 m, with rooms and door swings.
Only Oriel also draws what lies below the cut.
Times are processor time from the file to the SVG, without Python's start.
"""

import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import ezdxf.recover
import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.placement
import ifcopenshell.util.unit

CUT_HEIGHT_M = 1.2
ORIEL_RUNS = 5
PEER_OPTIONS = ["print-space-names", "print-space-areas", "door-arcs"]


def oriel_seconds(oriel, model, storey, output):
    def used():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    subprocess.run([oriel, "draw", model, output, "--plan", storey], check=True, capture_output=True)
    return used() - before


def peer_seconds(model, storey_name, output):
    before = time.process_time()
    file = ifcopenshell.open(model)
    storey = next(each for each in file.by_type("IfcBuildingStorey") if each.Name == storey_name)
    floor_m = ifcopenshell.util.placement.get_storey_elevation(storey)
    floor_m *= ifcopenshell.util.unit.calculate_unit_scale(file)
    settings = ifcopenshell.geom.settings()
    settings.set("iterator-output", ifcopenshell.ifcopenshell_wrapper.NATIVE)
    settings.set("element-hierarchy", True)
    settings.set("section-height", floor_m + CUT_HEIGHT_M)
    for name in PEER_OPTIONS:
        settings.set(name, True)
    serialiser = ifcopenshell.geom.serializers.svg(output, settings)
    serialiser.setFile(file)
    for shape in ifcopenshell.geom.iterate(settings, file, exclude=["IfcOpeningElement"]):
        serialiser.write(shape)
    serialiser.finalize()
    return time.process_time() - before


def main(oriel, *pairs):
    print("| Model | Oriel, s | IfcOpenShell, s | Ratio | Errors and fixes in the DXF |")
    print("|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for model, storey in zip(pairs[::2], pairs[1::2]):
            own = statistics.median(
                oriel_seconds(oriel, model, storey, f"{folder}/own.svg") for _ in range(ORIEL_RUNS)
            )
            peer = peer_seconds(model, storey, f"{folder}/peer.svg")
            oriel_seconds(oriel, model, storey, f"{folder}/own.dxf")
            _, audit = ezdxf.recover.readfile(f"{folder}/own.dxf")
            faults = len(audit.errors) + len(audit.fixes)
            print(f"| {Path(model).stem} | {own:.3f} | {peer:.1f} | {peer / own:.0f}× | {faults} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
