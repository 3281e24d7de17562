"""Properties against NetworkX, SciPy and the program."""
import itertools
import random

import networkx as nx
import pandas as pd
import pytest
from scipy.sparse.csgraph import minimum_spanning_tree

import wcmst
from conftest import program, random_graph


def near(value):
    return pytest.approx(value, rel=2e-9, abs=1e-12)


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_minimum_and_maximum_spanning_trees(kind):
    for seed in range(100):
        graph = random_graph(seed, kind, most=25)
        best = nx.maximum_spanning_tree if seed % 2 else nx.minimum_spanning_tree
        result = wcmst.solve(graph, cost="price", maximize=seed % 2 == 1)
        assert result.status == "optimal" and nx.is_tree(result.tree)
        assert result.cost == near(best(graph, "price").size("price"))
        assert result.cost == near(result.tree.size("price"))


def test_forests():
    for seed in range(40):
        graph = nx.disjoint_union(random_graph(seed), random_graph(seed + 100))
        graph.add_node("alone")
        result = wcmst.solve(graph, cost="price", forest=True)
        assert result.cost == near(nx.minimum_spanning_tree(graph, "price").size("price"))
        assert nx.is_forest(result.tree) and nx.number_connected_components(result.tree) == 3


def test_arborescences():
    for seed in range(100):
        graph = random_graph(seed, nx.DiGraph, most=12)
        result = wcmst.solve(graph, cost="price", root=0)
        assert nx.is_arborescence(result.tree) and result.tree.in_degree(0) == 0
        graph.remove_edges_from([*graph.in_edges(0), *nx.selfloop_edges(graph)])
        for *_, data in graph.edges(data=True):  # with this, the heaviest branching spans
            data["gain"] = 1000 - data["price"]
        best = nx.maximum_branching(graph, "gain")
        assert result.cost == near(sum(graph.edges[arc]["price"] for arc in best.edges))


def test_an_undirected_graph_with_a_root_is_crossed_both_ways():
    for seed in range(30):
        graph = random_graph(seed)
        rooted = wcmst.solve(graph, cost="price", root=len(graph) - 1)
        assert rooted.cost == near(nx.minimum_spanning_tree(graph, "price").size("price"))


def all_trees(graph):
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    return list(nx.SpanningTreeIterator(graph, "price"))


def test_the_order_of_the_spanning_tree_iterator():
    for seed in range(40):
        graph = random_graph(seed, most=6)
        expected = all_trees(graph)
        ranking = wcmst.rank(graph, len(expected) + 1, cost="price")
        assert ranking.status == "optimal"
        assert [tree.cost for tree in ranking.trees] == near([t.size("price") for t in expected])
        assert len({frozenset(tree.edges) for tree in ranking.trees}) == len(expected)


def test_marks_and_degree_limits_against_all_trees():
    for seed in range(60):
        graph, rng = random_graph(seed, most=6), random.Random(seed)
        trees = all_trees(graph)
        required, *others = rng.sample(list(graph.edges), len(graph.edges))
        graph.edges[required]["must"] = True
        nx.set_edge_attributes(graph, {edge: edge in others[:1] for edge in graph.edges}, "never")
        limits = {node: rng.randint(1, 4) for node in graph}
        costs = [tree.size("price") for tree in trees
                 if tree.has_edge(*required) and not any(tree.has_edge(*e) for e in others[:1])
                 and all(degree <= limits[node] for node, degree in tree.degree)]
        result = wcmst.solve(graph, cost="price", require="must", forbid="never", max_degree=limits)
        assert result.cost == (near(min(costs)) if costs else None)


def test_scipy():
    for seed in range(40):
        graph = random_graph(seed, most=25)
        for *_, data in graph.edges(data=True):
            data["price"] += 3
        matrix = nx.to_scipy_sparse_array(graph, weight="price")
        assert wcmst.solve(matrix).tree.sum() == near(minimum_spanning_tree(matrix).sum())


def test_the_program_on_budgets(tmp_path):
    path = tmp_path / "links.csv"
    for seed, command in itertools.product(range(25), ("solve", "rank", "front")):
        frame = nx.to_pandas_edgelist(random_graph(seed, nx.MultiGraph, most=12))
        frame.to_csv(path, index=False)
        budget = round(frame.days.mean() * frame.target.nunique() * 0.9, 1)
        count = [4] if command == "rank" else []
        theirs = program(command, path, "--cost=price", "--weight=days", f"--budget={budget}",
                         *(f"-k{k}" for k in count))
        for graph in (frame, path, pd.read_csv(path, dtype=str)):
            ours = getattr(wcmst, command)(graph, *count, cost="price", weight="days",
                                           budget=budget)
            assert ours.status == theirs["status"]
            if command == "solve":
                assert (ours.cost, ours.bound) == (theirs["cost"], theirs["bound"])
            elif command == "rank":
                assert [t.cost for t in ours.trees] == [t["cost"] for t in theirs["trees"]]
            else:
                assert [(p.cost, p.weights, p.supported) for p in ours.points] == [
                    (p["cost"], p["weights"], p["supported"]) for p in theirs["points"]]
