"""networkx graphs and lists of edges."""

import copy
import itertools
import math
import random
from xml.etree import ElementTree

import networkx
import numpy
import pytest
import tierline


def holds(outer, inner):
    return (
        outer.x <= inner.x
        and outer.y <= inner.y
        and inner.x + inner.width <= outer.x + outer.width
        and inner.y + inner.height <= outer.y + outer.height
    )


def touches(box, point):
    return math.dist(point, numpy.clip(point, (box.x, box.y), (box.x + box.width, box.y + box.height))) < 0.01


class Alike:
    def __str__(self):
        return "alike"


KEYS = [1, "1", "1 #2", (0, 1), frozenset([2]), 2.5, "", "\ud800", Alike(), Alike(), b"x", "a -> b"]


@pytest.mark.parametrize("kind", [networkx.Graph, networkx.DiGraph, networkx.MultiGraph, networkx.MultiDiGraph])
@pytest.mark.parametrize("seed", range(5))
def test_every_kind_of_graph_comes_back_under_its_own_keys(kind, seed):
    choose = random.Random(seed).choice
    graph = kind()
    graph.add_nodes_from(KEYS)
    graph.add_edges_from((choose(KEYS), choose(KEYS)) for _ in range(25))
    drawing = tierline.layout(graph)
    assert list(drawing.nodes) == list(graph.nodes)
    assert list(drawing.edges) == list(graph.edges)
    assert len({node.center for node in drawing.nodes.values()}) == len(KEYS)
    for (source, target, *_), edge in drawing.edges.items():
        assert (edge.source, edge.target) == (source, target)
        assert touches(drawing.nodes[source], edge.points[0]) and touches(drawing.nodes[target], edge.points[-1])


def test_an_undirected_edge_has_no_arrow_and_is_found_both_ways():
    drawing = tierline.layout(networkx.Graph([("a", "b")]))
    assert drawing.edges["b", "a"].points == drawing.edges["a", "b"].points[::-1]
    assert drawing.edges.get(("b", "a")).source == "b" and ("a", "c") not in drawing.edges
    assert 'class="arrow' not in drawing.svg() and 'class="arrow' in tierline.layout([("a", "b")]).svg()


def test_a_list_keeps_repeats_keys_and_attributes():
    drawing = tierline.layout(iter([("a", "b"), ["a", "b"], ("a", "b", 1), ("b", "c", "k", {"label": 7})]))
    assert list(drawing.edges) == [("a", "b"), ("a", "b", 2), ("a", "b", 1), ("b", "c", "k")]
    assert drawing.labels["b", "c", "k"].text == "7"
    assert tierline.layout([]).nodes == {}


@pytest.mark.parametrize("kind", [networkx.Graph, networkx.DiGraph, networkx.MultiDiGraph])
def test_the_edges_of_a_graph_are_a_list(kind):
    graph = kind([("a", "b"), ("b", "c")])
    assert list(tierline.layout(graph.edges).edges) == list(graph.edges)


@pytest.mark.parametrize("name", ["label", "width", "parent", "group"])
def test_a_nan_of_any_type_is_absent(name):
    drawing = tierline.layout(one_node(**{name: numpy.float32("nan")}))
    assert drawing.nodes == tierline.layout(one_node()).nodes and not drawing.groups


def test_attributes_give_sizes_labels_and_shapes():
    graph = networkx.DiGraph([("sized", "text"), ("text", "round")])
    graph.add_node("sized", width=numpy.int64(90), height="20")
    graph.add_node("text", label="a <long> & winding\nlabel", width=math.nan, shape=(3, 4), color=2)
    graph.add_node("round", shape="circle", fillcolor="gold")
    before = copy.deepcopy(dict(graph.nodes(data=True)))
    drawing = tierline.layout(graph)
    assert (drawing.nodes["sized"].width, drawing.nodes["sized"].height) == (90, 20)
    assert holds(drawing.nodes["text"], drawing.labels["text"])
    assert drawing.nodes["round"].width == drawing.nodes["round"].height
    picture = ElementTree.fromstring(drawing._repr_svg_())
    assert {"sized", "a <long> & winding", "round"} <= set(picture.itertext())
    assert "#ffd700" in picture.find(".//{*}ellipse").get("style")
    assert repr(dict(graph.nodes(data=True))) == repr(before)


