//! Reads graph files into Tierline's model and writes drawings back.
//!
//! Option strings become typed values here, and nowhere else.
//!
//! ```
//! use tierline_formats::{Defaults, Document};
//! use tierline_graph::{Direction, Drawing, Size, Style};
//!
//! let mut defaults = Defaults::new();
//! defaults.set("elk.direction", "DOWN")?;
//! let measure = |text: &str, _: &Style| Size::new(7.0 * text.chars().count() as f64, 14.0);
//! let file = br#"{"id":"g","children":[{"id":"a","color":"red"}]}"#;
//! let document = Document::read(file, None, &defaults, &measure)?;
//! assert_eq!(document.graph().options().direction(), Direction::Down);
//!
//! let drawing = Drawing::new(document.graph()); // Normally the result of a layout.
//! assert!(document.write_json(&drawing).contains(r#"{"id":"a","color":"red","x":0,"y":0,"width":0,"height":0}"#));
//! # Ok::<(), tierline_formats::ReadError>(())
//! ```

mod assembly;
mod blanks;
mod color;
mod cytoscape;
mod document;
mod dot;
pub mod elk;
mod encoding;
mod error;
mod excerpt;
mod fence;
mod format;
mod graphml;
pub mod graphviz;
mod json;
mod jsonc;
#[doc(hidden)]
pub mod lists;
mod options;
mod shapes;
mod source;
mod spelling;
mod warnings;

pub use document::Document;
pub use encoding::{MAX_INPUT_BYTES, decode as decode_text};
pub use error::ReadError;
pub use format::Format;
pub use options::{Defaults, options_json, options_markdown, options_text};

/// A set in the order of insertion, with the hasher of this crate's other maps.
type IndexSet<T> = indexmap::IndexSet<T, foldhash::fast::RandomState>;
/// The same for a map.
type IndexMap<K, V> = indexmap::IndexMap<K, V, foldhash::fast::RandomState>;
