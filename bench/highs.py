"""The problem as an integer program, solved by the HiGHS inside SciPy.

Both formulations orient the tree away from vertex 0, with one arc into every other vertex.
`flow` is compact. `cuts` has the relaxation of the spanning tree polytope, and adds the rows that
a solution violates: first for the linear program, then for the integer one.

Usage: highs.py FILE.wcmst flow|cuts [MAX_DEGREE]. Prints the optimum and the seconds after reading
the file.
"""
import json
import sys
import time
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, sparse  # type: ignore[import]

Vector = NDArray[Any]


class Program:
    def __init__(self, path: str) -> None:
        with open(path) as file:
            rows = [line.split() for line in file if line.strip()]
        self.n = next(int(row[2]) for row in rows if row[0] == "p")
        budgets = next([int(word) for word in row[1:]] for row in rows if row[0] == "b")
        edges = np.array([row[1:] for row in rows if row[0] == "e"], dtype=np.int64)
        arcs = np.vstack([edges, np.hstack([edges[:, 1::-1], edges[:, 2:]])])
        arcs = arcs[(arcs[:, 1] != 1) & (arcs[:, 0] != arcs[:, 1])]
        self.tail, self.head, self.cost = arcs[:, 0] - 1, arcs[:, 1] - 1, arcs[:, 2]
        self.size = len(arcs)
        self.rows = [self.incidence(self.head), sparse.csr_matrix(arcs[:, 3:].T)]
        self.low = [1.0] * (self.n - 1) + [-np.inf] * len(budgets)
        self.high = [1.0] * (self.n - 1) + [float(budget) for budget in budgets]

    def incidence(self, ends: Vector) -> Any:
        """A row for each vertex but the root, with a 1 for each arc that has this end there."""
        entries = (np.ones(self.size), (ends, np.arange(self.size)))
        return sparse.csr_matrix(entries, shape=(self.n, self.size))[1:]

    def limit_degrees(self, limit: int) -> None:
        """Every vertex but the root spends one port on the arc that enters it."""
        self.add(self.incidence(self.tail), -np.inf, limit - 1)
        self.add(self.tail == 0, -np.inf, limit)

    def add(self, rows: Any, low: float, high: float) -> None:
        self.rows.append(sparse.csr_matrix(rows, dtype=float))
        self.low += [low] * self.rows[-1].shape[0]
        self.high += [high] * self.rows[-1].shape[0]

    def solve(self, integral: bool, flows: int = 0) -> Vector:
        """The values of the arcs. Rows may use `flows` continuous variables after them."""
        for rows in self.rows:
            rows.resize(rows.shape[0], self.size + flows)
        result = optimize.milp(
            np.concatenate([self.cost, np.zeros(flows)]),
            constraints=optimize.LinearConstraint(sparse.vstack(self.rows), self.low, self.high),
            integrality=[integral] * self.size + [False] * flows,
            bounds=optimize.Bounds(0, [1] * self.size + [self.n - 1] * flows),
            options={"mip_rel_gap": 0, "presolve": integral})
        if not result.success:
            sys.exit(f"HiGHS: {result.message}")
        return np.array(result.x[:self.size])


def solve_by_flow(program: Program) -> Vector:
    arcs = sparse.identity(program.size)
    balance = program.incidence(program.head) - program.incidence(program.tail)
    program.add(sparse.hstack([0 * balance, balance]), 1, 1)
    program.add(sparse.hstack([(1 - program.n) * arcs, arcs]), -np.inf, 0)
    ends = np.sort([program.tail, program.head], axis=0)
    pair = np.unique(ends[0] * program.n + ends[1], return_inverse=True)[1]
    program.add(sparse.csr_matrix((np.ones(program.size), (pair, np.arange(program.size)))), 0, 1)
    return program.solve(True, flows=program.size)


def suspect_sets(program: Program, values: Vector) -> list[Vector]:
    """The strong and the weak components of the arcs whose values pass some thresholds."""
    sets = {}
    for threshold in (1e-6, 0.3, 0.6, 0.99):
        used = values > threshold
        entries = (values[used], (program.tail[used], program.head[used]))
        support = sparse.csr_matrix(entries, shape=(program.n, program.n))
        for connection in ("strong", "weak"):
            labels = sparse.csgraph.connected_components(support, connection=connection)[1]
            for label in np.flatnonzero(np.bincount(labels) > 1):
                if label != labels[0]:
                    sets[(labels == label).tobytes()] = labels == label
    return list(sets.values())


def add_violated_cuts(program: Program, values: Vector) -> bool:
    """An arc must enter each set without the root. The sparser form of that row is added."""
    added = False
    for members in suspect_sets(program, values):
        entering = members[program.head] & ~members[program.tail]
        inside = members[program.head] & members[program.tail]
        if values[entering].sum() < 1 - 1e-4:
            added = True
            if inside.sum() < entering.sum():
                program.add(inside, -np.inf, members.sum() - 1)
            else:
                program.add(entering, 1, np.inf)
    return added


def solve_by_cuts(program: Program) -> Vector:
    for integral in (False, True):
        values = program.solve(integral)
        while add_violated_cuts(program, values):
            values = program.solve(integral)
    return values


def main() -> None:
    program = Program(sys.argv[1])
    if len(sys.argv) > 3:
        program.limit_degrees(int(sys.argv[3]))
    start = time.perf_counter()
    values = {"flow": solve_by_flow, "cuts": solve_by_cuts}[sys.argv[2]](program)
    seconds = time.perf_counter() - start
    print(json.dumps({"cost": int(program.cost[values > 0.5].sum()), "seconds": seconds}))


if __name__ == "__main__":
    main()
