//! Extreme sizes, custom strategies, cancelling and threads.

use std::ops::ControlFlow;

use tierline::pipeline::*;
use tierline::{Effort, Engine, Graph, Size};

use tierline_samples::Family;

use crate::sketch::{Drawn, sketch};

#[test]
fn an_empty_graph_is_only_its_padding() {
    let size = Drawn::new(Graph::new()).drawing.size();
    assert!(size.width <= 24.0 && size.height <= 24.0, "{size:?}");
}

#[test]
fn a_chain_of_100_000_nodes_is_one_straight_row() {
    let mut graph = Graph::new();
    let nodes: Vec<_> =
        (0..100_000).map(|number| graph.add_node(graph.root(), number.to_string(), (30.0, 30.0))).collect();
    for pair in nodes.windows(2) {
        graph.add_edge("", pair[0], pair[1]);
    }
    assert_eq!(Drawn::new(graph).drawing.size(), Size::new(100_000.0 * 50.0 + 4.0, 54.0));
}

struct Broken;

impl CycleBreaker for Broken {
    fn sequence(&self, graph: &Digraph) -> Vec<u32> {
        vec![0; graph.node_count()]
    }
}

impl Layerer for Broken {
    fn layers(&self, dag: &Dag) -> Vec<u32> {
        vec![0; dag.node_count()]
    }
}

impl Orderer for Broken {
    fn order(&self, graph: &Layered, _: &dyn Observer) -> Order {
        let mut order = graph.initial_order();
        order.sequence.pop();
        order
    }
}

impl Placer for Broken {
    fn place(&self, graph: &Ordered) -> Placement {
        Placement::new(graph, vec![Unit::default(); graph.graph().blocks().len()])
    }
}

impl Router for Broken {
    fn route(&self, _: &Placed<'_>) -> Routing {
        Routing::default()
    }
}

/// Leaves every edge without a place on its node.
impl LabelPlacer for Broken {
    fn node_size(&self, scene: &NodeScene<'_>, _: &[Attachment]) -> Size {
        scene.graph[scene.node].size()
    }
    fn group_room(&self, _: &NodeScene<'_>, _: &[Attachment]) -> GroupRoom {
        GroupRoom::default()
    }
    fn footprint(&self, _: &NodeScene<'_>, _: &Attachment) -> (f64, f64) {
        (0.0, 0.0)
    }
    fn spread(&self, _: &NodeScene<'_>, _: Size, _: &mut [Attachment]) {}
    fn place(&self, _: &NodeScene<'_>, _: Size, _: &[Attachment], _: &mut Vec<(tierline::LabelId, tierline::Point)>) {}
    fn is_above(&self, _: &EdgeLabelSite) -> bool {
        true
    }
}

/// A graph that gives every phase some work.
fn tangle() -> Graph {
    sketch("", "a>c a>d b>c b>d c>e e>a").graph()
}

#[test]
fn a_broken_postcondition_names_its_phase() {
    for (engine, culprit) in [
        (Engine::new().cycle_breaker(&Broken), Phase::Cycles),
        (Engine::new().layerer(&Broken), Phase::Layering),
        (Engine::new().orderer(&Broken), Phase::Crossings),
        (Engine::new().label_placer(&Broken), Phase::Labels),
        (Engine::new().placer(&Broken), Phase::Placement),
        (Engine::new().router(&Broken), Phase::Routing),
    ] {
        let error = engine.layout(&tangle()).unwrap_err();
        assert!(matches!(error, Error::Postcondition { phase, .. } if phase == culprit), "{error}");
        assert!(error.to_string().contains(&culprit.to_string()));
    }
}

/// Puts sources into layer 0 and all else into layer 1, and remembers how many layers the orderer is given.
#[derive(Default)]
struct TwoLayers(std::sync::Mutex<Vec<usize>>);

impl Layerer for TwoLayers {
    fn layers(&self, dag: &Dag) -> Vec<u32> {
        (0..dag.node_count() as u32).map(|node| dag.arcs().iter().any(|arc| arc.target == node).into()).collect()
    }
}

impl Orderer for TwoLayers {
    fn order(&self, graph: &Layered, _: &dyn Observer) -> Order {
        self.0.lock().unwrap().push(graph.layer_count());
        let mut order = graph.initial_order();
        order.crossings = Some(100);
        order
    }
}

#[test]
fn the_results_of_own_strategies_are_drawn_as_they_are() {
    let (graph, own) = (sketch("", "a>x a>y a>z b>x b>y b>z c>x c>y c>z d>x").graph(), TwoLayers::default());
    let drawing = Engine::new().layerer(&own).orderer(&own).layout(&graph).unwrap();
    assert_eq!(*own.0.lock().unwrap(), [2]);
    assert_eq!(tierline::metrics::check(&graph, &drawing), []);
}

#[test]
fn an_observer_cancels_in_any_phase() {
    for last in [Phase::Cycles, Phase::Layering, Phase::Crossings, Phase::Placement, Phase::Routing] {
        let observer = |phase, _| if phase == last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        assert_eq!(Engine::new().observer(&observer).layout(&tangle()).err(), Some(Error::Cancelled), "{last}");
    }
}

/// Two unconnected parts, each a random tree with extra edges, of which one has groups.
fn random_parts() -> Graph {
    let (mut graph, mut random) = (Graph::new(), Random::new(7));
    let root = graph.root();
    for parents in [[root; 3], ["g", "h", "i"].map(|name| graph.add_node(root, name, (0.0, 0.0)))] {
        let nodes: Vec<_> = (0..120).map(|index| graph.add_node(parents[index / 40], "", (30.0, 30.0))).collect();
        for target in (1..nodes.len()).chain((1..nodes.len()).step_by(3)) {
            graph.add_edge("", nodes[random.bits() as usize % target], nodes[target]);
        }
    }
    graph
}

#[test]
fn the_drawing_does_not_depend_on_the_number_of_threads() {
    for effort in [Effort::Fast, Effort::Default, Effort::Best] {
        let mut graph = random_parts();
        graph.options_mut().set_effort(effort);
        let [one, four] = [1, 4].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| Drawn::new(graph.clone()).drawing)
        });
        assert!(one == four, "{effort:?}");
    }
}

