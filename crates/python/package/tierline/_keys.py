"""The caller's keys for the elements of a drawing."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Protocol

from ._native import Drawn


class Keys(Protocol):
    """Nodes and edges are counted as the drawing lists them."""

    is_directed: bool
    names: Mapping[Any, str]
    """The name that the engine knows a node by, where its key alone does not tell."""

    def nodes(self, drawn: Drawn) -> dict[Any, int]:
        """The index of each of the caller's nodes, in the caller's order."""

    def groups(self, drawn: Drawn) -> dict[Any, int]:
        """The index of each group."""

    def edge(self, index: int, name: str, ends: tuple[Any, Any], end_names: tuple[str, str]) -> Hashable:
        """The key of an edge between the nodes with the keys `ends`."""

    def port(self, name: str) -> Hashable:
        """The key of a port."""


def numbered(keys: Iterable[Hashable]) -> list[Any]:
    """The keys, with a number added to each repeat: `(a, b)`, `(a, b, 1)`, and `"id"`, `("id", 1)`."""
    given = list(keys)
    taken = set(given)
    if len(taken) == len(given):
        return given
    seen: Counter[Hashable] = Counter()
    unique = []
    for key in given:
        fresh = key
        while seen[key] and fresh in taken:
            fresh = (*key, seen[key]) if isinstance(key, tuple) else (key, seen[key])
            seen[key] += fresh in taken
        seen[key] += 1
        taken.add(fresh)
        unique.append(fresh)
    return unique
