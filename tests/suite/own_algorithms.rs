//! Whole algorithms from outside the engine, and what the shared code does for them.

use rayon::prelude::*;
use tierline::pipeline::*;
use tierline::{EdgeRouting, Engine, Graph, Point, metrics};
use tierline_samples::{Features, awkward};

use crate::properties::{ALL, first_fault};
use crate::sketch::sketch;

/// Puts the children on a square grid, `gap` apart, and leaves all routes open.
struct Grid {
    gap: f64,
}

impl LayoutAlgorithm for Grid {
    fn name(&self) -> &str {
        "grid"
    }

    fn arrange(&self, children: &Children<'_>, _: &dyn Observer) -> Result<Arrangement, Error> {
        let columns = children.boxes.len().isqrt();
        let largest = children.boxes.iter().map(|child| child.size.width.max(child.size.height)).fold(0.0, f64::max);
        let step = largest + self.gap;
        let corner = |index: usize| Point::new((index % columns) as f64 * step, (index / columns) as f64 * step);
        Ok(Arrangement::new((0..children.boxes.len()).map(corner).collect()))
    }
}

#[test]
fn any_group_can_use_one_among_layered_and_orthogonal_groups() {
    let grid = Grid { gap: 200.0 };
    let fault = |seed: u64| {
        let mut graph = awkward(seed, 12, Features { rules: false, options: false, ..ALL });
        if seed % 3 == 1 {
            graph.options_mut().set_algorithm(tierline::Algorithm::Orthogonal);
        }
        let groups = graph.nodes().skip(1).filter(|&node| !graph[node].children().is_empty());
        let named: Vec<(&str, &dyn LayoutAlgorithm)> =
            groups.step_by(2).map(|group| (graph[group].name(), &grid as _)).collect();
        let engine =
            if seed % 3 == 2 { Engine::new().algorithm(&grid) } else { Engine::new().group_algorithms(&named) };
        let drawing = engine.layout(&graph).unwrap();
        let is_cramped = drawing.warnings().iter().any(|warning| warning.starts_with("there is no room"));
        first_fault(&graph, &drawing).map(|fault| (is_cramped, format!("seed {seed}: {fault}")))
    };
    let (reported, silent): (Vec<_>, Vec<_>) = (0..300).into_par_iter().filter_map(fault).partition(|fault| fault.0);
    assert!(silent.is_empty() && reported.len() <= 6, "{silent:#?} {reported:#?}");
}

#[test]
fn a_group_inside_keeps_the_algorithm_that_it_states() {
    let mut graph = Graph::new();
    let [outside, group] = ["outside", "group"].map(|name| graph.add_node(graph.root(), name, (30.0, 30.0)));
    let chain = ["a", "b", "c", "d"].map(|name| graph.add_node(group, name, (30.0, 30.0)));
    for pair in chain.windows(2) {
        graph.add_edge("", pair[0], pair[1]);
    }
    graph.add_edge("", outside, chain[0]);
    let rows = |graph: &Graph| {
        let drawing = Engine::new().algorithm(&Grid { gap: 40.0 }).layout(graph).unwrap();
        assert_eq!(metrics::check(graph, &drawing), []);
        std::collections::BTreeSet::from(chain.map(|node| drawing.node(node).y as i64)).len()
    };
    assert_eq!(rows(&graph), 2);
    graph[group].layout_mut().set_algorithm(tierline::Algorithm::Layered);
    assert_eq!(rows(&graph), 1);
}

#[test]
fn the_stock_algorithms_go_through_the_same_door() {
    let graph = sketch("", "a>b a>c b>d c>d d>a").graph();
    let mut orthogonal = graph.clone();
    orthogonal.options_mut().set_algorithm(tierline::Algorithm::Orthogonal);
    assert_eq!(Engine::new().algorithm(&OrthogonalAlgorithm).layout(&graph), tierline::layout(&orthogonal));
    assert_eq!(Engine::new().algorithm(&LayeredAlgorithm).layout(&orthogonal), tierline::layout(&graph));
}

/// Calls another algorithm, and turns its result upside down.
struct Flipped(&'static dyn LayoutAlgorithm);

impl LayoutAlgorithm for Flipped {
    fn name(&self) -> &str {
        "flipped"
    }

    fn arrange(&self, children: &Children<'_>, observer: &dyn Observer) -> Result<Arrangement, Error> {
        let plain = self.0.arrange(children, observer)?;
        let corners = plain.positions().iter().zip(&children.boxes);
        let mut flipped =
            Arrangement::new(corners.map(|(at, child)| Point::new(at.x, -at.y - child.size.height)).collect());
        for edge in 0..children.edges.len() {
            flipped.set_route(edge, plain.route(edge).unwrap().iter().map(|at| Point::new(at.x, -at.y)).collect());
        }
        Ok(flipped)
    }
}

#[test]
fn an_algorithm_can_build_on_a_stock_one() {
    let mut graph = sketch("", "a>b a>c b>d c>d").graph();
    graph.options_mut().set_edge_routing(EdgeRouting::Orthogonal);
    for stock in [&LayeredAlgorithm as &'static dyn LayoutAlgorithm, &OrthogonalAlgorithm] {
        let [plain, flipped] = [stock, &Flipped(stock)].map(|own| Engine::new().algorithm(own).layout(&graph).unwrap());
        assert_eq!(metrics::check(&graph, &flipped), []);
        for node in graph.nodes() {
            assert_eq!(flipped.node(node).y, plain.size().height - plain.node(node).bottom());
        }
    }
}

#[test]
fn overlapping_boxes_and_unknown_groups_are_named() {
    let graph = sketch("", "a>b").graph();
    let error = Engine::new().algorithm(&Grid { gap: -10.0 }).layout(&graph).unwrap_err();
    assert_eq!(error.to_string(), "the arrangement strategy broke a postcondition: child 1 overlaps child 0");
    let drawing = Engine::new().group_algorithms(&[("ring", &Grid { gap: 20.0 })]).layout(&graph).unwrap();
    assert_eq!(drawing.warnings(), ["there is no group \"ring\" for the grid algorithm"]);
}
