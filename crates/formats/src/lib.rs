//! Reads graph files into Tierline's model and writes drawings back.
//!
//! Option strings become typed values here, and nowhere else.
//!
//! ```
//! use tierline_formats::{Defaults, elk};
//! use tierline_graph::{Direction, Drawing};
//!
//! let mut defaults = Defaults::new();
//! defaults.set("elk.direction", "DOWN")?;
//! let document = elk::Document::read(br#"{"id":"g","children":[{"id":"a","color":"red"}]}"#, &defaults)?;
//! assert_eq!(document.graph().options().direction(), Direction::Down);
//!
//! let drawing = Drawing::new(document.graph()); // In earnest, the result of a layout.
//! assert!(document.write(&drawing).contains(r#"{"id":"a","color":"red","x":0,"y":0,"width":0,"height":0}"#));
//! # Ok::<(), tierline_formats::ReadError>(())
//! ```

mod dot;
pub mod elk;
mod encoding;
mod error;
mod json;
mod options;
mod warnings;

pub use encoding::MAX_INPUT_BYTES;
pub use error::ReadError;
pub use options::{Defaults, options_markdown, options_text};
