//! Writes edges, with their routes as Graphviz's splines: <https://graphviz.org/docs/attr-types/splineType/>.

use tierline_graph::bezier::rest_of_curve;
use tierline_graph::{Arrow, EdgeId, EdgeLabelPlacement, LabelId, Point, Style};

use super::list::{List, number};
use super::{Writer, look};

/// The length of Graphviz's arrowheads, which it draws beyond the end of the spline.
const ARROW_LENGTH: f64 = 10.0;
/// In how many steps a piece is searched for the start of an arrowhead.
const STEPS: u8 = 64;

/// The names of the attributes that state the label at one place on an edge.
struct LabelAttributes {
    place: EdgeLabelPlacement,
    text: &'static str,
    position: &'static str,
}

const LABELS: [LabelAttributes; 3] = [
    LabelAttributes { place: EdgeLabelPlacement::Center, text: "label", position: "lp" },
    LabelAttributes { place: EdgeLabelPlacement::Head, text: "headlabel", position: "head_lp" },
    LabelAttributes { place: EdgeLabelPlacement::Tail, text: "taillabel", position: "tail_lp" },
];

impl Writer<'_> {
    /// An edge with several sources or targets becomes one for each of its routes.
    pub(super) fn edge(&self, edge: EdgeId, text: &mut String) {
        let (graph, mut routes) = (self.graph, self.drawing.routes(edge));
        let style = graph[edge].style();
        for (index, ends) in graph[edge].routes().enumerate() {
            let [tail, head] = <[_; 2]>::from(ends).map(|end| graph.node_of(end));
            let mut list = List::default();
            if let Some(route) = routes.next().filter(|route| route.len() > 1) {
                list.set("pos", self.spline(edge, route));
            }
            let [back, forward] = [0, 1].map(|end| look::arrows(style, end));
            if back != "none" {
                list.set("dir", "both").set("arrowtail", back);
            }
            if self.directed && forward != "normal" {
                list.set("arrowhead", forward);
            }
            if *style.arrow_scale() != 1.0 {
                list.set("arrowsize", number(*style.arrow_scale()));
            }
            for (name, node) in [("ltail", tail), ("lhead", head)] {
                if node != graph.root() && !graph[node].children().is_empty() {
                    list.set_quoted(name, &self.names[node.index()]);
                }
            }
            if index == 0 {
                self.edge_labels(edge, &mut list);
            }
            list.look(style, false);
            let operator = if self.directed { "->" } else { "--" };
            *text += &format!("  {} {operator} {} {list};\n", self.names[tail.index()], self.names[head.index()]);
        }
    }

    /// The labels that are written as attributes, in the order of `LABELS`.
    pub(super) fn own_edge_labels(&self, edge: EdgeId) -> [Option<LabelId>; 3] {
        LABELS.map(|LabelAttributes { place, .. }| {
            let mut labels = self.graph[edge].labels().iter().copied();
            labels.find(|&label| self.graph[label].options().edge_placement() == place && self.is_plain(label))
        })
    }

    fn edge_labels(&self, edge: EdgeId, list: &mut List) {
        let labels = self.own_edge_labels(edge);
        for (label, LabelAttributes { text, position, .. }) in labels.into_iter().zip(LABELS) {
            if let Some(label) = label {
                list.label(text, &self.graph[label]).set(position, self.point(self.drawing.label(label).center()));
            }
        }
        if let Some(label) = labels[0] {
            list.font(["fontsize", "fontcolor", "fontname"], &self.graph[label]);
        }
        if let Some(label) = labels[1].or(labels[2]) {
            list.font(["labelfontsize", "labelfontcolor", "labelfontname"], &self.graph[label]);
        }
    }

    fn spline(&self, edge: EdgeId, route: &[Point]) -> String {
        Spline::new(route, self.drawing.is_curved(edge), self.graph[edge].style()).spelled(|point| self.point(point))
    }
}

/// A route as Graphviz has it.
pub(crate) struct Spline {
    /// The tips of the arrowheads at the tail and at the head.
    pub(crate) tips: [Option<Point>; 2],
    /// Of the curve between the arrowheads.
    pub(crate) controls: Vec<Point>,
}

impl Spline {
    pub(crate) fn new(route: &[Point], is_curved: bool, style: &Style) -> Self {
        let mut controls = if is_curved { route.to_vec() } else { straight_pieces(route) };
        let tips = style.arrows().map(|arrow| {
            let tip = (arrow != Arrow::None).then_some(controls[0]);
            if tip.is_some() {
                make_room_for_arrow(&mut controls, ARROW_LENGTH * style.arrow_scale());
            }
            controls.reverse();
            tip
        });
        Self { tips, controls }
    }

    /// The value of `pos`.
    pub(crate) fn spelled(&self, point: impl Fn(Point) -> String) -> String {
        let tips =
            ["s", "e"].into_iter().zip(self.tips).filter_map(|(prefix, tip)| Some(format!("{prefix},{}", point(tip?))));
        tips.chain(self.controls.iter().map(|&control| point(control))).collect::<Vec<_>>().join(" ")
    }
}

fn straight_pieces(route: &[Point]) -> Vec<Point> {
    let pieces = route
        .windows(2)
        .flat_map(|pair| [pair[0].toward(pair[1], 1.0 / 3.0), pair[0].toward(pair[1], 2.0 / 3.0), pair[1]]);
    route[..1].iter().copied().chain(pieces).collect()
}

/// Cuts the `length` of an arrowhead off the start of a spline, by de Casteljau's construction.
fn make_room_for_arrow(points: &mut Vec<Point>, length: f64) {
    let tip = points[0];
    let is_clear = |point: Point| (point.x - tip.x).hypot(point.y - tip.y).round() >= length;
    let covered = points.iter().skip(3).step_by(3).take_while(|&&end| !is_clear(end)).count();
    points.drain(..3 * covered.min((points.len() / 3).saturating_sub(1)));
    let Some(piece) = points.first_chunk_mut::<4>() else { return };
    let whole = *piece;
    for share in (1..STEPS).map(|step| f64::from(step) / f64::from(STEPS)) {
        *piece = rest_of_curve(&whole, share);
        if is_clear(piece[0]) {
            break;
        }
    }
}
