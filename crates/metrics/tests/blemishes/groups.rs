//! The blemishes of groups: their room, and edges along their borders.

use tierline_graph::{Align, NodeId, Size};
use tierline_metrics::BlemishKind::*;

use crate::sketch::{ROOT, Sketch};

const GROUP: NodeId = NodeId::from_index(1);

/// A group at 100, 100 with children of 40 by 40 at `places`.
fn group([width, height]: [i32; 2], places: &[(i32, i32)]) -> Sketch {
    let mut sketch = Sketch::new();
    sketch.node(ROOT, [100, 100, width, height]);
    for &(x, y) in places {
        sketch.node(GROUP, [x, y, 40, 40]);
    }
    sketch
}

#[test]
fn an_edge_keeps_off_a_border_unless_it_crosses_it() {
    let passed = |route: &[(i32, i32)]| {
        let mut sketch = group([64, 64], &[(112, 112)]);
        let [source, target] = [route[0], route[route.len() - 1]].map(|(x, y)| sketch.node(ROOT, [x, y, 0, 0]));
        sketch.edge(source, target, route);
        sketch
    };
    passed(&[(0, 96), (300, 96)]).has(AlongBorder, &["e1 n1"]);
    passed(&[(0, 104), (150, 105)]).has(AlongBorder, &["e1 n1"]);
    passed(&[(0, 90), (300, 90)]).has(AlongBorder, &[]);
    passed(&[(0, 132), (112, 132)]).has(AlongBorder, &[]);
    passed(&[(0, 96), (110, 96), (110, 0)]).has(AlongBorder, &[]);
    let mut tight = passed(&[(0, 96), (300, 96)]);
    tight.graph.options_mut().spacing_mut().set_edge_node(4.0);
    tight.has(AlongBorder, &[]);
}

#[test]
fn a_group_hugs_its_content() {
    group([64, 64], &[(112, 112)]).has(HollowGroup, &[]);
    group([124, 64], &[(142, 112)]).has(HollowGroup, &["n1"]);
    group([124, 64], &[(112, 112), (172, 112)]).has(HollowGroup, &[]);
    group([224, 64], &[(112, 112), (272, 112)]).has(HollowGroup, &["n1"]);
}

#[test]
fn room_for_a_title_a_minimum_size_or_an_edge_is_not_hollow() {
    let mut titled = group([124, 104], &[(142, 152)]);
    titled.label(GROUP, [105, 105, 114, 35]);
    assert_eq!(titled.found(HollowGroup).len(), 0);

    let mut sized = group([124, 64], &[(142, 112)]);
    sized.graph[GROUP].options_mut().set_fit_minimum(true).set_minimum_size(Size::new(124.0, 0.0));
    assert_eq!(sized.found(HollowGroup).len(), 0);

    let (mut looped, child) = (group([124, 64], &[(112, 112)]), NodeId::from_index(2));
    looped.edge(child, child, &[(152, 122), (212, 122), (212, 142), (152, 142)]);
    looped.has(HollowGroup, &[]);
}

#[test]
fn an_edge_from_outside_needs_room_for_the_width_of_its_track_and_not_for_the_length() {
    for slant in [0, 20] {
        let entered = |height: i32| {
            let mut sketch = group([104, height], &[(152, 112)]);
            let (outside, y) = (sketch.node(ROOT, [0, 0, 0, 0]), 88 + height);
            sketch.edge(outside, NodeId::from_index(2), &[(0, y), (112, y), (112 + slant, 122), (152, 122)]);
            sketch
        };
        entered(64).has(HollowGroup, &[]);
        entered(164).has(HollowGroup, &["n1"]);
    }
}

#[test]
fn content_is_centred_unless_the_group_asks_otherwise() {
    let titled = |x: i32| {
        let mut sketch = group([124, 84], &[(x, 132)]);
        sketch.label(GROUP, [105, 105, 114, 15]);
        sketch
    };
    assert_eq!(titled(142).found(ContentOffCenter).len(), 0);
    let mut sketch = titled(112);
    assert_eq!(sketch.found(ContentOffCenter), ["n1"]);
    sketch.graph[GROUP].layout_mut().set_content_horizontal(Align::Start);
    assert_eq!(sketch.found(ContentOffCenter).len(), 0);
}
