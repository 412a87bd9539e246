//! The topology strategies against the whole contract of an embedding, and against known crossing numbers.

use tierline_graph::Side;
use tierline_orthogonal::{FromDrawing, Planarization};
use tierline_stages::tsm::{Dart, Embedding, Network, Planarizer, Role, Tip, VertexKind};
use tierline_stages::{ClusterId, Random, Spot, Unobserved};

const ROOT: ClusterId = ClusterId::new(0);

fn plain(count: usize, edges: &[(u32, u32)]) -> Network {
    let mut network = Network::default();
    (0..count).for_each(|_| _ = network.add_vertex(VertexKind::Node, ROOT, Spot::default(), None));
    edges.iter().for_each(|&(source, target)| _ = network.add_edge(Tip::at(source), Tip::at(target)));
    network
}

fn complete(count: u32) -> Vec<(u32, u32)> {
    (0..count).flat_map(|one| (0..one).map(move |other| (one, other))).collect()
}

/// A network with every feature, whose positions are missing, scattered or piled up.
fn random_network(seed: u64) -> Network {
    let (mut random, mut network) = (Random::new(seed), Network::default());
    let clusters = 1 + random.below(6);
    (1..clusters).for_each(|count| _ = network.add_cluster(ClusterId::new(random.below(count))));
    let (spread, seats, mut free) = ([0, 2, 100_000][random.below(3)], random.below(4), Vec::new());
    for index in 0..clusters + random.below(20) {
        let cluster = ClusterId::new(if index < clusters { index } else { random.below(clusters) });
        let mut coordinate = || random.below(spread) as i64;
        let position = Some(Spot { x: coordinate(), y: coordinate() }).filter(|_| spread > 0 && random.below(8) > 0);
        let is_gate = cluster != ROOT && random.below(3) == 0;
        let kind = if is_gate { VertexKind::Gate(None) } else { VertexKind::Node };
        let tip = Tip::at(network.add_vertex(kind, cluster, Spot::default(), position));
        for at in 0..if is_gate { 2 } else { random.below(7) } {
            let mut tip = tip;
            let side = [Side::North, Side::East, Side::South, Side::West][random.below(4)];
            tip.inside = is_gate && at == 0;
            tip.seat = (!is_gate && random.below(3) < seats).then(|| (side, random.below(3) as u32));
            free.extend((random.below(4) > 0).then_some(tip));
        }
    }
    random.shuffle(&mut free);
    while free.len() >= 2 {
        let tips = free.split_off(free.len().saturating_sub(if random.below(8) == 0 { 3 } else { 2 }));
        if tips.len() == 3 {
            let cluster = ClusterId::new(random.below(clusters));
            let junction = network.add_vertex(VertexKind::Junction, cluster, Spot::default(), None);
            tips.into_iter().for_each(|tip| _ = network.add_edge(tip, Tip::at(junction)));
        } else if tips[0].vertex != tips[1].vertex {
            network.add_edge(tips[0], tips[1]);
        }
    }
    network
}

fn role(embedding: &Embedding, dart: Dart) -> Role {
    embedding.arcs[dart.arc()].1
}

/// By dart: the cluster of the face on its left, which all borders around and across ordinary arcs must agree on.
fn levels(network: &Network, embedding: &Embedding) -> Vec<ClusterId> {
    let (next, mut levels) = (embedding.successors(), vec![None; 2 * embedding.arcs.len()]);
    let mut stack: Vec<_> = embedding.outer.iter().map(|&dart| (dart, ROOT)).collect();
    while let Some((dart, level)) = stack.pop() {
        if let Some(known) = levels[dart.index()].replace(level) {
            assert_eq!(known, level, "a face is in two clusters");
            continue;
        }
        let beyond = match role(embedding, dart) {
            Role::Border(cluster) => {
                let sides = [network.parents()[cluster.index()], cluster];
                assert_eq!(level, sides[dart.end()], "a border has the wrong cluster beside it");
                sides[1 - dart.end()]
            }
            _ => level,
        };
        stack.extend([(next[dart.twin().index()], level), (dart.twin(), beyond)]);
    }
    levels.into_iter().map(Option::unwrap).collect()
}

fn check_borders(network: &Network, embedding: &Embedding) {
    for cluster in ClusterId::range(network.parents().len()).skip(1) {
        let arcs: Vec<_> =
            embedding.arcs.iter().filter(|arc| arc.1 == Role::Border(cluster)).map(|arc| arc.0).collect();
        let (mut at, mut points) = (arcs[0][1], vec![arcs[0][0]]);
        while !points.contains(&at) {
            points.push(at);
            at = arcs.iter().find(|arc| arc[0] == at).expect("a border goes on")[1];
        }
        assert!(at == points[0] && points.len() == arcs.len() && arcs.len() >= 2, "a border is one cycle");
    }
}

