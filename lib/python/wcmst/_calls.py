"""Calls of the library: their keywords, errors and memory, and the thread that they run on."""
from __future__ import annotations

import ctypes
import math
import os
import queue
import re
import threading
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from . import _library
from ._library import c

T = TypeVar("T")
SECONDS_BETWEEN_WAKINGS = 0.1  # Python runs a signal's handler only when its main thread wakes
SECONDS_TO_STOP = 0.2
WRITTEN_FILES = {"checkpoint", "output", "plot", "certificate"}


class Progress(NamedTuple):
    """How far a search is. `cost` and `bound` are None while there is none."""
    seconds: float
    nodes: int
    open_nodes: int
    cost: float | None
    bound: float | None


class Handle:
    """Something that the library made. It is freed when the last reference goes."""

    def __init__(self, address: int, free: Callable[[int], None], needs: Handle | None = None):
        self._as_parameter_ = ctypes.c_void_p(address)
        self.address, self.free, self.needs = address, free, needs

    def __del__(self) -> None:
        self.free(self.address)


def encode(text: str) -> bytes:
    return text.replace("\0", "\\0").encode(errors="backslashreplace")


def decode(text: bytes) -> str:
    return text.decode(errors="replace")


def in_python_terms(message: bytes) -> str:
    """The library speaks of --max-degree, and a caller here of `max_degree`."""
    return re.sub(r"(?<![\w'/.-])--([a-z][a-z-]+)", lambda flag: f"`{flag[1].replace('-', '_')}`",
                  decode(message))


def checked(function: Callable[..., Any], *arguments: object) -> Any:
    """Calls a function whose last argument is its error."""
    error = _library.Error()
    made = function(*arguments, ctypes.byref(error))
    if made:
        return made
    kinds = {_library.ERROR_INPUT: ValueError, _library.ERROR_MEMORY: MemoryError}
    raise kinds.get(error.code, RuntimeError)(in_python_terms(error.message))


def is_several(value: object) -> bool:
    return (isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping))
            and getattr(value, "ndim", 1) > 0)


def number_text(value: object) -> str:
    return str(float(value) if isinstance(value, Fraction) else value)


def _setting_text(name: str, value: Any) -> bytes:
    if is_several(value):
        return b",".join(_setting_text(name, item) for item in value)
    if isinstance(value, (str, bytes, os.PathLike)):
        if b"\0" in os.fsencode(value):
            raise ValueError(f"`{name}` holds a null character")
        return os.fsencode(value)
    if value == math.inf:  # no budget or limit reaches this
        return b"1e300"
    return encode(number_text(value))


def use_of(command: str, keyword: str) -> int:
    return int(c.wcmst_find_setting(encode(command), encode(keyword.replace("_", "-"))))


def settings_of(options: Mapping[str, Any]) -> ctypes.Array[_library.Setting]:
    settings = []
    for name, value in options.items():
        is_flag = type(value).__name__ in ("bool", "bool_")  # NumPy's too
        if is_flag and name == "header":
            value = "yes" if value else "no"
        elif is_flag and not value:
            continue
        text = None if is_flag and name != "header" else _setting_text(name, value)
        settings.append(_library.Setting(encode(name.replace("_", "-")), text))
    return (_library.Setting * (len(settings) + 1))(*settings)


class Errand:
    """Work on a thread of its own, so that the caller's stays free for signals and callbacks."""

    def __init__(self, progress: Callable[[Progress], object] | None) -> None:
        self.stop = ctypes.c_int(0)
        self._progress = progress
        self._writes_files = False
        self._news: queue.SimpleQueue[Progress | None] = queue.SimpleQueue()

    def read_options(self, command: str, options: Mapping[str, Any]) -> _library.ReadOptions:
        return _library.ReadOptions(ctypes.sizeof(_library.ReadOptions), command=encode(command),
                                    settings=settings_of(options), stop=ctypes.pointer(self.stop))

    def run_options(self, options: Mapping[str, Any]) -> _library.Options:
        made = _library.Options(ctypes.sizeof(_library.Options), settings=settings_of(options),
                                stop=ctypes.pointer(self.stop))
        self._writes_files = not WRITTEN_FILES.isdisjoint(options)
        if self._progress is not None:
            made.progress = _library.ProgressFunction(self._post)
        return made

    def _post(self, _user: None, pointer: Any) -> None:
        told = pointer.contents
        cost, bound = (None if math.isnan(value) else value for value in (told.cost, told.bound))
        self._news.put(Progress(told.seconds, told.nodes, told.open_nodes, cost, bound))

    def _relay_news(self) -> None:
        while True:
            try:
                news = self._news.get(timeout=SECONDS_BETWEEN_WAKINGS)
            except queue.Empty:
                continue
            if news is None or self._progress is None:
                return
            self._progress(news)

    def run(self, work: Callable[[], T]) -> T:
        """An exception on the caller's thread stops the work. Work that is slow to stop ends
        unwatched, unless it has files to write."""
        made: list[T] = []
        raised: list[BaseException] = []

        def attempt() -> None:
            try:
                made.append(work())
            except BaseException as error:
                raised.append(error)
            self._news.put(None)

        thread = threading.Thread(target=attempt, name="wcmst")
        try:
            thread.start()
            self._relay_news()
        finally:
            self.stop.value = 1
            if thread.is_alive():
                thread.join(None if self._writes_files else SECONDS_TO_STOP)
        if raised:
            raise raised.pop()
        return made.pop()
