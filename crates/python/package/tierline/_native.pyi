from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias, final

_Bounds: TypeAlias = tuple[float, float, float, float]
_Labels: TypeAlias = list[tuple[str, _Bounds]]
_Line: TypeAlias = list[tuple[float, float]]
_Options: TypeAlias = Sequence[tuple[str, str]]

VERSION: str
MAX_INPUT_BYTES: int

def run_command(words: Sequence[str]) -> int: ...

@final
class Source:
    node_indices: list[int]
    is_dot: bool
    warnings: list[str]
    direction: str
    @staticmethod
    def from_bytes(bytes: bytes, path: Path | None, options: _Options) -> Source: ...
    @staticmethod
    def from_lists(
        nodes: Sequence[tuple[str, str, int | None, dict[Any, Any]]],
        edges: Sequence[tuple[int, int, Hashable, dict[Any, Any]]],
        is_directed: bool,
        names: Mapping[str, Hashable],
        options: _Options,
    ) -> Source: ...
    def lay_out(self, previous: Drawn | bytes | None) -> Drawn: ...

@final
class Drawn:
    size: tuple[float, float]
    warnings: list[str]
    def positions(self) -> _Line: ...
    def node_names(self) -> list[tuple[str, bool]]: ...
    def nodes(self) -> list[tuple[_Bounds, _Labels]]: ...
    def ports(self) -> list[tuple[str, _Bounds, _Labels]]: ...
    def edges(self) -> list[tuple[str, list[tuple[int, str]], list[_Line], _Labels]]: ...
    def encode(self, format: str, theme: str) -> bytes: ...
