//! Finds edges that point backward though they close no loop.
//!
//! An edge closes a loop if its target dominates its source. Loops that remain without those edges have several ways
//! in, or none, so any of their edges may be the one.

use tierline_graph::NodeId;

use super::digraph::Digraph;
use super::flow::Link;
use super::list::{BlemishKind, Findings};
use crate::geometry::TOLERANCE;
use crate::scene::Scene;

pub(super) fn find(scene: &Scene<'_>, links: &[Link<'_>], findings: &mut Findings) {
    let backward: Vec<&Link<'_>> = links.iter().filter(|link| points_backward(scene, link)).collect();
    if backward.is_empty() {
        return;
    }
    let (count, arcs) = (2 * scene.graph.nodes().len(), arcs(scene, links));
    let loops = Digraph::new(count, arcs.iter().copied()).components();
    let root = count;
    let from_root = entries(&arcs, &loops).map(|entry| [root, entry]);
    let dominators = Digraph::new(count + 1, arcs.iter().copied().chain(from_root)).dominators(root);
    let others = arcs.iter().copied().filter(|&[from, to]| !dominators.dominates(to, from));
    let remaining_loops = Digraph::new(count, others).components();
    for link in backward {
        let [from, to] = arc(scene, link);
        let closes_loop = match link.has_port() {
            true => loops[from] == loops[to],
            false => dominators.dominates(to, from) || remaining_loops[from] == remaining_loops[to],
        };
        if !closes_loop {
            findings.add(BlemishKind::NeedlessBackward, link.route.edge, &[]);
        }
    }
}

/// In a wrapped drawing, edges return to the start of the next row by design.
fn points_backward(scene: &Scene<'_>, link: &Link<'_>) -> bool {
    let [source, target] = link.route.nodes.map(|node| scene.drawing.node(node));
    link.flow.is_some_and(|flow| flow.end(&target) <= flow.start(&source) + TOLERANCE)
        && !scene.layout(link.route.container).wrapping()
}

/// The vertex at which edges reach `node`.
fn inlet(node: NodeId) -> usize {
    2 * node.index()
}

/// The vertex from which edges leave `node`. A group has two, so that its children do not all lie on one loop.
fn outlet(scene: &Scene<'_>, node: NodeId) -> usize {
    inlet(node) + usize::from(scene.is_group(node))
}

fn arc(scene: &Scene<'_>, link: &Link<'_>) -> [usize; 2] {
    [outlet(scene, link.route.nodes[0]), inlet(link.route.nodes[1])]
}

/// The links, and what groups imply: an edge to a group leads to all in it, and one from a group follows all in it.
fn arcs(scene: &Scene<'_>, links: &[Link<'_>]) -> Vec<[usize; 2]> {
    let mut arcs: Vec<_> = links.iter().map(|link| arc(scene, link)).collect();
    let mut is_target = vec![false; scene.graph.nodes().len()];
    for link in links {
        is_target[link.route.nodes[1].index()] = true;
    }
    for node in scene.graph.nodes().skip(1) {
        let parent = scene.parent(node);
        arcs.push([outlet(scene, node), outlet(scene, parent)]);
        // A group that no edge leads to is no way into the loops inside it.
        if is_target[parent.index()] {
            is_target[node.index()] = true;
            arcs.push([inlet(parent), inlet(node)]);
        }
    }
    arcs
}

/// The vertices of the components that no arc leads into.
fn entries(arcs: &[[usize; 2]], components: &[usize]) -> impl Iterator<Item = usize> {
    let mut is_entered = vec![false; components.len()];
    for &[from, to] in arcs {
        is_entered[components[to]] |= components[from] != components[to];
    }
    (0..components.len()).filter(move |&vertex| !is_entered[components[vertex]])
}
