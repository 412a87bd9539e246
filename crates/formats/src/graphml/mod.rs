//! Reads GraphML: nested graphs, ports, hyperedges, and the labels and sizes of plain data keys or of yEd.

mod html;
mod keys;
mod shapes;
mod xaml;
mod xml;
mod yed;
mod yfiles;

use foldhash::HashSet;
use roxmltree::Node;
use tierline_graph::{Arrow, Graph, NodeId, Point, TextMeasure};

use crate::assembly::{Assembly, EdgeEntry, NodeEntry, Text};
use crate::source::Source;
use crate::warnings::shorten;
use crate::{Defaults, ReadError};
use keys::Keys;
use xaml::Resources;
use xml::{children, fault, is_named};
use yfiles::Looks;

/// The names of data keys that may hold a node's text; the first one present counts.
const TEXT_KEYS: [&str; 3] = ["label", "name", "text"];

pub(crate) fn read(
    bytes: &[u8],
    defaults: &Defaults,
    measure: &dyn TextMeasure,
) -> Result<(Graph, Vec<String>), ReadError> {
    let Source { text, warnings, .. } = Source::with_declared(bytes, xml::declared_encoding)?;
    let text = xml::respace(&text).map_or(text, Into::into);
    let document = xml::parse(&text)?;
    let top = document.root_element();
    let mut graphs = children(top, "graph");
    let graph = graphs.next().filter(|_| is_named(top, "graphml"));
    let graph = graph.ok_or_else(|| fault(top, "expected a <graphml> element that holds a <graph>".into()))?;
    let assembly = Assembly::new(graph.attribute("id").unwrap_or_default(), measure);
    let (keys, resources) = (Keys::new(top), Resources::new(top));
    let mut reader = Reader { keys, resources, assembly, edges: Vec::new(), unseen_ports: HashSet::default() };
    reader.assembly.warnings.extend(warnings);
    if let Some((element, key)) = reader.resources.first_dangling(top) {
        let problem = format!("the shared resource \"{}\" does not exist, and is left out", shorten(key));
        reader.assembly.warnings.once("resource", || fault(element, problem).to_string());
    }
    if graphs.next().is_some() {
        reader.assembly.warnings.once("graphs", || "the file holds several graphs; only the first is drawn".into());
    }
    reader.add_graph(graph, reader.assembly.root())?;
    for edge in std::mem::take(&mut reader.edges) {
        reader.add_edge(edge)?;
    }
    reader.assembly.finish(defaults)
}

struct Reader<'a, 'b, 'm> {
    keys: Keys<'a, 'b>,
    resources: Resources<'a, 'b>,
    assembly: Assembly<'m>,
    /// Edges wait, since they may name nodes that come later.
    edges: Vec<Node<'a, 'b>>,
    /// By the node's id and their name, the ports that are left out. Their edges end at the node.
    unseen_ports: HashSet<(String, String)>,
}

