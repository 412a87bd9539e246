//! What the feature `png` adds in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::fmt::{Debug, Display};
use tierline_graph::{Drawing, Graph, Size};
use tierline_render::{PngError, Renderer};
use super::Plain;

functions! { mod tierline_render:
    fn png(graph: &Graph, drawing: &Drawing) -> Result<Vec<u8>, PngError>;
}
functions! { Renderer:
    fn png(this: &Renderer, graph: &Graph, drawing: &Drawing) -> Result<Vec<u8>, PngError>;
}

variants! { PngError: TooLarge(Size), Failed(String) }
implements! { PngError: Clone + Debug + PartialEq + Display + std::error::Error + Plain }

same_items! { tierline::render = tierline_render: PngError, png }
