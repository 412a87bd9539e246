//! Nests the nodes in their clusters, and gives these and the graph their options, looks and titles.

use foldhash::HashSet;
use tierline_graph::{
    Align, CycleStrategy, Direction, EdgeRouting, Insets, LayoutOptions, Nesting, NodeId, NodeLabelPlacement, Size,
    Spacing,
};

use super::unused::GRAPHS;
use super::values::{Element, flag};
use super::{Builder, INCH};
use crate::ReadError;
use crate::dot::escapes::Names;
use crate::dot::model::Edge;
use crate::graphviz::Engine;
use crate::options::Subject;
use crate::warnings::shorten;

pub(super) const KNOWN: &[&str] = &[
    "bgcolor",
    "charset",
    "cluster",
    "clusterrank",
    "compound",
    "concentrate",
    "dpi",
    "fillcolor",
    "gradientangle",
    "imagepath",
    "inputscale",
    "k",
    "labeljust",
    "labelloc",
    "landscape",
    "layout",
    "margin",
    "newrank",
    "nodesep",
    "ordering",
    "orientation",
    "pad",
    "pencolor",
    "peripheries",
    "rank",
    "rankdir",
    "ranksep",
    "ratio",
    "resolution",
    "root",
    "rotate",
    "size",
    "splines",
];

/// The usual `nodesep` and `ranksep`, in points.
const SEPARATIONS: [f64; 2] = [18.0, 36.0];

/// The base spacing that gives the usual gap between an edge and its labels. ELK's is too tight for DOT's larger text.
const LABEL_BASE: f64 = 40.0;

/// Graphviz's padding of a cluster.
const CLUSTER_MARGIN: f64 = 8.0;

/// The margin on either side of a title's text, which keeps it clear of rounded corners and of edges that pass beside it.
const TITLE_MARGIN: f64 = 4.0;

