//! What lies in each channel, sorted by the cluster that it is in.

use tierline_pipeline::{BlockId, Buckets, ClusterId, NetId, PinId};

use crate::tables::{Neighbor, Tables};

/// A channel is split into one *room* per cluster. Unless links cross the long sides of clusters, nothing in one
/// room bears on another.
pub(super) struct Rooms {
    /// By cluster: the room of its part of channel 0, were it that long.
    pub bases: Vec<isize>,
    /// By room: the left and right end of each net that is one link between the layers.
    pub links: Buckets<[Neighbor; 2]>,
    /// By room: the other nets.
    pub nets: Buckets<NetId>,
    pub passing: Buckets<BlockId>,
}

impl Rooms {
    pub(super) fn new(tables: &Tables<'_>) -> Self {
        let graph = tables.graph;
        let cluster_of = |net: NetId| graph.cluster_at(graph.net(net)[0]);
        let is_split = graph.clusters().len() > 1
            && graph.links().iter().all(|link| graph.cluster_at(link.pins[0]) == graph.cluster_at(link.pins[1]));
        let (mut bases, mut count) = (vec![0; graph.clusters().len()], graph.layer_count() + 1);
        for (base, cluster) in bases.iter_mut().zip(graph.clusters()).skip(1).filter(|_| is_split) {
            let [first, last] = tables.spans[cluster.top].map(|layer| layer as usize);
            (*base, count) = (count as isize - first as isize - 1, count + last - first);
        }
        let room = |cluster: ClusterId, channel: usize| channel.wrapping_add_signed(bases[cluster]);
        let nets =
            (0..=graph.layer_count()).flat_map(|channel| graph.nets_in(channel).iter().map(move |&net| (channel, net)));
        let nets: Vec<_> =
            nets.map(|(channel, net)| (room(cluster_of(net), channel), net, tables.simple_ends(net))).collect();
        let neighbor = |pin: PinId| Neighbor { block: graph.pins()[pin].block, pin };
        let passing = BlockId::range(tables.spans.len()).flat_map(|block| {
            let (around, [first, last]) = (graph.surrounding(block), tables.spans[block]);
            (first as usize + 1..last as usize + 1).map(move |channel| (room(around, channel), block))
        });
        Self {
            links: Buckets::new(count, nets.iter().filter_map(|&(room, _, ends)| Some((room, ends?.map(neighbor))))),
            nets: Buckets::new(count, nets.iter().filter(|entry| entry.2.is_none()).map(|&(room, net, _)| (room, net))),
            passing: Buckets::new(count, passing),
            bases,
        }
    }
}
