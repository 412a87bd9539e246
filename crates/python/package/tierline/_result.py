"""A finished layout. Coordinates are pixels from the top left corner of the whole drawing."""

import json
import os
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from ._keys import Keys, numbered
from ._native import Drawn

Point = tuple[float, float]
Theme = Literal["light", "dark"]


@dataclass(frozen=True)
class Box:
    """A rectangle, with `x` and `y` at its top left corner."""

    x: float
    y: float
    width: float
    height: float

    @property
    def center(self) -> Point:
        return self.x + self.width / 2, self.y + self.height / 2


@dataclass(frozen=True)
class Label(Box):
    """A text and its place."""

    text: str


@dataclass(frozen=True)
class Node(Box):
    """The place of a node, a group or a port."""

    labels: list[Label]


@dataclass(frozen=True)
class Edge:
    """An edge between the nodes with the keys `source` and `target`. With several ends it has several routes."""

    source: Any
    target: Any
    routes: list[list[Point]]
    labels: list[Label]

    @property
    def points(self) -> list[Point]:
        """The line from the source to the target. A curve comes as many short pieces."""
        return self.routes[0] if self.routes else []


class _UndirectedEdges(dict[Any, Edge]):
    """Finds an edge by its ends in either order, as networkx does."""

    def __missing__(self, key: Any) -> Edge:
        if key not in self:
            raise KeyError(key)
        edge = super().__getitem__(_reversed(key))
        return replace(edge, source=edge.target, target=edge.source, routes=[route[::-1] for route in edge.routes])

    def __contains__(self, key: object) -> bool:
        return super().__contains__(key) or super().__contains__(_reversed(key))

    def get(self, key: Any, default: Any = None) -> Any:
        try:
            return self[key]
        except KeyError:
            return default


def _reversed(key: Any) -> Any:
    return (*key[1::-1], *key[2:]) if isinstance(key, tuple) else key


def _labels(rows: list[tuple[str, tuple[float, float, float, float]]]) -> list[Label]:
    return [Label(*bounds, text) for text, bounds in rows]


class Layout:
    """What `layout` returns. Its dicts have the caller's own keys."""

    def __init__(self, drawn: Drawn, keys: Keys) -> None:
        self._drawn, self._keys = drawn, keys

    @property
    def width(self) -> float:
        return self._drawn.size[0]

    @property
    def height(self) -> float:
        return self._drawn.size[1]

    @cached_property
    def _boxes(self) -> list[Node]:
        return [Node(*bounds, _labels(labels)) for bounds, labels in self._drawn.nodes()]

    @cached_property
    def nodes(self) -> dict[Any, Node]:
        """Every node, with those that hold others."""
        return {key: self._boxes[index] for key, index in self._keys.nodes(self._drawn).items()}

    @cached_property
    def groups(self) -> dict[Any, Node]:
        """The nodes that hold others, the frames that `group` asks for, and the clusters of DOT."""
        return {key: self._boxes[index] for key, index in self._keys.groups(self._drawn).items()}

    @cached_property
    def ports(self) -> dict[Any, Node]:
        """The ports of a graph from a file format."""
        rows = self._drawn.ports()
        keys = numbered(self._keys.port(name) for name, _, _ in rows)
        return {key: Node(*bounds, _labels(labels)) for key, (_, bounds, labels) in zip(keys, rows, strict=True)}

    @cached_property
    def edges(self) -> dict[Any, Edge]:
        """Every edge, under `(source, target)`, `(source, target, key)` or its id."""
        named = [*self._keys.groups(self._drawn).items(), *self._keys.nodes(self._drawn).items()]
        # Ends count the root as well, which has no key.
        node_keys = {index + 1: key for key, index in named}
        keys, edges = [], []
        for index, (name, (source, target), routes, labels) in enumerate(self._drawn.edges()):
            ends = node_keys.get(source[0]), node_keys.get(target[0])
            keys.append(self._keys.edge(index, name, ends, (source[1], target[1])))
            edges.append(Edge(*ends, routes, _labels(labels)))
        return (dict if self._keys.is_directed else _UndirectedEdges)(zip(numbered(keys), edges, strict=True))

    @cached_property
    def labels(self) -> dict[Any, Label]:
        """The first label of each node and edge that has one. Of a node and an edge with one key, it is the node's."""
        owners: list[tuple[Any, Node | Edge]] = [*self.edges.items(), *self.nodes.items()]
        return {key: owner.labels[0] for key, owner in owners if owner.labels}

    def positions(self) -> dict[Any, Point]:
        """The centre of each node with y upward, as `networkx.draw` takes it."""
        centers = self._drawn.positions()
        return {key: centers[index] for key, index in self._keys.nodes(self._drawn).items()}

    def svg(self, *, theme: Theme = "light") -> str:
        """The picture as SVG."""
        return self._drawn.encode("svg", theme).decode()

    def to_dict(self) -> dict[str, Any]:
        """ELK JSON with coordinates, which are relative to the parent there."""
        result: dict[str, Any] = json.loads(self._drawn.encode("json", "light"))
        return result

    def save(self, path: str | os.PathLike[str], format: str | None = None, *, theme: Theme = "light") -> None:
        """Write `svg`, `png`, `pdf`, `json` or `dot`, by default as the extension says."""
        Path(path).write_bytes(self._drawn.encode((format or Path(path).suffix[1:]).lower(), theme))

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<tierline.Layout of {len(self.nodes)} nodes, {self.width:g} by {self.height:g}>"
