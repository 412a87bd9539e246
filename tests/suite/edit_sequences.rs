//! Random sequences of edits keep every drawing valid, and every constraint kept or reported.
//!
//! `TIERLINE_SEEDS=n` multiplies the number of sequences. Failures leave their drawings in `target/tmp`.

use rayon::prelude::*;
use tierline::dynamic::{Document, Edit};
use tierline::pipeline::Random;
use tierline::*;
use tierline_samples::{Family, Features, any_edit, awkward, everyday_edit, has_rules, may_contradict, structured};

use crate::properties::{ALL, NONE, first_fault, seeds};

const STEPS: usize = 8;

/// Only pins and the orthogonal algorithm, which has no layers, excuse a fault, and only if a warning names it.
fn problem(document: &Document) -> Option<String> {
    let (graph, drawing) = (document.graph(), document.drawing());
    let pins: Vec<NodeId> = graph.nodes().filter(|&node| graph[node].options().pinned()).collect();
    for &pin in &pins {
        let at = drawing.node(pin).origin() - drawing.node(graph[pin].parent()?).origin();
        if at.distance(graph[pin].position()?) > 1e-6 {
            return Some(format!("{} has left its pin", graph.describe(pin)));
        }
    }
    let again = layout_after(graph, graph, drawing).unwrap();
    let is_same = |edge: EdgeId| again.routes(edge).eq(drawing.routes(edge));
    if graph.nodes().any(|node| again.node(node) != drawing.node(node)) || !graph.edges().all(is_same) {
        return Some(format!("the same graph gives another drawing: {:?} {:?}", drawing.warnings(), again.warnings()));
    }
    let is_reported = |fault: &metrics::Fault| {
        let is_named = |warning: &String| fault.elements().iter().any(|name| warning.contains(&format!("{name:?}")));
        let is_pinned = |name: &String| {
            graph.nodes().any(|node| graph[node].name() == name && pins.iter().any(|&pin| graph.is_within(pin, node)))
        };
        let is_constraint = matches!(fault.kind(), metrics::FaultKind::LayerSplit | metrics::FaultKind::NodeOrder);
        let is_of_edge = graph.edges().any(|edge| fault.elements().iter().any(|name| name == graph[edge].name()));
        let is_forced = !pins.is_empty() && (is_constraint || is_of_edge || fault.elements().iter().any(is_pinned));
        let is_excused = is_forced || graph.options().algorithm() == Algorithm::Orthogonal;
        is_excused && drawing.warnings().iter().any(is_named)
    };
    metrics::check(graph, drawing).iter().find(|fault| !is_reported(fault)).map(ToString::to_string)
}

/// A layout may refuse a batch only for what a lane cannot have, or as contradictory if there is a rule before its last
/// edit.
fn may_refuse(before: &Document, edits: &[Edit], error: &Error) -> bool {
    let first_edits_add_a_rule = || {
        let edited = before.edited(&edits[..edits.len() - 1], &Engine::new());
        edited.is_ok_and(|(document, _)| has_rules(document.model()))
    };
    matches!(error, Error::Graph(GraphError::OnLane { .. }))
        || (matches!(error, Error::Contradiction(_)) && (has_rules(before.model()) || first_edits_add_a_rule()))
}

