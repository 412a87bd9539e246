//! `tierline_render` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::Debug;
use std::hash::Hash;
use tierline_graph::{Drawing, Graph, TextMeasure};
use tierline_render::{Font, Renderer, Theme};
use super::Plain;

functions! { mod tierline_render:
    fn svg(graph: &Graph, drawing: &Drawing) -> String;
}

const _: Font = Font;
implements! { Font: Clone + Copy + Debug + Default + TextMeasure + Plain }

implements! { Renderer: Clone + Debug + Default + Plain }
functions! { Renderer:
    fn new() -> Renderer;
    fn theme(this: Renderer, theme: Theme) -> Renderer;
    fn svg(this: &Renderer, graph: &Graph, drawing: &Drawing) -> String;
}

variants! { Theme: Light, Dark }
implements! { Theme: Clone + Copy + Debug + Default + PartialEq + Eq + Hash + Plain }
