//! Routes the parts that an algorithm left open. The run is restated as a flat graph with a drawing, in which
//! [`route_edges`] draws them.

use std::collections::HashMap;

use tierline_graph::{
    Algorithm, Align, Drawing, EdgeId, EdgeRouting, End, Graph, LabelId, NodeId, NodeLabelPlacement, Owner, Point,
    PortConstraints, PortId, Rect, Side,
};
use tierline_stages::{Area, BoxGrid, Error, Observer, Spot};

use super::Arranged;
use super::boxes::{Boxes, is_anchored};
use crate::fragment::Fragment;
use crate::ids::{EndpointId, PartId};
use crate::labels::label_block::{LabelBlock, LabelPlace};
use crate::routing::fixed::route_edges;
use crate::run::Run;

/// The flat graph, with the box of each of its nodes, ports and labels. Node `i` is member `i`.
struct Flat {
    graph: Graph,
    nodes: Vec<Rect>,
    ports: Vec<Rect>,
    labels: Vec<Rect>,
    port_of: HashMap<EndpointId, PortId>,
}

/// A part to route, with its edge and its labels in the flat graph.
struct OpenPart {
    id: PartId,
    edge: EdgeId,
    labels: Vec<(LabelId, LabelBlock)>,
}

/// Adds to `fragment` the parts that it lacks, within `canvas`, and counts them. Each that finds no room gets a
/// warning.
pub(super) fn draw(
    run: &Run<'_>,
    Arranged { boxes, seed, .. }: &Arranged,
    canvas: Area,
    gates: &[(EndpointId, Spot)],
    fragment: &mut Fragment,
    observer: &dyn Observer,
) -> Result<usize, Error> {
    let is_ordinary = |id: PartId| run.plan.route_of(&run.plan.endpoints.parts[id]).is_ordinary();
    if fragment.paths.iter().filter(|path| is_ordinary(path.0)).count() == run.parts.len() {
        return Ok(0);
    }
    let mut flat = Flat::new(run, boxes, canvas, gates, fragment);
    flat.graph.options_mut().set_random_seed(*seed);
    let drawn: HashMap<PartId, EdgeId> =
        fragment.paths.iter().map(|path| (path.0, flat.add_edge(run, path.0))).collect();
    for &(label, area) in &fragment.edge_labels {
        // A label of an edge that is drawn already is only an obstacle.
        flat.add_obstacle(flat.graph.root(), Rect::at(area.min.to_point(), run.graph[label].size()));
    }
    let open = run.parts.iter().filter(|id| !drawn.contains_key(id));
    let open: Vec<OpenPart> = open.map(|&id| flat.add_open_part(run, id)).collect();
    let mut drawing = flat.drawing();
    for (part, range) in &fragment.paths {
        drawing.set_routes(drawn[part], [fragment.points[range.clone()].iter().map(|spot| spot.to_point())]);
    }
    let edges: Vec<EdgeId> = open.iter().map(|part| part.edge).collect();
    let mut cramped = route_edges(&flat.graph, &mut drawing, &edges, run.strategies, observer)?;
    let groups = run.leaves().filter(|&member| run.plan.levels.is_group(run.members[member]));
    let groups = BoxGrid::new(groups.map(|member| (boxes.areas[member].to_rect(), ())).collect());
    cramped.extend(
        open.iter()
            .filter(|part| {
                is_crowded_at_border(run, &drawing, &flat.graph, part)
                    || passes_port(run, boxes, &drawing, part)
                    || runs_along_frame(run, canvas, &drawing, part)
                    || runs_along_group(&groups, &drawing, part)
            })
            .map(|part| part.edge),
    );
    cramped.sort_unstable();
    for OpenPart { id, edge, labels } in open {
        fragment.add_path(id, drawing.routes(edge).flatten().map(|&point| Spot::of_point(point)));
        fragment.junctions.extend(drawing.junctions(edge).iter().map(|&point| (id, Spot::of_point(point))));
        for (label, block) in labels {
            block.write(run, Area::at(Spot::of_point(drawing.label(label).origin()), block.size), fragment);
        }
        if cramped.binary_search(&edge).is_ok() {
            let edge = run.graph.describe(run.plan.route_of(&run.plan.endpoints.parts[id]).edge);
            fragment.warnings.push(format!("there is no room for {edge} to keep clear of all else"));
        }
    }
    Ok(edges.len())
}

