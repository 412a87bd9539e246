//! Renders a drawing as SVG, or with the feature `png` as PNG.
//!
//! ```
//! use tierline_graph::{Drawing, Graph};
//!
//! let mut graph = Graph::new();
//! graph.add_node(graph.root(), "pump", (60.0, 40.0));
//! let drawing = Drawing::new(&graph); // In earnest, the result of a layout.
//! assert!(tierline_render::svg(&graph, &drawing).contains(r#"id="node-pump""#));
//! ```

mod font;
#[cfg(feature = "png")]
mod png;
mod svg;
mod text;
mod xml;

pub use font::Font;
#[cfg(feature = "png")]
pub use png::{PngError, png};
pub use svg::svg;
