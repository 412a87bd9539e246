"""The `tierline` command, and the names by which it stands in for Graphviz."""

import os
import signal
import sys

from . import _native
from ._errors import Error

_ENGINES = ("dot", "neato", "fdp", "sfdp", "twopi", "osage")

_folder: str | None = None


def main() -> int:
    """Run the command line of this process."""
    # Python's own handler would only note Ctrl-C until the command ends.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    program = "tierline" if sys.argv[0].endswith("__main__.py") else sys.argv[0]
    return _native.run_command([program, *sys.argv[1:]])


def stand_in_for_graphviz() -> None:
    """Put Tierline first on this process's `PATH` as `dot`, `neato` and the like, until the process ends.

    The packages graphviz, pydot and diagrams then need no Graphviz.
    """
    global _folder
    if _folder is None:
        _folder = _copy_command()
    others = [folder for folder in os.environ.get("PATH", os.defpath).split(os.pathsep) if folder != _folder]
    os.environ["PATH"] = os.pathsep.join([_folder, *others])


def _copy_command() -> str:
    """Make a temporary folder with the command under the name of each engine."""
    # These take longer to import than the command takes to draw a graph.
    import atexit
    import shutil
    import tempfile
    from importlib.metadata import files

    installed = [str(file.locate()) for file in files("tierline") or [] if file.name in ("tierline", "tierline.exe")]
    command = next(filter(os.path.isfile, installed), None) or shutil.which("tierline")
    if command is None:
        raise Error("the tierline command is neither where pip installed it nor on the PATH")
    folder, owner = tempfile.mkdtemp(prefix="tierline-"), os.getpid()
    atexit.register(lambda: shutil.rmtree(folder, ignore_errors=True) if os.getpid() == owner else None)
    for engine in _ENGINES:
        name = os.path.join(folder, engine + os.path.splitext(command)[1])
        # Windows lets few users make links, and elsewhere a temporary folder may forbid running its own files.
        if sys.platform == "win32":
            shutil.copy(command, name)
        else:
            os.symlink(os.path.abspath(command), name)
    return folder
