//! Finds free places near the preferred one. Takes one pass over the drawing, and then time for what is near.

use tierline_graph::{EdgeId, NodeId, Point};

use crate::frame::{EPSILON, Frame, Pair};
use crate::mend::mender::Mender;

/// How many positions along the first axis are tried, and how many free stretches at each. Farther places are seldom
/// better.
const MAX_COLUMNS: usize = 32;
const MAX_ROWS: usize = 8;
/// The box around a long slanted line is mostly free, so the line is covered by boxes whose shorter side is about this
/// long, but by no more than so many.
const SLANTED_BOX_SIZE: f64 = 10.0;
const MAX_SLANTED_BOXES: f64 = 32.0;

/// What lies in a window of one group.
#[derive(Default)]
pub(super) struct Surroundings {
    /// The children.
    pub nodes: Vec<Frame>,
    /// Ports, labels, and short pieces of edges.
    pub others: Vec<Frame>,
    pub segments: Vec<(EdgeId, [Point; 2])>,
}

/// Something to find room for. Its boxes are at its preferred place.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// The box around its nodes.
    pub core: Frame,
    /// The box around those and their ports, labels and routes.
    pub whole: Frame,
    /// The distances that it keeps from nodes and from lines.
    pub gaps: [Pair; 2],
}

impl Surroundings {
    pub(super) fn new(mender: &Mender<'_>, group: NodeId, window: Frame) -> Self {
        let near: Vec<NodeId> =
            mender.nodes_meeting(window).filter(|&node| mender.graph[node].parent() == Some(group)).collect();
        let nodes = near.iter().map(|&child| mender.frame(child)).collect();
        let mut others: Vec<Frame> =
            near.into_iter().chain([group]).flat_map(|node| mender.port_and_label_boxes(node)).collect();
        let mut segments = Vec::new();
        for edge in mender.edges_meeting(window) {
            let near = mender.segments(edge).filter(|&[from, to]| Frame::spanning(from, to).meets(window));
            segments.extend(near.map(|segment| (edge, segment)));
            let labels = mender.graph[edge].labels().iter().map(|&label| Frame::from(mender.drawing.label(label)));
            others.extend(labels.filter(|label| label.meets(window)));
        }
        for &(_, [from, to]) in &segments {
            let count = ((from.x - to.x).abs().min((from.y - to.y).abs()) / SLANTED_BOX_SIZE)
                .clamp(1.0, MAX_SLANTED_BOXES)
                .floor();
            let at = |step: u32| from.toward(to, f64::from(step) / count);
            others.extend((0..count as u32).map(|step| Frame::spanning(at(step), at(step + 1))));
        }
        Self { nodes, others, segments }
    }

    /// Offsets within `range` at which `shape` is clear of everything, the nearest in each of some columns along
    /// `axis`.
    pub(super) fn free_offsets(&self, shape: &Shape, range: Frame, axis: usize) -> Vec<Pair> {
        let barred = |obstacle: Frame, part: Frame| Frame {
            min: [0, 1].map(|axis| obstacle.min[axis] - part.max[axis]),
            max: [0, 1].map(|axis| obstacle.max[axis] - part.min[axis]),
        };
        let solid = self.nodes.iter().map(|&node| barred(node.grown(shape.gaps[0]), shape.core));
        let all = self.nodes.iter().chain(&self.others).map(|&other| barred(other.grown(shape.gaps[1]), shape.whole));
        let (across, mut barred) =
            (1 - axis, solid.chain(all).filter(|frame| frame.meets(range.grown([1.0; 2]))).collect::<Vec<_>>());
        barred.sort_unstable_by(|a, b| a.min[across].total_cmp(&b.min[across]));
        let edges = barred.iter().flat_map(|frame| [frame.min[axis], frame.max[axis]]);
        let mut columns: Vec<f64> =
            edges.chain(self.alignments(shape, axis)).chain([0.0, range.min[axis], range.max[axis]]).collect();
        columns.retain(|column| (range.min[axis]..=range.max[axis]).contains(column));
        columns.sort_unstable_by(|a, b| a.abs().total_cmp(&b.abs()).then(a.total_cmp(b)));
        columns.dedup_by(|a, b| (*a - *b).abs() < EPSILON);
        // Near the preferred place every column is tried, and further out ever fewer.
        let picks = (0..MAX_COLUMNS).map(|pick| pick.max(pick * pick * pick * columns.len() / MAX_COLUMNS.pow(3)));
        let mut offsets = Vec::new();
        for column in picks.filter_map(|pick| columns.get(pick).copied()).chain(columns.last().copied()) {
            let level =
                barred.iter().filter(|frame| frame.min[axis] < column - EPSILON && column + EPSILON < frame.max[axis]);
            let stops = level.map(|frame| [frame.min[across], frame.max[across]]).chain([[f64::MAX; 2]]);
            let (mut rows, mut start) = (Vec::new(), range.min[across]);
            for [low, high] in stops {
                let end = low.min(range.max[across]);
                rows.extend((start <= end + EPSILON).then(|| 0.0_f64.min(end).max(start)));
                start = start.max(high);
            }
            rows.sort_unstable_by(|a, b| a.abs().total_cmp(&b.abs()));
            offsets.extend(
                rows.into_iter().take(MAX_ROWS).map(|row| if axis == 0 { [column, row] } else { [row, column] }),
            );
        }
        offsets
    }

    /// The offsets along `axis` at which `shape` is in line with a node.
    pub(super) fn alignments(&self, shape: &Shape, axis: usize) -> impl Iterator<Item = f64> {
        let own = shape.core.center()[axis];
        self.nodes.iter().map(move |node| node.center()[axis] - own)
    }

    /// The edge of each segment that `line` crosses.
    pub(super) fn crossed(&self, line: [Point; 2]) -> impl Iterator<Item = EdgeId> {
        self.segments.iter().filter(move |&&(_, segment)| cross(line, segment)).map(|&(edge, _)| edge)
    }

    /// How many nodes stand between two points, apart from those that the points are in or on.
    pub(super) fn in_the_way(&self, line: [Point; 2]) -> usize {
        let blocks = |&&node: &&Frame| {
            let [[left, top], [right, bottom]] = [node.min, node.max];
            let diagonals = [[(left, top), (right, bottom)], [(left, bottom), (right, top)]];
            diagonals.into_iter().any(|diagonal| cross(line, diagonal.map(Point::from)))
                && !line.iter().any(|&end| node.grown([EPSILON; 2]).meets(Frame::spanning(end, end)))
        };
        self.nodes.iter().filter(blocks).count()
    }
}

fn cross([from, to]: [Point; 2], [a, b]: [Point; 2]) -> bool {
    let side = |a: Point, b: Point, c: Point| (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
    side(from, to, a) != side(from, to, b) && side(a, b, from) != side(a, b, to)
}
