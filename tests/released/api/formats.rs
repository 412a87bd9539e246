//! `tierline_formats` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::path::Path;
use tierline_formats::{Defaults, Document, Format, MAX_INPUT_BYTES, ReadError};
use tierline_graph::{Drawing, Graph, GraphError, LayoutOptions, TextMeasure};
use super::Plain;

functions! { mod tierline_formats:
    fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError>;
    fn options_json() -> String;
    fn options_markdown() -> String;
    fn options_text(filter: &str) -> String;
}

implements! { Defaults: Clone + Debug + Default + Plain }
functions! { Defaults:
    fn new() -> Defaults;
    fn set['s](this: &'s mut Defaults, key: &str, value: &str) -> Result<&'s mut Defaults, ReadError>;
    fn layout_options(this: &Defaults) -> Option<LayoutOptions>;
    fn warnings(this: &Defaults) -> &[String];
}

implements! { Document: Clone + Debug + Plain }
functions! { Document:
    fn read(
        bytes: &[u8], format: Option<Format>, defaults: &Defaults, measure: &dyn TextMeasure
    ) -> Result<Document, ReadError>;
    fn from_elk_json(text: &str, defaults: &Defaults, measure: &dyn TextMeasure) -> Result<Document, ReadError>;
    fn graph(this: &Document) -> &Graph;
    fn warnings(this: &Document) -> &[String];
    fn write_json(this: &Document, drawing: &Drawing) -> String;
    fn write_json_pretty(this: &Document, drawing: &Drawing) -> String;
    fn write_dot(this: &Document, drawing: &Drawing) -> String;
}

variants! { Format: Dot, GraphMl, Cytoscape, Elk }
implements! { Format: Clone + Copy + Debug + PartialEq + Eq + Hash + Plain }
functions! { Format:
    fn from_path(path: impl AsRef<Path>) -> Option<Format>;
    fn detect(bytes: &[u8]) -> Format;
}

const _: usize = MAX_INPUT_BYTES;

variants! { ReadError: TooLarge, Graph(GraphError) }
variant_fields! { ReadError::Syntax: message: String, line: usize, column: usize, excerpt: Option<String> }
variant_fields! { ReadError::Field: element: String, problem: String }
variant_fields! { ReadError::DuplicateId: element: String, other: &'static str }
variant_fields! { ReadError::Dangling: element: String, role: &'static str, id: String }
variant_fields! { ReadError::UnknownAlgorithm: name: String, available: &'static [&'static str] }
implements! { ReadError: Clone + Debug + PartialEq + std::error::Error + Display + From<GraphError> + Plain }
functions! { ReadError:
    fn excerpt(this: &ReadError) -> Option<&str>;
}
