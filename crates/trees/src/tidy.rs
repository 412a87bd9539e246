//! The tidy tree. It is worked out pointing down, with x across the direction and y along it, and turned at the end.

use tierline_graph::{Direction, EdgeRouting, Point, Rect, Size, Spacing};
use tierline_stages::{Arrangement, Children, Error, LayoutAlgorithm, LeanSort, Observer, Phase, report};

use crate::contours::{self, Outline};
use crate::fans::Fan;
use crate::forest::{Forest, Rooting};

/// How often the gaps below parents may grow for their edges. Each time the widths change a little.
const MOST_PASSES: usize = 6;

/// The room for an arrowhead, which labels leave free.
pub(crate) const ARROW: f64 = 8.0;

/// A tidy tree in the direction of the options: parents stand in the middle of their children, and those in the order
/// of their edges. The time is linear.
///
/// It follows the options `tree_compaction`, `depth_first` and `edge_routing`, and the spacings. The edges of the tree
/// get routes, unless a label or a port is in their way.
#[derive(Clone, Copy, Debug, Default)]
pub struct TidyTree;

impl LayoutAlgorithm for TidyTree {
    fn name(&self) -> &str {
        "mrtree"
    }

    fn arrange(&self, children: &Children<'_>, observer: &dyn Observer) -> Result<Arrangement, Error> {
        let mut tree = Tree::new(children);
        for pass in 1..=MOST_PASSES {
            report(observer, Phase::Arrangement, 0.0)?;
            tree.place();
            if pass == MOST_PASSES || !tree.widen_gaps() {
                break;
            }
        }
        Ok(tree.arrangement())
    }
}

/// The transform between the drawing and a tree that points down.
#[derive(Clone, Copy)]
pub(crate) struct Turn {
    is_transposed: bool,
    is_mirrored: bool,
}

impl Turn {
    fn size(self, size: Size) -> Size {
        if self.is_transposed { Size::new(size.height, size.width) } else { size }
    }

    /// Where `point` of a box of `size` in the drawing lies in the turned box.
    fn within(self, point: Point, size: Size) -> Point {
        let point = if self.is_transposed { Point::new(point.y, point.x) } else { point };
        Point::new(point.x, if self.is_mirrored { self.size(size).height - point.y } else { point.y })
    }

    pub(crate) fn to_drawing(self, point: Point) -> Point {
        let y = if self.is_mirrored { -point.y } else { point.y };
        if self.is_transposed { Point::new(y, point.x) } else { Point::new(point.x, y) }
    }
}

pub(crate) struct Tree<'a> {
    pub graph: &'a Children<'a>,
    pub forest: Forest,
    pub spacing: Spacing,
    pub turn: Turn,
    pub is_orthogonal: bool,
    /// By node: its box, and the node itself from the corner of that.
    pub boxes: Vec<Rect>,
    pub bodies: Vec<Rect>,
    /// By depth: the room below a parent for its edges, and above a child for the labels on those.
    pub gaps: Vec<f64>,
    pub label_bands: Vec<f64>,
}

impl<'a> Tree<'a> {
    fn new(graph: &'a Children<'a>) -> Self {
        let (forest, direction) = (Forest::new(graph, Rooting::Sources), graph.options.direction());
        let turn = Turn {
            is_transposed: matches!(direction, Direction::Right | Direction::Left),
            is_mirrored: matches!(direction, Direction::Up | Direction::Left) != forest.points_to_roots,
        };
        let (mut boxes, mut bodies) =
            (vec![Rect::default(); forest.order.len()], vec![Rect::default(); forest.order.len()]);
        for (node, child) in graph.boxes.iter().enumerate() {
            let corners = [child.body.origin(), Point::new(child.body.right(), child.body.bottom())];
            let [one, other] = corners.map(|corner| turn.within(corner, child.size));
            (boxes[node], bodies[node]) =
                (Rect::at(Point::default(), turn.size(child.size)), Rect::spanning(one, other));
        }
        let (spacing, depths) = (graph.options.spacing(), forest.depths.iter().max().unwrap_or(&0) + 2);
        let (gaps, label_bands) = (vec![spacing.node_node_between_layers(); depths], vec![0.0; depths]);
        let is_orthogonal = graph.options.edge_routing() == EdgeRouting::Orthogonal;
        let mut tree = Self { graph, forest, spacing, turn, is_orthogonal, boxes, bodies, gaps, label_bands };
        for node in 0..graph.boxes.len() {
            let (depth, label) = (tree.forest.depths[node], tree.label_above(node).0);
            if label.height > 0.0 {
                tree.label_bands[depth] =
                    tree.label_bands[depth].max(label.height + 2.0 * spacing.edge_label() + ARROW);
            }
        }
        tree.order_siblings();
        tree
    }

    /// Ports on the parent outrank any other order, since edges would cross otherwise.
    fn order_siblings(&mut self) {
        let turn = self.turn;
        for node in 0..self.forest.order.len() {
            let mut siblings = self.forest.children[node].to_vec();
            self.graph.reorder(&mut siblings, &|rect| [turn.within(rect.center(), Size::default()).x, 0.0]);
            if siblings.iter().all(|&child| self.anchors(child)[0].is_some()) {
                let across = |child: usize| self.anchors(child)[0].unwrap_or_default().x;
                siblings.lean_sort_by(|&a, &b| across(a).total_cmp(&across(b)));
            }
            self.forest.children[node].copy_from_slice(&siblings);
        }
    }

