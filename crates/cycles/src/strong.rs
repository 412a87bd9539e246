//! Strongly connected components by Tarjan's algorithm (1972), without recursion. Takes linear time.
//!
//! petgraph 0.8 is not used for this. Its `tarjan_scc` recurses, and overflows the stack on a path of 100,000 nodes.
//! Its `kosaraju_scc`, with building its graph, takes 3.4 times the instructions on a random graph of 30 nodes and 45
//! arcs, and 3.1 times on one of 10,000 and 15,000.

use tierline_stages::Buckets;

use crate::component::Link;

/// The number of each node's component, and the count of components. No link leads to a lower number.
pub(crate) fn strong_components(count: usize, links: &[Link]) -> (Vec<u32>, usize) {
    const UNSEEN: u32 = 0;
    const FINISHED: u32 = u32::MAX;
    let successors = Buckets::new(count, links.iter().map(|link| (link.source as usize, link.target)));
    // The lowest place on `open`, counted from 1, that each node is known to reach.
    let mut lowest = vec![UNSEEN; count];
    let (mut component, mut found) = (vec![0; count], 0);
    let (mut open, mut path) = (Vec::with_capacity(count), Vec::with_capacity(count));
    for start in (0..count).rev() {
        let mut entering = (lowest[start] == UNSEEN).then_some(start);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                lowest[node] = open.len() as u32;
                path.push((node, lowest[node], &successors[node]));
            }
            let Some((node, place, rest)) = path.last_mut() else { break };
            match rest.first().map(|&next| next as usize) {
                Some(next) if lowest[next] == UNSEEN => entering = Some(next),
                Some(next) => (lowest[*node], *rest) = (lowest[*node].min(lowest[next]), &rest[1..]),
                None => {
                    if lowest[*node] == *place {
                        for member in open.drain(*place as usize - 1..) {
                            (lowest[member], component[member]) = (FINISHED, found);
                        }
                        found += 1;
                    }
                    path.pop();
                }
            }
        }
    }
    component.iter_mut().for_each(|number| *number = found - 1 - *number);
    (component, found as usize)
}
