"""Tetrahedral meshes against Gmsh, and a simplicial complex with torsion against GUDHI."""

from itertools import permutations
from pathlib import Path

import numpy as np
from scipy.spatial import Delaunay, KDTree

from harness import Bench, Command, Run


def write_porous_body(path: Path, point_count: int, points_per_pore: int) -> None:
    """The Delaunay tetrahedra of random points, less the quarter nearest to random centres, as ASCII MSH 4.1.

    The centres grow in number with the points, so a larger body has more pores of the same size.
    """
    random = np.random.default_rng(1)
    points = random.random((point_count, 3))
    tetrahedra = Delaunay(points).simplices
    distances, _ = KDTree(random.random((point_count // points_per_pore, 3))).query(points[tetrahedra].mean(axis=1))
    used, corners = np.unique(tetrahedra[distances > np.quantile(distances, 0.25)].ravel(), return_inverse=True)
    nodes, elements = len(used), len(corners) // 4
    with path.open("w") as out:
        out.write("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Entities\n0 0 0 1\n1 0 0 0 1 1 1 1 1 0\n$EndEntities\n")
        out.write(f"$Nodes\n1 {nodes} 1 {nodes}\n3 1 0 {nodes}\n")
        np.savetxt(out, np.arange(1, nodes + 1), fmt="%d")
        np.savetxt(out, points[used], fmt="%.16g")
        out.write(f"$EndNodes\n$Elements\n1 {elements} 1 {elements}\n3 1 4 {elements}\n")
        np.savetxt(out, np.column_stack([np.arange(elements), corners.reshape(-1, 4)]) + 1, fmt="%d")
        out.write("$EndElements\n")


def write_chessboard(path: Path, side: int) -> None:
    facets = ([row * side + column for row, column in enumerate(rooks)] for rooks in permutations(range(side)))
    path.write_text("".join(" ".join(map(str, facet)) + "\n" for facet in facets))


def porous_body(bench: Bench, points: int, per_pore: int) -> tuple[Path, Command]:
    body = bench.data(f"porous-{points}-{per_pore}.msh", lambda path: write_porous_body(path, points, per_pore))
    return body, bench.ngmap("homology", body, "--json", "--generators", bench.folder / "cycles.json")


def describe(body: Run) -> str:
    answer = body.json()
    return f"a porous body of {answer['cells'][3]:,} tetrahedra, {sum(answer['betti']):,} generators"


def tetrahedra(bench: Bench) -> None:
    points = 3_000 if bench.quick else 120_000
    body, command = porous_body(bench, points, 1500)  # with pores as small as below, Gmsh takes over 9 minutes
    ours = bench.run(command)
    theirs = bench.run(bench.peer("gmsh_homology", body))
    bench.agree(f"Betti numbers of {body.name}", ours.json()["betti"], theirs.json()["betti"])
    bench.row(describe(ours), "Gmsh's homology solver", ours, theirs, faster=100, leaner=10)

    small, large = bench.in_turn(*(porous_body(bench, count, 120)[1] for count in (points, 10 * points)))
    bench.row(describe(large), "itself on a tenth", large, small, faster=1 / 15, leaner=1 / 11)


def chessboard(bench: Bench) -> None:
    side = 6 if bench.quick else 7
    board = bench.data(f"chessboard-{side}.txt", lambda path: write_chessboard(path, side))
    ours = bench.run(bench.ngmap("homology", board, "--json"))
    theirs = bench.run(bench.peer("gudhi_betti", board, 3))
    # By universal coefficients, each factor that 3 divides counts in its own dimension and in the next.
    answer = ours.json()
    factors = [sum(int(factor) % 3 == 0 for factor in torsion) for torsion in answer["torsion"]]
    modulo_three = [sum(counts) for counts in zip(answer["betti"], factors, [0, *factors])]
    bench.agree(f"Betti numbers of {board.name} modulo 3", modulo_three, theirs.json()["betti"])
    bench.row(f"the {side}×{side} chessboard complex over Z", "GUDHI modulo 3", ours, theirs, faster=1)


def run(bench: Bench) -> None:
    chessboard(bench)
    tetrahedra(bench)
