"""What Tierline raises and warns with."""


class Error(ValueError):
    """A graph or an argument that Tierline cannot use. The message names the element, or the line and column."""

    __module__ = "tierline"


class LayoutWarning(UserWarning):
    """The drawing differs from what the graph or the options ask for."""

    __module__ = "tierline"
