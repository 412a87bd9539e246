//! Phase two: putting nodes into layers.

use crate::{Error, Observer};

/// A demand that one node of a [`Dag`] lie some layers after another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Precedence {
    /// The earlier node.
    pub source: u32,
    /// The later node.
    pub target: u32,
    /// The least difference between their layers. It may be 0.
    pub min_length: u32,
    /// What each layer between them costs. It may be 0.
    pub weight: u32,
}

/// A directed acyclic graph to be layered. It need not be connected.
#[derive(Clone, Debug, Default)]
pub struct Dag {
    widths: Vec<u32>,
    arcs: Vec<Precedence>,
    spans: Vec<Option<(f64, f64)>>,
    holds: Vec<f64>,
}

impl Dag {
    /// A graph of `node_count` nodes of width 1, and no arcs.
    pub fn new(node_count: usize) -> Self {
        Self { widths: vec![1; node_count], ..Self::default() }
    }

    /// Adds a node that takes `width` places in its layer, and returns its number.
    pub fn add_node(&mut self, width: u32) -> u32 {
        self.widths.push(width);
        self.widths.len() as u32 - 1
    }

    /// Adds an arc. The caller keeps the graph free of cycles.
    ///
    /// # Panics
    /// If an end is not a node.
    pub fn add_arc(&mut self, source: u32, target: u32, min_length: u32, weight: u32) {
        assert!((source.max(target) as usize) < self.widths.len(), "arc {source} -> {target} names a missing node");
        self.arcs.push(Precedence { source, target, min_length, weight });
    }

    /// Records from where to where along the direction the user put `node`.
    pub fn set_span(&mut self, node: u32, start: f64, end: f64) {
        self.spans.resize(self.widths.len(), None);
        self.spans[node as usize] = Some((start, end));
    }

    /// Records how firmly `node` holds to its span, from 0 to 1.
    pub fn set_hold(&mut self, node: u32, hold: f64) {
        self.holds.resize(self.widths.len(), 1.0);
        self.holds[node as usize] = hold;
    }

    /// How firmly `node` holds to its span, from 0 to 1. It is 1 unless set.
    pub fn hold(&self, node: u32) -> f64 {
        self.holds.get(node as usize).copied().unwrap_or(1.0)
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.widths.len()
    }

    /// The arcs. Parallel ones are listed one by one.
    pub fn arcs(&self) -> &[Precedence] {
        &self.arcs
    }

    /// How many places `node` takes in its layer: 0 for a helper such as a group's border, and more than 1 for
    /// several nodes that must share a layer.
    pub fn width(&self, node: u32) -> u32 {
        self.widths[node as usize]
    }

    /// From where to where along the direction the user put `node`, if anywhere.
    pub fn span(&self, node: u32) -> Option<(f64, f64)> {
        self.spans.get(node as usize).copied().flatten()
    }
}

/// Puts the nodes of an acyclic graph into layers.
pub trait Layerer: Send + Sync {
    /// The layer of each node, counted from 0, such that every arc has at least its minimum length.
    fn layers(&self, dag: &Dag) -> Vec<u32>;

    /// What the engine calls in place of [`layers`](Self::layers). A strategy with long loops overrides it, to ask
    /// `observer` whether to go on.
    ///
    /// # Errors
    /// If `observer` cancels.
    fn try_layers(&self, dag: &Dag, _observer: &dyn Observer) -> Result<Vec<u32>, Error> {
        Ok(self.layers(dag))
    }
}

impl Dag {
    /// Checks the postcondition of [`Layerer::layers`].
    ///
    /// # Errors
    /// What is wrong, in a sentence.
    pub fn check(&self, layers: &[u32]) -> Result<(), String> {
        super::check_count("layers", layers.len(), self.node_count())?;
        let layer = |node: u32| u64::from(layers[node as usize]);
        match self.arcs.iter().find(|arc| layer(arc.target) < layer(arc.source) + u64::from(arc.min_length)) {
            Some(arc) => Err(format!("arc {} -> {} is shorter than {}", arc.source, arc.target, arc.min_length)),
            None => Ok(()),
        }
    }
}
