//! The graph that an orthogonal layout starts from.

use tierline_graph::Side;

use crate::{ClusterId, Spot};

/// What a vertex stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VertexKind {
    /// A box with any number of edges.
    Node,
    /// A point where a line branches, or merely passes. It has two to four edges, each on a side of its own.
    Junction,
    /// A point on the border of its cluster, with at most one edge from inside and one from outside. The stock
    /// strategies keep its side and [rank](Vertex::rank). Other strategies need not.
    Gate(Option<Side>),
}

/// A vertex of a [`Network`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vertex {
    /// What it stands for.
    pub kind: VertexKind,
    /// The cluster that it lies in, or on whose border it lies.
    pub cluster: ClusterId,
    /// About how large it will be.
    pub size: Spot,
    /// Where the user, or an earlier drawing, put its middle.
    pub position: Option<Spot>,
    /// Whether it is a node that touches its box only in the middle of each side, like a diamond. Its edges then look
    /// best with a side each.
    pub is_pointed: bool,
    /// Whether it is a node that should have one side without any edge, where a tree will be drawn. A strategy may
    /// ignore this.
    pub wants_free_side: bool,
    /// For a gate with a side: its clockwise rank there. Gates of equal side and rank may be in any order.
    pub rank: u32,
}

impl Vertex {
    /// The side and the rank of a gate that has a side. These rise clockwise around its cluster.
    pub fn gate_seat(&self) -> Option<(Side, u32)> {
        if let VertexKind::Gate(Some(side)) = self.kind { Some((side, self.rank)) } else { None }
    }
}

/// An end of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tip {
    /// The vertex that it is at.
    pub vertex: u32,
    /// At a gate: whether it comes from inside the cluster.
    pub inside: bool,
    /// At a node: the side that it must be on, and its clockwise rank on that side. Tips of equal side and rank may
    /// be in any order, and tips without a seat anywhere between the others.
    pub seat: Option<(Side, u32)>,
}

impl Tip {
    /// A free end at `vertex`, from outside if that is a gate.
    pub const fn at(vertex: u32) -> Self {
        Self { vertex, inside: false, seat: None }
    }
}

/// An undirected multigraph without self-loops, whose vertices lie in a tree of clusters. It need not be connected.
#[derive(Clone, Debug)]
pub struct Network {
    vertices: Vec<Vertex>,
    edges: Vec<[Tip; 2]>,
    parents: Vec<ClusterId>,
}

impl Default for Network {
    fn default() -> Self {
        Self { vertices: Vec::new(), edges: Vec::new(), parents: vec![ClusterId::new(0)] }
    }
}

impl Network {
    /// Adds a cluster inside `parent`. Cluster 0 is everything, and has no border. Each other must get a vertex, at
    /// some depth.
    pub fn add_cluster(&mut self, parent: ClusterId) -> ClusterId {
        self.parents.push(parent);
        ClusterId::new(self.parents.len() - 1)
    }

    /// Adds a vertex and returns its number.
    pub fn add_vertex(&mut self, kind: VertexKind, cluster: ClusterId, size: Spot, position: Option<Spot>) -> u32 {
        self.vertices.push(Vertex {
            kind,
            cluster,
            size,
            position,
            is_pointed: false,
            wants_free_side: false,
            rank: 0,
        });
        self.vertices.len() as u32 - 1
    }

    /// Marks `vertex` as [pointed](Vertex::is_pointed).
    ///
    /// # Panics
    /// If there is no such vertex.
    pub fn set_pointed(&mut self, vertex: u32) {
        self.vertices[vertex as usize].is_pointed = true;
    }

    /// Makes `vertex` [want a free side](Vertex::wants_free_side).
    ///
    /// # Panics
    /// If there is no such vertex.
    pub fn ask_for_free_side(&mut self, vertex: u32) {
        self.vertices[vertex as usize].wants_free_side = true;
    }

    /// Sets the [rank](Vertex::rank) of a gate.
    ///
    /// # Panics
    /// If there is no such vertex.
    pub fn set_rank(&mut self, gate: u32, rank: u32) {
        self.vertices[gate as usize].rank = rank;
    }

    /// Adds an edge between two different vertices and returns its number.
    pub fn add_edge(&mut self, source: Tip, target: Tip) -> u32 {
        self.edges.push([source, target]);
        self.edges.len() as u32 - 1
    }

    /// All vertices.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// The source and the target of every edge.
    pub fn edges(&self) -> &[[Tip; 2]] {
        &self.edges
    }

    /// The parent of each cluster, which has a smaller id. Cluster 0 is its own.
    pub fn parents(&self) -> &[ClusterId] {
        &self.parents
    }

    /// The cluster that an edge is in as it leaves `tip`.
    pub fn cluster_at(&self, tip: Tip) -> ClusterId {
        let vertex = self.vertices[tip.vertex as usize];
        if matches!(vertex.kind, VertexKind::Gate(_)) && !tip.inside {
            self.parents[vertex.cluster]
        } else {
            vertex.cluster
        }
    }
}
