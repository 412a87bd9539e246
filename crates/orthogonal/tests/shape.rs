//! Checks the shapes of small fixed embeddings against brute force and known optima.

mod shape_contract;

use std::collections::BTreeMap;

use tierline_graph::Side;
use tierline_orthogonal::MinimumBends;
use tierline_stages::tsm::{Dart, Embedding, Network, Orthogonalizer, Role, Shape, Tip, VertexKind};
use tierline_stages::{Buckets, ClusterId, Random, Spot, UnionFind};

/// A plane graph, given as a drawing with straight lines.
#[derive(Default)]
struct Sketch {
    network: Network,
    points: Vec<(i32, i32)>,
    arcs: Vec<([u32; 2], Role)>,
}

impl Sketch {
    fn new(points: &[(i32, i32)], edges: &[[u32; 2]]) -> Self {
        let mut sketch = Self::default();
        points.iter().for_each(|&point| sketch.vertex(VertexKind::Node, ClusterId::new(0), point));
        edges.iter().for_each(|ends| sketch.edge(ends.map(Tip::at)));
        sketch
    }

    /// A hub with spokes to a rim, of which the first `rim` edges are there.
    fn wheel(spokes: u32, rim: u32) -> Self {
        let angles = (0..spokes).map(|spoke| f64::from(spoke) * std::f64::consts::TAU / f64::from(spokes));
        let points = angles.map(|angle| ((100.0 * angle.cos()) as i32, (100.0 * angle.sin()) as i32));
        let edges = (0..spokes).map(|at| [spokes, at]).chain((0..rim).map(|at| [at, (at + 1) % spokes]));
        Self::new(&points.chain([(0, 0)]).collect::<Vec<_>>(), &edges.collect::<Vec<_>>())
    }

    /// A triangle in a cluster, with an edge from each corner to a gate with this wish.
    fn cluster(wishes: [Option<Side>; 3]) -> Self {
        let mut sketch = Self::default();
        let (cluster, corners) = (sketch.network.add_cluster(ClusterId::new(0)), [(0, -1), (1, 1), (-1, 1)]);
        corners.iter().for_each(|&point| sketch.vertex(VertexKind::Node, cluster, point));
        for ((x, y), wish) in corners.into_iter().zip(wishes) {
            sketch.vertex(VertexKind::Gate(wish), cluster, (5 * x, 5 * y));
        }
        for at in 0..3 {
            let mut gate = Tip::at(at + 3);
            gate.inside = true;
            sketch.edge([Tip::at(at), gate]);
            sketch.edge([at, (at + 1) % 3].map(Tip::at));
        }
        sketch.arcs.extend((0..3).map(|at| ([at + 3, (at + 1) % 3 + 3], Role::Border(cluster))));
        sketch
    }

    /// A connected part of a grid with diagonals. This many tips in ten get the seat that their line points to.
    fn grid(random: &mut Random, width: u32, seated: usize) -> Self {
        let points: Vec<_> = (0..width * width).map(|at| ((at % width) as i32, (at / width) as i32)).collect();
        let (mut sketch, mut parts, mut edges) = (Self::new(&points, &[]), UnionFind::new(points.len()), Vec::new());
        for at in (0..width * (width - 1)).filter(|at| at % width + 1 < width) {
            edges.extend([
                [at, at + 1],
                [at, at + width],
                [[at, at + width + 1], [at + 1, at + width]][random.below(2)],
            ]);
        }
        edges.extend((1..width).flat_map(|at| {
            [[at * width - 1, (at + 1) * width - 1], [width * (width - 1) + at - 1, width * (width - 1) + at]]
        }));
        random.shuffle(&mut edges);
        let turns: Vec<_> = points.iter().map(|_| random.below(8).saturating_sub(4)).collect();
        for ends in edges {
            if parts.join(ends[0] as usize, ends[1] as usize) || random.below(2) == 0 {
                sketch.edge([0, 1].map(|end| {
                    let (here, there) = (points[ends[end] as usize], points[ends[1 - end] as usize]);
                    let (x, y, mut tip) = (there.0 - here.0, there.1 - here.1, Tip::at(ends[end]));
                    let (side, rank) = if x == 0 { (1 + y, 0) } else { (2 - x, 1 + x * y) };
                    let side = Side::ALL[(side as usize + turns[ends[end] as usize]) % 4];
                    tip.seat = (random.below(10) < seated).then_some((side, rank as u32));
                    tip
                }));
            }
        }
        sketch
    }