impl<'a> Builder<'a> {
    pub(super) fn subgraph(&self, index: usize) -> Element<'a> {
        let subgraph = &self.model.subgraphs[index];
        let (kind, name) = if index == 0 { ("graph", &self.model.name) } else { ("subgraph", &subgraph.name) };
        Element { kind, name, attributes: &subgraph.attributes }
    }

    /// Adds the nodes, each after the clusters around it. A cluster without nodes is left out.
    pub(super) fn add_tree(&mut self) {
        let (model, root) = (self.model, self.graph.root());
        let name = self.fresh_id(if model.name.is_empty() { "root".into() } else { model.name.clone() });
        self.graph[root].set_name(name);
        self.groups[0] = Some(root);
        let clusters = self.innermost_clusters();
        let outer = |cluster: usize| model.subgraphs[cluster].parent.map(|parent| clusters[parent]);
        let outward = |cluster: usize| std::iter::successors(Some(cluster), |&inner| outer(inner));
        let mut homes = vec![0; model.nodes.len()];
        for (subgraph, &cluster) in model.subgraphs.iter().zip(&clusters).filter(|pair| *pair.1 != 0) {
            for &node in &subgraph.nodes {
                if outward(cluster).any(|around| around == homes[node]) {
                    homes[node] = cluster;
                } else if !outward(homes[node]).any(|around| around == cluster) {
                    let name = shorten(model.node(node).0);
                    let message = || format!("node \"{name}\" is in two clusters, and is drawn in the first");
                    self.warnings.once("two clusters", message);
                }
            }
        }
        for (name, home) in model.nodes.keys().zip(homes) {
            let missing: Vec<usize> = outward(home).take_while(|&cluster| self.groups[cluster].is_none()).collect();
            let mut parent = outward(home).find_map(|cluster| self.groups[cluster]).unwrap_or(root);
            for cluster in missing.into_iter().rev() {
                let name = &model.subgraphs[cluster].name;
                let name = self.fresh_id(if name.is_empty() { "cluster".into() } else { name.clone() });
                parent = self.graph.add_node(parent, name, Size::default());
                self.groups[cluster] = Some(parent);
            }
            self.nodes.push(self.graph.add_node(parent, name, Size::default()));
        }
    }

    /// For each subgraph, the innermost cluster that is or holds it; 0 if there is none.
    fn innermost_clusters(&mut self) -> Vec<usize> {
        let mut clusters = vec![0; self.model.subgraphs.len()];
        if self.subgraph(0).is("clusterrank", "none") || self.subgraph(0).is("clusterrank", "global") {
            return clusters;
        }
        for (index, subgraph) in self.model.subgraphs.iter().enumerate().skip(1) {
            let is_named = subgraph.name.get(..7).is_some_and(|start| start.eq_ignore_ascii_case("cluster"));
            let is_cluster = is_named || self.flag(self.subgraph(index), "cluster") == Some(true);
            clusters[index] = if is_cluster { index } else { clusters[subgraph.parent.unwrap_or(0)] };
        }
        clusters
    }

    pub(super) fn configure_groups(&mut self) -> Result<(), ReadError> {
        // For `twopi`, `ranksep` is a list.
        let is_radial = self.engine() == Some(Engine::Twopi);
        let stated = ["nodesep", "ranksep"]
            .map(|key| (!is_radial || key == "nodesep").then(|| self.at_least(self.subgraph(0), key, 0.02)).flatten());
        for index in 0..self.groups.len() {
            let element = self.subgraph(index);
            self.check_names(element, &GRAPHS);
            let Some(group) = self.groups[index] else { continue };
            self.apply_defaults(Subject::Group(group))?;
            set_separations(self.graph[group].layout_mut().spacing_mut(), stated);
            self.configure_group(index, group)?;
        }
        self.choose_engine();
        self.set_strategies(self.subgraph(0));
        self.set_ratio(self.subgraph(0));
        self.configurator.check_algorithms()
    }

    fn configure_group(&mut self, index: usize, group: NodeId) -> Result<(), ReadError> {
        let (element, is_root) = (self.subgraph(index), group == self.graph.root());
        let names = Names { graph: element.name, ..Names::default() };
        let label = self.label_text(element, &names);
        let mut look = self.look(element, &Names { label: label.as_deref(), ..names });
        let inherits = |key: &str| {
            let parent = self.model.subgraphs[index].parent.map(|parent| self.subgraph(parent));
            parent.is_some_and(|parent| parent.value(key) == element.value(key))
        };
        if inherits("id") {
            look.set_id(None);
        }
        let background = self.filling(element, "bgcolor");
        let is_colored = look.fill().is_some() && element.value("fillcolor").or(element.value("color")).is_some();
        if is_root || (background.is_some() && !is_colored) {
            look.set_fill(background.map(|fill| fill.0)).set_gradient(background.and_then(|fill| fill.1));
        }
        if is_root {
            // On the root, these attributes are only defaults for the clusters.
            look.set_stroke(None).set_hidden(false);
            self.frame_picture(element, &mut look);
        } else {
            let stroke = self.color(element, "pencolor").or(*look.stroke());
            let outlines = self.number(element, "peripheries").map_or(1, |count| u8::from(count >= 1.0));
            look.set_stroke(stroke).set_outlines(outlines);
        }
        let font = self.font(element, &look);
        if !is_root {
            self.keep_unfilled(group, &mut look, &font);
        }
        if self.request.is_some() && self.graph[group].name() != element.name {
            // This is what Graphviz calls a graph without a name, and Sphinx looks for it.
            look.set_title(if element.name.is_empty() { "%3" } else { element.name }.to_owned());
        }
        // The margin of the picture takes the place of the root's padding.
        let is_bare = is_root && (self.request.is_some() || look.picture_margin().is_some());
        *self.graph[group].style_mut() = look;

        let padding = if is_root {
            is_bare.then_some([0.0; 2])
        } else {
            let stated = self.pair(element, "margin").map(|pair| pair.map(|points| points.max(4.0)));
            stated.or(self.request.map(|_| [CLUSTER_MARGIN; 2]))
        };
        if let Some([x, y]) = padding {
            self.graph[group].layout_mut().set_padding(Insets { top: y, right: x, bottom: y, left: x });
        }
        if let Some(label) = self.add_caption(group, element, "label", &names, &font)? {
            let horizontal = self.parsed(element, "labeljust", |text| match text.as_bytes().first()? {
                b'l' => Some(Align::Start),
                b'c' => Some(Align::Center),
                b'r' => Some(Align::End),
                _ => None,
            });
            let vertical = self.label_location(element).filter(|&at| at != Align::Center);
            let vertical = vertical.unwrap_or(if is_root { Align::End } else { Align::Start });
            let placement = NodeLabelPlacement::inside(horizontal.unwrap_or(Align::Center), vertical);
            let text = self.graph[label].size();
            let margin = if self.graph[label].style().pieces().is_empty() { TITLE_MARGIN } else { 0.0 };
            let size = Size::new(text.width + 2.0 * margin, text.height);
            self.graph[label].set_size(size).options_mut().set_node_placement(placement);
            self.graph[group].options_mut().set_fit_labels(true);
        }
        Ok(())
    }

    /// Lets clusters stand side by side (`tierline.stairs`) if two have edges both ways, since neither belongs before
    /// the other, or if `newrank` is set.
    pub(super) fn set_nesting(&mut self) {
        let graph = &self.graph;
        let clusters_of = |edge: &Edge| {
            let ends = [edge.tail, edge.head].map(|end| self.nodes[end]);
            let around = Some(graph.common_ancestor(ends[0], ends[1]));
            let [tail, head] = ends.map(|end| {
                let clusters = std::iter::successors(graph[end].parent(), |&node| graph[node].parent());
                clusters.take_while(|&cluster| Some(cluster) != around).last()
            });
            tail.zip(head).filter(|(tail, head)| tail != head)
        };
        let joined: HashSet<(NodeId, NodeId)> = self.model.edges.iter().filter_map(clusters_of).collect();
        let has_both_ways = joined.iter().any(|&(tail, head)| joined.contains(&(head, tail)));
        if has_both_ways || self.flag(self.subgraph(0), "newrank") == Some(true) {
            self.graph.options_mut().fill_from(LayoutOptions::default().set_nesting(Nesting::Global).set_stairs(true));
            return;
        }
        // Otherwise the nodes of a cluster are all put into its ranks, as in Graphviz, and unconnected ones are not
        // packed apart.
        for &cluster in self.groups.iter().skip(1).flatten() {
            self.graph[cluster].layout_mut().fill_from(LayoutOptions::default().set_separate_components(false));
        }
    }

    fn set_strategies(&mut self, element: Element<'_>) {
        let direction = self.parsed(element, "rankdir", |text| match text {
            "tb" | "td" => Some(Direction::Down),
            "lr" => Some(Direction::Right),
            "bt" => Some(Direction::Up),
            "rl" => Some(Direction::Left),
            _ => None,
        });
        let routing = self.parsed(element, "splines", |text| match text {
            "ortho" => Some(EdgeRouting::Orthogonal),
            "polyline" | "line" => Some(EdgeRouting::Polyline),
            "spline" | "curved" | "compound" => Some(EdgeRouting::Splines),
            _ => flag(text).map(|is_curved| if is_curved { EdgeRouting::Splines } else { EdgeRouting::Polyline }),
        });
        let is_straight = |text: &&str| text.eq_ignore_ascii_case("line") || flag(&text.to_lowercase()) == Some(false);
        if let Some(value) = element.text("splines").filter(is_straight) {
            self.complain(element, "splines", value, "is drawn as polyline: edges bend to avoid nodes");
        }
        let merges = self.flag(element, "concentrate");
        let options = self.graph.options_mut();
        if let Some(direction) = direction {
            options.set_direction(direction);
        }
        if let Some(routing) = routing {
            options.set_edge_routing(routing);
        }
        if let Some(merges) = merges {
            options.set_merge_edges(merges);
        }
        let mut usual = LayoutOptions::default();
        let routing = if options.algorithm().only_arranges() { EdgeRouting::Polyline } else { EdgeRouting::Splines };
        usual.set_direction(Direction::Down).set_edge_routing(routing);
        usual.set_cycle_strategy(CycleStrategy::DepthFirst).set_components_in_model_order(true);
        // Only `rank` puts the ends of an edge into one rank.
        usual.set_level_facing_ports(false);
        options.fill_from(&usual);
    }
}

/// Sets the distances within and between layers to those `stated` in inches, or else to DOT's where `spacing` has none.
fn set_separations(spacing: &mut Spacing, stated: [Option<f64>; 2]) {
    let [within, between, labels] = [SEPARATIONS[0], SEPARATIONS[1], LABEL_BASE].map(|usual| {
        let mut filled = *spacing;
        filled.fill_from(Spacing::default().set_base(usual));
        filled
    });
    spacing.set_edge_label(labels.edge_label());
    spacing.set_node_node(stated[0].map_or(within.node_node(), |inches| inches * INCH));
    spacing.set_node_node_between_layers(stated[1].map_or(between.node_node_between_layers(), |inches| inches * INCH));
}
