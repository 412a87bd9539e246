//! Merges free items into a list whose order is fixed, with the fewest inversions (Schelten 4.4.1), in
//! O((fixed + free) · log free).

/// `free` must be sorted. Returns for each of its values how many of `fixed` go before it.
pub(crate) fn insertion_points(fixed: &[f64], free: &[f64]) -> Vec<usize> {
    let mut points = vec![0; free.len()];
    let mut pending = vec![(0..free.len(), 0..fixed.len())];
    while let Some((items, range)) = pending.pop() {
        if items.is_empty() {
            continue;
        }
        // The free items stay sorted in a best merge, so the middle one splits the problem.
        let middle = items.start + items.len() / 2;
        let (mut inversions, mut best) = (0, (0, range.start));
        for index in range.clone() {
            inversions += i32::from(fixed[index] > free[middle]) - i32::from(fixed[index] < free[middle]);
            best = best.min((inversions, index + 1));
        }
        points[middle] = best.1;
        pending.extend([(items.start..middle, range.start..best.1), (middle + 1..items.end, best.1..range.end)]);
    }
    points
}

#[cfg(test)]
mod tests {
    use tierline_stages::Random;

    use super::*;

    #[test]
    fn each_item_gets_its_fewest_inversions() {
        let mut random = Random::new(1);
        for _ in 0..500 {
            let [fixed, mut free] =
                [6, 4].map(|most| (0..random.below(most + 1)).map(|_| random.below(9) as f64).collect::<Vec<_>>());
            free.sort_by(f64::total_cmp);
            let points = insertion_points(&fixed, &free);
            assert!(points.is_sorted());
            for (&value, &point) in free.iter().zip(&points) {
                let inversions = |at: usize| {
                    fixed[..at].iter().filter(|&&other| other > value).count()
                        + fixed[at..].iter().filter(|&&other| other < value).count()
                };
                assert_eq!(Some(inversions(point)), (0..=fixed.len()).map(inversions).min(), "{value} into {fixed:?}");
            }
        }
    }
}
