//! Says which nodes are pools and lanes, and where their headers are. The layout, the checker and the renderer share
//! it.

use crate::{Algorithm, Direction, Graph, GraphError, LayoutOptions, NodeId, Rect, Side, Size};

/// The least room between a title and the border of its header.
const TITLE_MARGIN: f64 = 10.0;

/// The pools and lanes of a graph.
#[derive(Clone, Debug, Default)]
pub struct Lanes {
    /// By node. Empty if the graph has no lanes.
    roles: Vec<Role>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Role {
    /// For a pool or a lane: the side at which the layout direction starts, such as the left for a layout to the right.
    start: Option<Side>,
    is_lane: bool,
    is_pool: bool,
    /// Whether it is a pool that holds nothing but lanes.
    is_filled: bool,
    header_depth: f64,
}

impl Lanes {
    /// The pools and lanes of `graph`, which must have no dangling edges.
    pub fn new(graph: &Graph) -> Self {
        if graph.nodes().all(|node| !graph[node].layout().lanes()) || graph.options().algorithm() == Algorithm::Route {
            return Self::default();
        }
        let mut is_plain: Vec<bool> = graph.nodes().map(|node| !graph[node].ports().is_empty()).collect();
        for &end in graph.edges().flat_map(|edge| graph[edge].sources().iter().chain(graph[edge].targets())) {
            is_plain[graph.node_of(end).index()] = true;
        }
        let may_be_lane = |&node: &NodeId| {
            !graph[node].children().is_empty() || !(is_plain[node.index()] || graph[node].options().comment())
        };
        let (mut roles, mut inside) = (vec![Role::default(); is_plain.len()], vec![None; is_plain.len()]);
        for group in graph.nodes().filter(|&node| !graph[node].children().is_empty()) {
            let around: Option<&LayoutOptions> = graph[group].parent().and_then(|at| inside[at.index()].as_deref());
            let options =
                around.map_or_else(|| graph.options().clone(), |around| graph[group].layout().inherit(around));
            let lanes = graph[group].children().iter().copied().filter(may_be_lane);
            if options.lanes() && options.algorithm() == Algorithm::Layered && lanes.clone().next().is_some() {
                let start = start_of(options.direction());
                let depth = |node: NodeId| Self::header_size(graph, node, start).0;
                let header_depth = lanes.clone().map(depth).fold(0.0, f64::max);
                for lane in lanes.clone() {
                    roles[lane.index()] = Role { start: Some(start), is_lane: true, header_depth, ..Role::default() };
                }
                let role = &mut roles[group.index()];
                (role.start, role.is_pool) = (Some(start), true);
                role.is_filled = group != graph.root() && lanes.count() == graph[group].children().len();
                if !role.is_lane && group != graph.root() {
                    role.header_depth = depth(group);
                }
            }
            inside[group.index()] = Some(Box::new(options));
        }
        Self { roles: if roles.iter().any(|role| role.is_pool) { roles } else { Vec::new() } }
    }

    fn role(&self, node: NodeId) -> Role {
        self.roles.get(node.index()).copied().unwrap_or_default()
    }

    /// Whether the graph has no lanes.
    pub fn is_empty(&self) -> bool {
        self.roles.is_empty()
    }

    /// Whether `node` is a lane.
    pub fn is_lane(&self, node: NodeId) -> bool {
        self.role(node).is_lane
    }

    /// Whether `node` has lanes among its children.
    pub fn is_pool(&self, node: NodeId) -> bool {
        self.role(node).is_pool
    }

    /// Whether `node` is a pool other than the root that holds only lanes. They then reach right up to its border.
    pub fn is_filled(&self, node: NodeId) -> bool {
        self.role(node).is_filled
    }

    /// Whether the labels of `node` stand in a header: it is a lane, or a pool other than the root.
    pub fn has_header(&self, node: NodeId) -> bool {
        self.role(node).start.is_some() && node.index() > 0
    }

