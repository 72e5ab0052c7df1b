"""Editing a 3-Gmap, against CGAL's Generalized_map. Also checks map files against CGAL and Regina."""

import json
import math
from dataclasses import replace
from pathlib import Path

from harness import Bench, Command, Run, median

STEPS = {"build": "building by sewing", "count": "counting all cells", "remove": "removing the inner faces"}


def time_step(bench: Bench, command: Command) -> Run:
    """The median processor time that the program reports for its step alone, and the memory of the whole process."""
    once = replace(bench, quick=True)
    runs = [once.run(command) for _ in range(1 if bench.quick else 5)]
    return median([replace(run, seconds=run.json()["seconds"]) for run in runs])


def moment(moka: Path) -> float:
    """The sum of x + 2y + 3z over the points of a Moka file, which the peer prints for the map that it holds."""
    points = [line.split()[9:] for line in moka.read_text().splitlines()[2:]]
    return sum(weight * float(value) for point in points for weight, value in enumerate(point, 1))


def check_same_map(bench: Bench, source: object, theirs: Run) -> None:
    moka = bench.folder / "exchange.moka"
    bench.run(bench.ngmap("convert", source, moka))
    cells = bench.run(bench.ngmap("homology", moka, "--json")).json()["cells"]
    bench.agree(f"cells of {source}", cells, theirs.json()["cells"][: len(cells)])
    if not math.isclose(moment(moka), theirs.json()["moment"], abs_tol=1e-6):
        bench.agree(f"points of {source}", moment(moka), theirs.json()["moment"])


def exchange_files(bench: Bench) -> None:
    path = bench.folder / "exchange.gmap"
    for kind in ("generalized", "combinatorial"):
        check_same_map(bench, path, bench.run(bench.peer("map_files", kind, path)))
    for shape in ("menger:0", "menger:1", "klein:5x4", "lens:7,2"):
        bench.run(bench.ngmap("convert", shape, path))
        check_same_map(bench, shape, bench.run(bench.peer("map_files", "load", path)))


def check_triangulations(bench: Bench) -> None:
    """Self-glued triangulations must have the groups that Regina finds, before and after each way of simplifying."""
    small = bench.folder / "simplified.gmap"
    for line in bench.run(bench.peer("triangulations", bench.folder)).out.splitlines():
        theirs = json.loads(line)
        for options in (None, (), ("--minimal",)):
            if options is not None:
                bench.run(bench.ngmap("simplify", theirs["file"], "-o", small, *options))
            ours = bench.run(bench.ngmap("homology", theirs["file"] if options is None else small, "--json")).json()
            for key in ("betti", "torsion"):
                bench.agree(f"{key} of {theirs['file']}, simplified with {options}", ours[key][1:-1], theirs[key])


def run(bench: Bench) -> None:
    exchange_files(replace(bench, quick=True))
    check_triangulations(replace(bench, quick=True))
    level = 3 if bench.quick else 4
    for step, work in STEPS.items():
        ours = time_step(bench, bench.program("sponge_steps", level, step))
        theirs = time_step(bench, bench.peer("sponge_steps", level, step))
        for key in ("darts", "cells"):
            bench.agree(f"{key} after {work}", ours.json()[key], theirs.json()[key])
        bench.row(f"Menger sponge {level}: {work}", "CGAL's Generalized_map", ours, theirs, faster=2, leaner=2)
