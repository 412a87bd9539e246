//! Adds the edges, with their ends, arrowheads, weights and labels.

use foldhash::HashMap;
use tierline_graph::{Arrow, EdgeId, EdgeLabelPlacement, EdgeOptions, End, Graph, Halves, MAX_MIN_LAYERS, NodeId};

use super::unused::EDGES;
use super::values::Element;
use super::{Builder, INCH, arrows};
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
    "edgehref",
    "edgetarget",
    "edgetooltip",
    "edgeurl",
    "labelhref",
    "labeltarget",
    "labeltooltip",
    "labelurl",
    "headhref",
    "headtarget",
    "headtooltip",
    "headurl",
    "tailhref",
    "tailtarget",
    "tailtooltip",
    "tailurl",
    "headlabel",
    "headport",
    "key",
    "labelfontcolor",
    "labelfontname",
    "labelfontsize",
    "len",
    "lhead",
    "ltail",
    "minlen",
    "samehead",
    "sametail",
    "taillabel",
    "tailport",
    "weight",
    "xlabel",
];

/// Keeps sums of weights far from overflowing.
const MAX_WEIGHT: f64 = 10_000.0;

/// How much more an edge within a `group` of nodes counts for being straight.
const GROUP_PRIORITY: u32 = 100;

/// Keeps the picture, which grows to hold its arrowheads, in bounds.
const MAX_ARROW_SCALE: f64 = 100.0;

