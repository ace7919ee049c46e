"""Times `oriel diff` on models of ten times the size, and against ifcdiff.

usage: python scripts/bench/diff.py [--oriel target/release/oriel] [--shared ../shared]

It needs `pip install ifcdiff`. Both sides are timed from files to results, in processor time. ifcdiff has its default
settings, with which it compares only attributes and shapes.
"""

import contextlib
import io
import tempfile

from coordination import arguments, peer_seconds, plain_model, print_growth, run_oriel, table_rows


def ifcdiff_seconds(old, new):
    import ifcopenshell
    from ifcdiff import IfcDiff

    with contextlib.redirect_stdout(io.StringIO()):
        return peer_seconds(lambda: IfcDiff(ifcopenshell.open(str(old)), ifcopenshell.open(str(new))).diff())


def main():
    options = arguments(__doc__.splitlines()[0])
    print_growth(lambda old, new: [options.oriel, "diff", old, new])
    print("| Pair | ifcdiff, ms | Oriel, ms | Ratio |\n|---|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as scratch:
        for pair in table_rows(options.shared / "openbim/compare/reference.tsv"):
            old, new = (plain_model(options.shared, pair[side], scratch) for side in ("old", "new"))
            theirs = ifcdiff_seconds(old, new)
            ours, _, _ = run_oriel([options.oriel, "diff", old, new])
            print(f"| {pair['pair']} | {theirs * 1000:,.0f} | {ours * 1000:,.0f} | {theirs / ours:.1f}× |", flush=True)


if __name__ == "__main__":
    main()