    fn vertex(&mut self, kind: VertexKind, cluster: ClusterId, point: (i32, i32)) {
        self.network.add_vertex(kind, cluster, Spot::default(), None);
        self.points.push(point);
    }

    fn edge(&mut self, tips: [Tip; 2]) {
        let edge = self.network.add_edge(tips[0], tips[1]);
        self.arcs.push((tips.map(|tip| tip.vertex), Role::Edge(edge)));
    }

    fn embedding(&self) -> Embedding {
        let mut embedding = Embedding::default();
        embedding.arcs.clone_from(&self.arcs);
        let place = |dart: Dart| self.points[self.arcs[dart.arc()].0[dart.end()] as usize];
        let bearing = |&dart: &Dart| {
            let (from, to) = (place(dart), place(dart.twin()));
            (f64::from(to.1 - from.1).atan2(f64::from(to.0 - from.0)) * 1e6) as i64
        };
        let mut darts: Vec<_> = (0..2 * self.arcs.len()).map(|index| Dart::new(index / 2, index % 2)).collect();
        darts.sort_by_key(bearing);
        embedding.rotations = Buckets::new(self.points.len(), darts.iter().map(|&dart| (embedding.origin(dart), dart)));
        (0..self.network.edges().len() as u32).for_each(|edge| embedding.paths.push([edge]));
        // Left of the first dart of the leftmost point there is nothing.
        embedding.outer.extend(darts.iter().min_by_key(|&&dart| place(dart)));
        embedding.check(&self.network).unwrap();
        embedding
    }

    /// The checked shape, and its number of bends.
    fn shape(&self) -> (Shape, usize) {
        let embedding = self.embedding();
        let shape = MinimumBends::new().shape(&self.network, &embedding);
        let bends = shape_contract::check(&self.network, &embedding, &shape);
        (shape, bends)
    }
}

/// For each way to change how far the faces turn, the fewest bends that do it.
type Table = BTreeMap<Vec<i32>, usize>;

/// More bends than any of the sketches needs.
const TOO_MANY: usize = 7;

/// Combines every entry of `table` with every option: changes to faces, and a number of bends.
fn extend(table: &Table, options: &[(Vec<(usize, i32)>, usize)]) -> Table {
    let mut extended = Table::new();
    for (turns, bends) in table {
        for (changes, more) in options.iter().filter(|option| bends + option.1 < TOO_MANY) {
            let mut turns = turns.clone();
            changes.iter().for_each(|&(face, change)| turns[face] += change);
            let best = extended.entry(turns).or_insert(usize::MAX);
            *best = (*best).min(bends + more);
        }
    }
    extended
}

/// Tries all angles, all swerves that the Kandinsky rule accepts with them, and all further bends.
fn brute_force(sketch: &Sketch) -> usize {
    let embedding = sketch.embedding();
    let faces = embedding.faces();
    let left = |dart: Dart| faces.iter().position(|walk| walk.contains(&dart)).unwrap();
    let bend = |dart: Dart, turn: i32| [(left(dart), turn), (left(dart.twin()), -turn)];
    let is_border = |dart: Dart| matches!(embedding.arcs[dart.arc()].1, Role::Border(_));
    let mut table = Table::from([(vec![0; faces.keys()], 0)]);
    for darts in embedding.rotations.iter() {
        let (count, is_gate) = (darts.len(), darts.iter().any(|&dart| is_border(dart)));
        let options = (0..15_i32.pow(count as u32)).filter_map(|code| {
            let digit = |at: usize| code / 15_i32.pow((at % count) as u32) % 15;
            let (angle, swerve) = (|at| digit(at) / 3, |at| digit(at) % 3 - 1);
            let is_flat = |at: usize| is_border(darts[at]) && is_border(darts[(at + 1) % count]);
            let is_valid = |at: usize| match is_gate {
                true => angle(at) == 1 + i32::from(is_flat(at)) && swerve(at) == 0,
                false => angle(at) > 0 || swerve(at) < 0 || swerve(at + 1) > 0,
            };
            ((0..count).map(angle).sum::<i32>() == 4 && (0..count).all(is_valid)).then(|| {
                let angles = (0..count).map(|at| (left(darts[at].twin()), angle(at) - 2));
                let changes = angles.chain((0..count).flat_map(|at| bend(darts[at], swerve(at))));
                (changes.collect(), (0..count).filter(|&at| swerve(at) != 0).count())
            })
        });
        table = extend(&table, &options.collect::<Vec<_>>());
    }
    for dart in (0..embedding.arcs.len()).map(|arc| Dart::new(arc, 0)) {
        let (turns, price) = if is_border(dart) { (0..=4, 0) } else { (-4..=4, 1) };
        let options = turns.map(|turn| (bend(dart, turn).to_vec(), price * turn.unsigned_abs() as usize));
        table = extend(&table, &options.collect::<Vec<_>>());
    }
    table[&(0..faces.keys()).map(|face| if face == left(embedding.outer[0]) { 4 } else { -4 }).collect::<Vec<_>>()]
}

