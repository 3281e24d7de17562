"""From a graph of any kind to an instance of the library."""
from __future__ import annotations

import ctypes
import os
import re
import sys
from array import array
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from . import _library
from ._calls import Errand, Handle, checked, decode, encode, is_several
from ._columns import address, choose_values, is_none, library_column, marked, weight_keys
from ._edges import Edges, NetworkXEdges, Source, TupleEdges
from ._library import c

MARK_BITS = {"require": _library.REQUIRED, "forbid": _library.FORBIDDEN,
             "existing": _library.EXISTING}


class FileInput(Source):
    """A file that the library reads, or with no path an instance that it generates."""

    def __init__(self, path: Any, command: str, options: Mapping[str, Any], errand: Errand) -> None:
        self.path = None if path is None else os.fsencode(path)
        if self.path not in (None, b"-"):
            os.stat(path)  # raises what Python users expect of a missing file
        self.options = errand.read_options(command, options)

    def load(self) -> tuple[Handle, Source]:
        self.instance = Handle(checked(c.wcmst_instance_read, self.path,
                                       ctypes.byref(self.options)), c.wcmst_instance_free)
        return self.instance, self

    def pairs(self, positions: list[int]) -> list[tuple[Any, ...]]:
        buffer = ctypes.create_string_buffer(_library.NAME_BUFFER)
        return [tuple(decode(c.wcmst_vertex_name(self.instance, end(self.instance, e), buffer))
                      for end in (c.wcmst_edge_source, c.wcmst_edge_target)) for e in positions]

    def tree(self, positions: list[int]) -> list[tuple[Any, ...]]:
        resources = range(c.wcmst_resource_count(self.instance))
        return [(*pair, c.wcmst_edge_cost(self.instance, e),
                 *(c.wcmst_edge_weight(self.instance, e, r) for r in resources))
                for e, pair in zip(positions, self.pairs(positions))]


def _is_a(graph: object, module: str, name: str) -> bool:
    """Imports nothing: whoever has such a graph has imported its module."""
    return module in sys.modules and isinstance(graph, getattr(sys.modules[module], name))


def _edges_of(graph: Any, options: dict[str, Any]) -> Edges:
    values = weight_keys(options.get("weight")) + weight_keys(options.get("reliability"))
    if _is_a(graph, "networkx", "Graph"):
        return NetworkXEdges(graph)
    if _is_a(graph, "pandas", "DataFrame"):
        from ._frames import FrameEdges
        named = [*values, *map(options.get, ("cost", *MARK_BITS))]
        return FrameEdges(graph, options.pop("source", None), options.pop("target", None), named)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        from ._matrices import MatrixEdges
        return MatrixEdges(graph, values, "root" in options)
    if not is_several(graph) or hasattr(graph, "ndim"):
        raise TypeError("a graph is a NetworkX graph, a frame, a sparse matrix, a list of tuples "
                        f"or a path, not {type(graph).__name__}")
    return TupleEdges(graph)


def _names_of(nodes: list[Hashable]) -> list[bytes]:
    """For messages and pictures. Nodes that print alike, as 1 and '1', still get distinct names."""
    for texts in (map(str, nodes), map(repr, nodes)):
        names = encode("\n".join(texts)).split(b"\n")
        if len(names) == len(nodes) == len(set(names)) and all(names):
            return names
    return [encode(f"{node!r} #{i}") for i, node in enumerate(nodes)]


