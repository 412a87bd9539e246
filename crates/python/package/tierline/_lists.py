"""Reads networkx graphs and lists of edges."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from math import isnan
from numbers import Integral, Real
from typing import Any

from ._errors import Error
from ._native import Drawn, Source

Attributes = dict[Any, Any]
EdgeRow = tuple[int, int, Hashable, Attributes]

_ATTRIBUTES = {name: name for name in ("label", "width", "height", "shape", "color", "fillcolor", "parent", "group")}


class Lists:
    """A graph as lists, with the caller's keys. The frames that `group` asks for follow the caller's nodes."""

    def __init__(self, graph: Any) -> None:
        self.is_directed = True
        self.names: Mapping[Any, str] = {}
        self._index: dict[Any, int] = {}
        self._attributes: list[Attributes] = []
        self._edges: list[EdgeRow] = []
        self._frames: dict[Any, int] = {}
        self._drawn_indices: list[int] = []
        if hasattr(graph, "is_multigraph"):
            self._add_networkx(graph)
        else:
            self._add_edges(graph)

    def _add_networkx(self, graph: Any) -> None:
        self.is_directed = graph.is_directed()
        index = self._index = {key: position for position, key in enumerate(graph)}
        self._attributes = [_as_dict(attributes) for _, attributes in graph.nodes(data=True)]
        if graph.is_multigraph():
            rows = graph.edges(keys=True, data=True)
            self._edges = [(index[tail], index[head], key, _as_dict(data)) for tail, head, key, data in rows]
        else:
            rows = graph.edges(data=True)
            self._edges = [(index[tail], index[head], None, _as_dict(data)) for tail, head, data in rows]

    def _add_edges(self, edges: Iterable[Any]) -> None:
        index = self._index
        for position, edge in enumerate(edges):
            try:
                tail, head, *rest = [] if isinstance(edge, (str, bytes, Mapping)) else edge
                attributes = _as_dict(rest.pop()) if rest and isinstance(rest[-1], Mapping) else {}
                (key,) = rest or [None]
                hash(key)
                ends = index.setdefault(tail, len(index)), index.setdefault(head, len(index))
            except (TypeError, ValueError):
                raise Error(
                    f"edge number {position + 1} is {edge!r:.100}, but must be a source and a target, "
                    "perhaps a key, all hashable, and perhaps a dict"
                ) from None
            self._edges.append((*ends, key, attributes))
        self._attributes = [{}] * len(index)

    def read(
        self, renamed: Mapping[str, Hashable], earlier: Mapping[Any, str], options: Sequence[tuple[str, str]]
    ) -> Source:
        """Hand the graph to the engine. Nodes keep the names that they had in an `earlier` layout."""
        if unknown := renamed.keys() - _ATTRIBUTES.keys():
            raise Error(f"attributes: Tierline reads no {unknown.pop()!r}, only: {', '.join(_ATTRIBUTES)}")
        wanted = {**_ATTRIBUTES, **renamed}
        parents = self._parents(wanted["parent"], wanted["group"])
        texts = [*map(str, self._index), *map(str, self._frames)]
        names = self._unique_names(texts, earlier)
        attributes = self._attributes + [{}] * len(self._frames)
        nodes = list(zip(names, texts, parents, attributes, strict=True))
        source = Source.from_lists(nodes, self._edges, self.is_directed, wanted, options)
        self._drawn_indices = source.node_indices
        return source

    def _parents(self, parent_name: Hashable, group_name: Hashable) -> list[int | None]:
        """The index of the parent of each node and then of each frame, which this adds."""
        parents: list[int | None] = [None] * len(self._index)
        for (key, position), attributes in zip(self._index.items(), self._attributes, strict=True):
            if parent_name not in attributes and group_name not in attributes:
                continue
            parent, group = _key_in(attributes, parent_name, key), _key_in(attributes, group_name, key)
            if parent is not None and parent not in self._index:
                raise Error(f'node "{key}": its parent {parent!r} is no node of the graph; `group` needs none')
            outer = None if parent is None else self._index[parent]
            if group is None:
                parents[position] = outer
                continue
            frame = parents[position] = self._frames.setdefault(group, len(parents))
            if frame == len(parents):
                parents.append(outer)
            elif parents[frame] != outer:
                raise Error(f'node "{key}": it has another parent than the rest of its group {group!r}')
        return parents

    def _unique_names(self, texts: list[str], earlier: Mapping[Any, str]) -> list[str]:
        """Keys such as 1 and "1" read alike, but the engine tells nodes apart by name."""
        taken = set(texts)
        if len(taken) == len(texts) and not earlier:
            return texts
        given = set(earlier.values())
        repeats: dict[str, int] = {}
        keys = [*self._index, *((Lists, frame) for frame in self._frames)]
        names = []
        for key, text in zip(keys, texts, strict=True):
            name = earlier.get(key, text)
            while key not in earlier and (name in given or (name != text and name in taken)):
                repeats[text] = repeats.get(text, 1) + 1
                name = f"{text} #{repeats[text]}"
            given.add(name)
            names.append(name)
        # All of a set of alike keys are noted, so that each keeps its name when the others go.
        rows = zip(keys, names, texts, strict=True)
        self.names = {key: name for key, name, text in rows if key in earlier or text in repeats}
        return names

    def nodes(self, drawn: Drawn) -> dict[Any, int]:
        return dict(zip(self._index, self._drawn_indices, strict=False))

    def groups(self, drawn: Drawn) -> dict[Any, int]:
        rows = drawn.node_names()
        groups = {key: index for key, index in self.nodes(drawn).items() if rows[index][1]}
        return groups | {key: self._drawn_indices[position] for key, position in self._frames.items()}

    def edge(self, index: int, name: str, ends: tuple[Any, Any], end_names: tuple[str, str]) -> Hashable:
        key = self._edges[index][2]
        return ends if key is None else (*ends, key)

    def port(self, name: str) -> Hashable:
        return name


def _as_dict(attributes: Mapping[Any, Any]) -> Attributes:
    return attributes if type(attributes) is dict else dict(attributes)


def _key_in(attributes: Attributes, name: Hashable, node: Hashable) -> Hashable:
    """The value of an attribute that names a node or a group. NaN counts as absent."""
    value: Hashable = None if name is None else attributes.get(name)
    try:
        hash(value)
    except TypeError:
        raise Error(f'node "{node}": its {name} is {value!r:.100}, but must be hashable') from None
    # Most floats of numpy are no `float`, and an integer may be too large for `isnan`.
    is_nan = isinstance(value, Real) and not isinstance(value, Integral) and isnan(value)
    return None if is_nan else value
