//! A checker of everything that a [`Shape`] promises, which shares nothing with the algorithm.

use tierline_stages::tsm::{Dart, Embedding, Network, Role, Shape, VertexKind};

/// Asserts the whole contract, and returns the number of bends in edges.
pub(crate) fn check(network: &Network, embedding: &Embedding, shape: &Shape) -> usize {
    shape.check(embedding).unwrap();
    check_faces(embedding, shape);
    check_borders(network, embedding, shape);
    check_sides(embedding, shape);
    check_points(network, embedding, shape);
    check_seats(network, embedding, shape);
    embedding.paths.values().iter().map(|&arc| shape.courses[arc as usize].len() - 1).sum()
}

/// The bends along `dart`: 1 to the right, and -1 to the left.
fn bends(shape: &Shape, dart: Dart) -> Vec<i32> {
    let turns = shape.courses[dart.arc()].windows(2).map(|pair| 2 - (pair[1] as i32 - pair[0] as i32).rem_euclid(4));
    if dart.end() == 0 { turns.collect() } else { turns.rev().map(|turn| -turn).collect() }
}

fn check_faces(embedding: &Embedding, shape: &Shape) {
    for walk in embedding.faces().iter() {
        let turn =
            |&dart: &Dart| bends(shape, dart).iter().sum::<i32>() + i32::from(shape.angles[dart.twin().index()]) - 2;
        let is_outer = walk.contains(&shape.outer);
        assert_eq!(walk.iter().map(turn).sum::<i32>(), if is_outer { 4 } else { -4 }, "a face does not close");
        assert!(!is_outer || embedding.outer.iter().any(|dart| walk.contains(dart)), "a forbidden outer face");
    }
}

fn check_borders(network: &Network, embedding: &Embedding, shape: &Shape) {
    let mut corners = vec![Vec::new(); network.parents().len()];
    for (arc, &(_, role)) in embedding.arcs.iter().enumerate() {
        if let Role::Border(cluster) = role {
            corners[cluster.index()].extend(bends(shape, Dart::new(arc, 0)));
        }
    }
    assert!(corners[1..].iter().all(|corners| corners == &[1; 4]), "a cluster is no rectangle");
}

fn check_sides(embedding: &Embedding, shape: &Shape) {
    for darts in embedding.rotations.iter() {
        let mut darts = darts.to_vec();
        let start = darts.iter().position(|dart| shape.angles[dart.index()] > 0).map_or(0, |last| last + 1);
        darts.rotate_left(start);
        for side in darts.split_inclusive(|dart| shape.angles[dart.index()] > 0) {
            let spines: Vec<_> = (0..side.len()).filter(|&at| shape.spines[side[at].index()]).collect();
            assert_eq!(spines.len(), 1, "a side needs one spine");
            for (at, &dart) in side.iter().enumerate().filter(|&(at, _)| at != spines[0]) {
                let bends = bends(shape, dart);
                assert_eq!(bends.first(), Some(&(at.cmp(&spines[0]) as i32)), "a dart does not turn from its spine");
                assert!(shape.spines[dart.twin().index()] || bends.len() > 1, "a bend serves twice");
            }
        }
    }
}

fn check_points(network: &Network, embedding: &Embedding, shape: &Shape) {
    for (point, darts) in embedding.rotations.iter().enumerate() {
        let kind = network.vertices().get(point).map(|vertex| vertex.kind);
        if kind == Some(VertexKind::Node) {
            continue;
        }
        assert!(darts.iter().all(|dart| shape.angles[dart.index()] > 0), "only nodes may share sides");
        let role = |dart: Dart| embedding.arcs[dart.arc()].1;
        for (&a, &b) in darts.iter().flat_map(|a| darts.iter().map(move |b| (a, b))) {
            if a != b && role(a) == role(b) && role(a) != Role::Tie {
                assert_eq!(shape.heading(a), shape.heading(b).opposite(), "a line turns at point {point}");
            }
        }
    }
}

fn check_seats(network: &Network, embedding: &Embedding, shape: &Shape) {
    let mut seats = vec![None; shape.angles.len()];
    for (tips, path) in network.edges().iter().zip(embedding.paths.iter()) {
        seats[Dart::new(path[0] as usize, 0).index()] = tips[0].seat;
        seats[Dart::new(path[path.len() - 1] as usize, 1).index()] = tips[1].seat;
    }
    let next = embedding.successors();
    for &dart in embedding.rotations.values() {
        let Some((side, rank)) = seats[dart.index()] else { continue };
        assert_eq!(shape.heading(dart), side, "a tip is not on its side");
        let mut later = dart;
        while shape.angles[later.index()] == 0 {
            later = next[later.index()];
            assert!(seats[later.index()].is_none_or(|seat| seat.1 >= rank), "seats are out of order");
        }
    }
}