#[test]
fn bends_equal_brute_force() {
    let wheels = [(3, 1), (3, 2), (3, 3), (4, 2), (4, 3), (4, 4), (5, 0), (5, 1), (5, 2), (5, 3), (5, 4)];
    for (spokes, rim) in wheels {
        let sketch = Sketch::wheel(spokes, rim);
        assert_eq!(sketch.shape().1, brute_force(&sketch), "{spokes} spokes, {rim} on the rim");
    }
    let sketch = Sketch::cluster([None; 3]);
    assert_eq!(sketch.shape().1, brute_force(&sketch));
}

#[test]
fn a_lone_node_has_an_empty_shape() {
    assert_eq!(Sketch::new(&[(0, 0)], &[]).shape(), (Shape::default(), 0));
}

#[test]
fn a_chain_is_straight() {
    let (shape, _) = Sketch::new(&[(0, 0), (1, 1), (2, 0), (3, 1), (4, 0)], &[[0, 1], [1, 2], [2, 3], [3, 4]]).shape();
    assert_eq!(shape.courses.values(), [shape.courses[0][0]; 4]);
}

#[test]
fn a_star_uses_all_sides() {
    let (shape, bends) = Sketch::wheel(12, 0).shape();
    assert_eq!(bends, 8);
    for side in Side::ALL {
        assert!((0..12).any(|arc| shape.heading(Dart::new(arc, 0)) == side));
    }
}

#[test]
fn gates_get_their_sides() {
    for turn in 0..4 {
        let sides = [0, 1, 3].map(|side| Side::ALL[(side + turn) % 4]);
        let (shape, _) = Sketch::cluster(sides.map(Some)).shape();
        assert_eq!([0, 2, 4].map(|arc| shape.heading(Dart::new(arc, 1)).opposite()), sides);
    }
}

#[test]
fn a_feedback_loop_takes_four_bends() {
    let mut sketch = Sketch::new(&[(0, 0), (1, 1), (2, 1), (3, 0)], &[]);
    for at in 0..4 {
        let mut tips = [at, (at + 1) % 4].map(Tip::at);
        (tips[0].seat, tips[1].seat) = (Some((Side::East, 0)), Some((Side::West, 0)));
        sketch.edge(tips);
    }
    assert_eq!(sketch.shape().1, 4);
}

#[test]
fn seats_are_honoured_however_nodes_are_turned() {
    for seed in 0..300 {
        let sketch = Sketch::grid(&mut Random::new(seed), 2 + seed as u32 % 5, [0, 2, 7, 10][seed as usize % 4]);
        assert_eq!(sketch.shape(), sketch.shape());
    }
}

#[test]
fn twigs_branch_off_a_straight_trunk() {
    let points = [(0, 0), (1, 0), (2, 0), (3, 0), (4, 0), (5, 0), (6, 0), (2, 1), (3, -1), (4, 1)];
    let edges = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [5, 6], [2, 7], [3, 8], [4, 9]];
    let (shape, _) = Sketch::new(&points, &edges).shape();
    assert_eq!(shape.courses.values()[..6], [shape.courses[0][0]; 6]);
}
