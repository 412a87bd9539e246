"""Reads files, their text, and ELK JSON as a dict."""

import json
import os
from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ._errors import Error
from ._keys import numbered
from ._native import MAX_INPUT_BYTES, Drawn, Source

Content = str | bytes | os.PathLike[str] | Mapping[str, Any]


class Document:
    """A graph in a file format, whose keys are its ids."""

    def __init__(self, content: Content) -> None:
        self.is_directed = True
        self.names: Mapping[Any, str] = {}
        self.bytes, self._path = _load(content)
        self._is_dot = False
        self._numbers: dict[tuple[str, str], Hashable] = {}
        if isinstance(content, Mapping):
            self._note_numbers(content)

    def _note_numbers(self, root: Mapping[str, Any]) -> None:
        """Note the ids that are numbers, since the engine gives all back as text."""
        pending = [root]
        while pending:
            node = pending.pop()
            for kind in ("children", "ports", "edges"):
                items = node.get(kind)
                for item in items if isinstance(items, (list, tuple)) else ():
                    if not isinstance(item, Mapping):
                        continue
                    if not isinstance(item.get("id", ""), (str, list, dict)):
                        self._numbers[kind, str(item["id"])] = item["id"]
                    if kind == "children":
                        pending.append(item)

    def read(self, options: Sequence[tuple[str, str]]) -> Source:
        """Hand the graph to the engine."""
        try:
            source = Source.from_bytes(self.bytes, self._path, options)
        except Error as error:
            raise error if self._path is None else Error(f"{self._path}: {error}") from None
        self._is_dot, self.bytes = source.is_dot, b""
        return source

    def nodes(self, drawn: Drawn) -> dict[Any, int]:
        # A cluster of DOT is no node.
        return {key: index for key, index, is_group in self._rows(drawn) if not (is_group and self._is_dot)}

    def groups(self, drawn: Drawn) -> dict[Any, int]:
        return {key: index for key, index, is_group in self._rows(drawn) if is_group}

    def _rows(self, drawn: Drawn) -> list[tuple[Hashable, int, bool]]:
        rows = drawn.node_names()
        keys = numbered(self._numbers.get(("children", name), name) for name, _ in rows)
        return [(key, index, rows[index][1]) for index, key in enumerate(keys)]

    def edge(self, index: int, name: str, ends: tuple[Any, Any], end_names: tuple[str, str]) -> Hashable:
        # The readers name an edge without an id after its ends.
        has_no_id = self._is_dot or name in (f"{ends[0]} -> {ends[1]}", " -> ".join(end_names))
        return ends if has_no_id else self._numbers.get(("edges", name), name)

    def port(self, name: str) -> Hashable:
        return self._numbers.get(("ports", name), name)


def as_json(value: object) -> str:
    """JSON that also takes any mapping, and the numbers and arrays of numpy."""
    return json.dumps(value, default=_plain, separators=(",", ":"))


def _plain(value: Any) -> object:
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, (set, frozenset)):
        return sorted(value, key=str)
    return value.tolist() if hasattr(value, "tolist") else str(value)


def _load(content: Content) -> tuple[bytes, Path | None]:
    if isinstance(content, bytes):
        return content, None
    if isinstance(content, Mapping):
        if content and not content.keys() & {"id", "children", "edges", "elements", "nodes"}:
            raise Error("a dict must be ELK JSON, with `children` and `edges`; networkx.DiGraph reads adjacency lists")
        if "multigraph" in content and "nodes" in content and "children" not in content:
            raise Error("this dict is node-link data; networkx.node_link_graph reads it")
        try:
            return as_json(content).encode(), None
        except (TypeError, ValueError, RecursionError) as error:
            raise Error(f"the graph is not JSON: {error}") from None
    # The text of every format has a brace or opens a tag.
    if isinstance(content, str) and any(mark in content for mark in "{<\n") and not os.path.isfile(content):
        return content.encode(errors="replace"), None
    with open(content, "rb") as file:
        if os.fstat(file.fileno()).st_size > MAX_INPUT_BYTES:
            raise Error(f"{content}: the input is larger than {MAX_INPUT_BYTES >> 20} MiB, which is the limit")
        return file.read(MAX_INPUT_BYTES + 1), Path(content)
