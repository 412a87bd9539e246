//! Renders a drawing as SVG, or with the feature `png` as PNG.
//!
//! ```
//! use tierline_graph::{Drawing, Graph};
//!
//! let mut graph = Graph::new();
//! graph.add_node(graph.root(), "pump", (60.0, 40.0));
//! let drawing = Drawing::new(&graph); // Normally the result of a layout.
//! assert!(tierline_render::svg(&graph, &drawing).contains(r#"id="node-pump""#));
//! ```

mod canvas;
mod color;
mod font;
mod gradient;
mod paint;
mod path;
mod phases;
#[cfg(feature = "png")]
mod png;
mod renderer;
mod route;
mod shapes;
mod svg;
mod text;
mod theme;
mod xml;

pub use font::Font;
#[cfg(feature = "png")]
pub use png::PngError;
#[cfg(feature = "png")]
pub use renderer::png;
pub use renderer::{Renderer, svg};
pub use theme::Theme;
