//! Turns option strings into the typed options of a graph.
//!
//! One `table` lists every option. `keys` finds the entry for a key, `value` parses by the entry's type, `setting`
//! joins the two and words the warnings, and `configure` applies settings to elements. `shortfalls` decides which
//! of the options that are not followed get a warning. `reference` prints the table.

mod configure;
mod defaults;
mod keys;
mod reference;
mod setting;
mod shortfalls;
mod spec;
mod table;
mod value;

pub(crate) use configure::{Configurator, Marked, OptionObjects, Subject};
pub use defaults::Defaults;
pub use reference::{options_json, options_markdown, options_text};
pub(crate) use spec::Mark;
