//! The `comparison` task: draws one diagram with elkjs, dagre and Tierline, side by side in one picture.
//!
//! Each engine gets the same file and keeps its own defaults. One renderer paints all three results at one scale.

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tierline::formats::{Defaults, Document, Format, elk};
use tierline::render::{self, Font};
use tierline::{Drawing, Graph};

use crate::Result;
use crate::eval::peers::{self, Peer};
use crate::workspace::{self, pipe};

const DIAGRAM: &str = "xtask/peers/shop.json";
const SCRIPT: &str = "xtask/peers/draw.mjs";
const PICTURE: &str = "docs/images/comparison.svg";

/// The room around the picture and between its drawings.
const GAP: f64 = 24.0;
const CAPTION_SIZE: f64 = 26.0;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The folder whose node_modules holds elkjs and @dagrejs/dagre, which are installed if they are missing
    #[arg(long, value_name = "DIR", default_value = "target/peers")]
    modules: PathBuf,
}

struct Panel {
    caption: String,
    graph: Graph,
    drawing: Drawing,
}

pub(crate) fn run(Arguments { modules }: &Arguments) -> Result {
    let (root, peers) = (workspace::root(), [Peer::Elkjs, Peer::Dagre]);
    let diagram = fs::read_to_string(root.join(DIAGRAM)).map_err(|error| format!("cannot read {DIAGRAM}: {error}"))?;
    peers::install(&peers, modules)?;
    let mut panels = Vec::new();
    for peer in peers {
        let caption = format!("{} {}", peer.name(), peer.version(modules)?);
        let result = pipe(Command::new("node").arg(root.join(SCRIPT)).arg(peer.name()).arg(modules), &diagram)?;
        let (graph, drawing) = elk::read_drawing(&result, &Defaults::new())?;
        panels.push(Panel { caption, graph, drawing });
    }
    let graph = Document::read(diagram.as_bytes(), Some(Format::Elk), &Defaults::new(), &Font)?.graph().clone();
    panels.push(Panel { caption: "Tierline".into(), drawing: tierline::layout(&graph)?, graph });
    fs::write(root.join(PICTURE), side_by_side(&panels)?)
        .map_err(|error| format!("cannot write {PICTURE}: {error}"))?;
    println!("wrote {PICTURE}");
    Ok(())
}

fn side_by_side(panels: &[Panel]) -> Result<String> {
    let top = GAP + CAPTION_SIZE;
    let (mut body, mut left, mut bottom) = (String::new(), GAP, top);
    for (index, Panel { caption, graph, drawing }) in panels.iter().enumerate() {
        let size = drawing.size();
        let middle = left + size.width / 2.0;
        // Ids are unique within a file.
        let picture = render::svg(graph, drawing).replace(r#" id=""#, &format!(r#" id="panel{index}-"#));
        writeln!(body, r#"<text x="{middle:.0}" y="{:.0}" class="caption">{caption}</text>"#, top - GAP / 2.0)?;
        writeln!(body, "<g transform=\"translate({left:.0} {top})\">\n{picture}</g>")?;
        left += size.width + GAP;
        bottom = bottom.max(top + size.height);
    }
    let (width, height) = (left.ceil(), (bottom + GAP / 2.0).ceil());
    Ok(format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
<style>.caption{{font:bold {CAPTION_SIZE}px "Liberation Sans",Arial,Helvetica,sans-serif;text-anchor:middle}}</style>
<rect width="{width}" height="{height}" fill="#ffffff"/>
{body}</svg>
"##
    ))
}
