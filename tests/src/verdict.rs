//! Decides whether the layout of a generated graph keeps the promise of a valid drawing.

use tierline::metrics::Fault;
use tierline::{Algorithm, Constraint, Drawing, Error, Graph, LayerConstraint, NodeId, NodeOptions};

/// How the layout of a graph went wrong.
pub struct Failure {
    /// The kind of fault, `error` or `panic`.
    pub kind: String,
    /// The first fault or the error, in a sentence.
    pub message: String,
    /// The faulty drawing, if there is one.
    pub drawing: Option<Drawing>,
}

/// Lays out `graph`. `None` if the drawing is valid, or if the layout refuses rules that may contradict each other.
pub fn failure(graph: &Graph) -> Option<Failure> {
    let without_drawing = |kind: &str, message: String| Some(Failure { kind: kind.into(), message, drawing: None });
    match std::panic::catch_unwind(|| tierline::layout(graph)) {
        // Given positions can make nodes overlap, and then no drawing is valid.
        Ok(Ok(drawing)) if drawing.warnings().iter().any(|warning| warning.contains(" overlaps node ")) => None,
        Ok(Ok(drawing)) => {
            // Edges pass the borders of fixed groups at fixed sides, which may leave no room. A warning must say so.
            let is_excused =
                |fault: &Fault| graph.options().algorithm() == Algorithm::Fixed && is_warned_of(&drawing, fault);
            let fault = tierline::metrics::check(graph, &drawing).into_iter().find(|fault| !is_excused(fault))?;
            Some(Failure { kind: fault.kind().to_string(), message: fault.to_string(), drawing: Some(drawing) })
        }
        Ok(Err(Error::Contradiction(_))) if may_contradict(graph) => None,
        Ok(Err(error)) => without_drawing("error", error.to_string()),
        Err(_) => without_drawing("panic", "the layout panicked".into()),
    }
}

/// Whether a warning of `drawing` names an element that has a part in `fault`.
pub fn is_warned_of(drawing: &Drawing, fault: &Fault) -> bool {
    let mut names = fault.elements().iter().map(|name| format!("{name:?}"));
    names.any(|name| drawing.warnings().iter().any(|warning| warning.contains(&name)))
}

/// Whether `graph` has any rule on layers or orders.
pub fn has_rules(graph: &Graph) -> bool {
    !graph.constraints().is_empty() || kinds_of_layer_rules(graph) > 0
}

/// Whether a layout may refuse `graph` as contradictory. Rules on layers of a single kind can always be kept.
pub fn may_contradict(graph: &Graph) -> bool {
    kinds_of_layer_rules(graph) > 1 || has_circular_order(graph)
}

/// How many of the three kinds of rule on layers `graph` has: shared layers, first and last layers, and partitions.
fn kinds_of_layer_rules(graph: &Graph) -> usize {
    let any_node = |has: fn(&NodeOptions) -> bool| graph.nodes().any(|node| has(graph[node].options()));
    usize::from(graph.constraints().iter().any(|rule| matches!(rule, Constraint::SameLayer(_))))
        + usize::from(any_node(|options| options.layer_constraint() != LayerConstraint::None))
        + usize::from(any_node(|options| options.partition().is_some()))
}

fn has_circular_order(graph: &Graph) -> bool {
    let orders = graph.constraints().iter().filter(|rule| matches!(rule, Constraint::Order(_)));
    let mut pairs: Vec<&[NodeId]> = orders.flat_map(|rule| rule.nodes().windows(2)).collect();
    while let Some(first) = pairs.iter().position(|pair| pairs.iter().all(|other| other[1] != pair[0])) {
        pairs.swap_remove(first);
    }
    !pairs.is_empty()
}
