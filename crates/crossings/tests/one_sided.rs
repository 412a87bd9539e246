//! The one-sided solver against exhaustive search and known optima, and the example that reads PACE files.

#[expect(dead_code, reason = "the example's main is not called")]
#[path = "../examples/two_layer.rs"]
mod two_layer;

use tierline_crossings::order_free_layer;
use tierline_stages::Random;

type Edges = Vec<(u32, u32)>;

fn random_edges(random: &mut Random, fixed: u32, free: u32, count: usize) -> Edges {
    (0..count).map(|_| (random.below(fixed as usize) as u32, random.below(free as usize) as u32)).collect()
}

/// Also asserts that `order` lists each of the `free` vertices once.
fn crossings(edges: &Edges, free: u32, order: &[u32]) -> usize {
    let mut rank: Vec<usize> = (0..order.len()).collect();
    rank.sort_by_key(|&position| order[position]);
    assert!(rank.iter().map(|&position| order[position]).eq(0..free));
    let crossed =
        |a: &(u32, u32)| edges.iter().filter(|b| a.0 < b.0 && rank[a.1 as usize] > rank[b.1 as usize]).count();
    edges.iter().map(crossed).sum()
}

/// The least crossings of any order, by trying every last vertex of every subset.
fn optimum(edges: &Edges, free: u32) -> usize {
    let mut before = vec![vec![0; free as usize]; free as usize];
    for a in edges {
        edges.iter().filter(|b| a.0 > b.0).for_each(|b| before[a.1 as usize][b.1 as usize] += 1);
    }
    let members = |set: usize| (0..free as usize).filter(move |vertex| set >> vertex & 1 == 1);
    let mut least = vec![0; 1 << free];
    for set in 1..least.len() {
        let with_last = |last: usize| {
            let rest = set ^ (1 << last);
            least[rest] + members(rest).map(|other| before[other][last]).sum::<usize>()
        };
        least[set] = members(set).map(with_last).min().unwrap();
    }
    least[least.len() - 1]
}

#[test]
fn small_graphs_are_solved_optimally() {
    for seed in 0..500 {
        let mut random = Random::new(seed);
        let (fixed, free, count) = (1 + random.below(20) as u32, 1 + random.below(11) as u32, random.below(45));
        let edges = random_edges(&mut random, fixed, free, count);
        let order = order_free_layer(fixed, free, &edges).unwrap();
        assert_eq!(crossings(&edges, free, &order), optimum(&edges, free), "seed {seed}");
    }
}

#[test]
fn the_order_of_the_edges_does_not_matter() {
    let mut random = Random::new(1);
    let mut edges = random_edges(&mut random, 60, 60, 200);
    let order = order_free_layer(60, 60, &edges);
    random.shuffle(&mut edges);
    assert_eq!(order_free_layer(60, 60, &edges), order);
}

/// Small blocks side by side, and one vertex with an edge to either end. That ties them into one part too large for
/// one matrix, and crosses every other edge once wherever it stands.
#[test]
fn a_large_part_reaches_its_known_optimum() {
    let (blocks, size, mut random) = (250, 6, Random::new(2));
    let (mut edges, mut best, count) = (Edges::new(), 0, blocks * size);
    for start in (0..blocks).map(|block| block * size) {
        let block = random_edges(&mut random, size, size, 14);
        best += optimum(&block, size) + block.len();
        edges.extend(block.iter().map(|&(fixed, free)| (1 + start + fixed, start + free)));
    }
    edges.extend([(0, count), (count + 1, count)]);
    let order = order_free_layer(count + 2, count + 1, &edges).unwrap();
    assert_eq!(crossings(&edges, count + 1, &order), best);
}

#[test]
fn empty_layers_are_fine_and_unknown_vertices_are_not() {
    assert_eq!(order_free_layer(0, 0, &[]), Ok(vec![]));
    assert_eq!(order_free_layer(u32::MAX, 3, &[(u32::MAX - 1, 1)]), Ok(vec![1, 0, 2]));
    assert_eq!(order_free_layer(2, 2, &[(0, 0), (2, 0)]).unwrap_err().edge, 1);
    assert_eq!(order_free_layer(2, 2, &[(0, 2)]).unwrap_err().edge, 0);
}

#[test]
fn the_example_reads_every_spelling_of_an_instance() {
    for text in [
        "p ocr 2 2 2\n1 4\n2 3",
        "\u{FEFF}c first\r\np ocr 2 2 2\r\n\r\n4\t1\r\nc between\r\n 2 3 \r\n",
        "p ocr 2 2 2 1\n1\n4\n2\n3\n1 4\n2 3\n",
    ] {
        assert_eq!(two_layer::solve(text).as_deref(), Ok("4\n3\n"), "{text}");
    }
}

#[test]
fn the_example_names_the_line_of_a_mistake() {
    for (text, start) in [
        ("c nothing", "the header"),
        ("c\n1 3", "line 2: expected the header"),
        ("p ocr 2 2 0 1 1", "line 1: expected the header"),
        ("p ocr 2 -2 0", "line 1: \"-2\" is not a whole number"),
        ("p ocr 4000000000 4000000000 0", "line 1: there are more than"),
        ("p ocr 2 2 2\n1 3", "line 1: the header announces 2 edges, but the file has 1"),
        ("p ocr 2 2 1\n\n1 3 4", "line 3: expected an edge"),
        ("p ocr 2 2 1\n0 3", "line 2: vertex 0 is not within 1 to 4"),
        ("p ocr 2 2 1\n1 2", "line 2: vertices 1 and 2 are in the same layer"),
        ("p ocr 2 2 1 1\n1\n1 3", "line 3: expected one vertex"),
    ] {
        let error = two_layer::solve(text).unwrap_err();
        assert!(error.starts_with(start), "{error}");
    }
}
