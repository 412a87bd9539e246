//! The topology phase: which edges cross, and in what order everything lies around each point.

use super::Network;
use crate::{Buckets, ClusterId, Error, Observer};

/// An arc of an [`Embedding`] in one of its two directions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dart(u32);

impl Dart {
    /// The dart that leaves `end`, 0 or 1, of `arc`.
    #[inline]
    pub const fn new(arc: usize, end: usize) -> Self {
        Self((2 * arc + end) as u32)
    }

    /// Twice its arc, plus its end.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// Its arc.
    #[inline]
    pub const fn arc(self) -> usize {
        self.index() / 2
    }

    /// The end of its arc that it leaves.
    #[inline]
    pub const fn end(self) -> usize {
        self.index() % 2
    }

    /// The same arc in the other direction.
    #[inline]
    #[must_use]
    pub const fn twin(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// What an arc is a piece of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// This edge of the network. The arc points from its source toward its target.
    Edge(u32),
    /// The border of this cluster. The arc points clockwise, so the inside is on its right.
    Border(ClusterId),
    /// Nothing that is drawn: it only joins what would be unconnected.
    Tie,
}

/// A connected plane graph that stands for a [`Network`].
///
/// Its first *points* are the network's vertices. Each further point is a crossing of two edges, the passage of an
/// edge through a border, or lies on one edge or border, perhaps with a tie. Each border is a cycle of at least two
/// arcs through the cluster's gates, with just the cluster's content inside. An edge passes only the borders between
/// its ends, once each. No arc is a loop.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Embedding {
    /// The two points of each arc, and its role.
    pub arcs: Vec<([u32; 2], Role)>,
    /// By point: the darts that leave it, clockwise.
    pub rotations: Buckets<Dart>,
    /// By edge: its arcs, from source to target.
    pub paths: Buckets<u32>,
    /// For each face that may be the outer one, a dart that has it on its left; the most promising first. These
    /// faces are in cluster 0. Empty if there are no arcs.
    pub outer: Vec<Dart>,
}

impl Embedding {
    /// The point that `dart` leaves.
    #[inline]
    pub fn origin(&self, dart: Dart) -> usize {
        self.arcs[dart.arc()].0[dart.end()] as usize
    }

    /// By dart: the next one clockwise around its origin. The angle between the two lies in the face on the right
    /// of the first and on the left of the second.
    pub fn successors(&self) -> Vec<Dart> {
        let mut next = vec![Dart::default(); 2 * self.arcs.len()];
        for darts in self.rotations.iter() {
            for (dart, &after) in darts.iter().zip(darts.iter().cycle().skip(1)) {
                next[dart.index()] = after;
            }
        }
        next
    }

    /// By face: the darts that have it on their left, in the order of a walk around it.
    pub fn faces(&self) -> Buckets<Dart> {
        let (next, mut faces) = (self.successors(), Buckets::default());
        let mut seen = vec![false; next.len()];
        for start in 0..next.len() {
            if !seen[start] {
                let walk = std::iter::successors(Some(Dart(start as u32)), |dart| Some(next[dart.twin().index()]));
                faces.push(walk.take_while(|dart| !std::mem::replace(&mut seen[dart.index()], true)));
            }
        }
        faces
    }

    /// Checks that this is a connected plane graph with a path for each edge of `network`.
    ///
    /// # Errors
    /// What is wrong, in a sentence.
    pub fn check(&self, network: &Network) -> Result<(), String> {
        use crate::phases::{check_count, check_permutation};
        let points = self.rotations.keys();
        check_permutation("dart", self.rotations.values().iter().map(|dart| dart.index()), 2 * self.arcs.len())?;
        check_count("paths", self.paths.keys(), network.edges().len())?;
        check_count("points for vertices", points.min(network.vertices().len()), network.vertices().len())?;
        if let Some(point) =
            (0..points).find(|&point| self.rotations[point].iter().any(|&dart| self.origin(dart) != point))
        {
            return Err(format!("the rotation of point {point} lists a dart that does not leave it"));
        }
        for (edge, (tips, path)) in (0..).zip(network.edges().iter().zip(self.paths.iter())) {
            let step = |at: u32, &arc: &u32| {
                self.arcs
                    .get(arc as usize)
                    .filter(|arc| arc.0[0] == at && arc.1 == Role::Edge(edge))
                    .map(|arc| arc.0[1])
            };
            if path.iter().try_fold(tips[0].vertex, step) != Some(tips[1].vertex) {
                return Err(format!("the path of edge {edge} does not lead from its source to its target"));
            }
        }
        if self.arcs.is_empty() {
            return if points > 1 { Err("it is not connected".into()) } else { Ok(()) };
        }
        if self.outer.is_empty() || self.outer.iter().any(|dart| dart.arc() >= self.arcs.len()) {
            return Err("it names no outer face".into());
        }
        if points + self.faces().keys() == self.arcs.len() + 2 {
            Ok(())
        } else {
            Err("it is not connected, or not plane".into())
        }
    }
}

/// Embeds a network in the plane, with a point wherever lines cross.
pub trait Planarizer: Send + Sync {
    /// An embedding in which the seated tips of each node are in clockwise order. When `observer` asks to stop, any
    /// such embedding may be returned at once.
    fn planarize(&self, network: &Network, observer: &dyn Observer) -> Embedding;

    /// What the engine calls in place of [`planarize`](Self::planarize). A strategy overrides it to stop without an
    /// embedding.
    ///
    /// # Errors
    /// If `observer` cancels, or the network is [too dense](Error::TooDense).
    fn try_planarize(&self, network: &Network, observer: &dyn Observer) -> Result<Embedding, Error> {
        Ok(self.planarize(network, observer))
    }
}
