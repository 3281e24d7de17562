"""include/wcmst.h, as ctypes sees it."""
import ctypes
from ctypes import (POINTER, c_bool, c_char, c_char_p, c_double, c_int, c_int32, c_int64, c_size_t,
                    c_void_p)
from pathlib import Path

ERROR_INPUT, ERROR_MEMORY = 1, 2
NO_SETTING, READING_SETTING, RUNNING_SETTING = range(3)
REQUIRED, FORBIDDEN, EXISTING, TWO_WAY = 1, 2, 4, 16
NAME_BUFFER = 96
NO_DEGREE_LIMIT = 2**31 - 1
STOPS = (None, "time", "nodes", "gap", "memory", "signal")


class Error(ctypes.Structure):
    _fields_ = [("code", c_int), ("message", c_char * 1024)]


class Setting(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("value", c_char_p)]


class ReadOptions(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("maximize", c_bool), ("unused", c_char_p * 13),
                ("settings", POINTER(Setting)), ("command", c_char_p), ("stop", POINTER(c_int))]


class Column(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("whole", c_void_p), ("real", c_void_p),
                ("text", POINTER(c_char_p))]


class Arrays(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("vertex_count", c_int32), ("edge_count", c_int32),
                ("resource_count", c_int32), ("source", c_void_p), ("target", c_void_p),
                ("columns", POINTER(Column)), ("marks", c_char_p), ("max_degree", c_void_p),
                ("names", POINTER(c_char_p))]


class Progress(ctypes.Structure):
    _fields_ = [("seconds", c_double), ("nodes", c_int64), ("open_nodes", c_int64),
                ("cost", c_double), ("bound", c_double)]


ProgressFunction = ctypes.CFUNCTYPE(None, c_void_p, POINTER(Progress))


class Options(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("algorithm", c_char_p), ("plain", c_bool),
                ("time_limit", c_double), ("node_limit", c_int64), ("gap", c_double),
                ("memory_limit", c_size_t), ("checkpoint", c_char_p),
                ("checkpoint_every", c_double), ("progress", ProgressFunction),
                ("interrupt", c_void_p), ("user", c_void_p), ("settings", POINTER(Setting)),
                ("stop", POINTER(c_int))]


class Number(ctypes.Structure):
    _fields_ = [("value", c_double), ("text", c_char_p)]


class Result(ctypes.Structure):
    _fields_ = [("status", c_int), ("stopped_by", c_int), ("reason", c_char_p),
                ("edges", POINTER(c_int32)), ("edge_count", c_int32), ("rounded", c_bool),
                ("cost", Number), ("weights", POINTER(Number)), ("bound", Number),
                ("gap", c_double), ("nodes", c_int64), ("seconds", c_double),
                ("guarantee", c_char_p)]


class Tree(ctypes.Structure):
    _fields_ = [("edges", POINTER(c_int32)), ("edge_count", c_int32), ("supported", c_bool),
                ("proven", c_bool), ("cost", Number), ("weights", POINTER(Number))]


class List(ctypes.Structure):
    _fields_ = [("status", c_int), ("stopped_by", c_int), ("trees", POINTER(Tree)),
                ("count", c_int64), ("seconds", c_double), ("reason", c_char_p)]


# CDLL releases the GIL during each call.
c = ctypes.CDLL(str(Path(__file__).with_name("libwcmst.so")))

for _name, _result, *_arguments in (
        ("version", c_char_p),
        ("status_name", c_char_p, c_int),
        ("find_setting", c_int, c_char_p, c_char_p),
        ("instance_read", c_void_p, c_char_p, c_void_p, c_void_p),
        ("instance_from_arrays", c_void_p, c_void_p, c_void_p, c_void_p),
        ("instance_free", None, c_void_p),
        ("instance_notes", c_char_p, c_void_p),
        ("resource_count", c_int32, c_void_p),
        ("vertex_name", c_char_p, c_void_p, c_int32, c_char_p),
        ("edge_source", c_int32, c_void_p, c_int32),
        ("edge_target", c_int32, c_void_p, c_int32),
        ("edge_cost", c_double, c_void_p, c_int32),
        ("edge_weight", c_double, c_void_p, c_int32, c_int32),
        ("solve", c_void_p, c_void_p, c_void_p, c_void_p),
        ("approx", c_void_p, c_void_p, c_char_p, c_void_p, c_void_p),
        ("bound", c_void_p, c_void_p, c_char_p, c_void_p, c_void_p),
        ("rank", c_void_p, c_void_p, c_int64, c_void_p, c_void_p),
        ("front", c_void_p, c_void_p, c_void_p, c_void_p),
        ("result_free", None, c_void_p),
        ("list_free", None, c_void_p),
        ("result_write", c_bool, c_void_p, c_char_p, c_void_p),
        ("front_write", c_bool, c_void_p, c_char_p, c_void_p),
        ("result_summary", c_size_t, c_void_p, c_char_p, c_size_t)):
    _function = getattr(c, f"wcmst_{_name}")
    _function.restype, _function.argtypes = _result, _arguments
