"""The layers, from left to right, of any graph without cycles.

Nodes and labels stand in columns, and lines bend only between columns, so nothing overlaps.
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from graphlib import TopologicalSorter
from itertools import pairwise
from math import sqrt
from typing import NamedTuple

from minsk1.formats.network.slots import LANE, Columns, Size, Slot


class Edge(NamedTuple):
    tail: int
    head: int
    heavy: bool  # to be kept straight, and apart from the others
    label: Size | None = None


class Layout(NamedTuple):
    columns: Columns
    nodes: list[Slot]
    routes: list[list[Slot]]  # of each edge, from tail to head; a label is its second slot


def in_columns(sizes: Sequence[Size], edges: Sequence[Edge]) -> Layout:
    """Every slot's column. Where a column is full, the nodes listed first get its room."""
    ranks = _ranks(len(sizes), edges)
    labelled = {ranks[edge.tail] for edge in edges if edge.label}  # a column of labels follows
    nodes = [
        Slot(size, rank + sum(other < rank for other in labelled))
        for size, rank in zip(sizes, ranks, strict=True)
    ]
    routes = _routes(nodes, edges)
    slots = dict.fromkeys([*nodes, *(slot for route in routes for slot in route)])
    columns: Columns = [[] for _ in range(max((node.column + 1 for node in nodes), default=0))]
    for slot in slots:
        columns[slot.column].append(slot)
    return Layout(columns, nodes, routes)


def _ranks(count: int, edges: Sequence[Edge]) -> list[int]:
    tails = [[edge.tail for edge in edges if edge.head == node] for node in range(count)]
    heads = [[edge.head for edge in edges if edge.tail == node] for node in range(count)]
    room = max(6, round(1.2 * sqrt(count)))
    sorter = TopologicalSorter(dict(enumerate(tails)))
    sorter.prepare()
    ranks: dict[int, int] = {}
    filled: list[int] = []
    ready: list[int] = []
    while ready := sorted([*ready, *sorter.get_ready()]):
        taken, ready = ready[:room], ready[room:]
        ranks.update(dict.fromkeys(taken, len(filled)))
        filled.append(len(taken))
        sorter.done(*taken)
    # A node that more edges leave than enter shortens them by standing late.
    for node in reversed(ranks):
        if len(heads[node]) > len(tails[node]):
            filled[ranks[node]] -= 1
            allowed = range(ranks[node], min(ranks[head] for head in heads[node]))
            ranks[node] = max(rank for rank in allowed if filled[rank] < room)
            filled[ranks[node]] += 1
    return [ranks[node] for node in range(count)]


def _routes(nodes: list[Slot], edges: Sequence[Edge]) -> list[list[Slot]]:
    """Plain edges share lanes by their tail or by their head: never both, which would mislead."""
    long = [edge for edge in edges if nodes[edge.head].column - nodes[edge.tail].column > 1]
    leaving, entering = Counter(e.tail for e in long), Counter(e.head for e in long)
    lanes: dict[Hashable, Slot] = {}
    routes = []
    for number, edge in enumerate(edges):
        bundle: Hashable = ("to", edge.head)
        if edge.label or edge.heavy:
            bundle = number
        elif leaving[edge.tail] > entering[edge.head]:
            bundle = ("from", edge.tail)
        route = [nodes[edge.tail]]
        if edge.label:
            route.append(Slot(edge.label, route[0].column + 1))
        for column in range(route[-1].column + 1, nodes[edge.head].column):
            route.append(lanes.setdefault((bundle, column), Slot(LANE, column)))
        route.append(nodes[edge.head])
        for tail, head in pairwise(route):
            tail.after[head] = head.before[tail] = edge.heavy or tail.after.get(head, False)
        routes.append(route)
    return routes
