//! `tierline_formats::elk` in release 0.1.0. Frozen: this file must compile unchanged for ever.

use tierline_formats::{Defaults, ReadError};
use tierline_graph::{Drawing, Graph};

functions! { mod tierline_formats::elk:
    fn drawing_from_json(text: &str, defaults: &Defaults) -> Result<(Graph, Drawing), ReadError>;
    fn read_drawing(bytes: &[u8], defaults: &Defaults) -> Result<(Graph, Drawing), ReadError>;
    fn write(graph: &Graph, drawing: &Drawing) -> String;
}
