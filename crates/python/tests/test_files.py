"""Graphs in file formats, and files of results."""

import json
from pathlib import Path

import pytest
import tierline

DOT = "digraph { subgraph cluster_in { a } a -> b [label=x]; a -> b }"


def test_elk_json_keeps_its_ids_and_fields():
    graph = {
        "id": "root",
        "children": [
            {"id": "plant", "children": [{"id": 7, "width": 30, "height": 30, "ports": [{"id": 8}], "own": [1]}]},
            {"id": "tank", "width": 30, "height": 30},
        ],
        "edges": [{"id": 9, "sources": [8], "targets": ["tank"]}, {"sources": [8], "targets": ["tank"]}],
    }
    text = json.dumps(graph)
    drawing = tierline.layout(graph)
    assert (set(drawing.nodes), list(drawing.ports), list(drawing.edges)) == (
        {"plant", 7, "tank"},
        [8],
        [9, (7, "tank")],
    )
    plant = drawing.to_dict()["children"][0]
    assert drawing.nodes[7].x == plant["x"] + plant["children"][0]["x"] < drawing.nodes["tank"].x
    assert plant["children"][0]["own"] == [1] and json.dumps(graph) == text


def test_dot_is_read_from_text_bytes_and_paths():
    Path("{odd}.gv").write_text(DOT)
    drawings = [tierline.layout(source) for source in [DOT, DOT.encode("utf-16"), "{odd}.gv", Path("{odd}.gv")]]
    for drawing in drawings:
        assert drawing.nodes == drawings[0].nodes and list(drawing.nodes) == ["a", "b"]
        assert (list(drawing.groups), list(drawing.edges)) == (["cluster_in"], [("a", "b"), ("a", "b", 1)])
        assert drawing.labels["a", "b"].text == "x"


def test_the_direction_of_a_file_wins_with_a_warning():
    nodes = tierline.layout("digraph { a -> b }", "left").nodes
    assert nodes["b"].x < nodes["a"].x
    with pytest.warns(tierline.LayoutWarning, match="states the direction right"):
        tierline.layout("digraph { rankdir=LR; a -> b }", "down")


@pytest.mark.parametrize(
    ("name", "start"),
    [("a.svg", b"<svg"), ("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF"), ("a.json", b"{"), ("a.dot", b"digraph")],
)
def test_every_format_is_saved(name, start):
    tierline.layout(DOT).save(name)
    assert Path(name).read_bytes().startswith(start)


def test_a_refused_format_leaves_the_file():
    Path("a.txt").write_text("mine")
    with pytest.raises(tierline.Error, match="txt"):
        tierline.layout(DOT).save("a.txt")
    assert Path("a.txt").read_text() == "mine"
    assert "tierline-dark" in tierline.layout(DOT).svg(theme="dark")


def test_errors_name_the_place():
    Path("bad.dot").write_text("digraph {\n a -> }")
    with pytest.raises(tierline.Error, match="bad.dot: line 2, column"):
        tierline.layout("bad.dot")
    with pytest.raises(tierline.Error, match='edge "e".*"gone"'):
        tierline.layout({"children": [{"id": "a"}], "edges": [{"id": "e", "sources": ["a"], "targets": ["gone"]}]})
    with pytest.raises(tierline.Error, match="adjacency"):
        tierline.layout({"a": ["b"]})
    with pytest.raises(tierline.Error, match="node_link_graph"):
        tierline.layout({"directed": True, "multigraph": False, "nodes": [{"id": "a"}], "edges": []})
    with pytest.raises(FileNotFoundError):
        tierline.layout("missing.dot")
    with pytest.raises(TypeError, match="not 3"):
        tierline.layout(3)
