//! Checks the solver against brute force, and on shapes that must not cost quadratic work.

use tierline_flow::Problem;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}

/// A problem in a form that the tests can evaluate: ends, gap or offset, and weight.
#[derive(Debug, Default)]
struct Case {
    start: Vec<i64>,
    required: Vec<(usize, usize, i64, i64)>,
    attracted: Vec<(usize, usize, i64, i64)>,
}

impl Case {
    /// Many of the constraints are tight at the start, and many are parallel or close cycles.
    fn random(random: &mut Random, count: usize, spread: usize) -> Self {
        let mut case = Self { start: (0..count).map(|_| random.below(spread) as i64).collect(), ..Self::default() };
        for _ in 0..random.below(3 * count) {
            let (low, high) = (random.below(count), random.below(count));
            let slack = (random.below(2) * random.below(spread)) as i64;
            case.required.push((low, high, case.start[high] - case.start[low] - slack, random.below(3) as i64));
        }
        for _ in 0..random.below(3 * count) {
            let offset = random.below(2 * spread) as i64 - spread as i64;
            case.attracted.push((random.below(count), random.below(count), offset, random.below(5) as i64));
        }
        case
    }

    fn minimize(&self, work: u64) -> (Vec<i64>, bool) {
        let mut problem = Problem::new(self.start.len());
        for &(low, high, gap, weight) in &self.required {
            problem.require_weighted(low as u32, high as u32, gap, weight);
        }
        for &(a, b, offset, weight) in &self.attracted {
            problem.attract(a as u32, b as u32, offset, weight);
        }
        let mut values = self.start.clone();
        let is_optimal = problem.minimize(&mut values, work);
        (values, is_optimal)
    }

    /// The objective, if the values are feasible.
    fn cost(&self, x: &[i64]) -> Option<i64> {
        let lengths = self.required.iter().map(|&(a, b, gap, w)| (x[b] - x[a] >= gap).then_some(w * (x[b] - x[a])));
        let distances = self.attracted.iter().map(|&(a, b, offset, w)| Some(w * (x[b] - x[a] - offset).abs()));
        lengths.chain(distances).sum()
    }
}

/// The objective is L-convex, so values are optimal exactly if raising no subset by one improves them.
#[test]
fn no_subset_of_the_result_can_move_to_advantage() {
    let mut random = Random(1);
    for round in 0..4000 {
        let count = 1 + round % 10;
        let case = Case::random(&mut random, count, [2, 5, 1000][round % 3]);
        let (values, is_optimal) = case.minimize(u64::MAX);
        let cost = case.cost(&values).expect("the result is feasible");
        assert!(is_optimal);
        for subset in 0..1_i64 << count {
            let moved: Vec<_> = values.iter().enumerate().map(|(index, value)| value + (subset >> index & 1)).collect();
            assert!(case.cost(&moved).is_none_or(|other| other >= cost), "{case:?}");
        }
    }
}

#[test]
fn the_result_matches_exhaustive_search() {
    let mut random = Random(2);
    for _ in 0..200 {
        let case = Case::random(&mut random, 4, 3);
        let assignments = (0..25 * 25 * 25).map(|code| [12, code % 25, code / 25 % 25, code / 625]);
        let best = assignments.filter_map(|values| case.cost(&values)).min();
        assert_eq!(case.cost(&case.minimize(u64::MAX).0), best, "{case:?}");
    }
}

#[test]
fn the_optimum_does_not_depend_on_the_start() {
    let mut random = Random(3);
    for round in 0..60 {
        let mut case = Case::random(&mut random, 300, [3, 1000][round % 2]);
        let first = case.cost(&case.minimize(u64::MAX).0);
        let distraction = Case::random(&mut random, 300, 1000).attracted;
        case.start =
            Case { start: case.start, required: case.required.clone(), attracted: distraction }.minimize(u64::MAX).0;
        assert!(first.is_some());
        assert_eq!(case.cost(&case.minimize(u64::MAX).0), first);
    }
}

/// Large and degenerate enough for the shortcut that probes near a cut. Mirroring keeps the optimum but changes
/// every choice on the way there.
#[test]
fn a_large_layering_and_its_mirror_image_have_one_optimum() {
    const COUNT: usize = 3000;
    let mut random = Random(5);
    for _ in 0..5 {
        let mut case = Case { start: vec![0; COUNT], ..Case::default() };
        for high in (1..COUNT).flat_map(|node| [node; 2]) {
            let low = high - 1 - random.below(high.min(300));
            case.start[high] = case.start[high].max(case.start[low] + 1);
            case.required.push((low, high, 1, 1 + random.below(2) as i64));
        }
        let required = case.required.iter().rev().map(|&(low, high, gap, weight)| (high, low, gap, weight)).collect();
        let mirrored = Case { start: (0..COUNT as i64).map(|node| -node).collect(), required, attracted: Vec::new() };
        let [cost, mirrored_cost] = [case, mirrored].map(|case| {
            let (values, is_optimal) = case.minimize(2000 * COUNT as u64);
            assert!(is_optimal);
            case.cost(&values).expect("the result is feasible")
        });
        assert_eq!(cost, mirrored_cost);
    }
}

#[test]
fn more_work_is_never_worse_and_any_amount_is_feasible() {
    let mut random = Random(4);
    for _ in 0..50 {
        let case = Case::random(&mut random, 80, 50);
        let best = case.cost(&case.minimize(u64::MAX).0);
        let mut previous = case.cost(&case.start);
        for work in [0, 10, 100, 1000, 3000, 10_000] {
            let (values, is_optimal) = case.minimize(work);
            let cost = case.cost(&values);
            assert!(cost.is_some() && cost <= previous);
            assert!(!is_optimal || cost == best);
            previous = cost;
        }
    }
}

#[test]
fn chains_stars_and_trees_take_little_work() {
    const COUNT: usize = 100_000;
    let parents: [fn(usize) -> usize; 4] = [|node| node - 1, |_| 0, |node| (node - 1) / 2, |node| (node - 1) & !1];
    for parent in parents {
        let required = (1..COUNT).map(|node| (parent(node), node, 1, 1)).collect();
        let case = Case { start: (0..COUNT as i64).map(|node| 3 * node).collect(), required, attracted: Vec::new() };
        let (values, is_optimal) = case.minimize(50 * COUNT as u64);
        assert!(is_optimal);
        assert_eq!(case.cost(&values), Some(COUNT as i64 - 1));
    }
}

#[test]
fn a_hub_is_centred_on_a_long_column() {
    const LEAVES: usize = 50_001;
    let case = Case {
        start: (0..=LEAVES as i64).map(|node| 10 * node).collect(),
        required: (1..LEAVES).map(|leaf| (leaf, leaf + 1, 10, 0)).collect(),
        attracted: (1..=LEAVES).map(|leaf| (0, leaf, 0, 1)).collect(),
    };
    let (values, is_optimal) = case.minimize(100 * LEAVES as u64);
    assert!(is_optimal);
    assert_eq!(values[0], values[LEAVES.div_ceil(2)]);
}

#[test]
fn an_empty_problem_is_optimal() {
    assert!(Problem::new(0).minimize(&mut [], 0));
}
