//! The metrics phase: a first drawing on a grid, then compaction of the real geometry.
//!
//! The steps are those of Zaman, *An Orthogonal Layout Algorithm for Small Compound Graphs* (2021), sections 3.1.3
//! and 3.3.3, extended to boxes of any size with several lines on a side. Every step after the grid turns a valid
//! drawing into a valid drawing.

mod centering;
mod compaction;
mod constraints;
mod drawing;
mod first_drawing;
mod grid;
mod refine;
mod skeleton;
mod skyline;
mod straighten;
mod visibility;

use tierline_graph::Side;
use tierline_stages::tsm::{Compactor, Dimensions, Embedding, Geometry, Network, Shape};
use tierline_stages::{Error, GoesOn, Observer, Phase, Spot, Unit, polled};

use self::drawing::Drawing;
use self::refine::FaceSide;
use self::skeleton::Skeleton;

/// The first drawings to try, in order: which way faces are cut, and which axis is compacted first.
const STARTS: [(FaceSide, Axis); 4] =
    [(FaceSide::Left, X), (FaceSide::Right, Y), (FaceSide::Left, Y), (FaceSide::Right, X)];

/// Rounds of compaction in both axes at effort 1. A second saves less than another first drawing does.
const ROUNDS: f64 = 1.0;

/// First drawings at effort 1. The second saves the most area, and each further one less than 1%.
const USUAL_STARTS: f64 = 3.0;

/// Above this many arcs there are fewer first drawings, down to one.
const FULL_EFFORT_ARCS: f64 = 50_000.0;

/// How often a drawing is perturbed at most: twice toward each side.
const MAX_PERTURBATIONS: usize = 8;

/// A round that gains less than this share of the cost is the last.
const LEAST_GAIN: f64 = 0.005;

/// Rectangular refinement and flow compaction, then repeated visibility compaction of boxes, lines and clusters.
///
/// Nodes keep their sizes, and tips slide within their seats. It never adds a bend, and removes a pair of bends where
/// the boxes leave room for a straight line.
#[derive(Clone, Copy, Debug)]
pub struct FlowCompaction {
    effort: f64,
}

impl FlowCompaction {
    /// The strategy at effort 1.
    pub const fn new() -> Self {
        Self { effort: 1.0 }
    }

    /// Scales the number of first drawings and of rounds: 0.2 is fast, 10 is best. Any effort gives a valid drawing.
    #[must_use]
    pub const fn with_effort(self, effort: f64) -> Self {
        Self { effort }
    }

    /// Compacts `drawing` in both axes by turns until that no longer pays.
    fn compact_both_axes(&self, drawing: &mut Drawing, first: Axis) {
        let mut cost = f64::INFINITY;
        for _ in 0..((ROUNDS * self.effort.sqrt()) as usize).max(1) {
            for axis in [first, 1 - first] {
                compaction::compact(drawing, axis, self.effort);
            }
            let before = std::mem::replace(&mut cost, drawing.cost());
            if cost >= before * (1.0 - LEAST_GAIN) {
                break;
            }
        }
    }

    /// Tries to get out of a local minimum by pushing everything toward `side` and compacting again.
    fn perturb<'a>(&self, drawing: Drawing<'a>, side: Side) -> Drawing<'a> {
        let mut perturbed = drawing.clone();
        compaction::push(&mut perturbed, side);
        self.compact_both_axes(&mut perturbed, 1 - axis_of(side));
        drawing.cheaper(perturbed)
    }
}

impl Default for FlowCompaction {
    fn default() -> Self {
        Self::new()
    }
}

impl Compactor for FlowCompaction {
    fn compact(&self, network: &Network, embedding: &Embedding, shape: &Shape, dimensions: &Dimensions) -> Geometry {
        self.search(Input { network, embedding, shape, dimensions, goes_on: &|| true })
    }

    fn try_compact(
        &self,
        network: &Network,
        embedding: &Embedding,
        shape: &Shape,
        dimensions: &Dimensions,
        observer: &dyn Observer,
    ) -> Result<Geometry, Error> {
        polled(observer, Phase::Metrics, |goes_on| {
            self.search(Input { network, embedding, shape, dimensions, goes_on })
        })
    }
}

impl FlowCompaction {
    fn search(&self, input: Input<'_>) -> Geometry {
        let skeleton = Skeleton::new(input);
        let attempt = |(face_side, first): (FaceSide, Axis)| {
            let mut grid = skeleton.grid.clone();
            refine::refine(&mut grid, face_side);
            let cells = [X, Y].map(|axis| grid.coordinates(axis, self.effort, input.goes_on));
            let mut drawing = first_drawing::build(input, &skeleton, &cells);
            self.compact_both_axes(&mut drawing, first);
            drawing
        };
        let starts = USUAL_STARTS * self.effort * (FULL_EFFORT_ARCS / input.embedding.arcs.len() as f64).min(1.0);
        let others = STARTS.into_iter().take(starts as usize).skip(1).take_while(|_| (input.goes_on)()).map(attempt);
        let best = others.fold(attempt(STARTS[0]), Drawing::cheaper);
        let perturbations = ((self.effort - 1.0) as usize).min(MAX_PERTURBATIONS);
        let mut best = Side::ALL
            .into_iter()
            .cycle()
            .take(perturbations)
            .take_while(|_| (input.goes_on)())
            .fold(best, |best, side| self.perturb(best, side));
        for axis in [X, Y] {
            compaction::center_content(&mut best, axis, self.effort);
        }
        best.geometry()
    }
}

/// The input of the phase.
#[derive(Clone, Copy)]
struct Input<'a> {
    network: &'a Network,
    embedding: &'a Embedding,
    shape: &'a Shape,
    dimensions: &'a Dimensions,
    goes_on: GoesOn<'a>,
}

/// [`X`] or [`Y`], as an index.
type Axis = usize;
const X: Axis = 0;
const Y: Axis = 1;

/// By axis: the side at its low end and the side at its high end.
const SIDES: [[Side; 2]; 2] = [[Side::West, Side::East], [Side::North, Side::South]];

/// The axis along which something that heads for `side` moves.
fn axis_of(side: Side) -> Axis {
    usize::from(side.is_horizontal())
}

/// Whether coordinates rise toward `side`.
fn rises(side: Side) -> bool {
    matches!(side, Side::East | Side::South)
}

fn along(spot: Spot, axis: Axis) -> Unit {
    if axis == X { spot.x } else { spot.y }
}
