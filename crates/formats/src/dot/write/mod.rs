//! Writes a drawing as DOT with positions, which `neato -n2` renders without a layout of its own.
//!
//! The file has the graph's nodes and edges. What their attributes cannot say goes into the [`background`].

mod background;
pub(crate) mod edges;
pub(crate) mod figures;
pub(crate) mod list;
pub(crate) mod look;

use foldhash::HashSet;
use tierline_graph::{Arrow, Drawing, Graph, LabelId, NodeId, Point, Rect};

use self::list::{List, number, quoted};

const POINTS_PER_INCH: f64 = 72.0;
/// How far outside the last Graphviz draws each further outline. The stated size is that of the innermost.
const OUTLINE_GAP: f64 = 4.0;
/// How far, in points, a label may be from the middle of its node and still be written as its `label`.
const OFF_CENTER: f64 = 3.0;

/// The drawing of a graph from any format, as DOT.
pub(crate) fn write(graph: &Graph, drawing: &Drawing) -> String {
    let directed =
        graph.edges().len() == 0 || graph.edges().any(|edge| *graph[edge].style().arrows() != [Arrow::None; 2]);
    let mut writer = Writer { graph, drawing, directed, names: unique_names(graph), background: String::new() };
    writer.background = writer.paint_background();
    let mut text = writer.header();
    writer.nodes(&mut text);
    for edge in graph.edges() {
        writer.edge(edge, &mut text);
    }
    text + "}\n"
}

struct Writer<'a> {
    graph: &'a Graph,
    drawing: &'a Drawing,
    directed: bool,
    /// For each node, as it is written.
    names: Vec<String>,
    background: String,
}

/// DOT merges nodes of one name, and takes a subgraph for a cluster by its name.
fn unique_names(graph: &Graph) -> Vec<String> {
    let mut taken = HashSet::default();
    let name_of = |node: NodeId| {
        let mut name = graph[node].name().to_owned();
        if node == graph.root() {
            return quoted(&name);
        }
        if !graph[node].children().is_empty() && !name.starts_with("cluster") {
            name.insert_str(0, "cluster_");
        }
        while !taken.insert(quoted(&name)) {
            name += &format!("_{}", node.index());
        }
        quoted(&name)
    };
    graph.nodes().map(name_of).collect()
}

impl Writer<'_> {
    fn header(&self) -> String {
        let root = self.graph.root();
        let mut list = List::default();
        list.set("bb", self.bounds(self.drawing.node(root))).set("notranslate", "true").set("compound", "true");
        let style = self.graph[root].style();
        list.set("fontname", look::FONT).fill("bgcolor", style);
        if let Some(size) = style.picture_size() {
            let [width, height] = [size.width, size.height].map(|points| number(points / POINTS_PER_INCH));
            list.set("size", format!("{width},{height}{}", if *style.picture_grows() { "!" } else { "" }));
        }
        if !self.background.is_empty() {
            list.set("_background", &self.background);
        }
        let (kind, font) = (if self.directed { "digraph" } else { "graph" }, look::FONT);
        let defaults = format!("  node [fixedsize=shape, fontname={font}, label=\"\"];\n  edge [fontname={font}];\n");
        format!("{kind} {} {{\n  graph {list};\n{defaults}", self.names[root.index()])
    }

    fn nodes(&self, text: &mut String) {
        let graph = self.graph;
        let edge_ends = graph.edges().flat_map(|edge| graph[edge].routes()).flat_map(<[_; 2]>::from);
        let joined: HashSet<NodeId> = edge_ends.map(|end| graph.node_of(end)).collect();
        let mut open = vec![(graph.root(), graph[graph.root()].children().iter())];
        while let Some((parent, children)) = open.last_mut() {
            let (parent, child) = (*parent, children.next());
            let indent = "  ".repeat(open.len());
            match child {
                Some(&node) if graph[node].children().is_empty() => {
                    *text += &format!("{indent}{} {};\n", self.names[node.index()], self.leaf(node));
                }
                Some(&node) => {
                    *text += &format!("{indent}subgraph {} {{\n", self.names[node.index()]);
                    open.push((node, graph[node].children().iter()));
                }
                None => {
                    open.pop();
                    // An edge cannot end at a cluster, so it gets an unseen node of the cluster's name.
                    if joined.contains(&parent) {
                        let (name, at) = (&self.names[parent.index()], self.point(self.drawing.node(parent).center()));
                        *text += &format!("{indent}{name} [pos=\"{at}\", shape=point, style=invis];\n");
                    }
                    // These come last so that the clusters inside do not inherit them.
                    if parent != graph.root() {
                        *text += &format!("{indent}graph {};\n{}}}\n", self.cluster(parent), &indent[2..]);
                    }
                }
            }
        }
    }

    fn leaf(&self, node: NodeId) -> List {
        let (rect, style, mut list) = (self.drawing.node(node), self.graph[node].style(), List::default());
        let rings = 2.0 * OUTLINE_GAP * f64::from(style.outlines().saturating_sub(1));
        let inches = |points: f64| format!("{:.4}", (points - rings).max(0.0) / POINTS_PER_INCH);
        list.set("pos", self.point(rect.center())).set("width", inches(rect.width)).set("height", inches(rect.height));
        list.set("shape", look::shape(style.shape())).look(style, !self.is_painted(node));
        if *style.outlines() != 1 {
            list.set("peripheries", style.outlines().to_string());
        }
        if let Some(label) = self.own_label(node) {
            list.label("label", &self.graph[label]).font(["fontsize", "fontcolor", "fontname"], &self.graph[label]);
        }
        list
    }

    fn cluster(&self, node: NodeId) -> List {
        let (style, mut list) = (self.graph[node].style(), List::default());
        list.set("bb", self.bounds(self.drawing.node(node))).look(style, self.background.is_empty());
        if *style.outlines() == 0 {
            list.set("peripheries", "0");
        }
        if let Some(label) = self.own_label(node) {
            list.label("label", &self.graph[label]).font(["fontsize", "fontcolor", "fontname"], &self.graph[label]);
            list.set("lp", self.point(self.drawing.label(label).center()));
        }
        list
    }

    /// The label that is written as the node's `label` attribute.
    fn own_label(&self, node: NodeId) -> Option<LabelId> {
        let &[label] = self.graph[node].labels() else { return None };
        let offset = self.drawing.label(label).center() - self.drawing.node(node).center();
        let fits = !self.graph[node].children().is_empty() || offset.x.abs().max(offset.y.abs()) <= OFF_CENTER;
        (fits && node != self.graph.root() && self.is_plain(label)).then_some(label)
    }

    /// Whether a label is nothing but visible text.
    fn is_plain(&self, label: LabelId) -> bool {
        let style = self.graph[label].style();
        style.fill().is_none() && style.stroke_width().is_none() && !style.hidden()
    }

    /// DOT's y axis points up.
    fn point(&self, point: Point) -> String {
        format!("{},{}", number(point.x), number(self.drawing.size().height - point.y))
    }

    fn bounds(&self, rect: Rect) -> String {
        format!("{},{}", self.point(Point::new(rect.x, rect.bottom())), self.point(Point::new(rect.right(), rect.y)))
    }
}
