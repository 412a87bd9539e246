//! Schelten's heuristic (4.3) for whether a sweep should enter a group or find it laid out already. Linear after a
//! sort.

use tierline_graph::NodeId;
use tierline_stages::LeanSort;

/// Keeps path counts, which grow exponentially, finite.
const MOST_PATHS: f64 = 1e200;

/// The paths that end at one child.
#[derive(Clone, Copy, Default)]
struct Paths {
    from_border: f64,
    from_loose_end: f64,
    has_predecessor: bool,
}

/// Whether the order inside a group depends on its border more than on nodes that no path joins to it, by the measure
/// of `threshold`.
///
/// `ranks` orders the `children` topologically, `arcs` join two of them, and `contacts` lists the children that meet
/// the border, with whether they do so in the west.
pub(crate) fn is_worth_sweeping(
    children: &[NodeId],
    ranks: &[u32],
    arcs: impl Iterator<Item = (NodeId, NodeId)>,
    contacts: &[(NodeId, bool)],
    threshold: f64,
) -> bool {
    if threshold >= 1.0 {
        return true;
    }
    let western = contacts.iter().filter(|contact| contact.1).count();
    if western < 2 && contacts.len() - western < 2 {
        return false;
    }
    let arcs: Vec<[usize; 2]> = arcs.map(|(a, b)| [a, b].map(|node| ranks[node.index()] as usize)).collect();
    let (mut hierarchical, mut random) = (0.0, 0.0);
    for eastward in [true, false] {
        let place = |rank: usize| if eastward { rank } else { children.len() - 1 - rank };
        let mut steps: Vec<[usize; 2]> = arcs.iter().filter(|arc| arc[0] != arc[1]).map(|arc| arc.map(place)).collect();
        for step in &mut steps {
            step.lean_sort_unstable();
        }
        steps.lean_sort_unstable();
        let mut paths = vec![Paths::default(); children.len()];
        for &(child, _) in contacts.iter().filter(|contact| contact.1 == eastward) {
            let entry = &mut paths[place(ranks[child.index()] as usize)];
            (entry.from_border, entry.has_predecessor) = (entry.from_border + 1.0, true);
        }
        for [source, target] in steps {
            let (from, to) = (paths[source], &mut paths[target]);
            to.from_border = (to.from_border + from.from_border).min(MOST_PATHS);
            to.from_loose_end =
                (to.from_loose_end + from.from_loose_end + f64::from(!from.has_predecessor)).min(MOST_PATHS);
            to.has_predecessor = true;
        }
        hierarchical += paths.iter().map(|paths| paths.from_border).sum::<f64>();
        random += paths.iter().map(|paths| paths.from_loose_end).sum::<f64>();
    }
    (random - hierarchical) / (random + hierarchical) < threshold
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decide(arcs: &[(usize, usize)], contacts: &[(usize, bool)], threshold: f64) -> bool {
        let node = NodeId::from_index;
        let children: Vec<_> = (0..6).map(node).collect();
        let contacts: Vec<_> = contacts.iter().map(|&(child, west)| (node(child), west)).collect();
        let arcs = arcs.iter().map(|&(a, b)| (node(a), node(b)));
        is_worth_sweeping(&children, &[0, 1, 2, 3, 4, 5], arcs, &contacts, threshold)
    }

    #[test]
    fn a_group_that_hangs_on_its_border_is_swept() {
        let contacts = [(0, true), (1, true), (2, false), (3, false)];
        assert!(decide(&[(0, 2), (1, 3)], &contacts, 0.1));
        assert!(!decide(&[(0, 2), (1, 3)], &contacts, -1.0));
    }

    #[test]
    fn a_group_with_many_loose_ends_is_not() {
        let arcs = [(0, 2), (1, 2), (2, 3), (2, 4), (2, 5)];
        assert!(!decide(&arcs, &[(3, true), (4, true)], 0.1));
        assert!(decide(&arcs, &[(3, true), (4, true)], 0.9));
    }

    #[test]
    fn one_edge_per_side_orders_nothing() {
        assert!(!decide(&[(0, 1)], &[(0, true), (1, false)], 0.99));
    }
}
