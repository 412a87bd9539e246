"""Threads, signals, forks, the command, and the examples of the docs."""

import os
import re
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx
import pytest
import tierline

ROOT = Path(__file__).parents[3]
COMMAND = Path(sys.executable).with_name("tierline")


def run(script, **arguments):
    return subprocess.run([sys.executable, "-W", "error", "-c", script], check=True, timeout=300, **arguments)


# The other thread can send the signal only if the layout has released the GIL.
INTERRUPT = """
import _thread, networkx, sys, threading, tierline

graph = networkx.gnm_random_graph({nodes}, {edges}, seed=1, directed=True)
sys.setswitchinterval(1000)
began, outcomes = threading.Event(), []

def watch(frame, event, function):
    if getattr(function, "__name__", "") == "lay_out":
        outcomes.append(event)
        began.set()

threading.Thread(target=lambda: (began.wait(), _thread.interrupt_main())).start()
sys.setprofile(watch)
try:
    tierline.layout(graph, options={{"thoroughness": 100000}})
except KeyboardInterrupt:
    assert outcomes == ["c_call", "c_exception"], outcomes
    assert len(tierline.layout([(1, 2)]).nodes) == 2
else:
    sys.exit("the layout ended")
"""


@pytest.mark.parametrize(("nodes", "edges"), [(250, 700), (3000, 9000)])
def test_ctrl_c_cancels(nodes, edges):
    run(INTERRUPT.format(nodes=nodes, edges=edges))


def test_threads_agree():
    graphs = [networkx.gnm_random_graph(30, 40, seed=seed) for seed in range(8)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(tierline.positions, graphs)) == [tierline.positions(graph) for graph in graphs]


def test_a_forked_child_lays_out_large_graphs_too():
    run("""
import multiprocessing, tierline, warnings
warnings.simplefilter("ignore", DeprecationWarning)
edges = [(2 * pair, 2 * pair + 1) for pair in range(2000)]
expected = tierline.positions(edges)
with multiprocessing.get_context("fork").Pool(1) as pool:
    assert pool.map(tierline.positions, [edges]) == [expected]
""")


def test_the_command_is_there():
    assert subprocess.check_output([COMMAND, "--version"], text=True) == f"tierline {tierline.__version__}\n"
    failed = subprocess.run(
        [sys.executable, "-m", "tierline", "layout", "missing.json"], capture_output=True, check=False
    )
    assert failed.returncode == 1 and b"missing.json" in failed.stderr
    Path("dot").symlink_to(COMMAND)
    assert subprocess.check_output(["./dot", "-Tplain"], input=b"digraph { a }").startswith(b"graph 1 ")


def test_ctrl_c_ends_the_command():
    os.mkfifo("input")
    with subprocess.Popen([COMMAND, "layout", "input"]) as command, open("input", "w"):
        command.send_signal(signal.SIGINT)
        assert command.wait(60) == -signal.SIGINT


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_run_without_graphviz(page):
    examples = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert examples
    for example in examples:
        run(example, env={**os.environ, "PATH": ""})
    assert os.listdir()
