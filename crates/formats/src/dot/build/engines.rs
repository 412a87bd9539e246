//! Graphviz's other layout engines: which algorithm stands for each, and the attributes that only they read.

use tierline_graph::{Algorithm, Insets, LayoutOptions, NodeId, Point};

use super::values::{Element, number};
use super::{Builder, INCH};
use crate::graphviz::Engine;

/// The padding of a graph or a cluster that states none, whatever the algorithm.
const PADDING: f64 = 12.0;

/// The farthest `pos` that is taken, in points.
pub(super) const FARTHEST: f64 = 1e9;

impl Builder<'_> {
    /// Gives the graph and all its clusters the algorithm that `layout` names.
    pub(super) fn choose_engine(&mut self) {
        let graph = self.subgraph(0);
        let stated = self.parsed(graph, "layout", Engine::from_name).or(self.engine()).and_then(Engine::algorithm);
        let stated = if self.keeps_positions() { Some(Algorithm::Fixed) } else { stated };
        let (mut usual, algorithm) = (LayoutOptions::default(), stated.unwrap_or(self.algorithm()));
        if !algorithm.only_arranges() {
            return;
        }
        usual.set_padding(Insets::uniform(PADDING));
        if let Some(length) = self.at_least(graph, "k", 0.01).filter(|_| algorithm == Algorithm::Force) {
            usual.set_edge_length(length * INCH);
        }
        // Of a list of distances between circles, the first counts.
        let radius = graph.text("ranksep").and_then(|list| number(list.split([':', ' ']).next()?));
        usual.set_radius(radius.map_or(0.0, |inches| inches.clamp(0.0, 1e4) * INCH));
        for &group in self.groups.iter().flatten() {
            self.graph[group].layout_mut().set_algorithm(algorithm).fill_from(&usual);
        }
        if let Some(node) = graph.text("root").and_then(|name| self.model.nodes.get_index_of(name)) {
            self.graph[self.nodes[node]].options_mut().set_tree_root(true);
        }
    }

    /// The engine that the file names, or else the caller.
    pub(super) fn engine(&self) -> Option<Engine> {
        self.subgraph(0).text("layout").and_then(Engine::from_name).or(self.request.map(|request| request.engine))
    }

    pub(super) fn algorithm(&self) -> Algorithm {
        self.graph.options().algorithm()
    }

    /// Reads `root`, `pos` and `pin` of a node that has its size. Positions are middles, in inches, with y upward.
    pub(super) fn place_node(&mut self, element: Element<'_>, node: NodeId) {
        if self.algorithm() == Algorithm::Radial && self.flag(element, "root") == Some(true) {
            self.graph[node].options_mut().set_tree_root(true);
        }
        if !self.algorithm().is_force_directed() {
            return;
        }
        let per_inch =
            self.number(self.subgraph(0), "inputscale").map_or(1.0, |scale| if scale > 0.0 { scale } else { INCH });
        let parsed = self.parsed(element, "pos", |text| {
            let mut numbers =
                text.trim_end_matches('!').split(',').map(|word| Some(number(word.trim())? * INCH / per_inch));
            let middle = Point::new(numbers.next()??, -numbers.next()??);
            (middle.x.abs().max(middle.y.abs()) <= FARTHEST).then_some((middle, text.ends_with('!')))
        });
        let Some((middle, is_marked)) = parsed else { return };
        let (size, parent) = (self.graph[node].size(), self.graph[node].parent().unwrap_or(node));
        let is_pinned = is_marked || self.flag(element, "pin") == Some(true);
        self.graph[node]
            .set_position(middle - Point::new(size.width / 2.0, size.height / 2.0))
            .options_mut()
            .set_held(is_pinned);
        self.graph[parent].layout_mut().set_interactive(true);
        if is_pinned && parent != self.graph.root() {
            let message =
                || format!("{} is pinned only relative to the other pinned nodes of its cluster", element.describe());
            self.warnings.once("pin", message);
        }
    }
}
