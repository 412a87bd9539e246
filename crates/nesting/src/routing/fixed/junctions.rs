//! Finds the points at which new routes branch off others of their net: those that lines leave in three or four ways.

use std::collections::{BTreeMap, BTreeSet};

use tierline_graph::{Drawing, EdgeId, End};
use tierline_stages::fixed::Course;
use tierline_stages::{Spot, Unit};

use crate::routing::fixed::problem::Problem;
use crate::routing::fixed::settings::Settings;

struct Member<'a> {
    net: u32,
    edge: EdgeId,
    is_new: bool,
    points: &'a [Spot],
}

/// A horizontal or vertical segment of a member.
struct Run<'a> {
    /// Where it starts and ends along its line.
    start: Unit,
    end: Unit,
    member: &'a Member<'a>,
}

pub(crate) fn write(problem: &Problem, courses: &[Course], drawing: &mut Drawing) {
    let lines = problem.field.lines.iter().zip(&problem.line_edges);
    let lines = lines.map(|(line, &edge)| Member { net: line.strand.net, edge, is_new: false, points: &line.points });
    let wires = problem.field.wires.iter().zip(&problem.routes).zip(courses).map(|((wire, route), course)| Member {
        net: wire.strand.net,
        edge: route.edge,
        is_new: true,
        points: &course.points,
    });
    // Curves part gradually, at no one point.
    let mut members: Vec<Member<'_>> = lines.chain(wires).filter(|member| !drawing.is_curved(member.edge)).collect();
    members.sort_by_key(|member| member.net);
    let mut found: BTreeMap<EdgeId, Vec<Spot>> = problem.routes.iter().map(|route| (route.edge, Vec::new())).collect();
    for net in members.chunk_by(|a, b| a.net == b.net).filter(|net| net.len() > 1 && net[net.len() - 1].is_new) {
        let listed = net.iter().filter(|member| !member.is_new).flat_map(|member| drawing.junctions(member.edge));
        let listed: BTreeSet<Spot> = listed.map(|&point| Spot::of_point(point)).collect();
        for (spot, edge) in branchings(net).filter(|(spot, _)| !listed.contains(spot)) {
            found.entry(edge).or_default().push(spot);
        }
    }
    for (edge, spots) in found {
        drawing.set_junctions(edge, spots.into_iter().map(Spot::to_point));
    }
}

/// Makes the junctions of the edges that stay true again, now that the `stale` ones and others may have left their
/// nets.
pub(crate) fn renew(settings: &mut Settings<'_>, stale: &[EdgeId], drawing: &mut Drawing) {
    let graph = settings.graph;
    let may_branch = |edge: EdgeId| {
        let mut ends = graph[edge].sources().iter().chain(graph[edge].targets());
        ends.clone().count() > 2 || ends.any(|&end| !matches!(end, End::Node(node) if !settings.merges_at(node)))
    };
    if !graph.edges().any(may_branch) && graph.edges().all(|edge| drawing.junctions(edge).is_empty()) {
        return;
    }
    let problem = Problem::of_lines(settings, drawing, stale);
    let lines = problem.field.lines.iter().zip(&problem.line_edges).filter(|(_, edge)| !drawing.is_curved(**edge));
    let mut members: Vec<Member<'_>> =
        lines.map(|(line, &edge)| Member { net: line.strand.net, edge, is_new: true, points: &line.points }).collect();
    members.sort_by_key(|member| member.net);
    for net in members.chunk_by(|a, b| a.net == b.net) {
        let mut unlisted: BTreeMap<Spot, EdgeId> =
            if net.len() > 1 { branchings(net).collect() } else { BTreeMap::new() };
        for edge in net.chunk_by(|a, b| a.edge == b.edge).map(|routes| routes[0].edge) {
            let mut listed = drawing.junctions(edge).to_vec();
            listed.retain(|&point| unlisted.remove(&Spot::of_point(point)).is_some());
            drawing.set_junctions(edge, listed);
        }
        for (spot, edge) in unlisted {
            drawing.set_junctions(edge, [drawing.junctions(edge), &[spot.to_point()]].concat());
        }
    }
}

/// Each point at which `net` branches and that a new edge passes, with that edge.
fn branchings<'a>(net: &'a [Member<'a>]) -> impl Iterator<Item = (Spot, EdgeId)> + 'a {
    let mut runs: BTreeMap<(bool, Unit), Vec<Run<'_>>> = BTreeMap::new();
    for member in net {
        for pair in member.points.windows(2) {
            let (a, b) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
            if a.y == b.y {
                runs.entry((false, a.y)).or_default().push(Run { start: a.x, end: b.x, member });
            } else if a.x == b.x {
                runs.entry((true, a.x)).or_default().push(Run { start: a.y, end: b.y, member });
            }
        }
    }
    let bends: BTreeSet<Spot> =
        net.iter().flat_map(|member| &member.points[1..member.points.len() - 1]).copied().collect();
    bends.into_iter().filter_map(move |spot| {
        let (mut ways, mut edge) = (0, None);
        for (key, at) in [((false, spot.y), spot.x), ((true, spot.x), spot.y)] {
            let through = runs.get(&key).into_iter().flatten().filter(|run| run.start <= at && at <= run.end);
            ways += u32::from(through.clone().any(|run| run.start < at))
                + u32::from(through.clone().any(|run| at < run.end));
            edge = edge.max(through.filter(|run| run.member.is_new).map(|run| run.member.edge).max());
        }
        Some((spot, edge.filter(|_| ways > 2)?))
    })
}
