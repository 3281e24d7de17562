"""Which columns hold the cost and the weights, and their values in the library's forms."""
from __future__ import annotations

import contextlib
import ctypes
from array import array
from collections.abc import Sequence
from typing import Any

from . import _library
from ._calls import encode, is_several, number_text
from ._edges import Edges

EXACT_IN_A_DOUBLE = 2**53
MARKS = {"1": True, "1.0": True, "true": True, "yes": True, "x": True,
         "0": False, "0.0": False, "false": False, "no": False,
         "": False, "none": False, "nan": False, "<na>": False}


def is_none(key: object) -> bool:
    return isinstance(key, str) and key == "none"


def weight_keys(weight: Any) -> list[Any]:
    """One column, or a list of them. A matrix is one."""
    if weight is None or is_none(weight):
        return []
    return list(weight) if is_several(weight) and getattr(weight, "ndim", 1) == 1 else [weight]


def choose_values(edges: Edges, cost: Any, weight: Any, wanted: int,
                  taken: Sequence[Any]) -> tuple[Any, list[Any]]:
    """Fills in what the keywords leave open, where only one reading is possible. `wanted` counts
    the weights that the call needs."""
    weights = weight_keys(weight)
    if isinstance(weight, str) and "," in weight and weight not in edges.numeric_keys():
        weights = weight.split(",")
    wanted = wanted if weight is None else 0
    if cost is not None and not wanted:
        return cost, weights
    named = [key for key in (cost, *weights, *taken) if isinstance(key, (str, int))]
    numeric = edges.numeric_keys()
    left = [key for key in numeric if key not in named]
    if cost is None:
        usual = [key for key in left if key == "cost"] or [
            key for key in left if key == "weight" and not wanted]
        if not (usual or edges.positional) and (len(left) > 1 or numeric and not left):
            raise ValueError(f"cannot tell which values are the cost; `cost` picks from {numeric}")
        cost = (usual or left or ["none"])[0]
        left = [key for key in left if key != cost]
        if not usual and not edges.positional:
            edges.notes = [f"taking {1 if is_none(cost) else cost!r} as the cost of each edge"]
    if wanted:
        weights = ["weight"] if wanted == 1 and "weight" in left else left
        if len(weights) != wanted:
            raise ValueError(f"cannot tell which values are the weights; `weight` picks {wanted}"
                             + (f" from {numeric}" if len(numeric) > 1 else ""))
    return cost, weights


def address(values: Any) -> int:
    return int(values.buffer_info()[0] if isinstance(values, array) else values.ctypes.data)


def _in_bulk(values: Any) -> tuple[str, Any]:
    """Of a NumPy array. A narrow float means its own shortest decimal, not that of its double."""
    kind, size = values.dtype.kind, values.dtype.itemsize
    if kind in "bi" or kind == "u" and values.max(initial=0) < 2**62:
        return "whole", values.astype("int64", order="C", copy=False)
    if kind == "f" and size <= 8:
        return "real", (values if size == 8 else values.astype("S32")).astype("float64", order="C",
                                                                              copy=False)
    return _one_by_one(list(values))


def _one_by_one(values: list[Any]) -> tuple[str, Any]:
    kinds = set(map(type, values))
    if all(hasattr(kind, "__index__") and not hasattr(kind, "__len__") for kind in kinds):
        with contextlib.suppress(OverflowError, TypeError):
            return "whole", array("q", values)
    elif all(issubclass(kind, (int, float)) for kind in kinds):
        if all(issubclass(kind, float) for kind in kinds) or all(
                isinstance(value, float) or abs(value) <= EXACT_IN_A_DOUBLE for value in values):
            return "real", array("d", values)
    texts = [None if value is None else encode(number_text(value)) for value in values]
    return "text", (ctypes.c_char_p * len(texts))(*texts)


def library_column(name: str | None, values: Any) -> _library.Column:
    """It keeps its values alive."""
    form, stored = _one_by_one(values) if isinstance(values, list) else _in_bulk(values)
    column = _library.Column(encode(name) if name else None)
    setattr(column, form, stored if form == "text" else address(stored))
    column.stored = stored
    return column


def marked(edges: Edges, keyword: str, key: Any) -> bytes:
    """A byte for each edge, 1 or 0. Each distinct value is looked at once."""
    values = edges.column(key)
    if not isinstance(values, list):
        values = values.tolist()
    elif values and set(map(type, values)) == {type(None)}:
        raise ValueError(f"`{keyword}`: no edge has a value for {key!r}")
    texts = list(map(str, values))
    meanings = {text: MARKS.get(text.strip().lower()) for text in set(texts)}
    flags: list[Any] = list(map(meanings.get, texts))
    if None in meanings.values():
        position = flags.index(None)
        raise ValueError(f"`{keyword}`: {values[position]!r} of {edges.describe(position)} is no "
                         "mark; use True or False, 1 or 0, 'yes' or 'no', or 'x'")
    return bytes(flags)