    /// The side of a pool or a lane at which its direction starts.
    pub fn start(&self, node: NodeId) -> Side {
        self.role(node).start.unwrap_or(Side::West)
    }

    /// How far the header of `node` reaches in from its [`start`](Self::start) side. It is the same for all lanes of a
    /// pool, and 0 if they have no titles.
    pub fn header_depth(&self, node: NodeId) -> f64 {
        self.role(node).header_depth
    }

    /// The header of `node`, which lies at `rect`.
    pub fn header(&self, node: NodeId, rect: Rect) -> Rect {
        let depth = self.header_depth(node);
        match self.start(node) {
            Side::West => Rect { width: depth, ..rect },
            Side::East => Rect { x: rect.right() - depth, width: depth, ..rect },
            Side::North => Rect { height: depth, ..rect },
            Side::South => Rect { y: rect.bottom() - depth, height: depth, ..rect },
        }
    }

    /// The size of the labels of `node`, one below the other.
    pub fn title_size(graph: &Graph, node: NodeId) -> Size {
        let sizes = graph[node].labels().iter().map(|&label| graph[label].size());
        sizes.fold(Size::default(), |all, size| Size::new(all.width.max(size.width), all.height + size.height))
    }

    /// The depth and the breadth that a header at `start` needs for the title of `node`.
    pub fn header_size(graph: &Graph, node: NodeId, start: Side) -> (f64, f64) {
        let (title, padding) = (Self::title_size(graph, node), graph[node].options().label_padding());
        if title == Size::default() {
            return (0.0, 0.0);
        }
        let width = title.width + 2.0 * TITLE_MARGIN.max(padding.left).max(padding.right);
        let height = title.height + 2.0 * TITLE_MARGIN.max(padding.top).max(padding.bottom);
        if start.is_horizontal() { (height, width) } else { (width, height) }
    }

    /// The nearest node around `node` that is no lane.
    pub fn host(&self, graph: &Graph, node: NodeId) -> Option<NodeId> {
        std::iter::successors(graph[node].parent(), |&node| graph[node].parent()).find(|&node| !self.is_lane(node))
    }

    /// Refuses ports on pools and lanes, and those edges at them that cannot be drawn because lanes touch each other.
    pub(crate) fn validate(&self, graph: &Graph) -> Result<(), GraphError> {
        let refusal = |element: String, node: NodeId, problem| {
            Err(GraphError::OnLane { element, node: graph[node].name().to_string(), problem })
        };
        let is_band = |node: NodeId| self.is_lane(node) || self.is_pool(node);
        if let Some(port) = graph.ports().find(|&port| is_band(graph[port].node())) {
            return refusal(graph.describe(port), graph[port].node(), "which can have no ports");
        }
        for edge in graph.edges() {
            for nodes in graph[edge].routes().map(|(source, target)| [source, target].map(|end| graph.node_of(end))) {
                let holds = |end: usize| graph.is_within(nodes[1 - end], nodes[end]) && nodes[0] != nodes[1];
                let problem = match [0, 1].map(|end| self.is_lane(nodes[end])) {
                    [true, true] => Some((0, "and at another lane or the same one")),
                    _ if nodes[0] == nodes[1] && is_band(nodes[0]) && graph.is_inside_loop(edge) => {
                        Some((0, "which has no room for a loop inside"))
                    }
                    _ => (0..2).find(|&end| is_band(nodes[end]) && holds(end)).map(|end| (end, "and inside it")),
                };
                if let Some((end, problem)) = problem {
                    return refusal(graph.describe(edge), nodes[end], problem);
                }
            }
        }
        Ok(())
    }
}

const fn start_of(direction: Direction) -> Side {
    match direction {
        Direction::Right => Side::West,
        Direction::Left => Side::East,
        Direction::Down => Side::North,
        Direction::Up => Side::South,
    }
}
