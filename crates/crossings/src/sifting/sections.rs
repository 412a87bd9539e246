//! Indexes the nets and passing blocks of each channel by cluster, so that sifting looks only at those that can matter.

use tierline_stages::{BlockId, Buckets, ClusterId, NetId, PinId};

use crate::tables::{Neighbor, Tables};

/// A channel is split into one *section* per cluster, since nothing in one section crosses anything in another. That
/// fails if links cross the top or bottom of a cluster, and then each channel is one section.
pub(super) struct Sections {
    /// By cluster: what to add to the number of a channel to get the cluster's section of it.
    pub bases: Vec<isize>,
    /// By section: the left and right end of each net that is one link between the layers.
    pub links: Buckets<[Neighbor; 2]>,
    /// By section: the other nets.
    pub nets: Buckets<NetId>,
    /// By section: the blocks that pass through it.
    pub passing: Buckets<BlockId>,
}

impl Sections {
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
        let section = |cluster: ClusterId, channel: usize| channel.wrapping_add_signed(bases[cluster]);
        let nets =
            (0..=graph.layer_count()).flat_map(|channel| graph.nets_in(channel).iter().map(move |&net| (channel, net)));
        let nets: Vec<_> = nets.map(|(channel, net)| (section(cluster_of(net), channel), net)).collect();
        let neighbor = |pin: PinId| Neighbor { block: graph.pins()[pin].block, pin };
        let passing = BlockId::range(tables.spans.len()).map(|block| {
            let (around, [first, last]) = (graph.surrounding(block), tables.spans[block]);
            (block, section(around, first as usize + 1)..section(around, last as usize + 1))
        });
        Self {
            links: Buckets::new(
                count,
                nets.iter().filter_map(|&(section, net)| Some((section, tables.simple_ends(net)?.map(neighbor)))),
            ),
            nets: Buckets::new(count, nets.iter().copied().filter(|&(_, net)| tables.simple_ends(net).is_none())),
            passing: Buckets::from_ranges(count, passing),
            bases,
        }
    }
}