fn check_vertices(network: &Network, embedding: &Embedding, levels: &[ClusterId]) {
    for (vertex, darts) in network.vertices().iter().zip(embedding.rotations.iter()) {
        let (mut seats, mut borders, mut ties) = (Vec::new(), Vec::new(), 0);
        for &dart in darts {
            match role(embedding, dart) {
                Role::Edge(edge) => {
                    let tip = network.edges()[edge as usize][dart.end()];
                    assert_eq!(tip.vertex as usize, embedding.origin(dart), "an edge runs through a vertex");
                    assert_eq!(levels[dart.index()], network.cluster_at(tip));
                    seats.extend(tip.seat.map(|(side, rank)| (side as u8, rank)));
                }
                Role::Border(cluster) => borders.push(cluster),
                _ => {
                    assert_eq!(levels[dart.index()], vertex.cluster);
                    ties += 1;
                }
            }
        }
        assert!(ties == 0 || ties == darts.len(), "a tie takes a side needlessly");
        assert_eq!(borders, vec![vertex.cluster; if matches!(vertex.kind, VertexKind::Gate(_)) { 2 } else { 0 }]);
        assert!(seats.iter().zip(seats.iter().cycle().skip(1)).filter(|(one, next)| one > next).count() <= 1);
    }
}

/// Checks the whole contract, and returns the number of crossings.
fn check(network: &Network, embedding: &Embedding) -> usize {
    embedding.check(network).unwrap();
    assert!(embedding.arcs.iter().all(|arc| arc.0[0] != arc.0[1]), "an arc is a loop");
    let edge_arcs = embedding.arcs.iter().filter(|arc| matches!(arc.1, Role::Edge(_)));
    assert_eq!(edge_arcs.count(), embedding.paths.values().len());
    let levels = levels(network, embedding);
    check_borders(network, embedding);
    check_vertices(network, embedding, &levels);
    for path in embedding.paths.iter() {
        let mut passed: Vec<_> = path.iter().map(|&arc| levels[2 * arc as usize]).collect();
        passed.dedup();
        assert!((1..passed.len()).all(|at| !passed[..at].contains(&passed[at])), "an edge passes a border twice");
    }
    let is_crossing = |darts: &&[Dart]| {
        let lines: Vec<_> = darts.iter().map(|&dart| role(embedding, dart)).filter(|&role| role != Role::Tie).collect();
        match (darts.len(), &lines[..]) {
            (2 | 3, [one, other]) if one == other => false,
            (4, [a, b, c, d]) if a == c && b == d && a != b => lines.iter().all(|line| matches!(line, Role::Edge(_))),
            _ => panic!("a point with {lines:?}"),
        }
    };
    embedding.rotations.iter().skip(network.vertices().len()).filter(is_crossing).count()
}

fn crossings(strategy: &dyn Planarizer, network: &Network) -> usize {
    check(network, &strategy.planarize(network, &Unobserved))
}

#[test]
fn planarization_keeps_the_contract() {
    for seed in 0..1500 {
        let strategy = Planarization::new().with_seed(seed).with_effort(if seed % 3 == 0 { 0.0 } else { 0.05 });
        crossings(&strategy, &random_network(seed));
    }
}

#[test]
fn known_crossing_numbers_are_reached() {
    let bipartite: Vec<_> = (0..9).map(|at| (at / 3, 3 + at % 3)).collect();
    let petersen: Vec<_> =
        (0..5).flat_map(|at| [(at, (at + 1) % 5), (at, at + 5), (at + 5, (at + 2) % 5 + 5)]).collect();
    let cases = [(0, vec![], 0), (3, vec![], 0), (5, complete(5), 1), (6, bipartite, 1), (6, complete(6), 3)];
    for (count, edges, known) in cases.into_iter().chain([(10, petersen, 2), (8, complete(8), 18)]) {
        assert_eq!(crossings(&Planarization::new(), &plain(count, &edges)), known);
    }
}

#[test]
fn just_the_planar_graphs_get_no_crossings() {
    let mut planar = 0;
    for seed in 0..2000 {
        let mut random = Random::new(seed);
        let count = 5 + random.below(30);
        let mut edges = complete(count as u32);
        random.shuffle(&mut edges);
        edges.truncate(count + random.below(count));
        let oracle = rustworkx_core::petgraph::graph::UnGraph::<(), ()>::from_edges(&edges);
        let is_planar = rustworkx_core::planar::is_planar(&oracle);
        edges.extend_from_within(..random.below(3));
        assert_eq!(crossings(&Planarization::new().with_effort(0.0), &plain(count, &edges)) == 0, is_planar, "{seed}");
        planar += usize::from(is_planar);
    }
    assert!((400..1600).contains(&planar));
}