impl<'a, 'b> Reader<'a, 'b, '_> {
    fn add_graph(&mut self, graph: Node<'a, 'b>, parent: NodeId) -> Result<(), ReadError> {
        for element in graph.children() {
            if is_named(element, "node") {
                let entry = self.node_entry(element)?;
                let node = self.assembly.add_node(parent, entry)?;
                children(element, "graph").try_for_each(|inner| self.add_graph(inner, node))?;
            } else if is_named(element, "edge") || is_named(element, "hyperedge") {
                self.edges.push(element);
                // The nodes of a graph within an edge have no box to be in.
                children(element, "graph").try_for_each(|inner| self.add_graph(inner, parent))?;
            }
            if is_named(element, "locator") || children(element, "locator").next().is_some() {
                self.assembly.warnings.once("locator", || "a <locator> names another file, which is not read".into());
            }
        }
        Ok(())
    }

    fn node_entry(&mut self, node: Node<'a, 'b>) -> Result<NodeEntry, ReadError> {
        let id = required(node, "id")?;
        let is_group = children(node, "graph").any(|inner| children(inner, "node").next().is_some());
        let mut entry = NodeEntry { id, is_group, ..Default::default() };
        let looks = Looks { keys: &self.keys, resources: &self.resources };
        let is_yfiles = looks.describes(node);
        for port in children(node, "port").flat_map(|port| port.descendants()).filter(|&port| is_named(port, "port")) {
            let name = required(port, "name")?;
            if is_yfiles && !looks.shows_port(port) {
                self.unseen_ports.insert((entry.id.clone(), name));
            } else {
                entry.ports.push(name);
            }
        }
        let text = TEXT_KEYS.iter().find_map(|name| self.keys.find(node, name)).map(xml::text);
        if let Some(look) = children(node, "data").find_map(yed::realizer) {
            yed::read_node(look, &mut entry, &mut self.assembly.warnings)?;
        } else if is_yfiles {
            looks.read_node(node, &mut entry, &mut self.assembly.warnings)?;
            entry.texts.extend(text.filter(|_| entry.texts.is_empty()).map(Text::plain));
        } else {
            let [x, y, width, height] = self.keys.box_of(node);
            (entry.width, entry.height, entry.center) = (width?, height?, x?.zip(y?).map(|(x, y)| Point::new(x, y)));
            entry.texts.push(Text::plain(text.unwrap_or_else(|| entry.id.clone())));
        }
        Ok(entry)
    }

    fn add_edge(&mut self, edge: Node<'a, 'b>) -> Result<(), ReadError> {
        let mut entry = EdgeEntry { id: edge.attribute("id").map(Into::into), ..Default::default() };
        let end = |holder: Node<'_, '_>, node, port: &str| {
            let node = required(holder, node)?;
            let is_seen = |port: &String| !self.unseen_ports.contains(&(node.clone(), port.clone()));
            let port = holder.attribute(port).map(String::from).filter(is_seen);
            Ok::<_, ReadError>((node, port))
        };
        let says = |element: Node<'_, '_>, name: &str, value| {
            element.attribute(name).is_some_and(|found| found.trim().eq_ignore_ascii_case(value))
        };
        let mut is_directed = match edge.attribute("directed") {
            Some(_) => says(edge, "directed", "true") || says(edge, "directed", "1"),
            None => !edge.parent().is_some_and(|graph| says(graph, "edgedefault", "undirected")),
        };
        if is_named(edge, "edge") {
            entry.sources.push(end(edge, "source", "sourceport")?);
            entry.targets.push(end(edge, "target", "targetport")?);
        } else {
            for point in children(edge, "endpoint") {
                let list = if says(point, "type", "out") { &mut entry.sources } else { &mut entry.targets };
                list.push(end(point, "node", "port")?);
            }
            if entry.sources.len() + entry.targets.len() < 2 {
                return Err(fault(edge, "a <hyperedge> needs two endpoints or more".into()));
            }
            is_directed = !entry.sources.is_empty() && !entry.targets.is_empty();
            if !is_directed {
                entry.targets.append(&mut entry.sources);
                entry.sources.push(entry.targets.remove(0));
            }
        }
        if !is_directed {
            entry.style.set_arrows([Arrow::None; 2]);
        }
        if let Some(look) = children(edge, "data").find_map(yed::realizer) {
            yed::read_edge(look, &mut entry, &mut self.assembly.warnings)?;
        } else {
            let looks = Looks { keys: &self.keys, resources: &self.resources };
            looks.read_edge(edge, &mut entry, &mut self.assembly.warnings);
            let text = self.keys.find(edge, "label").filter(|_| entry.texts.is_empty());
            entry.texts.extend(text.map(|data| Text::plain(xml::text(data))));
        }
        self.assembly.add_edge(entry).map(drop)
    }
}

fn required(element: Node<'_, '_>, name: &str) -> Result<String, ReadError> {
    let missing = || fault(element, format!("this <{}> has no {name}", element.tag_name().name()));
    element.attribute(name).map(Into::into).ok_or_else(missing)
}
