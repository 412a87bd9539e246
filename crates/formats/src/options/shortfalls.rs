//! Holds back the warnings about options that Tierline does not follow, until the graph shows whether they matter.

use tierline_graph::{Algorithm, Graph, LayoutOptions};

use super::spec::{Need, Spec};
use crate::warnings::Warnings;

/// The options of one file that are ignored or replaced, each with its warning.
#[derive(Default)]
pub(super) struct Shortfalls(Vec<(&'static Spec, String)>);

impl Shortfalls {
    pub(super) fn add(&mut self, spec: &'static Spec, message: String) {
        if !self.has(spec.id) {
            self.0.push((spec, message));
        }
    }

    /// Warns of those that could have changed ELK's drawing of `graph`.
    ///
    /// A need counts as met if any part of the graph meets it, which errs on the side of a warning.
    pub(super) fn report(&self, graph: &Graph, warnings: &mut Warnings) {
        if self.0.is_empty() {
            return;
        }
        let mut groups = group_options(graph);
        let algorithms: Vec<Algorithm> = groups.iter().map(LayoutOptions::algorithm).collect();
        groups.retain(|options| options.algorithm() == Algorithm::Layered);
        let is_met = |need: &Need| match *need {
            Need::Never => false,
            Need::On(_) => true,
            Need::Graph(_, holds) => holds(graph),
            Need::Group(_, holds) => groups.iter().any(holds),
            Need::Algorithm(algorithm) => algorithms.contains(&algorithm),
            Need::With(id) => self.has(id),
        };
        for (spec, message) in &self.0 {
            let has_algorithm = !spec.id.starts_with("layered.") || !groups.is_empty();
            if has_algorithm && spec.needs.iter().all(is_met) {
                warnings.once(spec.id, || message.clone());
            }
        }
    }

    fn has(&self, id: &str) -> bool {
        self.0.iter().any(|(spec, _)| spec.id == id)
    }
}

/// The options of each node with children, with all that it inherits.
fn group_options(graph: &Graph) -> Vec<LayoutOptions> {
    let (mut groups, mut waiting) = (Vec::new(), vec![(graph.root(), graph.options().clone())]);
    while let Some((group, options)) = waiting.pop() {
        let children = graph[group].children();
        let inner = children.iter().filter(|&&child| !graph[child].children().is_empty());
        waiting.extend(inner.map(|&child| (child, graph[child].layout().inherit(&options))));
        groups.extend((!children.is_empty()).then_some(options));
    }
    groups
}
