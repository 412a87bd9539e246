//! Adds the edges, with their ends, arrowheads, weights and labels.

use foldhash::HashMap;
use tierline_graph::{Arrow, EdgeId, EdgeLabelPlacement, EdgeOptions, End, MAX_MIN_LAYERS, NodeId};

use super::unused::EDGES;
use super::values::Element;
use super::{Builder, INCH};
use crate::ReadError;
use crate::dot::escapes::Names;
use crate::dot::model::Edge;
use crate::options::Subject;

pub(super) const KNOWN: &[&str] = &[
    "arrowhead",
    "arrowsize",
    "arrowtail",
    "constraint",
    "dir",
    "headlabel",
    "headport",
    "id",
    "key",
    "labelfontcolor",
    "labelfontname",
    "labelfontsize",
    "len",
    "lhead",
    "ltail",
    "minlen",
    "taillabel",
    "tailport",
    "weight",
    "xlabel",
];

/// Keeps sums of weights far from overflowing.
const MAX_WEIGHT: f64 = 10_000.0;

/// Keeps the picture, which grows to hold its arrowheads, in bounds.
const MAX_ARROW_SCALE: f64 = 100.0;

impl Builder<'_> {
    pub(super) fn add_edges(&mut self) -> Result<(), ReadError> {
        let model = self.model;
        let named = model.subgraphs.iter().zip(&self.groups).skip(1);
        let clusters = named.filter_map(|(subgraph, &group)| Some((subgraph.name.as_str(), group?))).collect();
        let is_compound = self.flag(self.subgraph(0), "compound") == Some(true);
        let has_loose_edges = model.edges.iter().any(|edge| edge.attributes.get("constraint").is_some());
        for edge in &model.edges {
            let [tail, head] = [edge.tail, edge.head].map(|node| model.node(node).0);
            let name = [tail, if model.directed { "->" } else { "--" }, head].concat();
            let element = Element { kind: "edge", name: &name, attributes: &edge.attributes };
            self.check_names(element, &EDGES);
            let [source, target] = self.ends(element, edge, is_compound.then_some(&clusters))?;
            let id = self.fresh_id(element.text("id").unwrap_or(&name).into());
            let id = self.graph.add_edge(id, source, target);
            self.apply_defaults(Subject::Edge(id))?;
            self.weigh(element, id, has_loose_edges);
            self.configure_edge(element, id, &Names { graph: &model.name, edge: &name, tail, head, node: "" })?;
        }
        Ok(())
    }

    /// The source and the target. `clusters` is given if edges may end on them.
    fn ends(
        &mut self,
        element: Element<'_>,
        edge: &Edge,
        clusters: Option<&HashMap<&str, NodeId>>,
    ) -> Result<[End; 2], ReadError> {
        let mut end = |key: &str, own: usize, other: usize, is_head: bool| {
            if let Some(name) = element.text(key) {
                let holds = |group, node: usize| self.graph.is_within(self.nodes[node], group);
                let problem = match clusters.map(|clusters| clusters.get(name)) {
                    Some(Some(&group)) if holds(group, own) && !holds(group, other) => return Ok(End::Node(group)),
                    Some(Some(_)) => "is ignored: the cluster must hold this end of the edge and not the other",
                    Some(None) => "is ignored: there is no such cluster",
                    None => "is ignored: the graph lacks compound=true",
                };
                self.complain(element, key, name, problem);
            }
            self.end_at(element, own, is_head)
        };
        Ok([end("ltail", edge.tail, edge.head, false)?, end("lhead", edge.head, edge.tail, true)?])
    }

    fn weigh(&mut self, element: Element<'_>, id: EdgeId, has_loose_edges: bool) {
        let weight = self.at_least(element, "weight", 0.0).map(|weight| weight.min(MAX_WEIGHT).round() as u32);
        let length = self.number(element, "minlen").map(|length| (length as u32).min(MAX_MIN_LAYERS));
        let is_loose = self.flag(element, "constraint") == Some(false);
        let inches = self.algorithm().is_force_directed().then(|| self.at_least(element, "len", 0.01)).flatten();
        let edge = &mut self.graph[id];
        if let Some(inches) = inches {
            edge.options_mut().set_length(inches * INCH);
        }
        if let Some(weight) = weight {
            edge.options_mut().set_weight(weight).set_straightness_priority(weight.saturating_sub(1));
        }
        if let Some(length) = length {
            edge.options_mut().set_min_layers(length);
        }
        // An edge that is no constraint may lie within a layer, pulls on nothing, and is the first to be reversed.
        if is_loose {
            edge.options_mut().set_min_layers(0_u32).set_weight(0_u32).set_direction_priority(0_u32);
        } else if has_loose_edges {
            edge.options_mut().fill_from(EdgeOptions::default().set_direction_priority(1_u32));
        }
    }

    fn configure_edge(&mut self, element: Element<'_>, id: EdgeId, names: &Names<'_>) -> Result<(), ReadError> {
        let mut look = self.look(element, names);
        let marked = self.parsed(element, "dir", |text| match text {
            "forward" => Some([false, true]),
            "back" => Some([true, false]),
            "both" => Some([true, true]),
            "none" => Some([false, false]),
            _ => None,
        });
        let marked = marked.unwrap_or([false, self.model.directed]);
        let arrows = [(marked[0], "arrowtail"), (marked[1], "arrowhead")];
        let arrows = arrows.map(|(is_marked, key)| if is_marked { self.arrow(element, key) } else { Arrow::None });
        let scale = self.at_least(element, "arrowsize", 0.0).map_or(1.0, |scale| scale.min(MAX_ARROW_SCALE));
        look.set_fill(None).set_gradient(None).set_arrows(arrows).set_arrow_scale(scale);
        let mut font = self.font(element, &look);
        if look != *self.graph[id].style() {
            *self.graph[id].style_mut() = look;
        }
        self.add_caption(id, element, "label", names, &font)?;
        self.add_caption(id, element, "xlabel", names, &font)?;
        self.change_font(element, ["labelfontsize", "labelfontcolor", "labelfontname"], &mut font);
        for (key, placement) in [("taillabel", EdgeLabelPlacement::Tail), ("headlabel", EdgeLabelPlacement::Head)] {
            if let Some(label) = self.add_caption(id, element, key, names, &font)? {
                self.graph[label].options_mut().set_edge_placement(placement);
            }
        }
        Ok(())
    }

    fn arrow(&mut self, element: Element<'_>, key: &str) -> Arrow {
        let Some(name) = element.text(key).map(str::to_ascii_lowercase) else { return Arrow::Triangle };
        if let Some(&(_, arrow)) = ARROWS.iter().find(|known| known.0 == name) {
            return arrow;
        }
        // A name may be a row of marks, each of which may be only the left or the right half.
        let whole = name.replacen("ol", "o", 1).replacen("or", "o", usize::from(name.starts_with("or")));
        let starts = [name.trim_start_matches("none"), name.trim_start_matches(['l', 'r']), &whole];
        let first = starts.iter().find_map(|start| ARROWS.iter().find(|known| start.starts_with(known.0)));
        let (drawn, arrow) = first.copied().unwrap_or(ARROWS[0]);
        self.complain(element, key, &name, &format!("is drawn as {drawn}"));
        arrow
    }
}

/// Of two names that start alike, the longer comes first.
const ARROWS: &[(&str, Arrow)] = &[
    ("normal", Arrow::Triangle),
    ("none", Arrow::None),
    ("onormal", Arrow::OpenTriangle),
    ("empty", Arrow::OpenTriangle),
    ("invempty", Arrow::OpenInverted),
    ("inv", Arrow::Inverted),
    ("oinv", Arrow::OpenInverted),
    ("vee", Arrow::Vee),
    ("open", Arrow::Vee),
    ("dot", Arrow::Dot),
    ("odot", Arrow::OpenDot),
    ("diamond", Arrow::Diamond),
    ("odiamond", Arrow::OpenDiamond),
    ("ediamond", Arrow::OpenDiamond),
    ("box", Arrow::Box),
    ("obox", Arrow::OpenBox),
    ("tee", Arrow::Tee),
    ("crow", Arrow::Crow),
];
