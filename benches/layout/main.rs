//! Times whole layouts and each of their phases, on one thread, for each family of sample graphs.
//!
//! Benchmarks are named `GROUP/FAMILY/NODES`, and a pattern picks some: `cargo bench -p tierline-benches -- routing/`.

mod timed;

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use tierline::{Drawing, Effort, Engine, Graph};
use tierline_samples::Family;

use timed::Timed;

/// A diagram of the size that people draw, where fixed costs count, and one where the algorithms do.
const SIZES: [usize; 2] = [30, 1000];

/// Criterion's minimum. The work is deterministic, so samples differ little.
const SAMPLES: usize = 10;

/// These keep a run of all benchmarks to a few minutes.
const WARM_UP: Duration = Duration::from_millis(300);
const MEASUREMENT: Duration = Duration::from_secs(1);

fn main() -> Result<(), rayon::ThreadPoolBuildError> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let criterion = Criterion::default().sample_size(SAMPLES).warm_up_time(WARM_UP).measurement_time(MEASUREMENT);
    let mut criterion = criterion.configure_from_args();
    end_to_end(&mut criterion, "layout", Effort::Default);
    end_to_end(&mut criterion, "layout-fast", Effort::Fast);
    phases(&mut criterion);
    routing_alone(&mut criterion);
    criterion.final_summary();
    Ok(())
}

fn end_to_end(criterion: &mut Criterion, name: &str, effort: Effort) {
    for_each_graph(criterion, name, |bencher, graph| {
        graph.options_mut().set_effort(effort);
        bencher.iter(|| lay_out(Engine::new(), graph));
    });
}

fn phases(criterion: &mut Criterion) {
    let options = tierline::LayoutOptions::default();
    let orderer = tierline_crossings::LayerSweep::new().with_seed(options.random_seed().into());
    let router = tierline_routing::Orthogonal::new(options.compaction());
    phase(criterion, "cycles", &tierline_cycles::Greedy, |timed| Engine::new().cycle_breaker(timed));
    phase(criterion, "layering", &tierline_layering::NetworkSimplex, |timed| Engine::new().layerer(timed));
    phase(criterion, "crossings", &orderer, |timed| Engine::new().orderer(timed));
    phase(criterion, "labels", &tierline_labels::Reserving, |timed| Engine::new().label_placer(timed));
    phase(criterion, "placement", &tierline_placement::Straightening::new(), |timed| Engine::new().placer(timed));
    phase(criterion, "routing", &router, |timed| Engine::new().router(timed));
}

/// Times drawing one edge of a finished drawing again, each in turn.
fn routing_alone(criterion: &mut Criterion) {
    for_each_graph(criterion, "route-one-edge", |bencher, graph| {
        let (mut drawing, mut edges) = (lay_out(Engine::new(), graph), graph.edges().cycle());
        bencher.iter(|| Engine::new().route_edges(graph, &mut drawing, edges.next().as_slice()));
    });
}

/// Times `strategy` on all the inputs that it gets during a layout, into which `install` puts it.
fn phase<S>(criterion: &mut Criterion, name: &str, strategy: &S, install: for<'a> fn(&'a Timed<S>) -> Engine<'a>) {
    for_each_graph(criterion, name, |bencher, graph| {
        let stock = lay_out(Engine::new(), graph);
        bencher.iter_custom(|repeats| {
            let timed = Timed::new(strategy, repeats);
            assert!(lay_out(install(&timed), graph) == stock, "the {name} benchmark does not use the stock strategy");
            timed.elapsed()
        });
    });
}

fn for_each_graph(criterion: &mut Criterion, name: &str, mut bench: impl FnMut(&mut criterion::Bencher, &mut Graph)) {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    for family in Family::ALL {
        for nodes in SIZES {
            let mut graph = family.generate(nodes, 1);
            group.throughput(Throughput::Elements(nodes as u64));
            group.bench_function(BenchmarkId::new(family.name(), nodes), |bencher| bench(bencher, &mut graph));
        }
    }
    group.finish();
}

fn lay_out(engine: Engine<'_>, graph: &Graph) -> Drawing {
    engine.layout(graph).expect("sample graphs are valid")
}
