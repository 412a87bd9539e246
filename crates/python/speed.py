"""Times the installed package beside networkx's `graphviz_layout` on a folder of flat graphs in ELK JSON.

    python crates/python/speed.py FOLDER

It needs networkx, Graphviz, and pydot or pygraphviz.
"""

import json
import sys
import timeit
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from statistics import geometric_mean

import networkx
import tierline
from tierline._api import _FOR_STRAIGHT_LINES
from tierline._lists import Lists


def read(path: Path) -> "networkx.DiGraph[str]":
    root = json.loads(path.read_text())
    graph: networkx.DiGraph[str] = networkx.DiGraph()
    graph.add_nodes_from(node["id"] for node in root["children"])
    graph.add_edges_from((edge["sources"][0], edge["targets"][0]) for edge in root["edges"])
    return graph


def seconds(work: Callable[[], object], repeat: int) -> float:
    return min(timeit.repeat(work, number=1, repeat=repeat))


def main() -> None:
    graphs = [read(path) for path in sorted(Path(sys.argv[1]).glob("*.json"))]
    options = [("elk.direction", "down"), *_FOR_STRAIGHT_LINES.items()]
    sources = [Lists(graph).read({}, {}, options) for graph in graphs]
    ours = [seconds(partial(tierline.positions, graph), 5) for graph in graphs]
    engine = [seconds(partial(source.lay_out, None), 5) for source in sources]
    print(
        f"{len(graphs)} graphs in {sum(ours):.3f} s, which is {sum(ours) / sum(engine) - 1:.0%} more than the engine's"
    )
    peers: dict[str, Callable[..., object]] = {
        "pydot": networkx.nx_pydot.graphviz_layout,
        "pygraphviz": networkx.nx_agraph.graphviz_layout,
    }
    for name in filter(find_spec, peers):
        theirs = [seconds(partial(peers[name], graph, prog="dot"), 1) for graph in graphs]
        typical = geometric_mean(their / our for their, our in zip(theirs, ours, strict=True))
        print(f"{sum(theirs) / sum(ours):.0f} times as fast as through {name}; geometric mean {typical:.0f}")


if __name__ == "__main__":
    main()
