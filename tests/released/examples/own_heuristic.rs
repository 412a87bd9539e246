//! Writes a crossing heuristic, plugs it into the stock pipeline, and evaluates it against the stock one.
//!
//!     cargo run --release -p tierline --features metrics --example own_heuristic

use std::time::Instant;

use tierline::pipeline::{BlockId, Buckets, Face, Layered, Order, Orderer, PinId, Random};
use tierline::{Engine, Error, Graph, Observer, Phase, metrics};

/// Relaxation: every block moves halfway to the mean height of its neighbours, over and over. Unlike a layer sweep,
/// it moves all layers at once.
struct Relaxation {
    rounds: u32,
}

impl Orderer for Relaxation {
    fn order(&self, graph: &Layered, observer: &dyn Observer) -> Order {
        let block_of = |pin: PinId| graph.pins()[pin].block;
        let both_ways = graph.links().iter().flat_map(|link| [link.pins, [link.pins[1], link.pins[0]]]);
        let partners = Buckets::new(graph.pins().len(), both_ways.map(|[near, far]| (near.index(), block_of(far))));
        let mut order = graph.initial_order();
        for round in 0..self.rounds {
            if observer.progress(Phase::Crossings, f64::from(round) / f64::from(self.rounds)).is_break() {
                break;
            }
            let heights = heights(graph, &order);
            let wanted = |block: BlockId| {
                let pins = Face::BOTH.into_iter().flat_map(|face| &order.sides[face.of(block)]);
                let others = pins.flat_map(|pin| &partners[pin.index()]).map(|&other| heights[other]);
                f64::midpoint(heights[block], mean(others).unwrap_or(heights[block]))
            };
            let wanted: Vec<f64> = BlockId::range(heights.len()).map(wanted).collect();
            order.sequence.sort_by(|&a, &b| wanted[a].total_cmp(&wanted[b]));
            // Groups, tiers and constraints are put right for us.
            graph.arrange(&mut order.sequence);
        }
        let ranks = order.ranks();
        for side in 0..order.sides.keys() {
            if order.sides[side].iter().all(|&pin| !graph.pins()[pin].fixed) {
                let lead = |pin: usize| partners[pin].iter().map(|&other| ranks[other]).min();
                order.sides[side].sort_by_key(|&pin| (graph.pins()[pin].tier, lead(pin.index())));
            }
        }
        order
    }
}

/// The height of each block in its first layer, from 0 to 1.
fn heights(graph: &Layered, order: &Order) -> Vec<f64> {
    let mut heights = vec![0.0; graph.blocks().len()];
    for row in graph.rows(&order.sequence).iter().rev() {
        row.iter().zip(0..).for_each(|(&block, place)| heights[block] = (f64::from(place) + 0.5) / row.len() as f64);
    }
    heights
}

fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}

/// An acyclic graph of 40 nodes and about 60 edges, with a group around some of the nodes.
fn sample(seed: u64) -> Graph {
    let (mut graph, mut random) = (Graph::new(), Random::new(seed));
    let group = graph.add_node(graph.root(), "group", (0.0, 0.0));
    let root = graph.root();
    let parent = |index: usize| if (10..16).contains(&index) { group } else { root };
    let nodes: Vec<_> = (0..40).map(|index| graph.add_node(parent(index), format!("n{index}"), (30.0, 30.0))).collect();
    for target in (1..nodes.len()).chain((1..nodes.len()).step_by(2)) {
        let source = target - 1 - random.below(target.min(12));
        graph.add_edge(format!("e{}", graph.edges().len()), nodes[source], nodes[target]);
    }
    graph
}

/// Prints a row of the table, and returns the crossings of all samples.
fn evaluate(name: &str, engine: Engine<'_>) -> Result<u64, Error> {
    let (mut crossings, mut bends, mut faults, mut seconds) = (0, 0, 0, 0.0);
    for graph in (0..30).map(sample) {
        let start = Instant::now();
        let drawing = engine.layout(&graph)?;
        seconds += start.elapsed().as_secs_f64();
        let figures = metrics::measure(&graph, &drawing);
        (crossings, bends) = (crossings + figures.crossings(), bends + figures.bends());
        faults += metrics::check(&graph, &drawing).len();
    }
    println!("{name:<12} {crossings:>9} {bends:>6} {faults:>6} {:>7.1}", 1e3 * seconds);
    assert_eq!(faults, 0, "any valid order gives a valid drawing");
    Ok(crossings)
}

fn main() -> Result<(), Error> {
    println!("{:<12} crossings  bends faults      ms", "");
    let unordered = evaluate("no rounds", Engine::new().orderer(&Relaxation { rounds: 0 }))?;
    let relaxed = evaluate("relaxation", Engine::new().orderer(&Relaxation { rounds: 20 }))?;
    let stock = evaluate("stock", Engine::new())?;
    assert!(stock < relaxed && relaxed < unordered);
    Ok(())
}

#[test]
fn relaxation_helps_but_the_stock_heuristic_helps_more() {
    main().unwrap();
}
