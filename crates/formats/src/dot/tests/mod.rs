//! Tests of the parts of DOT that are not public: the parser, colours, label layouts and the writer.

mod colors;
mod generated;
mod labels;
mod syntax;
mod writer;

use tierline_graph::{Size, Style};

use super::model::{Attributes, Model};

/// Every character is 10 wide and every line 20 high.
fn monospace(text: &str, _: &Style) -> Size {
    let widest = text.split('\n').map(|line| line.chars().count()).max().unwrap_or(0);
    Size::new(10.0 * widest as f64, 20.0 * text.split('\n').count() as f64)
}

fn parse(bytes: &[u8]) -> Result<(Model, Vec<String>), crate::ReadError> {
    super::parse::parse(bytes, &Default::default())
}

fn model(text: &str) -> Model {
    parse(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}")).0
}

fn value<'a>(attributes: &'a Attributes, name: &str) -> &'a str {
    attributes.get(name).map_or("", |value| &value.text)
}
