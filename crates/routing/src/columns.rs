//! Horizontal coordinates for slanted edges: layers become columns, each as wide as its widest bodies, so a line that
//! slants only between two columns meets no body. Linear after a sort, plus a pass over its layer for each side of a
//! cluster.

use tierline_stages::{BodyId, BodyKind, Buckets, Face, LeanSort, Link, Placed, Span, Spot, Unit};

/// A link within a layer bulges into the channel by this share of the channel's width, and a long one by up to the
/// extra share more. The two sum to less than 1, so that it never reaches the other side.
const LEAST_BULGE: f64 = 0.25;
const EXTRA_BULGE: f64 = 0.7;

/// A link that is this many times as high as the channel is wide gets half of the extra share.
const HALF_BULGE_HEIGHT: Unit = 4;

pub(crate) struct Columns {
    /// By body.
    pub positions: Vec<Unit>,
    /// By channel: the x coordinates of its left and its right side.
    pub walls: Vec<[Unit; 2]>,
}

impl Columns {
    /// A channel is at least `width_per_height` times as wide as each of its links is high, up to `widest` times the
    /// usual gap.
    pub(crate) fn new(placed: &Placed<'_>, widest: Unit, width_per_height: impl Fn(&Link) -> f64) -> Self {
        let (bodies, widths) = (placed.bodies(), channel_widths(placed, widest, width_per_height));
        let mut sorted: Vec<BodyId> = BodyId::range(bodies.len()).collect();
        sorted.lean_sort_by_key(|&id| (bodies[id].layer, bodies[id].step));
        let spans = Buckets::new(bodies.len(), placed.spans().iter().map(|span| (span.right.index(), *span)));
        let mut steps =
            sorted.chunk_by(|&a, &b| (bodies[a].layer, bodies[a].step) == (bodies[b].layer, bodies[b].step)).peekable();
        let (mut positions, mut walls, mut x) = (vec![0; bodies.len()], Vec::with_capacity(widths.len()), 0);
        for (layer, width) in widths.into_iter().enumerate() {
            walls.push([x, x + width]);
            x += width;
            let mut gap = 0;
            while let Some(step) = steps.next_if(|step| bodies[step[0]].layer as usize == layer) {
                let spanned =
                    step.iter().flat_map(|id| &spans[id.index()]).map(|span| positions[span.left] + span.distance);
                let position = spanned.chain(step.iter().map(|&id| x + gap + bodies[id].before)).max().unwrap_or(x);
                for &id in step {
                    positions[id] = position;
                }
                x = position + step.iter().map(|&id| bodies[id].after).max().unwrap_or(0);
                let clearances = step.iter().map(|&id| placed.clearances()[bodies[id].clearance as usize]);
                gap = clearances.map(|clearance| clearance.edge_edge_between_layers).max().unwrap_or(0);
            }
        }
        let mut columns = Self { positions, walls };
        columns.shorten_clusters(placed);
        columns
    }

    /// Shortens clusters: a left or right border that has no other body level with it in its layer moves inward across
    /// that layer, as far as the cluster's least length allows.
    fn shorten_clusters(&mut self, placed: &Placed<'_>) {
        let bodies = placed.bodies();
        let by_layer =
            Buckets::new(self.walls.len(), BodyId::range(bodies.len()).map(|id| (bodies[id].layer as usize, id)));
        let is_alone = |id: BodyId| {
            let is_level = |&other: &BodyId| {
                other != id && bodies[other].top <= bodies[id].bottom && bodies[id].top <= bodies[other].bottom
            };
            !by_layer[bodies[id].layer as usize].iter().any(is_level)
        };
        // Shortening a cluster can violate only the span between its own two sides.
        for &Span { left, right, distance, .. } in placed.spans().iter().filter(|span| span.tight) {
            if is_alone(left) {
                let end = self.walls[bodies[left].layer as usize + 1][0] - bodies[left].after;
                self.positions[left] = end.min(self.positions[right] - distance).max(self.positions[left]);
            }
            if is_alone(right) {
                let start = self.walls[bodies[right].layer as usize][1] + bodies[right].before;
                self.positions[right] = start.max(self.positions[left] + distance).min(self.positions[right]);
            }
        }
    }

    /// The corners of `link` as a line from one side of its channel to the other, or back to the same.
    pub(crate) fn slanted(&self, placed: &Placed<'_>, link: &Link) -> impl Iterator<Item = Spot> + use<> {
        let graph = placed.ordered().graph();
        let (wall, faces) = (self.walls[graph.channel(link.pins[0])], link.pins.map(|pin| graph.pins()[pin].face));
        let [from, to] =
            [0, 1].map(|end| Spot::new(wall[usize::from(faces[end] == Face::West)], placed.pin_y(link.pins[end])));
        // An in-layer link bulges into the channel, a long one further than those it encloses.
        let (height, width) = ((from.y - to.y).abs(), wall[1] - wall[0]);
        let depth = (width as f64
            * (LEAST_BULGE + EXTRA_BULGE * height as f64 / (height + HALF_BULGE_HEIGHT * width) as f64))
            as Unit;
        let apex = Spot::new(if faces[0] == Face::West { from.x - depth } else { from.x + depth }, (from.y + to.y) / 2);
        [Some(from), (faces[0] == faces[1]).then_some(apex), Some(to)].into_iter().flatten()
    }
}

fn channel_widths(placed: &Placed<'_>, widest: Unit, width_per_height: impl Fn(&Link) -> f64) -> Vec<Unit> {
    let graph = placed.ordered().graph();
    let mut widths = vec![0; graph.layer_count() + 1];
    // The right side of a cluster brings its padding, and needs no gap before it.
    let mut only_closes = vec![None; widths.len()];
    // A layer of nothing but labels stands in the middle of one gap, so the channels beside it have half each.
    let mut only_labels = vec![None; widths.len()];
    for body in placed.bodies().iter().filter(|body| body.kind != BodyKind::Divider) {
        *only_closes[body.layer as usize].get_or_insert(true) &= body.kind == BodyKind::Closing;
        *only_labels[body.layer as usize].get_or_insert(true) &= matches!(body.kind, BodyKind::Label(_));
    }
    let share = |channel: usize, gap: Unit| {
        if only_labels[channel.saturating_sub(1)..=channel].contains(&Some(true)) { (gap + 1) / 2 } else { gap }
    };
    for body in placed.bodies().iter().filter(|body| body.kind != BodyKind::Divider) {
        let (gap, channel) =
            (placed.clearances()[body.clearance as usize].node_node_between_layers, body.layer as usize + 1);
        if body.kind != BodyKind::Opening && only_closes[channel] != Some(true) {
            widths[channel] = share(channel, gap).max(widths[channel]);
        }
    }
    for link in graph.links() {
        let clearance = placed.clearances()[graph.cluster_at(link.pins[0])];
        let usual = share(graph.channel(link.pins[0]), clearance.node_node_between_layers)
            .max(2 * clearance.edge_node_between_layers);
        let height = (placed.pin_y(link.pins[0]) - placed.pin_y(link.pins[1])).abs();
        let width = &mut widths[graph.channel(link.pins[0])];
        *width =
            ((height as f64 * width_per_height(link)) as Unit).clamp(usual * height.min(1), usual * widest).max(*width);
    }
    widths
}