#[test]
fn any_drawing_keeps_the_contract() {
    for seed in 0..1500 {
        crossings(&FromDrawing::new().with_seed(seed), &random_network(seed));
    }
}

/// A square grid, whose middle four vertices may be a cluster.
fn grid(side: u32, is_placed: bool, is_clustered: bool) -> Network {
    let mut network = Network::default();
    let middle = if is_clustered { network.add_cluster(ROOT) } else { ROOT };
    for (x, y) in (0..side * side).map(|at| (at % side, at / side)) {
        let is_inside = [x, y].iter().all(|at| (side / 2 - 1..=side / 2).contains(at));
        let position = is_placed.then_some(Spot { x: 100 * i64::from(x), y: 100 * i64::from(y) });
        let at = network.add_vertex(VertexKind::Node, if is_inside { middle } else { ROOT }, Spot::default(), position);
        for (_, back) in [(x, 1), (y, side)].into_iter().filter(|step| step.0 > 0) {
            network.add_edge(Tip::at(at - back), Tip::at(at));
        }
    }
    network
}

#[test]
fn a_plane_drawing_keeps_its_rotations_and_its_outer_face() {
    let network = grid(6, true, true);
    let embedding = FromDrawing::new().planarize(&network, &Unobserved);
    assert_eq!(check(&network, &embedding), 0);
    let neighbour = |&dart: &Dart| match role(&embedding, dart) {
        Role::Edge(edge) => network.edges()[edge as usize][1 - dart.end()].vertex,
        other => panic!("{other:?} at a node"),
    };
    let around: Vec<u32> = embedding.rotations[14].iter().map(neighbour).collect();
    assert!(around.repeat(2).windows(4).any(|turn| turn == [8, 15, 20, 13]));
    assert_eq!(embedding.faces().iter().find(|face| face.contains(&embedding.outer[0])).unwrap().len(), 20);
}

#[test]
fn a_grid_without_positions_is_untangled() {
    assert_eq!(crossings(&FromDrawing::new(), &grid(12, false, false)), 0);
    assert_eq!(crossings(&Planarization::new(), &grid(12, false, true)), 0);
}

#[test]
fn a_long_path_needs_no_deep_stack() {
    let edges: Vec<_> = (0..30_000).flat_map(|at| [(at, at + 1), (at, at + 2)]).collect();
    let network = plain(30_002, &edges);
    assert_eq!(crossings(&Planarization::new(), &network), 0);
}

#[test]
fn a_request_to_stop_still_gives_an_embedding() {
    let network = plain(9, &complete(9));
    let embedding = Planarization::new().planarize(&network, &|_, _| std::ops::ControlFlow::Break(()));
    assert!(check(&network, &embedding) >= 36);
}

#[test]
fn a_seated_grid_is_not_mirrored() {
    let mut network = plain(25, &[]);
    let seated = |vertex: u32, side: Side| {
        let mut tip = Tip::at(vertex);
        tip.seat = Some((side, 0));
        tip
    };
    for (line, step) in (0..5).flat_map(|line| (0..4).map(move |step| (line, step))) {
        network.add_edge(seated(5 * line + step, Side::East), seated(5 * line + step + 1, Side::West));
        network.add_edge(seated(5 * step + line, Side::South), seated(5 * step + line + 5, Side::North));
    }
    for seed in 0..20 {
        assert_eq!(crossings(&Planarization::new().with_seed(seed).with_effort(0.0), &network), 0);
    }
}

#[test]
fn a_network_too_dense_for_shortest_paths_keeps_the_contract() {
    let (mut random, mut network) = (Random::new(1), Network::default());
    let clusters = [ROOT, network.add_cluster(ROOT), network.add_cluster(ROOT)];
    (0..36).for_each(|at| _ = network.add_vertex(VertexKind::Node, clusters[at % 3], Spot::default(), None));
    let mut edges = complete(36);
    random.shuffle(&mut edges);
    edges.into_iter().for_each(|(source, target)| _ = network.add_edge(Tip::at(source), Tip::at(target)));
    // A drawing on a circle has a crossing for every four vertices.
    assert!(crossings(&Planarization::new().with_effort(0.0), &network) < 36 * 35 * 34 * 33 / 24);
}
