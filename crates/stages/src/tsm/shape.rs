//! The shape phase: which way each line leaves its points, and where it bends.

use tierline_graph::Side;

use super::{Dart, Embedding, Network};
use crate::{Buckets, Error, Observer};

/// The directions of all segments, without their lengths.
///
/// The darts of a point leave it in the clockwise order of its rotation. Edges and borders pass straight through
/// crossings, passages and gates, and a border turns right four times and never left.
///
/// Only at a node may several darts leave on one side (the Kandinsky model). One of them, the *spine*, may do
/// anything; each before it in clockwise order first turns left, and each after it first turns right. A bend that
/// serves this way at one end of an arc does not also serve at the other.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shape {
    /// By arc: the direction of each segment, from its first point to its second. Neighbours are perpendicular.
    pub courses: Buckets<Side>,
    /// By dart: the quarter turns, 0 to 4, from it to the next dart clockwise. Those of a point add up to 4.
    pub angles: Vec<u8>,
    /// By dart: whether it is the spine of its side, as any dart is that has a side to itself.
    pub spines: Vec<bool>,
    /// A dart that has the outer face on its left.
    pub outer: Dart,
}

impl Shape {
    /// The side on which `dart` leaves its origin.
    pub fn heading(&self, dart: Dart) -> Side {
        let course = &self.courses[dart.arc()];
        if dart.end() == 0 { course[0] } else { course[course.len() - 1].opposite() }
    }

    /// Checks that courses and angles agree with each other and with `embedding`.
    ///
    /// # Errors
    /// What is wrong, in a sentence.
    pub fn check(&self, embedding: &Embedding) -> Result<(), String> {
        use crate::phases::check_count;
        check_count("courses", self.courses.keys(), embedding.arcs.len())?;
        check_count("angles", self.angles.len(), 2 * embedding.arcs.len())?;
        check_count("spine marks", self.spines.len(), 2 * embedding.arcs.len())?;
        let is_broken = |course: &[Side]| {
            course.is_empty() || course.windows(2).any(|pair| pair[0].is_horizontal() == pair[1].is_horizontal())
        };
        if let Some(arc) = self.courses.iter().position(is_broken) {
            return Err(format!("the course of arc {arc} is empty or does not turn at a bend"));
        }
        let next = embedding.successors();
        for (point, darts) in embedding.rotations.iter().enumerate().filter(|(_, darts)| !darts.is_empty()) {
            let angle = |dart: Dart| usize::from(self.angles[dart.index()]);
            let fits = |&dart: &Dart| {
                (self.heading(dart) as usize + angle(dart)) % 4 == self.heading(next[dart.index()]) as usize
            };
            if darts.iter().map(|&dart| angle(dart)).sum::<usize>() != 4 || !darts.iter().all(fits) {
                return Err(format!("the angles at point {point} do not match its courses"));
            }
        }
        Ok(())
    }
}

/// Gives an embedding its angles and bends.
pub trait Orthogonalizer: Send + Sync {
    /// A shape in which every seated tip leaves its node on its side.
    fn shape(&self, network: &Network, embedding: &Embedding) -> Shape;

    /// What the engine calls in place of [`shape`](Self::shape). A strategy with long loops overrides it, to ask
    /// `observer` whether to go on.
    ///
    /// # Errors
    /// If `observer` cancels.
    fn try_shape(&self, network: &Network, embedding: &Embedding, _observer: &dyn Observer) -> Result<Shape, Error> {
        Ok(self.shape(network, embedding))
    }
}
