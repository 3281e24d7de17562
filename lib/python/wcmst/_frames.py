"""pandas and GeoPandas frames, with one edge in each row. Their columns cross in bulk."""
from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import pandas  # type: ignore

from ._edges import USUAL_KEYS, Edges, is_number

NAMES_OF_ENDS = (("source", "target"), ("from", "to"), ("u", "v"), ("src", "dst"),
                 ("node1", "node2"), ("tail", "head"), ("start", "end"),
                 ("origin", "destination"))


class FrameEdges(Edges):
    def __init__(self, frame: Any, source: Any, target: Any, named: Sequence[Any]) -> None:
        """`named` are the columns that other keywords have taken."""
        self.frame = frame.copy(deep=False)
        self.positional = list(frame.columns) == list(range(frame.shape[1]))
        self.end_keys = self._choose_ends(source, target, named)
        self.ends = [self._series(key) for key in self.end_keys] or self._ends_of_lines()
        if self.ends[0].dtype != self.ends[1].dtype:  # a common type of numbers could round them
            self.ends = [ends.astype(object) for ends in self.ends]
        both = pandas.concat(self.ends, ignore_index=True)
        codes, nodes = pandas.factorize(both.to_numpy() if both.dtype == object else both)
        self.nodes = nodes.tolist()
        self.source, self.target = codes.astype("int32").reshape(2, len(frame))
        if codes.min(initial=0) < 0:
            raise ValueError(f"an end of {self.describe(codes.argmin() % len(frame))} is missing")

    def _choose_ends(self, source: Any, target: Any, named: Sequence[Any]) -> Sequence[Any]:
        if source is not None and target is not None:
            return source, target
        keys = {str(key).lower(): key for key in [*self.frame.index.names, *self.frame.columns]}
        for first, second in NAMES_OF_ENDS:
            ends = (keys.get(first) if source is None else source,
                    keys.get(second) if target is None else target)
            if None not in ends and ends[0] != ends[1]:
                return ends
        if source is None and target is None:
            if hasattr(type(self.frame), "geom_type"):
                return ()
            left = [key for key in self.frame.columns if key not in named]
            texts = [key for key in left if not self._is_numeric(key)]
            if len(left) == 2 or len(left) > 2 and (self.positional or texts == left[:2]):
                return left[:2]
        raise ValueError("cannot tell which columns hold the two ends; `source` and `target` pick "
                         f"from {list(self.frame.columns)}")

    def _ends_of_lines(self) -> list[Any]:
        """Lines meet where they share an end point."""
        if not (self.frame.geom_type == "LineString").all() or self.frame.is_empty.any():
            raise ValueError("`source` and `target` must name the ends, unless each row is a line")
        return [pandas.Series([line.coords[end][:2] for line in self.frame.geometry], dtype=object)
                for end in (0, -1)]

    def _series(self, key: Any) -> Any:
        if key in self.frame.columns:
            if self.frame[key].ndim > 1:
                raise ValueError(f"more than one column is called {key!r}")
            return self.frame[key]
        if key in self.frame.index.names:
            return self.frame.index.get_level_values(key).to_series()
        raise ValueError(f"no column is called {key!r}; there are {list(self.frame.columns)}")

    def _is_numeric(self, key: Any) -> bool:
        series = self._series(key)
        return (key in USUAL_KEYS or series.dtype.kind in "iuf"
                or any(map(is_number, series.iloc[:1])))

    def column(self, key: Any) -> Any:
        series = self._series(key)
        plain_type = getattr(series.dtype, "numpy_dtype", None)
        if series.hasnans and series.dtype != "float64":
            return series.to_numpy(object, na_value=None)
        return series.to_numpy(plain_type)

    def numeric_keys(self) -> list[Any]:
        return [key for key in self.frame.columns
                if key not in self.end_keys and self._is_numeric(key)]

    def describe(self, position: int) -> str:
        label = self.frame.index[position:position + 1].tolist()[0]
        return f"{super().describe(position)} in row {label!r}"

    def pairs(self, positions: list[int]) -> list[tuple[Any, ...]]:
        return list(zip(*(ends.take(positions).tolist() for ends in self.ends)))

    def tree(self, positions: list[int]) -> Any:
        return self.frame.take(positions).copy()
