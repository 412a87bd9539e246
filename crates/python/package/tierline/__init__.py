"""Automatic layout for dataflow, circuit, state and architecture diagrams.

>>> import tierline
>>> drawing = tierline.layout([("read", "parse"), ("parse", "check")])
>>> drawing.nodes["read"].y < drawing.nodes["parse"].y
True
"""

from ._api import layout, positions
from ._command import stand_in_for_graphviz
from ._errors import Error, LayoutWarning
from ._native import VERSION as _VERSION
from ._result import Box, Edge, Label, Layout, Node

__version__: str = _VERSION

__all__ = [
    "Box",
    "Edge",
    "Error",
    "Label",
    "Layout",
    "LayoutWarning",
    "Node",
    "layout",
    "positions",
    "stand_in_for_graphviz",
]