class MemoryInput:
    """A graph's arrays. The keywords that speak of its columns and nodes are settled here, and the
    rest are left to the library."""

    def __init__(self, graph: Any, command: str, given: Mapping[str, Any], errand: Errand) -> None:
        options = dict(given)
        options.pop("keep", None)  # the tree has every attribute anyway
        self.edges = edges = _edges_of(graph, options)
        self.limits = self._degree_limits(options)
        if not edges.nodes:
            raise ValueError("the graph is empty: it has no nodes")
        self.columns = self._columns(command, options)
        names = _names_of(edges.nodes)
        self.arrays = _library.Arrays(
            ctypes.sizeof(_library.Arrays), len(names), len(edges.source), len(self.columns) - 1,
            address(edges.source), address(edges.target),
            (_library.Column * len(self.columns))(*self.columns), self._marks(options),
            self.limits and address(self.limits), (ctypes.c_char_p * len(names))(*names))
        if "root" in options:
            if options["root"] not in edges.nodes:
                raise ValueError(f"the root {options['root']!r} is not a node of the graph")
            options["root"] = names[edges.nodes.index(options["root"])]
        elif edges.directed and not options.get("undirected"):
            raise ValueError("the graph is directed: give a `root`, or `undirected=True`")
        self.options = errand.read_options(command, options)

    def _columns(self, command: str, options: dict[str, Any]) -> list[_library.Column]:
        reliability = weight_keys(options.get("reliability"))
        budget = options.get("budget")
        wanted = 0 if budget is None else len(budget) if isinstance(budget, list) else 1
        if command == "front":
            wanted = 1 - len(reliability)
        cost, weights = choose_values(self.edges, options.pop("cost", None),
                                      options.pop("weight", None), wanted,
                                      [*reliability, *map(options.get, MARK_BITS)])
        if reliability:
            options["reliability"] = "the last column"
        costs = [1] * len(self.edges.source) if is_none(cost) else self.edges.column(cost)
        return [library_column(key if isinstance(key, str) and key != "none" else None, values)
                for key, values in [(cost, costs), *((key, self.edges.column(key))
                                                     for key in weights + reliability)]]

    def _marks(self, options: dict[str, Any]) -> bytes | None:
        """Long integers serve as arrays of bytes, to combine them without a loop."""
        count = len(self.edges.source)
        layers = [(marked(self.edges, keyword, options.pop(keyword)), bit)
                  for keyword, bit in MARK_BITS.items() if keyword in options]
        if self.edges.directed is False and "root" in options:
            layers.append((b"\1" * count, _library.TWO_WAY))
        marks = sum(int.from_bytes(flags, "little") * bit for flags, bit in layers)
        return marks.to_bytes(count, "little") if marks else None

    def _add_nodes(self, nodes: Any) -> Mapping[Hashable, Any]:
        """Returns the degree limits that come with them."""
        limits = {}
        if _is_a(nodes, "pandas", "DataFrame"):
            if _is_a(nodes.index, "pandas", "RangeIndex") and nodes.columns[0] != "max_degree":
                nodes = nodes.set_index(nodes.columns[0])
            limits = nodes["max_degree"].to_dict() if "max_degree" in nodes else {}
            nodes = nodes.index
        self.edges.nodes = list(dict.fromkeys([*self.edges.nodes, *nodes]))
        return limits

    def _degree_limits(self, options: dict[str, Any]) -> array[int] | None:
        limits = dict(self.edges.degree_limits)
        if isinstance(options.get("nodes"), Iterable) and not isinstance(options["nodes"], str):
            limits.update(self._add_nodes(options.pop("nodes")))
        if isinstance(options.get("max_degree"), str) and not options["max_degree"].isdigit():
            limits.update(self.edges.node_values(options.pop("max_degree")))
        elif hasattr(options.get("max_degree"), "items"):
            limits.update(options.pop("max_degree").items())
        if not limits:
            return None
        by_node = dict.fromkeys(self.edges.nodes, _library.NO_DEGREE_LIMIT)
        for node, limit in limits.items():
            if node not in by_node:
                raise ValueError(f"`max_degree`: {node!r} is not a node of the graph")
            if str(limit) not in ("None", "nan", "<NA>", "inf"):
                if isinstance(limit, str) or limit < 0 or limit != int(limit):
                    raise ValueError(f"the max_degree of {node!r} is {limit!r}, not a count")
                by_node[node] = min(int(limit), _library.NO_DEGREE_LIMIT)
        return array("i", by_node.values())

    def load(self) -> tuple[Handle, Source]:
        try:
            made = checked(c.wcmst_instance_from_arrays, ctypes.byref(self.arrays),
                           ctypes.byref(self.options))
        except ValueError as error:
            raise ValueError(re.sub(r"\bedge (\d+)", lambda edge: self.edges.describe(int(edge[1])),
                                    str(error).removeprefix("graph: "))) from None
        return Handle(made, c.wcmst_instance_free), self.edges


def input_of(graph: Any, command: str, options: Mapping[str, Any],
             errand: Errand) -> FileInput | MemoryInput:
    if isinstance(graph, (str, bytes, os.PathLike)) or graph is None and "generate" in options:
        return FileInput(graph, command, options, errand)
    return MemoryInput(graph, command, options, errand)
