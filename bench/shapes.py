"""Shapes that turn a careless algorithm quadratic. Each has about `size` cells of its highest dimension, or sides."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Points = NDArray[np.float64]
Cells = NDArray[np.int64]


@dataclass(frozen=True)
class Shape:
    """Edges, polygons or tetrahedra, with the Betti numbers that theory gives them."""

    points: Points
    cells: Cells
    betti: list[int]

    def write(self, path: Path) -> None:
        """As OBJ, as Medit's tetrahedra or as a facet list, by the ending."""
        count, corners = self.cells.shape
        points = "%.9g %.9g %.9g"
        cell = " %d" * corners
        if path.suffix == ".obj":
            text = f"v {points}\n" * len(self.points) + f"{'l' if corners == 2 else 'f'}{cell}\n" * count
        elif path.suffix == ".mesh":
            text = f"MeshVersionFormatted 2\nDimension 3\nVertices\n{len(self.points)}\n"
            text += f"{points} 0\n" * len(self.points) + f"Tetrahedra\n{count}\n" + f"{cell} 0\n" * count + "End\n"
        else:
            text = f"{cell}\n" * count
        coordinates = [] if path.suffix == ".txt" else self.points.ravel().tolist()
        path.write_text(text % (*coordinates, *(self.cells.ravel() + 1).tolist()))


def columns(*parts: ArrayLike) -> NDArray[Any]:
    return np.stack(np.broadcast_arrays(*parts), axis=1)


def circle(count: int, radius: float = 1, height: float = 0) -> Points:
    angles = np.arange(count) * 2 * np.pi / count
    return columns(radius * np.cos(angles), radius * np.sin(angles), height)


def round_poles(count: int) -> tuple[Points, Cells, Cells]:
    """Two poles, which are vertices 0 and 1, and an equator. Also its vertices, and the one after each."""
    rim = np.arange(count) + 2
    return np.vstack([[0, 0, 1], [0, 0, -1], circle(count)]), rim, np.roll(rim, -1)


def fan(size: int) -> Shape:
    rim = np.arange(size) + 1
    return Shape(np.vstack([[0, 0, 0], circle(size + 1)]), columns(0, rim, rim + 1), [1, 0, 0])


def polygon(size: int) -> Shape:
    return Shape(circle(size), np.arange(size).reshape(1, -1), [1, 0, 0])


def book(size: int) -> Shape:
    points, rim, _ = round_poles(size)
    return Shape(points, columns(0, 1, rim), [1, 0, 0])


def orange(size: int) -> Shape:
    """Tetrahedra round one edge."""
    points, rim, after = round_poles(size)
    return Shape(points, columns(0, 1, rim, after), [1, 0, 0, 0])


def dust(size: int) -> Shape:
    corners = np.arange(3 * size)
    return Shape(columns(corners // 3, corners % 3 == 1, corners % 3 == 2), corners.reshape(-1, 3), [size, 0, 0])


def squares(vertex: Cells) -> Cells:
    """Two triangles for each square of a grid of vertices."""
    a, b, c, d = vertex[:-1, :-1], vertex[1:, :-1], vertex[1:, 1:], vertex[:-1, 1:]
    corners: Cells = np.stack([a, b, c, a, c, d], axis=2)
    return corners.reshape(-1, 3)


def grid(length: int, width: int) -> tuple[Points, Cells]:
    vertex = np.arange(length * width)
    return columns(vertex // width, vertex % width, 0.0), vertex.reshape(length, width)


def moebius_strip(size: int) -> Shape:
    points, vertex = grid(size // 2, 2)
    return Shape(points, squares(np.vstack([vertex, vertex[0, ::-1]])), [1, 1, 0])


def ladder(size: int) -> Shape:
    points, vertex = grid(size // 3 + 1, 2)
    rails = columns(vertex[:-1].ravel(), vertex[1:].ravel())
    return Shape(points, np.vstack([rails, vertex]), [1, size // 3])


def torus(size: int) -> Shape:
    side = int(np.sqrt(size / 2))
    points = np.vstack([circle(side, 3 + x, z) for x, z, _ in circle(side)])
    vertex = np.arange(side * side).reshape(side, side)
    return Shape(points, squares(np.pad(vertex, (0, 1), "wrap")), [1, 2, 1])


def shuffled(shape: Shape) -> Shape:
    random = np.random.default_rng(0)
    order = random.permutation(len(shape.points))
    return Shape(shape.points[order], random.permutation(np.argsort(order)[shape.cells]), shape.betti)
