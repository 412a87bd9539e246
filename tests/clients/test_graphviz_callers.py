"""Python's callers of Graphviz, unchanged, with nothing but Tierline on the path.

The variable TIERLINE names the binary.
"""

import json
import os
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import diagrams
import graphviz
import networkx
import pytest
from diagrams.onprem.database import PostgreSQL
from diagrams.onprem.network import Nginx

PNG = b"\x89PNG"


@pytest.fixture(autouse=True)
def only_tierline(tmp_path, monkeypatch):
    folder = tmp_path / "bin"
    folder.mkdir()
    for name in ["dot", "neato", "fdp", "sfdp", "twopi"]:
        (folder / name).symlink_to(os.environ["TIERLINE"])
    monkeypatch.setenv("PATH", str(folder))
    monkeypatch.chdir(tmp_path)


def test_graphviz_renders_and_pipes():
    graph = graphviz.Digraph("flow")
    graph.edge("start", "end", label="go")
    assert graphviz.version()[:2] == (2, 43)
    assert Path(graph.render("flow")).read_bytes().startswith(b"%PDF")
    assert Path(graph.render("flow", format="png", renderer="cairo", formatter="cairo")).read_bytes().startswith(PNG)
    titles = ElementTree.fromstring(graph.pipe(format="svg")).findall(".//{*}title")
    assert [title.text for title in titles] == ["flow", "start", "end", "start->end"]
    assert [node["name"] for node in json.loads(graph.pipe(format="json", engine="neato"))["objects"]] == [
        "start",
        "end",
    ]


@pytest.mark.parametrize("engine", ["dot", "neato", "fdp", "sfdp", "twopi"])
def test_networkx_gets_positions_through_pydot(engine):
    graph = networkx.DiGraph([(1, 2), (1, "two words"), (2, "node")])
    positions = networkx.nx_pydot.graphviz_layout(graph, prog=engine)
    assert set(positions) == set(graph)
    assert len(set(positions.values())) == len(graph)
    assert networkx.nx_pydot.to_pydot(graph).create_png(prog=engine).startswith(PNG)


def test_diagrams_shows_its_icons():
    with diagrams.Diagram("shop", show=False, outformat=["png", "svg"]), diagrams.Cluster("inner"):
        Nginx("web") >> PostgreSQL("orders")
    assert Path("shop.png").read_bytes().startswith(PNG)
    assert Path("shop.svg").read_text().count("data:image/png") == 2


def test_pyreverse_draws_classes():
    Path("shapes.py").write_text("class Shape:\n    name = ''\n    def area(self): ...\nclass Disc(Shape): ...\n")
    script = "from pylint import run_pyreverse; run_pyreverse(['-o', 'svg', 'shapes.py'])"
    subprocess.run([sys.executable, "-c", script], check=True)
    texts = {text.text for text in ElementTree.parse("classes.svg").findall(".//{*}text")}
    assert {"Shape", "Disc", "name : str", "area()"} <= texts


@pytest.mark.parametrize("kind", ["png", "svg"])
def test_sphinx_makes_clickable_pictures(kind):
    Path("conf.py").write_text(f"extensions = ['sphinx.ext.graphviz']\ngraphviz_output_format = '{kind}'\n")
    Path("index.rst").write_text('Title\n=====\n\n.. digraph:: flow\n\n   a [href="other.html"]; a -> b\n')
    subprocess.run([sys.executable, "-m", "sphinx", "-W", "-q", ".", "html"], check=True)
    [picture] = Path("html/_images").glob(f"*.{kind}")
    if kind == "png":
        assert re.search(r'<area [^>]*href="other.html"', Path("html/index.html").read_text())
    else:
        assert 'href="../other.html"' in picture.read_text()