/// Whether another edge runs too close beside the stretch by which `part` meets a group's border. The router allows
/// that at the end of a route, but this one goes on.
fn is_crowded_at_border(run: &Run<'_>, drawing: &Drawing, graph: &Graph, part: &OpenPart) -> bool {
    let spacing = run.level.clearance.edge_edge.min(run.level.clearance.edge_edge_between_layers);
    let segments = |edge: EdgeId| {
        let pairs = drawing.routes(edge).flat_map(|route| route.windows(2));
        pairs.map(|pair| Area::spanning(Spot::of_point(pair[0]), Spot::of_point(pair[1])))
    };
    let is_beside = |a: Area, b: Area| {
        let gaps = [(a.min.x - b.max.x).max(b.min.x - a.max.x), (a.min.y - b.max.y).max(b.min.y - a.max.y)];
        let across = [a.size().x + b.size().x, a.size().y + b.size().y].iter().position(|&extent| extent == 0);
        across.is_some_and(|axis| (1..spacing).contains(&gaps[axis]) && gaps[1 - axis] < 0)
    };
    let ends = run.plan.endpoints.parts[part.id].endpoints.into_iter();
    let ends = ends.zip([segments(part.edge).next(), segments(part.edge).last()]);
    let mut passing = ends.filter_map(|(id, segment)| segment.filter(|_| run.plan.endpoints.all[id].inner));
    passing.any(|own| {
        graph.edges().filter(|&edge| edge != part.edge).flat_map(segments).any(|other| is_beside(own, other))
    })
}

/// Whether `part` runs so close along the border of the run's group that an edge outside could be too near to it.
fn runs_along_frame(run: &Run<'_>, canvas: Area, drawing: &Drawing, part: &OpenPart) -> bool {
    let (clearance, options) = (run.level.clearance, &run.level.options);
    let inner = canvas.grown(-clearance.edge_edge.min(clearance.edge_edge_between_layers).min(clearance.edge_node) / 2);
    let is_along = |pair: &[Point]| {
        let [from, to] = [pair[0], pair[1]].map(Spot::of_point);
        (from.x == to.x && !(inner.min.x..=inner.max.x).contains(&from.x))
            || (from.y == to.y && !(inner.min.y..=inner.max.y).contains(&from.y))
    };
    run.scope.framed
        && options.edge_routing() == EdgeRouting::Orthogonal
        && !super::algorithm(run).keeps_coordinates()
        && drawing.routes(part.edge).flat_map(|route| route.windows(2)).any(is_along)
}

/// Whether `part` runs along the border of one of the `groups`. A route that had to be closed up may.
fn runs_along_group(groups: &BoxGrid, drawing: &Drawing, part: &OpenPart) -> bool {
    const TOUCH: f64 = 1.0;
    drawing.routes(part.edge).flat_map(|route| route.windows(2)).any(|pair| {
        let segment = Rect::spanning(pair[0], pair[1]);
        groups.near(segment).any(|(group, ())| {
            let shared_x = segment.right().min(group.right()) - segment.x.max(group.x);
            let shared_y = segment.bottom().min(group.bottom()) - segment.y.max(group.y);
            (segment.height < TOUCH && shared_x > 2.0 * TOUCH) || (segment.width < TOUCH && shared_y > 2.0 * TOUCH)
        })
    })
}

/// Whether `part` passes through a port of a group that it goes on into. The router allows that at a route's own node.
fn passes_port(run: &Run<'_>, boxes: &Boxes, drawing: &Drawing, part: &OpenPart) -> bool {
    let mut passages =
        run.plan.endpoints.parts[part.id].endpoints.into_iter().filter(|&id| run.plan.endpoints.all[id].inner);
    passages.any(|id| {
        let mut segments = drawing.routes(part.edge).flat_map(|route| route.windows(2));
        let member = run.member_at(id);
        member > 0
            && segments
                .any(|pair| boxes.is_in_the_way(member, boxes.anchor(run, id).to_point(), [pair[0], pair[1]], true))
    })
}

