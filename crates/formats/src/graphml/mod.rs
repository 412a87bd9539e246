//! Reads GraphML: nested graphs, ports, hyperedges, and the labels and sizes of plain data keys or of yEd.

mod xml;
mod yed;

use foldhash::HashMap;
use roxmltree::Node;
use tierline_graph::{Arrow, Graph, NodeId, Point, TextMeasure};

use crate::assembly::{Assembly, EdgeEntry, NodeEntry, Text};
use crate::{Defaults, ReadError, encoding};
use xml::{children, fault, is_named};

/// The names of data keys that may hold a node's text; the first one present counts.
const TEXT_KEYS: [&str; 3] = ["label", "name", "text"];

pub(crate) fn read(
    bytes: &[u8],
    defaults: &Defaults,
    measure: &dyn TextMeasure,
) -> Result<(Graph, Vec<String>), ReadError> {
    let (text, warning) =
        xml::decode_declared(bytes).map_or_else(|| encoding::decode_any(bytes), |text| Ok((text, None)))?;
    let document = xml::parse(&text)?;
    let top = document.root_element();
    let mut graphs = children(top, "graph");
    let graph = graphs.next().filter(|_| is_named(top, "graphml"));
    let graph = graph.ok_or_else(|| fault(top, "expected a <graphml> element that holds a <graph>".into()))?;
    let assembly = Assembly::new(graph.attribute("id").unwrap_or_default(), measure);
    let mut reader = Reader { keys: Keys::new(top), assembly, edges: Vec::new() };
    if let Some(warning) = warning {
        reader.assembly.warnings.once("encoding", || warning);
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

/// The declared data keys.
struct Keys<'a, 'b> {
    /// By id, the name in lower case.
    names: HashMap<&'a str, String>,
    /// By name and kind of owner, the element that holds the default.
    defaults: HashMap<(String, &'a str), Node<'a, 'b>>,
}

impl<'a, 'b> Keys<'a, 'b> {
    fn new(top: Node<'a, 'b>) -> Self {
        let mut keys = Self { names: HashMap::default(), defaults: HashMap::default() };
        for key in children(top, "key") {
            let id = key.attribute("id").unwrap_or_default();
            let name = key.attribute("attr.name").unwrap_or(id).to_lowercase();
            let owner = key.attribute("for").unwrap_or("all");
            keys.defaults.extend(children(key, "default").map(|default| ((name.clone(), owner), default)));
            keys.names.insert(id, name);
        }
        keys
    }

    /// The element that gives `owner` its datum of that `name`.
    fn find(&self, owner: Node<'a, 'b>, name: &str) -> Option<Node<'a, 'b>> {
        let has_name = |key: &str| self.names.get(key).map_or(key, String::as_str) == name;
        let default = |kind| self.defaults.get(&(name.into(), kind)).copied();
        let own = children(owner, "data").find(|data| data.attribute("key").is_some_and(has_name));
        own.or_else(|| default(owner.tag_name().name())).or_else(|| default("all"))
    }

    fn number(&self, owner: Node<'a, 'b>, name: &str) -> Result<Option<f64>, ReadError> {
        self.find(owner, name).map_or(Ok(None), |data| xml::number(data, name, Some(&xml::text(data))))
    }
}

struct Reader<'a, 'b, 'm> {
    keys: Keys<'a, 'b>,
    assembly: Assembly<'m>,
    /// Edges wait, since they may name nodes that come later.
    edges: Vec<Node<'a, 'b>>,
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
        let ports = children(node, "port").flat_map(|port| port.descendants()).filter(|&port| is_named(port, "port"));
        let ports = ports.map(|port| required(port, "name")).collect::<Result<_, _>>()?;
        let mut entry = NodeEntry { id, is_group, ports, ..Default::default() };
        if let Some(look) = children(node, "data").find_map(yed::realizer) {
            yed::read_node(look, &mut entry, &mut self.assembly.warnings)?;
            return Ok(entry);
        }
        let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| self.keys.number(node, name));
        (entry.width, entry.height, entry.center) = (width?, height?, x?.zip(y?).map(|(x, y)| Point::new(x, y)));
        let text = TEXT_KEYS.iter().find_map(|name| self.keys.find(node, name)).map(xml::text);
        entry.texts.push(Text::plain(text.unwrap_or_else(|| entry.id.clone())));
        Ok(entry)
    }

    fn add_edge(&mut self, edge: Node<'a, 'b>) -> Result<(), ReadError> {
        let mut entry = EdgeEntry { id: edge.attribute("id").map(Into::into), ..Default::default() };
        let end = |holder: Node<'_, '_>, node, port: &str| {
            required(holder, node).map(|node| (node, holder.attribute(port).map(String::from)))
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
        match children(edge, "data").find_map(yed::realizer) {
            Some(look) => yed::read_edge(look, &mut entry, &mut self.assembly.warnings)?,
            None => entry.texts.extend(self.keys.find(edge, "label").map(|data| Text::plain(xml::text(data)))),
        }
        self.assembly.add_edge(entry).map(drop)
    }
}

fn required(element: Node<'_, '_>, name: &str) -> Result<String, ReadError> {
    let missing = || fault(element, format!("this <{}> has no {name}", element.tag_name().name()));
    element.attribute(name).map(Into::into).ok_or_else(missing)
}