def test_parents_and_groups_nest():
    graph = networkx.DiGraph([(1, 2), (2, 3), (4, "cloud")])
    networkx.set_node_attributes(graph, {1: "cloud", 2: "cloud", 3: "cloud"}, "parent")
    networkx.set_node_attributes(graph, {1: 4, 2: 4}, "group")
    drawing = tierline.layout(graph)
    assert list(drawing.groups) == ["cloud", 4] and list(drawing.nodes) == list(graph)
    assert holds(drawing.nodes["cloud"], drawing.groups[4]) and drawing.groups[4].labels[0].text == "4"
    assert [node for node in [1, 2, 3, 4] if holds(drawing.groups[4], drawing.nodes[node])] == [1, 2]
    assert touches(drawing.nodes["cloud"], drawing.edges[4, "cloud"].points[-1])
    assert list(tierline.layout(graph, attributes={"parent": None, "group": "parent"}).groups) == ["cloud"]


@pytest.mark.parametrize(("direction", "step"), [(None, (0, -1)), ("up", (0, 1)), ("RIGHT", (1, 0)), ("left", (-1, 0))])
def test_positions_have_y_upward(direction, step):
    graph = networkx.path_graph(3, networkx.DiGraph)
    pos = tierline.positions(graph, direction)
    for first, second in itertools.pairwise(graph):
        assert tuple(numpy.sign(numpy.subtract(pos[second], pos[first]))) == step
    assert networkx.draw_networkx_nodes(graph, pos).get_offsets().tolist() == [list(pos[node]) for node in graph]


def test_positions_do_not_hide_a_shortcut_behind_its_chain():
    pos = tierline.positions([("a", "b"), ("b", "c"), ("a", "c")])
    assert abs(pos["b"][0] - (pos["a"][0] + pos["c"][0]) / 2) > 10


@pytest.mark.parametrize("algorithm", ["orthogonal", "stress", "mrtree"])
def test_other_algorithms_do_not_warn_of_defaults(algorithm):
    assert len(set(tierline.positions([(1, 2), (1, 3)], options={"algorithm": algorithm}).values())) == 3


def test_options_take_python_values():
    options = {"nodeNodeBetweenLayers": 100, "padding": {"top": 50}, "separateConnectedComponents": False}
    nodes = tierline.layout([("a", "b")], options=options).nodes
    assert (nodes["a"].y, nodes["b"].y - nodes["a"].y - nodes["a"].height) == (50, 100)


def test_previous_keeps_nodes_in_order_even_if_their_keys_read_alike():
    leaves = [Alike() for _ in range(5)]
    first = tierline.layout([("root", leaf) for leaf in leaves])
    second = tierline.layout([("root", leaf) for leaf in reversed(leaves)], previous=first)
    assert second.nodes == first.nodes


def test_previous_may_be_a_saved_result():
    edges = [("root", leaf) for leaf in "abcd"]
    first = tierline.layout(edges)
    first.save("first.json")
    assert tierline.layout(edges[::-1]).nodes != first.nodes
    for previous in ["first.json", first.to_dict()]:
        assert tierline.layout(edges[::-1], previous=previous).positions() == first.positions()


def test_previous_may_be_the_json_of_an_empty_result():
    with pytest.warns(tierline.LayoutWarning, match="shares no node"):
        tierline.layout([("a", "b")], previous=tierline.layout([]).to_dict())


def one_node(**attributes):
    graph = networkx.DiGraph()
    graph.add_node("pump", **attributes)
    return graph


@pytest.mark.parametrize(
    ("graph", "arguments", "message"),
    [
        (one_node(width="wide"), {}, "node \"pump\": width is 'wide'"),
        (one_node(height=-1), {}, '"pump"'),
        (one_node(width=math.inf), {}, '"pump"'),
        (one_node(parent="plant"), {}, "\"pump\": its parent 'plant'"),
        (one_node(parent="pump"), {}, '"pump": its parents form a cycle'),
        (one_node(group=[]), {}, '"pump": its group'),
        ([(1, 2), "ab"], {}, "edge number 2"),
        ([(1, [])], {}, "edge number 1"),
        ([], {"direction": "north"}, "'north'"),
        ([], {"options": {"algorithm": "magic"}}, "magic"),
        ([], {"attributes": {"size": "s"}}, "'size'"),
        ([], {"previous": {"children": [{"id": "pump"}]}}, 'previous: node "pump" has no position'),
    ],
)
def test_errors_name_the_element(graph, arguments, message):
    with pytest.raises(tierline.Error, match=message):
        tierline.layout(graph, **arguments)


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        (one_node(shape="blob"), {}, "pump.*blob"),
        (one_node(color="sky"), {}, "pump.*sky"),
        ([], {"spacng": 1}, "spacng"),
    ],
)
def test_warnings_point_at_the_caller(graph, options, message):
    with pytest.warns(tierline.LayoutWarning, match=message) as caught:
        tierline.positions(graph, options=options)
    assert caught[0].filename == __file__
