//! Decides which parts share their wires.
//!
//! Parts that meet at one endpoint can run as one line until they branch, which saves ink and usually crossings. But
//! such a line must pass each node on one side. So they can also be ordered apart, and joined where they turn out
//! to run side by side.

use tierline_nesting::Run;
use tierline_stages::{BlockId, Layered, LeanSort, Order, PinId};

use crate::normalization::Mapping;

/// How [`connect`](super::paths::connect) treats parts that could share wires.
#[derive(Clone, Copy)]
pub(crate) enum Bundling<'a> {
    Together,
    Apart,
    /// Parts share wires where they ran side by side in this earlier ordering, which kept them apart. It also gives the
    /// initial order.
    SideBySide(&'a Mapping, &'a Layered, &'a Order),
}

/// For each part, the pin that it has in common with other wired parts: its source's, else its target's. Labelled
/// parts have none, so that a label names one edge.
pub(crate) fn common_pins(
    run: &Run<'_>,
    is_wired: impl Fn(usize) -> bool,
    pin_count: usize,
    pins_of: impl Fn(usize) -> [PinId; 2],
) -> Vec<Option<PinId>> {
    let mut common = vec![None; run.parts.len()];
    let may_share = |index: usize| {
        let part = run.part(index);
        let route = run.plan.route_of(part);
        let crosses_borders = route.tops != route.nodes.map(Some) && !route.tops.contains(&None);
        is_wired(index)
            && !run.labels_of(part).contains(&true)
            && (!crosses_borders || run.plan.levels.of(part.group).options.merge_hierarchy_edges())
    };
    let mut candidates: Vec<usize> = (0..run.parts.len()).filter(|&index| may_share(index)).collect();
    for end in 0..2 {
        let pin = |index: usize| pins_of(index)[end ^ usize::from(run.part(index).reversed)];
        let mut counts = vec![0_u32; pin_count];
        for &index in &candidates {
            counts[pin(index)] += 1;
        }
        candidates.retain(|&index| {
            common[index] = Some(pin(index)).filter(|&pin| counts[pin] > 1);
            common[index].is_none()
        });
    }
    common
}

/// By part of a mapping that kept all parts apart: the first of the parts that it runs beside, and so may share wires
/// with.
pub(crate) fn side_by_side(mapping: &Mapping, graph: &Layered, order: &Order) -> Vec<Option<u32>> {
    let (ranks, rows) = (order.ranks(), graph.rows(&order.sequence));
    let mut parts: Vec<usize> =
        (0..mapping.common_pins.len()).filter(|&part| mapping.common_pins[part].is_some()).collect();
    parts.lean_sort_by_key(|&part| {
        (mapping.common_pins[part], mapping.wires(graph, part).map(|wire| ranks[wire]).next())
    });
    // By wire: the bundle that it has joined.
    let mut joined = vec![None; graph.blocks().len()];
    let mut bundles = vec![None; mapping.common_pins.len()];
    for parts in parts.chunk_by(|&a, &b| mapping.common_pins[a] == mapping.common_pins[b]) {
        let mut bundle = parts[0] as u32;
        for &part in parts {
            // In each layer, the bundle must be absent from the wire's cluster or lie right above the wire.
            let fits = |wire: BlockId| {
                let block = graph.blocks()[wire];
                (block.first..=block.last).map(|layer| &rows[layer as usize]).all(|row| {
                    let position = row.partition_point(|&other| ranks[other] < ranks[wire]);
                    let is_member = |other: &BlockId| {
                        joined[*other] == Some(bundle) && graph.blocks()[*other].cluster == block.cluster
                    };
                    row[..position].last().is_some_and(is_member) || !row.iter().any(is_member)
                })
            };
            if !mapping.wires(graph, part).all(fits) {
                bundle = part as u32;
            }
            for wire in mapping.wires(graph, part) {
                joined[wire] = Some(bundle);
            }
            bundles[part] = Some(bundle);
        }
    }
    bundles
}

impl Mapping {
    /// The wires of `part`, from its earlier end.
    pub(crate) fn wires<'a>(&'a self, graph: &'a Layered, part: usize) -> impl Iterator<Item = BlockId> + 'a {
        self.chains[part].iter().skip(1).map(|&link| graph.pins()[graph.links()[link].pins[0]].block)
    }
}
