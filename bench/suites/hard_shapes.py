"""Hard shapes of a million cells, against the same shapes at a tenth of that size: linear growth is a ratio of 0.1."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import shapes
from harness import Bench, Run


@dataclass(frozen=True)
class Case:
    title: str
    file: str
    make: Callable[[int], shapes.Shape]
    has_gmap: bool = False


CASES = [
    Case("a vertex on every face", "fan.obj", shapes.fan, has_gmap=True),
    Case("one polygon", "polygon.obj", shapes.polygon, has_gmap=True),
    Case("faces on one edge, as a facet list", "book.txt", shapes.book),
    Case("tetrahedra round one edge", "orange.mesh", shapes.orange),
    Case("separate triangles", "dust.obj", shapes.dust),
    Case("a Möbius strip", "moebius.obj", shapes.moebius_strip, has_gmap=True),
    Case("a ladder of edges", "ladder.obj", shapes.ladder),
    Case("a shuffled torus", "shuffled.obj", lambda size: shapes.shuffled(shapes.torus(size)), has_gmap=True),
]


def commands(bench: Bench, case: Case, path: Path) -> dict[str, list[object]]:
    loops = bench.folder / "hard-loops.json"
    table: dict[str, list[object]] = {
        "--generators": ["homology", path, "--json", "--dimensions", 1, "--generators", loops],
        "classify": ["classify", path, loops],
        "--shorten": ["homology", path, "--dimensions", 1, "--shorten"],
        "--cohomology": ["homology", path, "--cohomology", "--relative", "boundary", "--coefficients", 2],
        "info": ["info", path],
        "convert": ["convert", path, bench.folder / "hard-copy.txt"],
    }
    if case.has_gmap:
        table["simplify"] = ["simplify", path, "--minimal"]
    return table


def run_all(bench: Bench, case: Case, size: int) -> dict[str, Run]:
    """Each command runs once."""
    shape = case.make(size)
    path = bench.data(f"hard-{size}-{case.file}", shape.write)
    once = replace(bench, quick=True)
    runs = {name: once.run(bench.ngmap(*words)) for name, words in commands(bench, case, path).items()}
    bench.agree(f"Betti numbers of {path.name}", runs["--generators"].json()["betti"], shape.betti)
    return runs


def together(runs: dict[str, Run]) -> Run:
    return Run(sum(run.seconds for run in runs.values()), max(run.megabytes for run in runs.values()))


def run(bench: Bench) -> None:
    size = 20_000 if bench.quick else 1_000_000
    for case in CASES:
        large, small = run_all(bench, case, size), run_all(bench, case, size // 10)
        growth, worst = max((large[name].seconds / small[name].seconds, name) for name in large)
        against = f"a tenth of it; `{worst}` grows most, {growth:.0f}×"
        work = f"{case.title}, {size:,}: {len(large)} commands"
        bench.row(work, against, together(large), together(small), faster=1 / 20, leaner=1 / 12)
