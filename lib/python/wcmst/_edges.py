"""What each kind of graph offers: numbered ends, columns of values, and the way back to a tree."""
from __future__ import annotations

import numbers
import re
from abc import ABC, abstractmethod
from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

USUAL_KEYS = ("cost", "weight")  # taken for numbers, whatever they hold


class Source(ABC):
    """Where the edges of a result come from. Positions count from 0."""
    notes: Sequence[str] = ()  # what was assumed about them

    @abstractmethod
    def pairs(self, positions: list[int]) -> list[tuple[Any, ...]]:
        """The ends of these edges, and in a multigraph their keys."""

    @abstractmethod
    def tree(self, positions: list[int]) -> Any:
        """A graph of the input's kind with only these edges."""


class Edges(Source):
    """A graph in memory. A column is a list or a NumPy array, with None for a missing value."""
    nodes: list[Hashable]
    source: Any  # numbers of nodes, as an array of 32-bit integers
    target: Any
    directed: bool | None = None  # None: the rows are arcs if there is a root
    positional = False  # the columns have no names: the cost is the first, and weights follow
    degree_limits: Mapping[Hashable, Any] = {}

    @abstractmethod
    def column(self, key: Any) -> Any:
        ...

    @abstractmethod
    def numeric_keys(self) -> list[Any]:
        """The columns that could be a cost or a weight."""

    def node_values(self, key: str) -> Mapping[Hashable, Any]:
        raise ValueError(f"only a NetworkX graph has attributes of nodes, such as {key!r}")

    def describe(self, position: int) -> str:
        return f"edge {self.pairs([position])[0]!r}"


def is_number(value: object) -> bool:
    if isinstance(value, str):
        return re.fullmatch(r"[-+]?\d*\.?\d+([eE][-+]?\d+)?", value) is not None
    return isinstance(value, numbers.Number) and not isinstance(value, bool)


def numeric_attributes(attributes: Sequence[Mapping[Any, Any]]) -> list[Any]:
    keys = sorted(set().union(*attributes), key=str)
    return [key for key in keys
            if key in USUAL_KEYS or any(is_number(data.get(key)) for data in attributes)]


def attribute_column(attributes: Sequence[Mapping[Any, Any]], key: Any) -> list[Any]:
    return [data.get(key) for data in attributes]


class TupleEdges(Edges):
    """(u, v, cost, weight, ...), named tuples, or tuples that end with a dict of attributes."""

    def __init__(self, rows: Iterable[Sequence[Any]]) -> None:
        self.rows = list(rows)
        for row in self.rows:
            if not isinstance(row, (tuple, list)) or len(row) < 2:
                raise TypeError(f"an edge is a tuple that starts with its two ends, not {row!r}")
        number: dict[Hashable, int] = {}
        self.source, self.target = (
            array("i", [number.setdefault(row[end], len(number)) for row in self.rows])
            for end in (0, 1))
        self.nodes = list(number)
        first = self.rows[0] if self.rows else ()
        self.fields: tuple[str, ...] = getattr(first, "_fields", ())
        self.has_dicts = len(first) > 2 and isinstance(first[-1], Mapping)
        self.positional = not self.has_dicts

    def _attributes(self) -> list[Mapping[Any, Any]]:
        return [row[-1] if isinstance(row[-1], Mapping) else {} for row in self.rows]

    def column(self, key: Any) -> list[Any]:
        if self.has_dicts:
            return attribute_column(self._attributes(), key)
        index = self.fields.index(key) if key in self.fields else key
        if not isinstance(index, int) or index < 2:
            raise ValueError(f"these tuples have no column {key!r}; give its index, from 2")
        return [row[index] if index < len(row) else None for row in self.rows]

    def numeric_keys(self) -> list[Any]:
        if self.has_dicts:
            return numeric_attributes(self._attributes())
        indices = range(2, max(map(len, self.rows), default=0))
        return [self.fields[i] if i < len(self.fields) else i for i in indices
                if i == 2 or any(i < len(row) and is_number(row[i]) for row in self.rows)]

    def pairs(self, positions: list[int]) -> list[tuple[Any, ...]]:
        return [tuple(row[:-1] if self.has_dicts and len(row) > 2 else row[:2])
                for row in self.tree(positions)]

    def tree(self, positions: list[int]) -> list[Sequence[Any]]:
        return [self.rows[e] for e in positions]


class NetworkXEdges(Edges):
    def __init__(self, graph: Any) -> None:
        self.kind, self.graph_attributes = type(graph), dict(graph.graph)
        self.node_attributes = dict(graph.nodes(data=True))
        self.nodes = list(self.node_attributes)
        self.directed = graph.is_directed()
        self._walk(graph)
        self.degree_limits = {node: data["max_degree"] for node, data in
                              self.node_attributes.items() if "max_degree" in data}

    def _walk(self, graph: Any) -> None:
        """In the order of graph.edges, whose tuples would keep the garbage collector busy."""
        number = {node: i for i, node in enumerate(self.nodes)}
        self.source, self.target = array("i"), array("i")
        self.keys: list[Hashable] = []  # only in a multigraph
        self.attributes: list[Mapping[Any, Any]] = []
        is_multigraph = graph.is_multigraph()
        for node, neighbours in graph.adjacency():
            u = number[node]
            first = 0 if self.directed else u
            for v, data in zip(map(number.__getitem__, neighbours), neighbours.values()):
                if v >= first and is_multigraph:
                    self.target.extend([v] * len(data))
                    self.keys.extend(data)
                    self.attributes.extend(data.values())
                elif v >= first:
                    self.target.append(v)
                    self.attributes.append(data)
            self.source.extend([u] * (len(self.target) - len(self.source)))

    def column(self, key: Any) -> list[Any]:
        return attribute_column(self.attributes, key)

    def numeric_keys(self) -> list[Any]:
        return numeric_attributes(self.attributes)

    def node_values(self, key: str) -> Mapping[Hashable, Any]:
        values = {node: data[key] for node, data in self.node_attributes.items() if key in data}
        if not values:
            raise ValueError(f"no node has the attribute {key!r}")
        return values

    def pairs(self, positions: list[int]) -> list[tuple[Any, ...]]:
        return [(self.nodes[self.source[e]], self.nodes[self.target[e]], *self.keys[e:e + 1])
                for e in positions]

    def tree(self, positions: list[int]) -> Any:
        tree = self.kind()
        tree.graph.update(self.graph_attributes)
        tree.add_nodes_from(self.node_attributes.items())
        tree.add_edges_from((*edge, self.attributes[e])
                            for edge, e in zip(self.pairs(positions), positions))
        return tree
