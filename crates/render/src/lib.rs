//! Renders a drawing as SVG, or with the features `png` and `pdf` as those.
//!
//! ```
//! use tierline_graph::{Drawing, Graph};
//!
//! let mut graph = Graph::new();
//! graph.add_node(graph.root(), "pump", (60.0, 40.0));
//! let drawing = Drawing::new(&graph); // Normally the result of a layout.
//! assert!(tierline_render::svg(&graph, &drawing).contains(r#"id="node-pump""#));
//! ```

mod arrows;
mod canvas;
mod color;
mod elements;
mod font;
mod gradient;
mod links;
mod paint;
mod partitions;
mod path;
#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "png")]
mod png;
mod renderer;
mod route;
mod shapes;
mod sheet;
mod stripes;
mod svg;
mod text;
mod theme;
#[cfg(feature = "png")]
mod tree;
mod xml;

pub use font::{Font, SansFont};
#[cfg(feature = "pdf")]
pub use pdf::PdfError;
#[cfg(feature = "png")]
pub use png::PngError;
#[cfg(feature = "pdf")]
pub use renderer::pdf;
#[cfg(feature = "png")]
pub use renderer::png;
pub use renderer::{Renderer, svg};
pub use sheet::Dialect;
pub use theme::Theme;