impl Flat {
    fn new(run: &Run<'_>, boxes: &Boxes, canvas: Area, gates: &[(EndpointId, Spot)], fragment: &Fragment) -> Self {
        let mut graph = Graph::new();
        let options = graph.options_mut();
        *options = run.level.options.clone();
        options.set_spacing(run.level.spacing).set_edge_routing(run.level.options.edge_routing());
        options.set_algorithm(Algorithm::Route).set_merge_edges(false);
        // Curves are rounded when the whole drawing is assembled.
        if options.edge_routing() == EdgeRouting::Splines {
            options.set_edge_routing(EdgeRouting::Polyline);
        }
        let (ports, labels, port_of) = Default::default();
        let mut flat = Self { graph, nodes: vec![canvas.to_rect()], ports, labels, port_of };
        for &(id, at) in gates {
            flat.add_port(run, id, run.side_of(id), Area::spanning(at, at).to_rect(), at.to_point());
        }
        for member in run.leaves() {
            flat.add_member(run, boxes, member);
        }
        for &(_, area) in &fragment.packs {
            flat.add_node(area.to_rect());
        }
        for (member, rect) in boxes.node_labels(run, fragment) {
            flat.add_obstacle(NodeId::from_index(member), rect);
        }
        flat
    }

    fn add_node(&mut self, rect: Rect) -> NodeId {
        self.nodes.push(rect);
        self.graph.add_node(self.graph.root(), "", rect.size())
    }

    fn add_member(&mut self, run: &Run<'_>, boxes: &Boxes, member: usize) {
        let (area, original) = (boxes.areas[member], &run.graph[run.members[member]]);
        let node = self.add_node(area.to_rect());
        self.graph[node].options_mut().set_individual_spacing(original.options().individual_spacing());
        if original.children().is_empty() {
            self.graph[node].style_mut().set_shape(original.style().shape().clone());
        }
        for &id in run.plan.endpoints.of(run.members[member]).iter().filter(|&&id| is_anchored(run, id)) {
            let terminal = &boxes.terminals[run.terminal_of(id)];
            let rect = terminal.attachment.rect(run.graph, area.size().to_size()).translated(area.min.to_point());
            self.add_port(run, id, terminal.side, rect, (area.min + terminal.anchor).to_point());
        }
    }

    fn add_port(&mut self, run: &Run<'_>, id: EndpointId, side: Side, rect: Rect, anchor: Point) {
        let (node, endpoint) = (NodeId::from_index(run.member_at(id)), &run.plan.endpoints.all[id]);
        let offset = endpoint.port.map_or(0.0, |port| run.graph[port].options().border_offset());
        let port = self.graph.add_port(node, if endpoint.port.is_some() { "port" } else { "" }, rect.size());
        self.graph[port].options_mut().set_side(side).set_anchor(anchor - rect.origin()).set_border_offset(offset);
        self.graph[node].options_mut().set_port_constraints(PortConstraints::FixedSide);
        self.ports.push(rect);
        self.port_of.insert(id, port);
    }

    fn add_label(&mut self, owner: impl Into<Owner>, rect: Rect) -> LabelId {
        self.labels.push(rect);
        // A label without text would be in nobody's way.
        self.graph.add_label(owner, "label", rect.size())
    }

    fn add_obstacle(&mut self, node: NodeId, rect: Rect) {
        let label = self.add_label(node, rect);
        self.graph[label].options_mut().set_node_placement(NodeLabelPlacement::outside(Align::Center, Align::Start));
    }

    fn add_edge(&mut self, run: &Run<'_>, part: PartId) -> EdgeId {
        let [source, target] = run.plan.endpoints.parts[part].endpoints.map(|id| match self.port_of.get(&id) {
            Some(&port) => End::Port(port),
            None => End::Node(NodeId::from_index(run.member_at(id))),
        });
        self.graph.add_edge("", source, target)
    }

    fn add_open_part(&mut self, run: &Run<'_>, id: PartId) -> OpenPart {
        let (edge, part) = (self.add_edge(run, id), &run.plan.endpoints.parts[id]);
        let blocks = LabelPlace::ALL.into_iter().filter_map(|place| LabelBlock::at(run, part, place));
        let labels = blocks.map(|block| {
            let label = self.add_label(edge, Rect::at(Point::default(), block.size.to_size()));
            let options = self.graph[label].options_mut();
            *options = run.graph[block.labels[0]].options().clone();
            options.set_inline(block.is_inline(run));
            (label, block)
        });
        OpenPart { id, edge, labels: labels.collect() }
    }

    fn drawing(&self) -> Drawing {
        let mut drawing = Drawing::new(&self.graph);
        for (node, &rect) in self.graph.nodes().zip(&self.nodes) {
            drawing.set_node(node, rect);
        }
        for (port, &rect) in self.graph.ports().zip(&self.ports) {
            drawing.set_port(port, rect);
        }
        for (label, &rect) in self.graph.labels().zip(&self.labels) {
            drawing.set_label(label, rect);
        }
        drawing
    }
}
