"""What the functions return."""
from __future__ import annotations

import ctypes
import html
import math
import os
import tempfile
from collections.abc import Callable
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from . import _library
from ._calls import Handle, checked, decode, in_python_terms
from ._edges import Source
from ._library import c

MOST_MARKS_IN_A_NOTEBOOK = 5000  # edges or points; a larger picture only slows the browser


class Answer(NamedTuple):
    """A result or a list of the library, with the instance that it needs."""
    handle: Handle
    instance: Handle
    source: Source


def _number(number: _library.Number) -> Any:
    """Whole numbers stay exact at any size."""
    if number.text is None:
        return None
    exact = Decimal(number.text.decode())
    return int(exact) if exact == int(exact) else number.value


class Tree:
    """A tree with its totals.

    `positions` are those of its edges in the input, from 0. `edges` gives their ends, and in a
    multigraph their keys. `tree` is a graph of the input's kind, with all attributes.
    """
    cost: float
    weights: list[float]
    positions: list[int]

    def __init__(self, shown: Any, resources: int, source: Source) -> None:
        self.cost = _number(shown.cost)
        self.weights = [_number(shown.weights[r]) for r in range(resources) if shown.cost.text]
        self.positions = shown.edges[:shown.edge_count]
        self._source = source if shown.edges else None

    @cached_property
    def edges(self) -> list[tuple[Any, ...]]:
        return self._source.pairs(self.positions) if self._source else []

    @cached_property
    def tree(self) -> Any:
        return self._source.tree(self.positions) if self._source else None

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "edges": self.edges, "tree": self.tree, "_source": None}

    def __repr__(self) -> str:
        return f"{type(self).__name__}(cost={self.cost}, weights={self.weights})"


class Point(Tree):
    """A point of a front. It has edges only where `trees=True` asked for them."""
    supported: bool  # a corner of the convex hull
    proven: bool  # on the front for certain, with no point missing before the next

    def __init__(self, shown: Any, resources: int, source: Source) -> None:
        super().__init__(shown, resources, source)
        self.supported, self.proven = shown.supported, shown.proven


class _Ending:
    status: str  # "optimal", "infeasible", "feasible", "unknown" or "over-budget"
    stopped_by: str | None  # "time", "nodes", "gap" or "memory"
    reason: str | None  # why the instance is infeasible
    seconds: float
    notes: list[str]  # what was assumed about the input

    def _conclude(self, shown: Any, answer: Answer) -> None:
        self.status = decode(c.wcmst_status_name(shown.status))
        self.stopped_by = _library.STOPS[shown.stopped_by]
        self.reason = in_python_terms(shown.reason) or None
        self.seconds = shown.seconds
        self.notes = [*answer.source.notes,
                      *in_python_terms(c.wcmst_instance_notes(answer.instance)).splitlines()]


class _Writable(_Ending):
    _handle: Handle | None
    _writer: Callable[..., bool]

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes what `output` would, or for a path that ends in .svg what `plot` would."""
        if self._handle is None:
            raise ValueError("a copy of a result cannot be written; write the original")
        checked(type(self)._writer, self._handle, os.fsencode(path))

    def _page(self, text: str, marks: int) -> str:
        page = f"<pre>{html.escape(text)}</pre>"
        if self._handle is None or not 0 < marks <= MOST_MARKS_IN_A_NOTEBOOK:
            return page
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "picture.svg")
            self.write(path)
            picture = path.read_text("utf-8")
        return page + picture[picture.index("<svg"):]


class Result(Tree, _Writable):
    """Of solve, approx or bound. Without a tree, `cost` and `tree` are None and the lists empty."""
    bound: float | None  # no tree within the budgets is better
    gap: float | None
    guarantee: str | None  # what an approximation promises here
    rounded: bool  # the costs have more digits than fit
    nodes: int  # subproblems
    _writer = c.wcmst_result_write

    def __init__(self, answer: Answer) -> None:
        shown = _library.Result.from_address(answer.handle.address)
        super().__init__(shown, c.wcmst_resource_count(answer.instance), answer.source)
        self._conclude(shown, answer)
        self.bound = _number(shown.bound)
        self.gap = shown.gap if math.isfinite(shown.gap) else None
        self.guarantee = decode(shown.guarantee) or None
        self.rounded, self.nodes = shown.rounded, shown.nodes
        self._handle = answer.handle
        vars(self).update(Tree.__getstate__(self))  # now, before the caller changes the input

    @cached_property
    def summary(self) -> str:
        """What the program prints."""
        text = ctypes.create_string_buffer(c.wcmst_result_summary(self._handle, None, 0) + 1)
        c.wcmst_result_summary(self._handle, text, len(text))
        return decode(text.value).rstrip()

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "summary": self.summary, "_handle": None}

    def __repr__(self) -> str:
        return (f"Result(status={self.status!r}, cost={self.cost}, weights={self.weights}, "
                f"bound={self.bound})")

    def __str__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str:
        """The picture stands for the summary's table of edges."""
        return self._page(self.summary.rpartition("\n\n")[2], len(self.positions))


def _listed(kind: type[Tree], owner: _Ending, answer: Answer) -> list[Any]:
    shown = _library.List.from_address(answer.handle.address)
    owner._conclude(shown, answer)
    resources = c.wcmst_resource_count(answer.instance)
    return [kind(tree, resources, answer.source) for tree in shown.trees[:shown.count]]


class Ranking(_Ending):
    """The cheapest trees in order. The status is "optimal" if none is missing."""
    trees: list[Tree]

    def __init__(self, answer: Answer) -> None:
        self.trees = _listed(Tree, self, answer)

    def __repr__(self) -> str:
        return f"Ranking(status={self.status!r}, {len(self.trees)} trees)"


class Front(_Writable):
    """What each budget buys, from the best cost to the best weight."""
    points: list[Point]
    _writer = c.wcmst_front_write

    def __init__(self, answer: Answer) -> None:
        self.points = _listed(Point, self, answer)
        self._handle = answer.handle

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_handle": None}

    def __repr__(self) -> str:
        return f"Front(status={self.status!r}, {len(self.points)} points)"

    def _repr_html_(self) -> str:
        return self._page(repr(self), len(self.points))
