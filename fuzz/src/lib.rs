//! What must hold for any input: it is refused with a message, or gives a valid graph that can be written and read
//! back.

use serde::de::IgnoredAny;
use tierline::formats::{Defaults, Document, Format, ReadError, elk};
use tierline::{Drawing, Graph, Size, Style};

/// Reads `bytes`, and panics unless the outcome is as it must be.
pub fn check(bytes: &[u8], format: Format, defaults: &Defaults) {
    match read(bytes, format, defaults) {
        Ok(document) => check_written(&document, format),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}

fn check_written(document: &Document, format: Format) {
    let (graph, drawing) = (document.graph(), Drawing::new(document.graph()));
    assert_eq!(graph.validate(), Ok(()));
    for json in [document.write_json(&drawing), document.write_json_pretty(&drawing)] {
        serde_json::from_str::<IgnoredAny>(&json).unwrap_or_else(|error| panic!("{error}\n{json}"));
        let again = read(json.as_bytes(), Format::Elk, &Defaults::new());
        assert_eq!(counts(again.unwrap_or_else(|error| panic!("{error}\n{json}")).graph()), counts(graph), "{json}");
    }
    if format == Format::Dot {
        let dot = document.write_dot(&drawing);
        read(dot.as_bytes(), Format::Dot, &Defaults::new()).unwrap_or_else(|error| panic!("{error}\n{dot}"));
    }
}

/// Reads `bytes` as the result of a layout, which may be refused.
pub fn check_drawing(bytes: &[u8]) {
    if let Ok((graph, drawing)) = elk::read_drawing(bytes, &Defaults::new()) {
        let json = elk::write(&graph, &drawing);
        serde_json::from_str::<IgnoredAny>(&json).unwrap_or_else(|error| panic!("{error}\n{json}"));
    }
}

fn read(bytes: &[u8], format: Format, defaults: &Defaults) -> Result<Document, ReadError> {
    let measure = |text: &str, _: &Style| Size::new(7.0 * text.len() as f64, 14.0);
    Document::read(bytes, Some(format), defaults, &measure)
}

fn counts(graph: &Graph) -> [usize; 3] {
    [graph.nodes().len(), graph.ports().len(), graph.edges().len()]
}