#[test]
fn threads_share_one_large_connected_graph_with_the_same_result() {
    for family in [Family::LocalDag, Family::Nested] {
        let graph = family.generate(6000, 1);
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| tierline::layout(&graph).unwrap())
        });
        assert!(one == three, "{family:?}");
        assert_eq!(tierline::metrics::check(&graph, &one), []);
    }
}

/// Has only what is asked for before a missing phase is noticed.
struct LayeredOnly;

impl CycleBreaker for LayeredOnly {
    fn sequence(&self, graph: &Digraph) -> Vec<u32> {
        (0..graph.node_count() as u32).collect()
    }
}

impl Strategies for LayeredOnly {
    fn cycle_breaker(&self, _: &tierline::LayoutOptions) -> Box<dyn CycleBreaker + '_> {
        Box::new(self)
    }
    fn layerer(&self, _: &tierline::LayoutOptions) -> Box<dyn Layerer + '_> {
        unreachable!()
    }
    fn orderer(&self, _: &tierline::LayoutOptions) -> Box<dyn Orderer + '_> {
        unreachable!()
    }
    fn label_placer(&self) -> &dyn LabelPlacer {
        unreachable!()
    }
    fn placer(&self, _: &tierline::LayoutOptions) -> Box<dyn Placer + '_> {
        unreachable!()
    }
    fn router(&self, _: &tierline::LayoutOptions) -> Box<dyn Router + '_> {
        unreachable!()
    }
}

#[test]
fn a_phase_that_the_strategies_leave_out_is_named() {
    let graph = sketch("", "a>b").with("algorithm", "orthogonal").graph();
    let error = layout(&graph, &LayeredOnly, &Unobserved).unwrap_err();
    assert_eq!(error.to_string(), "the graph's algorithm needs a topology strategy, but none is given");
    let (mut drawing, edges) = (tierline::Drawing::new(&graph), Vec::from_iter(graph.edges()));
    let error = route_edges(&graph, &mut drawing, &edges, &LayeredOnly, &Unobserved).unwrap_err();
    assert!(matches!(error, Error::NoStrategy { phase: Phase::Routing, .. }));
}

#[test]
fn the_smaller_entry_points_stretch_too() {
    let graph = sketch("", "a>b b>c a>c").with("tierline.stretch", true).with("aspectRatio", 8).graph();
    let expected = tierline::layout(&graph).unwrap();
    assert!(expected.size().width > 4.0 * expected.size().height);
    assert!(tierline::layout_layered(&graph).unwrap() == expected);
    assert!(tierline::layout_like_elk(&graph).unwrap() == expected);
}
