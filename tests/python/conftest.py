"""Seeded graphs, and the program to compare with."""
import json
import os
import random
import subprocess
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).parents[2]
PROGRAM = Path(os.environ.get("WCMST_BUILD", "build")).absolute() / "wcmst"
FIBRE = ROOT / "examples/fibre.csv"
ENDLESS = dict(generate="bimodal", vertices=100, edges=1238, algorithm="ruzika-henn", plain=True)


def random_graph(seed, kind=nx.Graph, most=7):
    """Connected from node 0, with ties, zeros, negative values, loops, and floats of 17 digits."""
    rng = random.Random(seed)
    n = rng.randint(2, most)
    draw = rng.choice([lambda: rng.randint(-2, 4), lambda: rng.randint(0, 999) / 100, rng.random])
    ends = [(rng.randrange(v), v) for v in range(1, n)]
    ends += [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, n + 2))]
    return kind((u, v, {"price": draw(), "days": rng.randint(0, 30) / 10}) for u, v in ends)


def program(*words):
    return json.loads(subprocess.check_output([PROGRAM, *map(str, words), "--json", "--quiet"]))


@pytest.fixture
def links():
    """Henn's Example 11.2: within a weight of 13, the last three edges cost 7."""
    return [("a", "b", 2, 6), ("a", "c", 4, 7), ("a", "d", 1, 8), ("b", "d", 4, 1),
            ("c", "d", 2, 3)]
