//! A heuristic for the minimum feedback arc set. It splits the problem by priority and into strongly connected
//! components, orders each by Eades, Lin and Smyth's heuristic, and improves that by sifting. Takes linear time outside
//! cycles, and O(m log m) for the m arcs within them.

use tierline_stages::{Buckets, CycleBreaker, Digraph, LeanSort};

use crate::component::{Component, Link};
use crate::depth_first::Search;
use crate::eades_lin_smyth::greedy_sequence;
use crate::loops::closing_arcs;
use crate::places;
use crate::sifting::sift;
use crate::strong::strong_components;

/// Each level of priority costs a pass over the graph. Levels are merged where they would visit more nodes and arcs
/// than this, which no graph with priorities set by hand does.
const PRIORITY_WORK: usize = 1 << 20;

/// This many levels of priority are told apart on a graph of any size.
const MIN_PRIORITY_LEVELS: usize = 8;

/// The heuristic of Eades, Lin and Smyth (1993), followed by a local search.
///
/// An arc outside a cycle is never reversed, and neither is one whose cycles all hold an arc of lower priority. Among
/// equally good choices it prefers to start a cycle where arcs enter it from outside.
///
/// In a graph with [entries](Digraph::entries), an arc whose target dominates its source is reversed before any other
/// of its priority.
#[derive(Clone, Copy, Debug, Default)]
pub struct Greedy;

/// Like [`Greedy`], but among equally good choices the node that is earlier in the model goes first.
#[derive(Clone, Copy, Debug, Default)]
pub struct GreedyModelOrder;

/// Which of several equally good nodes goes first.
#[derive(Clone, Copy, PartialEq)]
enum Ties {
    /// The one with most arcs from other components, less those to other components.
    ByEntry,
    ByModelOrder,
}

impl CycleBreaker for Greedy {
    fn sequence(&self, graph: &Digraph) -> Vec<u32> {
        by_loops(graph, Ties::ByEntry)
    }
}

impl CycleBreaker for GreedyModelOrder {
    fn sequence(&self, graph: &Digraph) -> Vec<u32> {
        by_loops(graph, Ties::ByModelOrder)
    }
}

/// In a flowchart, cuts each loop where it closes, and leaves only the other cycles to the heuristic.
fn by_loops(graph: &Digraph, ties: Ties) -> Vec<u32> {
    if graph.arcs().iter().all(|arc| arc.source < arc.target) {
        return (0..graph.node_count() as u32).collect();
    }
    if graph.entries().is_none() {
        return by_priority(graph, ties);
    }
    let search = Search::new(graph);
    let count_reversed = |sequence: &[u32]| {
        let places = places(sequence);
        graph.arcs().iter().filter(|arc| places[arc.source as usize] > places[arc.target as usize]).count()
    };
    let reversed_by_search = count_reversed(&search.sequence);
    if reversed_by_search == 0 {
        return search.sequence;
    }
    let Some(closing) = closing_arcs(graph, &search) else { return by_priority(graph, ties) };
    let mut weakened = Digraph::new(graph.node_count());
    for (arc, closes) in graph.arcs().iter().zip(closing) {
        weakened.add_arc(arc.source, arc.target, arc.priority.saturating_mul(2).saturating_add(u32::from(!closes)));
    }
    let sequence = by_priority(&weakened, ties);
    // Unless the heuristic reverses fewer arcs, the depth-first order is taken, because it reverses the arc at which a
    // reader sees the cycle close.
    let has_priorities = graph.arcs().windows(2).any(|pair| pair[0].priority != pair[1].priority);
    if has_priorities || count_reversed(&sequence) < reversed_by_search { sequence } else { search.sequence }
}

/// Adds the arcs level by level from the highest priority. Those that a level leaves pointing forward may not be
/// reversed by later levels.
fn by_priority(graph: &Digraph, ties: Ties) -> Vec<u32> {
    let (count, arcs) = (graph.node_count(), graph.arcs());

    let mut priorities: Vec<u32> = arcs.chunk_by(|a, b| a.priority == b.priority).map(|run| run[0].priority).collect();
    priorities.lean_sort_unstable();
    priorities.dedup();
    let levels = (PRIORITY_WORK / (count + arcs.len())).max(MIN_PRIORITY_LEVELS);

    let (mut links, mut sequence) = (Vec::<Link>::with_capacity(arcs.len()), Vec::new());
    for level in priorities.chunks(priorities.len().div_ceil(levels)).rev() {
        let places = places(&sequence);
        links.retain(|link| places[link.source as usize] < places[link.target as usize]);
        for link in &mut links {
            link.is_irreversible = true;
        }
        let added = arcs.iter().filter(|arc| (level[0]..=level[level.len() - 1]).contains(&arc.priority));
        links.extend(added.map(|arc| Link { source: arc.source, target: arc.target, is_irreversible: false }));
        sequence = by_component(count, &links, ties);
    }
    sequence
}

/// Lists the strongly connected components in topological order, each in an order that reverses few links.
fn by_component(count: usize, links: &[Link], ties: Ties) -> Vec<u32> {
    let (component, components) = strong_components(count, links);
    if components == count {
        return places(&component);
    }
    let component = |node: u32| component[node as usize] as usize;
    let mut members = Buckets::new(components, (0..count as u32).map(|node| (component(node), node)));
    let is_inner = |link: &&Link| component(link.source) == component(link.target);
    if ties == Ties::ByEntry {
        let mut exits = vec![0_i32; count];
        for link in links.iter().filter(|link| !is_inner(link)) {
            exits[link.source as usize] += 1;
            exits[link.target as usize] -= 1;
        }
        for number in 0..components {
            members[number].lean_sort_by_key(|&node| exits[node as usize]);
        }
    }
    let mut local = vec![0; count];
    for (&node, index) in members.iter().flat_map(|members| members.iter().zip(0..)) {
        local[node as usize] = index;
    }
    let renumbered = links.iter().filter(is_inner).map(|link| {
        let (source, target) = (local[link.source as usize], local[link.target as usize]);
        (component(link.source), Link { source, target, ..*link })
    });
    let mut sequence = Vec::with_capacity(count);
    for (members, links) in members.iter().zip(Buckets::new(components, renumbered).iter()) {
        if links.is_empty() {
            sequence.extend(members);
        } else {
            let component = Component::new(members.len(), links);
            sequence.extend(sift(&component, greedy_sequence(&component)).iter().map(|&index| members[index as usize]));
        }
    }
    sequence
}