impl Builder<'_> {
    pub(super) fn add_edges(&mut self) -> Result<(), ReadError> {
        let model = self.model;
        let named = model.subgraphs.iter().zip(&self.groups).skip(1);
        let clusters = named.filter_map(|(subgraph, &group)| Some((subgraph.name.as_str(), group?))).collect();
        let is_compound = self.flag(self.subgraph(0), "compound") == Some(true);
        let has_loose_edges = model.edges.iter().any(|edge| edge.attributes.get("constraint").is_some());
        let (merges, mut plain) = (self.flag(self.subgraph(0), "concentrate") == Some(true), Plain::default());
        let shared = self.shared_ends()?;
        for (index, edge) in model.edges.iter().enumerate() {
            let [tail, head] = [edge.tail, edge.head].map(|node| model.node(node).0);
            let name = [tail, if model.directed { "->" } else { "--" }, head].concat();
            let element = Element { kind: "edge", name: &name, attributes: &edge.attributes };
            self.check_names(element, &EDGES);
            let mut ends = self.ends(element, edge, is_compound.then_some(&clusters))?;
            for (which, own) in [edge.tail, edge.head].into_iter().enumerate() {
                if let Some(&port) = shared.get(&(index, which)).filter(|_| ends[which] == self.nodes[own].into()) {
                    ends[which] = port;
                }
            }
            let has_label =
                || ["label", "xlabel", "headlabel", "taillabel"].iter().any(|key| element.value(key).is_some());
            let is_plain =
                merges && !has_label() && !element.text("style").is_some_and(|style| style.contains("invis"));
            if is_plain && plain.absorbs(&mut self.graph, ends) {
                self.edges.push(None);
                continue;
            }
            let id = self.fresh_id(element.text("id").unwrap_or(&name).into());
            let id = self.graph.add_edge(id, ends[0], ends[1]);
            self.edges.push(Some(id));
            plain.0.extend(is_plain.then_some((ends, id)));
            self.apply_defaults(Subject::Edge(id))?;
            self.weigh(element, edge, id, has_loose_edges);
            self.configure_edge(
                element,
                id,
                &Names { graph: &model.name, edge: &name, tail, head, ..Names::default() },
            )?;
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

    fn weigh(&mut self, element: Element<'_>, stated: &Edge, id: EdgeId, has_loose_edges: bool) {
        let weight = self.at_least(element, "weight", 0.0).map(|weight| weight.min(MAX_WEIGHT).round() as u32);
        let length = self.number(element, "minlen").map(|length| (length as u32).min(MAX_MIN_LAYERS));
        let is_loose = element.is("constraint", "none") || self.flag(element, "constraint") == Some(false);
        let group = |node: usize| self.model.node(node).1.get("group").filter(|group| !group.text.is_empty());
        let is_in_group = group(stated.tail).is_some() && group(stated.tail) == group(stated.head);
        let inches = self.algorithm().is_force_directed().then(|| self.at_least(element, "len", 0.01)).flatten();
        let edge = &mut self.graph[id];
        if let Some(inches) = inches {
            edge.options_mut().set_length(inches * INCH);
        }
        if let Some(weight) = weight {
            edge.options_mut().set_weight(weight).set_straightness_priority(weight.saturating_sub(1));
        }
        if is_in_group {
            edge.options_mut().set_straightness_priority(weight.unwrap_or(1).saturating_mul(GROUP_PRIORITY));
        }
        if let Some(length) = length {
            edge.options_mut().set_min_layers(length);
        }
        // An edge that is no constraint leaves the layers to the others.
        if is_loose {
            edge.options_mut().set_min_layers(0_u32).set_weight(0_u32).set_direction_priority(0_u32);
        } else if has_loose_edges {
            edge.options_mut().fill_from(EdgeOptions::default().set_direction_priority(1_u32));
        }
    }

    fn configure_edge(&mut self, element: Element<'_>, id: EdgeId, names: &Names<'_>) -> Result<(), ReadError> {
        let label = self.label_text(element, names);
        let labelled = &Names { label: label.as_deref(), ..*names };
        let mut look = self.look(element, labelled);
        let marked = self.parsed(element, "dir", |text| match text {
            "forward" => Some([false, true]),
            "back" => Some([true, false]),
            "both" => Some([true, true]),
            "none" => Some([false, false]),
            _ => None,
        });
        let marked = marked.unwrap_or([false, self.model.directed]);
        let rows = [(marked[0], "arrowtail"), (marked[1], "arrowhead")].map(|(is_marked, key)| {
            let row = is_marked.then(|| self.parsed(element, key, arrows::parse)).flatten();
            row.unwrap_or_else(|| vec![(if is_marked { Arrow::Triangle } else { Arrow::None }, Halves::Both)])
        });
        let first = |row: &Vec<(Arrow, Halves)>| row.iter().map(|mark| mark.0).find(|&arrow| arrow != Arrow::None);
        look.set_arrows(rows.each_ref().map(|row| first(row).unwrap_or(Arrow::None)));
        look.set_arrow_rows(rows.map(|row| if matches!(row[..], [(_, Halves::Both)]) { Vec::new() } else { row }));
        let scale = self.at_least(element, "arrowsize", 0.0).map_or(1.0, |scale| scale.min(MAX_ARROW_SCALE));
        look.set_fill(None).set_gradient(None).set_stripes(Vec::new()).set_arrow_scale(scale);
        if let Some(list) = element.text("color").filter(|list| list.contains(':')) {
            let colors = self.colors(element, "color");
            match list.contains(';') {
                true => look.set_stripes(colors),
                false => look.set_strands(Vec::from_iter(colors.into_iter().map(|part| part.0))),
            };
        }
        if self.graph[id].name() != names.edge && self.request.is_some() {
            look.set_title(names.edge.to_owned());
        }
        let (mut font, whole) = (self.font(element, &look), look.clone());
        self.link(element, "edge", labelled, &mut look);
        if look != *self.graph[id].style() {
            *self.graph[id].style_mut() = look.clone();
        }
        let places = [("label", "label", None), ("xlabel", "label", None)];
        let ends = [
            ("taillabel", "tail", Some(EdgeLabelPlacement::Tail)),
            ("headlabel", "head", Some(EdgeLabelPlacement::Head)),
        ];
        for (key, part, placement) in places.into_iter().chain(ends) {
            if key == "taillabel" {
                self.change_font(element, ["labelfontsize", "labelfontcolor", "labelfontname"], &mut font);
            }
            let Some(label) =
                self.add_caption(id, element, key, if key == "label" { names } else { labelled }, &font)?
            else {
                continue;
            };
            if let Some(placement) = placement {
                self.graph[label].options_mut().set_edge_placement(placement);
            }
            // A label takes the link of its edge, so it needs its own only where the two differ.
            let mut own = whole.clone();
            self.link(element, part, labelled, &mut own);
            if own != look {
                let style = self.graph[label].style_mut();
                style
                    .set_link(own.link().clone())
                    .set_link_target(own.link_target().clone())
                    .set_tooltip(own.tooltip().clone());
            }
        }
        Ok(())
    }
}

/// For `concentrate`: the edges so far that have no labels, by their ends.
#[derive(Default)]
struct Plain(HashMap<[End; 2], EdgeId>);

impl Plain {
    /// Whether an earlier edge stands for one between `ends` too. One that points the other way gets a second head.
    fn absorbs(&self, graph: &mut Graph, [source, target]: [End; 2]) -> bool {
        if self.0.contains_key(&[source, target]) {
            return true;
        }
        let Some(&opposite) = self.0.get(&[target, source]) else { return false };
        let style = graph[opposite].style_mut();
        let ([tail, head], [tails, heads]) = (*style.arrows(), style.arrow_rows().clone());
        style.set_arrows([if tail == Arrow::None { head } else { tail }, head]);
        style.set_arrow_rows([if tail == Arrow::None { heads.clone() } else { tails }, heads]);
        true
    }
}
