//! `tierline_metrics` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use tierline_graph::{Drawing, Graph};
use tierline_metrics::{Fault, FaultKind, Figures, MAX_FAULTS_PER_KIND};
use super::Plain;

functions! { mod tierline_metrics:
    fn check(graph: &Graph, drawing: &Drawing) -> Vec<Fault>;
    fn measure(graph: &Graph, drawing: &Drawing) -> Figures;
}

implements! { Fault: Clone + Debug + PartialEq + Eq + Display + Plain }
functions! { Fault:
    fn kind(this: &Fault) -> FaultKind;
    fn elements(this: &Fault) -> &[String];
}

variants! { FaultKind:
    Missing, Resized, OutsideParent, NodeOverlap, NodeSpacing, PortOffBorder, PortSide, PortOrder, PortMoved,
    PortOverlap, Detached, Slanted, JunctionAstray, EdgeThroughNode, EdgeThroughPort, EdgeThroughLabel, GroupReentered,
    EdgeOnBorder, EdgeNodeSpacing, EdgeOverlap, EdgeSpacing, LabelOverlap, LabelOnNode, LabelAstray, LayerSplit,
    NodeOrder
}
implements! { FaultKind: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Display + Plain }
functions! { FaultKind:
    fn name(this: FaultKind) -> &'static str;
}

implements! { Figures: Clone + Copy + Debug + Default + PartialEq + Plain }
functions! { Figures:
    fn crossings(this: &Figures) -> u64;
    fn bends(this: &Figures) -> u64;
    fn backward(this: &Figures) -> u64;
    fn length(this: &Figures) -> f64;
    fn area(this: &Figures) -> f64;
    fn aspect_ratio(this: &Figures) -> f64;
}

const _: usize = MAX_FAULTS_PER_KIND;
