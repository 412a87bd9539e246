//! `tierline_labels` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::Debug;
use tierline_labels::Reserving;
use tierline_pipeline::LabelPlacer;
use super::Plain;

const _: Reserving = Reserving;
implements! { Reserving: Clone + Copy + Debug + Default + PartialEq + Eq + LabelPlacer + Plain }
