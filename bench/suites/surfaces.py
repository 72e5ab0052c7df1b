"""The main job: big surface meshes, against CGAL."""

from pathlib import Path

from harness import Bench, Run
from meshes import mesh_file


def against_cgal(bench: Bench, ours: Run, mesh: Path, task: str) -> Run:
    theirs = bench.run(bench.peer("surface", task, mesh))
    answer = theirs.json()
    components = answer["components"]
    betti = [components, 2 * components - answer["euler"], components]  # of closed, orientable surfaces
    bench.agree(f"Betti numbers of {mesh.name}", ours.json()["betti"], betti)
    return theirs


def run(bench: Bench) -> None:
    rounds = 0 if bench.quick else 3
    loops = bench.folder / "loops.json"
    for name in ("refined_elephant", "cheese"):
        ply, off = mesh_file(bench, name, rounds), mesh_file(bench, name, rounds, "off")
        groups = bench.run(bench.ngmap("homology", ply, "--json"))
        answer = groups.json()
        mesh = f"{answer['cells'][2] / 1e6:.2g} M triangles, genus {answer['betti'][1] // 2}"

        ours = bench.run(bench.ngmap("homology", ply, "--json", "--dimensions", 1, "--generators", loops))
        theirs = against_cgal(bench, ours, ply, "reduce")
        bench.row(f"{mesh}: groups and H1 generators", "CGAL's minimal quadrangulation", ours, theirs, faster=50)
        bytes_only = bench.run(["dd", f"if={ply}", "of=/dev/null", "bs=128K"])
        bench.row(f"{mesh}: groups and H1 generators", "`dd` merely reading the file's bytes", ours, bytes_only)

        reading = "CGAL reading and counting components"
        bench.row(f"{mesh}: groups", reading, groups, against_cgal(bench, groups, ply, "count"), faster=10, leaner=3)
        ours = bench.run(bench.ngmap("homology", off, "--json"))
        bench.row(f"{mesh}: groups, from ASCII OFF", reading, ours, against_cgal(bench, ours, off, "count"), faster=10)

        two, one = bench.in_turn(*(bench.ngmap("homology", ply, "--json", "--threads", count) for count in (2, 1)))
        bench.row(f"{mesh}: groups, on 2 threads", "1 thread", two, one, faster=1.6)
