//! Finds the arcs that close a loop of a flowchart: those whose target dominates their source.
//!
//! Dominators come from the iteration of Cooper, Harvey and Kennedy (2001). That can take quadratic time, so it runs
//! within a linear budget of work, which petgraph's version of it cannot be given.

use tierline_stages::{Buckets, Digraph};

use crate::depth_first::Search;
use crate::places;

/// The steps granted for each node and arc. Flowcharts and control flow graphs need about five.
const WORK_PER_ELEMENT: usize = 100;

/// By arc: whether every way from a start of `search` to its source passes its target. `None` if the budget runs out.
pub(crate) fn closing_arcs(graph: &Digraph, search: &Search) -> Option<Vec<bool>> {
    // Nodes are numbered from 1 in reverse postorder. Number 0 stands before all starts.
    let places = places(&search.sequence);
    let number = |node: u32| places[node as usize] + 1;
    let count = places.len() + 1;
    let arcs = graph.arcs().iter().map(|arc| (number(arc.target) as usize, number(arc.source)));
    let starts = (0..places.len() as u32).filter(|&node| search.is_start[node as usize]);
    let predecessors = Buckets::new(count, arcs.chain(starts.map(|node| (number(node) as usize, 0))));
    let mut work = WORK_PER_ELEMENT * (count + graph.arcs().len());

    let mut dominators: Vec<Option<u32>> = vec![None; count];
    dominators[0] = Some(0);
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for node in 1..count {
            let mut common = None;
            for &other in predecessors[node].iter().filter(|&&other| dominators[other as usize].is_some()) {
                common = Some(common_dominator(&dominators, [common.unwrap_or(other), other], &mut work)?);
            }
            has_changed |= std::mem::replace(&mut dominators[node], common) != common;
        }
    }
    let closes = |[source, target]: [u32; 2]| {
        Some(target < source && common_dominator(&dominators, [source, target], &mut work)? == target)
    };
    graph.arcs().iter().map(|arc| [arc.source, arc.target].map(number)).map(closes).collect()
}

fn common_dominator(dominators: &[Option<u32>], [mut a, mut b]: [u32; 2], work: &mut usize) -> Option<u32> {
    loop {
        *work = work.checked_sub(1)?;
        if a == b {
            return Some(a);
        }
        (a, b) = (a.min(b), dominators[a.max(b) as usize]?);
    }
}