fn assert_sequences_valid(name: &str, count: u64, with_pins: bool, make: impl Fn(u64) -> Graph + Sync) {
    let failure = |seed: u64| {
        let (graph, mut random) = (make(seed), Random::new(seed));
        let mut document = match Document::new(graph.clone(), &Engine::new()) {
            Ok(document) => document,
            Err(error) if matches!(error.layout(), Some(Error::Contradiction(_))) && may_contradict(&graph) => {
                return None;
            }
            Err(error) => return Some((0, format!("{name}-{seed}: the first layout fails: {error}"))),
        };
        for step in 0..STEPS {
            let edits: Vec<_> = (0..=random.below(5) / 3)
                .map(|at| any_edit(&document, 2 * step + at, with_pins, &mut random))
                .collect();
            let before = document.clone();
            let outcome =
                std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| document.apply(&edits, &Engine::new())));
            let fault = match outcome {
                Ok(Ok(_)) => problem(&document),
                Ok(Err(error)) if error.layout().is_some_and(|error| !may_refuse(&before, &edits, error)) => {
                    Some(error.to_string())
                }
                Ok(Err(_)) => {
                    (document.drawing() != before.drawing()).then(|| "a rejected edit has changed the drawing".into())
                }
                Err(_) => Some("panic".into()),
            };
            if let Some(fault) = fault {
                for (when, document) in [("before", &before), ("after", &document)] {
                    let path = format!("{}/{name}-{seed}-{when}.svg", env!("CARGO_TARGET_TMPDIR"));
                    std::fs::write(path, render::svg(document.graph(), document.drawing())).unwrap();
                }
                return Some((
                    before.graph().edges().len(),
                    format!("{name}-{seed} (size {}): {fault} after {edits:?}", before.graph().edges().len()),
                ));
            }
        }
        None
    };
    let mut failures: Vec<_> = seeds(count).into_par_iter().filter_map(failure).collect();
    failures.sort();
    let lines: Vec<&str> = failures.iter().take(8).map(|failure| failure.1.as_str()).collect();
    assert!(failures.is_empty(), "{} invalid drawings; the smallest:\n{}", failures.len(), lines.join("\n"));
}

fn features(seed: u64) -> Features {
    [NONE, Features { nesting: true, ..NONE }, Features { ports: true, labels: true, ..NONE }, ALL][seed as usize % 4]
}

#[test]
fn mending() {
    assert_sequences_valid("mend", 160, false, |seed| {
        let mut graph = awkward(seed, 14, features(seed));
        graph.options_mut().set_incremental_strategy(IncrementalStrategy::Mend);
        graph
    });
}

#[test]
fn default_options() {
    assert_sequences_valid("auto", 160, false, |seed| awkward(seed, 14, features(seed)));
}

#[test]
fn mending_around_pins() {
    assert_sequences_valid("pins", 120, true, |seed| awkward(seed, 12, features(seed)));
}

#[test]
fn lanes_stacks_and_fans() {
    assert_sequences_valid("structured", 150, false, |seed| {
        use IncrementalStrategy::{Auto, Mai, Mend, Relayout};
        let mut graph = structured(seed);
        graph.options_mut().set_incremental_strategy([Auto, Auto, Mend, Relayout, Mai][seed as usize % 5]);
        graph
    });
}

#[test]
fn every_strategy_weight_and_look() {
    assert_sequences_valid("guided", 360, false, |seed| {
        let (mut graph, mut random) = (awkward(seed, 12, features(seed)), Random::new(seed));
        use IncrementalStrategy::{Auto, Mai, Mend, Relayout, Tidy};
        let strategies = [Auto, Tidy, Mend, Relayout, Mai];
        let options = graph.options_mut();
        options
            .set_incremental_strategy(strategies[random.below(strategies.len())])
            .set_stability([0.2, 0.6, 0.9, 1.0][random.below(4)]);
        match random.below(4) {
            0 => options.set_edge_routing(EdgeRouting::Splines),
            1 => options.set_edge_routing(EdgeRouting::Polyline),
            2 if !features(seed).rules => options.set_algorithm(Algorithm::Orthogonal),
            _ => options,
        };
        graph
    });
}

/// Above a few hundred nodes, a document checks only the part of its drawing that has changed.
#[test]
fn large_documents() {
    Family::ALL.into_par_iter().for_each(|family| {
        let (mut document, mut random) =
            (Document::new(family.generate(320, 1), &Engine::new()).unwrap(), Random::new(1));
        for step in 0..12 {
            let edits = everyday_edit(document.model(), step, &mut random);
            document.apply(&edits, &Engine::new()).unwrap();
            let derivation = document.drawing().derivation();
            assert!(
                matches!(derivation, Derivation::Mended | Derivation::Unchanged),
                "{} {step}: {derivation:?}",
                family.name()
            );
            assert_eq!(first_fault(document.graph(), document.drawing()), None, "{} {step}", family.name());
        }
    });
}
