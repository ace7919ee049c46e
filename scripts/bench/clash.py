"""Times `oriel clash` on models of ten times the size, and against ifcclash.

usage: python scripts/bench/clash.py [--oriel target/release/oriel] [--shared ../shared]

It needs `pip install ifcclash`. Both sides are timed from files to results, in processor time, with a tolerance of 2 mm.
"""

import logging
import tempfile

from coordination import arguments, peer_seconds, plain_model, print_growth, run_oriel, table_rows

TOLERANCE_M = 0.002


def run_ifcclash(a, b):
    """Its time, and its number of pairs."""
    from ifcclash.ifcclash import Clasher, ClashSettings

    settings = ClashSettings()
    settings.logger = logging.getLogger("ifcclash")
    clasher = Clasher(settings)
    sets = {"a": [{"file": str(a)}], "b": [{"file": str(b)}]}
    clasher.clash_sets = [{"name": "case", "mode": "intersection", "tolerance": TOLERANCE_M, "check_all": False, **sets}]
    return peer_seconds(clasher.clash), len(clasher.clash_sets[0]["clashes"])


def main():
    options = arguments(__doc__.splitlines()[0])
    print_growth(lambda model, _: [options.oriel, "clash", model])
    print("| Case | ifcclash, pairs | Oriel, pairs | ifcclash, ms | Oriel, ms | Ratio |\n|---|---:|---:|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as scratch:
        for case in table_rows(options.shared / "openbim/clash/reference.tsv"):
            a, b = (plain_model(options.shared, case[side], scratch) for side in ("model_a", "model_b"))
            theirs, their_count = run_ifcclash(a, b)
            ours, _, count = run_oriel([options.oriel, "clash", a, b, "--tolerance", str(TOLERANCE_M)])
            print(
                f"| {case['case']} | {their_count} | {count} | {theirs * 1000:,.0f} | {ours * 1000:,.0f} "
                f"| {theirs / ours:.1f}× |",
                flush=True,
            )


if __name__ == "__main__":
    main()
