//! A short notation for test graphs. They pass through ELK JSON, so that options are tested under their own names.

use tierline::formats::{Defaults, Document};
use tierline::*;

pub(crate) const NESTINGS: [&str; 2] = ["GLOBAL", "LOCAL"];
pub(crate) const DIRECTIONS: [&str; 4] = ["RIGHT", "DOWN", "LEFT", "UP"];

#[derive(Clone, Default)]
struct Element {
    id: String,
    holder: String,
    list: &'static str,
    size: (f64, f64),
    fields: String,
    options: Vec<String>,
}

#[derive(Clone)]
pub(crate) struct Sketch(Vec<Element>);

/// `nodes` reads like `a g( b c )`, and `edges` like `a>b a>b#2 a.port>b,c`. An edge's id is its text. Nodes and ports
/// that only `edges` names are added, the nodes to the root. Nodes are 30 by 30 and ports 4 by 4.
pub(crate) fn sketch(nodes: &str, edges: &str) -> Sketch {
    let mut sketch = Sketch(vec![Element { id: "root".into(), ..Element::default() }]);
    let mut open = vec!["root"];
    for word in nodes.split_whitespace() {
        if word == ")" {
            open.pop();
        } else {
            sketch.add(open[open.len() - 1], "children", word.trim_end_matches('('), (30.0, 30.0));
            open.extend(word.strip_suffix('('));
        }
    }
    for edge in edges.split_whitespace() {
        let (sources, targets) = edge.split('#').next().unwrap().split_once('>').unwrap();
        let [sources, targets] = [sources, targets].map(|ends| ends.split(',').collect::<Vec<_>>());
        for end in sources.iter().chain(&targets) {
            let node = end.split('.').next().unwrap();
            sketch.add("root", "children", node, (30.0, 30.0));
            sketch.add(node, "ports", end, (4.0, 4.0));
        }
        sketch.add("root", "edges", edge, (0.0, 0.0));
        sketch.element(edge).fields = format!(r#","sources":{sources:?},"targets":{targets:?}"#);
    }
    sketch
}

/// The edges of a path through the nodes `n0` to `n<count - 1>`.
pub(crate) fn chain(count: usize) -> String {
    (1..count).map(|number| format!("n{}>n{number} ", number - 1)).collect()
}

impl Sketch {
    /// Sets an option of the root.
    pub(crate) fn with(self, key: &str, value: impl ToString) -> Self {
        self.set("root", key, value)
    }

    /// Sets an option of each element in `ids`.
    pub(crate) fn set(mut self, ids: &str, key: &str, value: impl ToString) -> Self {
        for id in ids.split(' ') {
            self.element(id).options.push(format!("{key:?}:{:?}", value.to_string()));
        }
        self
    }

    pub(crate) fn size(mut self, id: &str, width: f64, height: f64) -> Self {
        self.element(id).size = (width, height);
        self
    }

    pub(crate) fn at(mut self, id: &str, x: f64, y: f64) -> Self {
        self.element(id).fields = format!(r#","x":{x},"y":{y}"#);
        self
    }

    /// Adds a label of 30 by 10, whose text is its id.
    pub(crate) fn label(mut self, owner: &str, text: &str) -> Self {
        self.add(owner, "labels", text, (30.0, 10.0));
        self.element(text).fields = format!(r#","text":{text:?}"#);
        self
    }

    pub(crate) fn graph(&self) -> Graph {
        let document =
            Document::read(self.json(&self.0[0]).as_bytes(), None, &Defaults::new(), &tierline::render::Font).unwrap();
        assert_eq!(document.warnings(), [""; 0]);
        document.graph().clone()
    }

    #[track_caller]
    pub(crate) fn draw(&self) -> Drawn {
        Drawn::new(self.graph())
    }

    fn add(&mut self, holder: &str, list: &'static str, id: &str, size: (f64, f64)) {
        if self.0.iter().all(|element| element.id != id) {
            self.0.push(Element { id: id.into(), holder: holder.into(), list, size, ..Element::default() });
        }
    }

    fn element(&mut self, id: &str) -> &mut Element {
        self.0.iter_mut().find(|element| element.id == id).expect(id)
    }

    fn json(&self, Element { id, size: (width, height), fields, options, .. }: &Element) -> String {
        let options = options.join(",");
        let mut json = format!(r#"{{"id":{id:?},"width":{width},"height":{height},"layoutOptions":{{{options}}}"#);
        for list in ["children", "ports", "edges", "labels"] {
            let members = self.0.iter().filter(|member| member.holder == *id && member.list == list);
            let members: Vec<_> = members.map(|member| self.json(member)).collect();
            if !members.is_empty() {
                json += &format!(r#","{list}":[{}]"#, members.join(","));
            }
        }
        json + fields + "}"
    }
}

/// A graph with a drawing that has passed [`metrics::check`].
pub(crate) struct Drawn {
    pub(crate) graph: Graph,
    pub(crate) drawing: Drawing,
}

impl Drawn {
    #[track_caller]
    pub(crate) fn new(graph: Graph) -> Self {
        let drawing = layout(&graph).unwrap();
        Self::checked(graph, drawing)
    }

    #[track_caller]
    pub(crate) fn checked(graph: Graph, drawing: Drawing) -> Self {
        let faults: Vec<_> = metrics::check(&graph, &drawing).iter().map(ToString::to_string).collect();
        assert_eq!(faults, [""; 0]);
        Self { graph, drawing }
    }

    /// The box of a node, a port or a label.
    pub(crate) fn rect(&self, id: &str) -> Rect {
        let Self { graph, drawing } = self;
        let node = graph.nodes().find(|&node| graph[node].name() == id).map(|node| drawing.node(node));
        let port = graph.ports().find(|&port| graph[port].name() == id).map(|port| drawing.port(port));
        let label = graph.labels().find(|&label| graph[label].text() == id).map(|label| drawing.label(label));
        node.or(port).or(label).expect(id)
    }

    pub(crate) fn edge(&self, id: &str) -> EdgeId {
        self.graph.edges().find(|&edge| self.graph[edge].name() == id).expect(id)
    }

    pub(crate) fn route(&self, id: &str) -> &[Point] {
        self.drawing.routes(self.edge(id)).next().unwrap()
    }

    pub(crate) fn end(&self, id: &str) -> Point {
        *self.route(id).last().unwrap()
    }

    pub(crate) fn figures(&self) -> metrics::Figures {
        metrics::measure(&self.graph, &self.drawing)
    }

    /// Whether each box in `ids` lies wholly on the side `toward` of the one before it.
    pub(crate) fn runs(&self, toward: &str, ids: &str) -> bool {
        let rects: Vec<_> = ids.split(' ').map(|id| self.rect(id)).collect();
        rects.windows(2).all(|pair| match toward {
            "RIGHT" => pair[0].right() <= pair[1].x,
            "LEFT" => pair[1].right() <= pair[0].x,
            "DOWN" => pair[0].bottom() <= pair[1].y,
            "UP" => pair[1].bottom() <= pair[0].y,
            _ => panic!("{toward} is no direction"),
        })
    }

    /// Whether the whole of an edge lies in a node or on its border.
    pub(crate) fn stays_in(&self, edge: &str, node: &str) -> bool {
        self.route(edge).iter().all(|&point| self.rect(node).gap(&Rect::at(point, Size::default())) <= 0.0)
    }

    /// Every box and route, one per line.
    pub(crate) fn listing(&self) -> String {
        let Self { graph, drawing } = self;
        let nodes = graph.nodes().map(|node| {
            let Rect { x, y, width, height } = drawing.node(node);
            format!("{}: {x},{y} {width}x{height}", graph[node].name())
        });
        let edges = graph.edges().map(|edge| {
            let points: Vec<_> = drawing.routes(edge).flatten().map(|Point { x, y }| format!("{x},{y}")).collect();
            format!("{}: {}", graph[edge].name(), points.join(" "))
        });
        nodes.chain(edges).collect::<Vec<_>>().join("\n")
    }
}
