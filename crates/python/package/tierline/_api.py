"""`layout` and `positions`."""

import os
import warnings
from collections.abc import Hashable, Iterable, Mapping
from collections.abc import Set as AbstractSet
from typing import Any, Literal, get_args

from ._documents import Content, Document, as_json
from ._errors import Error, LayoutWarning
from ._lists import Lists
from ._native import Drawn
from ._result import Layout, Point

Direction = Literal["down", "right", "up", "left"]
GraphLike = Content | Iterable[Any]

_DIRECTIONS = get_args(Direction)
_CONTENT = (str, bytes, os.PathLike, Mapping)

# The default placement puts a chain in one line and leads its shortcuts around it. Drawn straight, they would vanish.
_FOR_STRAIGHT_LINES = {"elk.edgeRouting": "POLYLINE", "elk.layered.nodePlacement.strategy": "LINEAR_SEGMENTS"}


def layout(
    graph: GraphLike,
    direction: Direction | None = None,
    *,
    previous: Layout | Content | None = None,
    options: Mapping[str, object] | None = None,
    attributes: Mapping[str, Hashable] | None = None,
) -> Layout:
    """Lay out a networkx graph, a list of edges, ELK JSON as a dict, the text of a graph file, or the file at a path.

    Args:
        graph: Nodes may have the attributes `label`, `width`, `height`, `shape`, `color`, `fillcolor`, `parent` and
            `group`, and edges `label` and `color`.
        direction: Where edges point. By default that is down, or what is usual in the file format.
        previous: An earlier result, or its ELK JSON, to stay close to.
        options: Layout options for every element that does not set them, such as `{"spacing.nodeNode": 40}`.
        attributes: Your own names for the attributes, such as `{"label": "title"}`. `None` turns one off.

    Raises:
        Error: If the graph or an argument is unusable.
    """
    return _lay_out(graph, direction, previous, options or {}, attributes or {})


def positions(
    graph: GraphLike,
    direction: Direction | None = None,
    *,
    previous: Layout | Content | None = None,
    options: Mapping[str, object] | None = None,
    attributes: Mapping[str, Hashable] | None = None,
) -> dict[Any, Point]:
    """The centre of each node with y upward, as `networkx.draw` takes it. The arguments are those of `layout`.

    Nodes are placed for edges that are drawn as straight lines, unless they follow a `previous` layout.
    """
    options = options or {}
    if previous is None and _is_layered(options):
        options = {**_FOR_STRAIGHT_LINES, **options}
    return _lay_out(graph, direction, previous, options, attributes or {}).positions()


def _is_layered(options: Mapping[str, object]) -> bool:
    """Other algorithms would warn of defaults that are meant for layers."""
    return all(str(value).lower().endswith("layered") for key, value in options.items() if key.endswith("algorithm"))


def _lay_out(
    graph: GraphLike,
    direction: str | None,
    previous: Layout | Content | None,
    options: Mapping[str, object],
    attributes: Mapping[str, Hashable],
) -> Layout:
    settings = [(key, value if isinstance(value, str) else as_json(value)) for key, value in options.items()]
    if direction is not None:
        direction = str(direction).lower()
        if direction not in _DIRECTIONS:
            raise Error(f"there is no direction {direction!r}; Tierline has: {', '.join(_DIRECTIONS)}")
        settings.append(("elk.direction", direction))
    keys: Document | Lists
    # The `edges` of a networkx graph are a mapping too, and a set.
    if isinstance(graph, _CONTENT) and not isinstance(graph, AbstractSet):
        if attributes:
            raise Error("attributes: only networkx graphs and lists of edges have attributes to rename")
        keys = Document(graph)
        source = keys.read(settings)
    elif isinstance(graph, Iterable):
        keys = Lists(graph)
        names = previous._keys.names if isinstance(previous, Layout) else {}
        usual = [("elk.direction", "down")] if _is_layered(options) else []
        source = keys.read(attributes, names, usual + settings)
    else:
        raise TypeError(f"a graph is a networkx graph, a list of edges, a dict, text or a path, not {graph!r:.100}")
    _warn(source.warnings)
    if direction is not None and source.direction != direction:
        _warn([f"the graph states the direction {source.direction}, which outranks {direction}"])
    drawn = source.lay_out(_earlier(previous))
    _warn(drawn.warnings)
    return Layout(drawn, keys)


def _earlier(previous: Layout | Content | None) -> Drawn | bytes | None:
    if previous is None:
        return None
    if isinstance(previous, Layout):
        return previous._drawn
    is_other_dict = isinstance(previous, Mapping) and "id" not in previous and "children" not in previous
    if is_other_dict or not isinstance(previous, _CONTENT):
        raise TypeError(f"previous is what `layout` returned, or its ELK JSON, not {previous!r:.100}")
    return Document(previous).bytes


def _warn(messages: list[str]) -> None:
    for message in messages:
        # The caller of `layout` or `positions` is to blame.
        warnings.warn(message, LayoutWarning, stacklevel=4)
