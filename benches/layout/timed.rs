//! A wrapper that times a strategy where the pipeline calls it, since some stage inputs cannot outlive that call.

use std::hint::black_box;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use tierline::pipeline::{
    Attachment, CycleBreaker, Dag, Digraph, EdgeLabelSite, GroupRoom, LabelPlacer, Layered, Layerer, NodeScene, Order,
    Ordered, Orderer, Placed, Placement, Placer, Router, Routing,
};
use tierline::{LabelId, Observer, Point, Size};

/// Repeats each call of a strategy, and adds up the time.
pub(crate) struct Timed<'a, S> {
    strategy: &'a S,
    repeats: u64,
    nanoseconds: AtomicU64,
}

impl<'a, S> Timed<'a, S> {
    pub(crate) fn new(strategy: &'a S, repeats: u64) -> Self {
        Self { strategy, repeats, nanoseconds: AtomicU64::new(0) }
    }

    /// The time of all calls so far. Never zero, which criterion rejects, even if the phase was not needed.
    pub(crate) fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.nanoseconds.load(Ordering::Relaxed).max(1))
    }

    fn time<R>(&self, mut call: impl FnMut(&S) -> R) -> R {
        let start = Instant::now();
        for _ in 1..self.repeats {
            black_box(black_box(&mut call)(self.strategy));
        }
        let result = call(self.strategy);
        self.nanoseconds.fetch_add(start.elapsed().as_nanos() as u64, Ordering::Relaxed);
        result
    }
}

/// Writes methods that pass their arguments on unchanged.
macro_rules! timed {
    ($(fn $method:ident($($argument:ident: $kind:ty),*) -> $result:ty;)*) => {$(
        fn $method(&self, $($argument: $kind),*) -> $result {
            self.time(|strategy| strategy.$method($($argument),*))
        }
    )*};
}

impl<S: CycleBreaker> CycleBreaker for Timed<'_, S> {
    timed! { fn sequence(graph: &Digraph) -> Vec<u32>; }
}

impl<S: Layerer> Layerer for Timed<'_, S> {
    timed! { fn layers(dag: &Dag) -> Vec<u32>; }
}

impl<S: Orderer> Orderer for Timed<'_, S> {
    timed! { fn order(graph: &Layered, observer: &dyn Observer) -> Order; }
}

impl<S: Placer> Placer for Timed<'_, S> {
    timed! { fn place(graph: &Ordered) -> Placement; }
}

impl<S: Router> Router for Timed<'_, S> {
    timed! { fn route(graph: &Placed<'_>) -> Routing; }
}

impl<S: LabelPlacer> LabelPlacer for Timed<'_, S> {
    timed! {
        fn node_size(scene: &NodeScene<'_>, attachments: &[Attachment]) -> Size;
        fn group_room(scene: &NodeScene<'_>, attachments: &[Attachment]) -> GroupRoom;
        fn footprint(scene: &NodeScene<'_>, attachment: &Attachment) -> (f64, f64);
        fn is_above(site: &EdgeLabelSite) -> bool;
    }

    fn spread(&self, scene: &NodeScene<'_>, size: Size, attachments: &mut [Attachment]) {
        let given = attachments.to_vec();
        self.time(|strategy| {
            attachments.clone_from_slice(&given);
            strategy.spread(scene, size, attachments);
        });
    }

    fn place(&self, scene: &NodeScene<'_>, size: Size, attachments: &[Attachment], out: &mut Vec<(LabelId, Point)>) {
        let given = out.len();
        self.time(|strategy| {
            out.truncate(given);
            strategy.place(scene, size, attachments, out);
        });
    }
}
