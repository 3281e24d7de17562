"""SciPy's sparse matrices. Each stored entry is an edge, and a column is a second matrix."""
from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy

from ._edges import Edges


def _entries(matrix: Any) -> tuple[Any, Any]:
    """The places of the stored entries, as row * n + column in rising order, and their values."""
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    entries = rows.tocoo()
    return entries.row.astype("int64") * matrix.shape[1] + entries.col, entries.data


def _look_up(places: Any, values: Any, wanted: Any) -> tuple[Any, Any]:
    """The values at the wanted places, and which of these are stored."""
    if len(places) == 0:
        return numpy.zeros(len(wanted)), numpy.zeros(len(wanted), bool)
    nearest = numpy.searchsorted(places, wanted).clip(max=len(places) - 1)
    return values[nearest], places[nearest] == wanted


class MatrixEdges(Edges):
    positional = True

    def __init__(self, matrix: Any, others: Sequence[Any], has_root: bool) -> None:
        """`others` are the matrices of weights."""
        if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
            raise ValueError(f"the matrix of a graph is square, not {matrix.shape}")
        self.kind, self.n = type(matrix), matrix.shape[0]
        self.nodes = list(range(self.n))
        self.has_root = has_root
        self.places, self.costs = _entries(matrix)
        if not has_root:
            self._drop_mirror_images(others)
        self.source, self.target = (ends.astype("int32") for ends in divmod(self.places, self.n))

    def _mirrored(self) -> Any:
        return self.places % self.n * self.n + self.places // self.n

    def _drop_mirror_images(self, others: Sequence[Any]) -> None:
        """An entry below the diagonal that only repeats the one above it is the same edge."""
        mirrored = self._mirrored()
        mirror, repeats = _look_up(self.places, numpy.arange(len(self.places)), mirrored)
        repeats &= mirrored < self.places
        for values in (self.costs, *map(self.column, others)) if repeats.any() else ():
            repeats &= values == values[mirror]
        self.places, self.costs = self.places[~repeats], self.costs[~repeats]

    def column(self, key: Any) -> Any:
        if isinstance(key, str) and key == "cost":
            return self.costs
        if getattr(key, "shape", None) != (self.n, self.n):
            raise ValueError("beside a matrix, weights and marks are matrices of the same shape")
        if not hasattr(key, "tocsr"):
            return numpy.asarray(key).ravel()[self.places]
        entries = _entries(key)
        values, stored = _look_up(*entries, self.places)
        if not self.has_root and not stored.all():
            opposite, opposite_stored = _look_up(*entries, self._mirrored())
            values, stored = numpy.where(stored, values, opposite), stored | opposite_stored
        return values if stored.all() else numpy.where(stored, values, numpy.array(None))

    def numeric_keys(self) -> list[Any]:
        return ["cost"]

    def pairs(self, positions: list[int]) -> list[tuple[Any, ...]]:
        return list(zip(self.source[positions].tolist(), self.target[positions].tolist()))

    def tree(self, positions: list[int]) -> Any:
        from scipy.sparse import coo_matrix  # type: ignore
        ends = self.source[positions], self.target[positions]
        return self.kind(coo_matrix((self.costs[positions], ends), shape=(self.n, self.n)))
