//! Why a layout gives no drawing.

use tierline_graph::GraphError;

use crate::Phase;

/// The most layers that all nodes and edges of one run may occupy in sum. Memory grows by about 20 bytes for each.
pub const MAX_LAYER_STEPS: u64 = 200_000_000;

/// Why a layout gives no drawing.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The graph is not acceptable.
    #[error(transparent)]
    Graph(#[from] GraphError),
    /// Constraints ask for opposite things. The text names them.
    #[error("contradictory constraints: {0}")]
    Contradiction(String),
    /// The layered form of the graph would exceed [`MAX_LAYER_STEPS`].
    #[error("the edges in {group} would pass {steps} layers in total; the limit is {}", MAX_LAYER_STEPS)]
    #[non_exhaustive]
    TooLarge {
        /// The node whose children are too many.
        group: String,
        /// The sum, over all edges and nodes, of the layers they occupy.
        steps: u64,
    },
    /// The graph is too dense for its algorithm to draw in a useful time. The text names the limit.
    #[error("{0}")]
    TooDense(String),
    /// Under [`Algorithm::Route`](tierline_graph::Algorithm::Route), a node has no position.
    #[error("{node} has no position, which routing alone needs for every node")]
    #[non_exhaustive]
    Unplaced {
        /// The node's kind and name.
        node: String,
    },
    /// The graph asks for more than `layout_layered` does. The text says for what.
    #[error("only layered layout is available, but {0}")]
    NotLayered(String),
    /// The graph needs a phase that the [`Strategies`](crate::Strategies) leave out.
    #[error("the graph's algorithm needs a {phase} strategy, but none is given")]
    #[non_exhaustive]
    NoStrategy {
        /// That phase.
        phase: Phase,
    },
    /// A strategy returned something that its trait forbids.
    #[error("the {phase} strategy broke a postcondition: {detail}")]
    #[non_exhaustive]
    Postcondition {
        /// The strategy's phase.
        phase: Phase,
        /// What is wrong with its result.
        detail: String,
    },
    /// The [`Observer`](crate::Observer) asked to stop.
    #[error("the layout was cancelled")]
    Cancelled,
}

#[doc(hidden)]
impl Error {
    pub fn too_large(group: String, steps: u64) -> Self {
        Self::TooLarge { group, steps }
    }

    pub fn unplaced(node: String) -> Self {
        Self::Unplaced { node }
    }

    pub fn no_strategy(phase: Phase) -> Self {
        Self::NoStrategy { phase }
    }
}

/// Turns the outcome of a stage's own check into an error that blames `phase`.
pub fn check_phase(phase: Phase, outcome: Result<(), String>) -> Result<(), Error> {
    outcome.map_err(|detail| Error::Postcondition { phase, detail })
}
