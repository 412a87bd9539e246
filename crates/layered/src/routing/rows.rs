//! Keeps rows intact while the drawing closes up along its direction, so that the positions alone make a good picture.
//!
//! Nodes of a layer that share a neighbour by edges without ports share their position, and so do the labels of those
//! edges. Each such row keeps the spacing between layers from the rows that it is joined to.

use tierline_graph::{Align, Compaction};
use tierline_nesting::Run;
use tierline_stages::{Body, BodyId, BodyKind, LeanSort, Order, Span, UnionFind, literal};

use crate::crossings::is_tangled;
use crate::labels::edge_labels::LabelDummies;
use crate::layering::forks::ends_in_flow;

use crate::routing::bodies::Ends;

pub(crate) fn tie(
    run: &Run<'_>,
    order: &Order,
    dummies: &LabelDummies,
    ends: &Ends,
    bodies: &mut [Body],
    spans: &mut Vec<Span>,
) {
    let is_bare =
        |&index: &usize| run.part(index).endpoints.iter().all(|&id| run.plan.endpoints.all[id].port.is_none());
    let parts = (0..run.parts.len()).filter(is_bare).map(|index| (index, ends_in_flow(run, run.part(index))));
    // The parts between two leaves in different layers, each with the bodies of those.
    let parts = parts.filter(|(_, members)| members.iter().all(|&member| !run.is_bordered(member)));
    let mut parts: Vec<(usize, [BodyId; 2])> =
        parts.map(|(index, members)| (index, members.map(|member| ends[member].0[0]))).collect();
    parts.retain(|&(_, [a, b])| bodies[a].layer < bodies[b].layer);
    if parts.is_empty() {
        return;
    }
    let mut rows = UnionFind::new(bodies.len());
    for (index, body) in bodies.iter().enumerate() {
        rows.join(index, body.column.index());
    }
    let is_anchored = run.plan.guide.is_some_and(|guide| guide.keeps_coordinates);
    if run.level.options.compaction() == Compaction::EdgeLength && !is_anchored && !is_tangled(run, order) {
        let first_label = bodies.iter().position(|body| matches!(body.kind, BodyKind::Label(_))).unwrap_or(0);
        let mut labels = vec![None; run.parts.len()];
        for (index, dummy) in dummies.all.iter().enumerate().filter(|(_, dummy)| dummy.lean == Align::Center) {
            labels[dummy.part] = Some(BodyId::new(first_label + index)).filter(|_| dummy.beside.is_none());
        }
        for end in 0..2 {
            // Pairs of a node at `end` of a part with the part's other node, and with its label.
            let far = parts.iter().map(|&(_, pair)| (pair[end], pair[1 - end]));
            let labelled = parts.iter().filter_map(|&(index, pair)| Some((pair[end], labels[index]?)));
            let mut beside: Vec<(BodyId, BodyId)> = far.chain(labelled).collect();
            let key = |&(node, body): &(BodyId, BodyId)| {
                (node, bodies[body].layer, bodies[body].step, bodies[body].kind == BodyKind::Node)
            };
            beside.lean_sort_by_key(key);
            for pair in beside.windows(2).filter(|pair| key(&pair[0]) == key(&pair[1])) {
                rows.join(pair[0].1.index(), pair[1].1.index());
            }
        }
    }
    // By row: how far its nodes reach before and after its position.
    let mut reaches = vec![[0; 2]; bodies.len()];
    for (index, body) in bodies.iter_mut().enumerate() {
        body.column = BodyId::new(rows.find(index));
        if body.kind == BodyKind::Node {
            let [before, after] = reaches[body.column];
            reaches[body.column] = [before.max(body.before), after.max(body.after)];
        }
    }

    for (index, pair) in parts {
        let [left, right] = pair.map(|body| bodies[body].column);
        let spacing = run.plan.levels.of(run.part(index).group).clearance.node_node_between_layers;
        spans.push(
            literal::Span { left, right, distance: reaches[left][1] + spacing + reaches[right][0], tight: false }
                .into(),
        );
    }
}