    /// Where the edge above `child` must attach, in the parent's box and in the child's.
    pub(crate) fn anchors(&self, child: usize) -> [Option<Point>; 2] {
        let Some(edge) = self.forest.edges[child].map(|edge| &self.graph.edges[edge]) else { return [None; 2] };
        let own = usize::from(edge.ends[1] == child);
        [1 - own, own].map(|end| Some(self.turn.within(edge.anchors[end]?, self.graph.boxes[edge.ends[end]].size)))
    }

    /// The size of the labels on the edge above `child`, and how far their middle is from the edge.
    pub(crate) fn label_above(&self, child: usize) -> (Size, f64) {
        let Some(edge) = self.forest.edges[child].map(|edge| &self.graph.edges[edge]) else {
            return Default::default();
        };
        let size = self.turn.size(edge.label);
        (
            size,
            if edge.is_label_inline || size.width == 0.0 { 0.0 } else { size.width / 2.0 + self.spacing.edge_label() },
        )
    }

    /// Where the edge above `child` arrives, from the left of its box.
    pub(crate) fn entry(&self, child: usize) -> f64 {
        self.anchors(child)[1].map_or(self.bodies[child].center().x, |anchor| anchor.x)
    }

    /// By node: the depth at which the gap below it ends and its children start. With compaction, the children of
    /// siblings still start in one row, as far as that makes the tree no higher. They then have room below a sibling
    /// that has no children.
    fn fan_bottoms(&self) -> Vec<f64> {
        let (forest, is_compact) = (&self.forest, self.graph.options.tree_compaction());
        // By depth, the highest node; and by node, the least height from the end of its gap to the end of its subtree.
        let (mut rows, mut below) = (vec![0.0_f64; self.gaps.len()], vec![0.0_f64; self.boxes.len()]);
        for &node in forest.order.iter().rev() {
            let depth = forest.depths[node];
            let height = |&child: &usize| {
                let rest = if forest.children[child].is_empty() { 0.0 } else { self.gaps[depth + 1] + below[child] };
                self.label_bands[depth + 1] + self.boxes[child].height + rest
            };
            below[node] = forest.children[node].iter().map(height).fold(0.0, f64::max);
            rows[depth] = rows[depth].max(self.boxes[node].height);
        }
        let mut bottoms = vec![0.0; self.boxes.len()];
        for &node in &forest.order {
            let (siblings, depth) = (&forest.children[node], forest.depths[node] + 1);
            let highest = siblings.iter().map(|&child| self.boxes[child].height).fold(0.0, f64::max);
            let start = bottoms[node] + self.label_bands[depth] + self.gaps[depth];
            for &child in siblings {
                let (own, latest) = (start + self.boxes[child].height, below[forest.top()] - below[child]);
                bottoms[child] = if is_compact { (start + highest).min(latest).max(own) } else { start + rows[depth] };
            }
        }
        bottoms
    }

    fn place(&mut self) {
        let (forest, margin) = (&self.forest, self.spacing.node_node() / 2.0);
        let fan_bottoms = self.fan_bottoms();
        let mut outlines = vec![Outline::default(); self.boxes.len()];
        for &node in &forest.order[1..] {
            let (own, depth, line) = (self.boxes[node], forest.depths[node], self.bodies[node].center().x);
            let fan_bottom = fan_bottoms[node];
            for &child in &forest.children[node] {
                self.boxes[child].y = fan_bottom + self.label_bands[depth + 1];
            }
            let ((label, aside), entry) = (self.label_above(node), self.entry(node));
            let left = line.max(line - entry - aside + label.width / 2.0);
            let right = (own.width - line).max(entry + aside + label.width / 2.0 - line);

            outlines[node] = Outline { reach: [left + margin, right + margin], bottom: own.bottom(), fan_bottom };
        }
        let lines = contours::lines(forest, &outlines);
        for (node, line) in lines.into_iter().enumerate() {
            self.boxes[node].x = line - self.bodies[node].center().x;
        }
    }

    /// Gives each depth the gap that its widest fan needs. Returns whether any has grown.
    fn widen_gaps(&mut self) -> bool {
        let mut gaps = self.gaps.clone();
        for fan in self.forest.order[1..].iter().filter_map(|&node| Fan::new(self, node)) {
            gaps[fan.depth()] = gaps[fan.depth()].max(fan.needed_gap());
        }
        std::mem::replace(&mut self.gaps, gaps) != self.gaps
    }

    fn arrangement(&self) -> Arrangement {
        let corner = |rect: &Rect| {
            let [one, other] =
                [rect.origin(), Point::new(rect.right(), rect.bottom())].map(|at| self.turn.to_drawing(at));
            Rect::spanning(one, other).origin()
        };
        let mut arrangement = Arrangement::new(self.boxes[..self.forest.top()].iter().map(corner).collect());
        for fan in self.forest.order[1..].iter().filter_map(|&node| Fan::new(self, node)) {
            fan.draw(&mut arrangement);
        }
        arrangement
    }
}
