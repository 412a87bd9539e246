//! Sorts by barycenter under order constraints (Forster 2004): the two ends of a violated constraint are merged into
//! one item until none is left. Constraints are visited in an order in which no third item must lie between the two.
//! Quadratic at worst in the items and constraints.

use tierline_stages::{Buckets, UnionFind};

/// Gives the items that must be merged one common value, so that sorting by value and then by index keeps all
/// `constraints`. The items are numbered in a valid order: each constraint leads from a lower index to a higher one.
pub(crate) fn reconcile(values: &mut [f64], weights: &mut [f64], constraints: &[(usize, usize)]) {
    let incoming = Buckets::new(values.len(), constraints.iter().map(|&(upper, lower)| (lower, upper)));
    let mut sets = UnionFind::new(values.len());
    // By merged item: the items that must precede it.
    let mut uppers: Vec<Vec<usize>> = incoming.iter().map(<[usize]>::to_vec).collect();
    for item in 0..values.len() {
        loop {
            let own = sets.find(item);
            for upper in &mut uppers[own] {
                *upper = sets.find(*upper);
            }
            uppers[own].retain(|&upper| upper != own);
            // The predecessor of the greatest value is safe to merge with: an item that had to lie between the two
            // would have a value at least as great.
            let latest = uppers[own].iter().copied().max_by(|&a, &b| values[a].total_cmp(&values[b]));
            let Some(upper) = latest.filter(|&upper| values[upper] > values[own]) else { break };
            let weight = weights[upper] + weights[own];
            let value = (values[upper] * weights[upper] + values[own] * weights[own]) / weight;
            sets.join(upper, own);
            let (kept, merged) = (upper.min(own), upper.max(own));
            (values[kept], weights[kept]) = (value, weight);
            let moved = std::mem::take(&mut uppers[merged]);
            uppers[kept].extend(moved);
        }
    }
    for item in 0..values.len() {
        values[item] = values[sets.find(item)];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_violated_pair_meets_at_its_weighted_mean() {
        let mut values = [4.0, 0.0, 1.0];
        reconcile(&mut values, &mut [3.0, 1.0, 1.0], &[(0, 1)]);
        assert_eq!(values, [3.0, 3.0, 1.0]);
    }

    #[test]
    fn merging_goes_on_up_a_chain() {
        let mut values = [3.0, 4.0, -1.0, 9.0];
        reconcile(&mut values, &mut [1.0; 4], &[(0, 1), (1, 2), (2, 3)]);
        assert_eq!(values, [2.0, 2.0, 2.0, 9.0]);
    }
}
