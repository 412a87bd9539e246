//! `tierline_orthogonal` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::Debug;
use tierline_orthogonal::{FlowCompaction, FromDrawing, MinimumBends, Planarization};
use tierline_pipeline::tsm::{Compactor, Orthogonalizer, Planarizer};
use super::Plain;

implements! { FlowCompaction: Clone + Copy + Debug + Default + Compactor + Plain }
functions! { const FlowCompaction:
    fn new() -> FlowCompaction;
    fn with_effort(this: FlowCompaction, effort: f64) -> FlowCompaction;
}

implements! { FromDrawing: Clone + Copy + Debug + Default + Planarizer + Plain }
functions! { const FromDrawing:
    fn new() -> FromDrawing;
    fn with_seed(this: FromDrawing, seed: u64) -> FromDrawing;
}

implements! { MinimumBends: Clone + Copy + Debug + Default + Orthogonalizer + Plain }
functions! { const MinimumBends:
    fn new() -> MinimumBends;
    fn with_effort(this: MinimumBends, effort: f64) -> MinimumBends;
}

implements! { Planarization: Clone + Copy + Debug + Default + Planarizer + Plain }
functions! { const Planarization:
    fn new() -> Planarization;
    fn with_effort(this: Planarization, effort: f64) -> Planarization;
    fn with_seed(this: Planarization, seed: u64) -> Planarization;
}
