//! Draws the shipped examples, and writes the page that shows them.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use tierline::formats::{Defaults, Document, Format};
use tierline::metrics;
use tierline::render::{Font, Renderer, Theme};

use crate::Result;

struct Entry {
    title: &'static str,
    caption: &'static str,
    /// The name of the file in `docs/examples`.
    example: &'static str,
    /// The name of the picture in `docs/images`.
    image: &'static str,
    theme: Theme,
}

const ENTRIES: [Entry; 15] = [
    Entry {
        title: "Ports and groups",
        caption: "ELK JSON with ports on fixed sides and edges that cross the borders of groups.",
        example: "pipeline.json",
        image: "example.svg",
        theme: Theme::Light,
    },
    Entry {
        title: "A flowchart",
        caption: "The main path is straight, the loop is cut where it closes, and forks and joins are centred.",
        example: "flowchart.dot",
        image: "flowchart.svg",
        theme: Theme::Light,
    },
    Entry {
        title: "Clusters and splines",
        caption: "DOT with nested clusters, fills, a link and a tooltip. Nodes take their size from their text.",
        example: "services.dot",
        image: "services.svg",
        theme: Theme::Light,
    },
    Entry {
        title: "Dark theme",
        caption: "The same file. Stated fills are kept, and the text on them stays readable.",
        example: "services.dot",
        image: "services-dark.svg",
        theme: Theme::Dark,
    },
    Entry {
        title: "Cycles, loops and edge labels",
        caption: "A state machine in DOT, with `rankdir=LR`.",
        example: "states.dot",
        image: "states.svg",
        theme: Theme::Light,
    },
    Entry {
        title: "Records and HTML tables",
        caption: "Edges end at fields and cells.",
        example: "records.dot",
        image: "records.svg",
        theme: Theme::Light,
    },
    Entry {
        title: "Shapes, lines and arrowheads",
        caption: "Some of DOT's shapes and styles.",
        example: "shapes.dot",
        image: "shapes.svg",
        theme: Theme::Light,
    },
    Entry {
        title: "Gradients, borders and aligned lines",
        caption: "Fills of two colours, diagonals, a table's borders, lines aligned one by one, and `arrowsize`.",
        example: "fills.dot",
        image: "fills.svg",
        theme: Theme::Light,
    },
    Entry {
        title: "Orthogonal layout",
        caption: "`elk.algorithm=orthogonal`, for structures without a direction.",
        example: "network.json",
        image: "network.svg",
        theme: Theme::Light,
    },
    Entry {
        title: "Routing alone",
        caption: "`elk.algorithm=route` leaves every node where it is.",
        example: "placed.json",
        image: "placed.svg",
        theme: Theme::Light,
    },
    Entry {
        title: "A tidy tree",
        caption: "`elk.algorithm=mrtree`, with orthogonal edges that are merged.",
        example: "chart.json",
        image: "chart.svg",
        theme: Theme::Light,
    },
    Entry {
        title: "A radial tree",
        caption: "DOT's `layout=twopi`.",
        example: "topics.dot",
        image: "topics.svg",
        theme: Theme::Light,
    },
    Entry {
        title: "Stress, with groups",
        caption: "DOT's `layout=neato`.",
        example: "sites.dot",
        image: "sites.svg",
        theme: Theme::Light,
    },
    Entry {
        title: "GraphML",
        caption: "A nested graph, with labels but no sizes.",
        example: "build.graphml",
        image: "build.svg",
        theme: Theme::Light,
    },
    Entry {
        title: "Cytoscape JSON",
        caption: "Nodes with parents become groups.",
        example: "pathway.cyjs",
        image: "pathway.svg",
        theme: Theme::Light,
    },
];

const INTRODUCTION: &str = "\
# Gallery

`cargo xtask docs` writes this page and its pictures from the files in [examples](examples).
[Pictures](pictures.md) covers themes and styling.
";

/// The pictures and the page, each with its path from the repository's `root`.
pub(crate) fn files(root: &Path) -> Result<Vec<(String, String)>> {
    let (mut files, mut page) = (Vec::new(), String::from(INTRODUCTION));
    for Entry { title, caption, example, image, theme } in ENTRIES {
        let path = format!("docs/examples/{example}");
        let picture = picture(&root.join(&path), theme).map_err(|error| format!("{path}: {error}"))?;
        files.push((format!("docs/images/{image}"), picture));
        let flag = if theme == Theme::Dark { " --theme dark" } else { "" };
        writeln!(page, "\n## {title}\n\n{caption} Source: [{example}](examples/{example}).\n")?;
        writeln!(page, "    tierline layout {path}{flag} -o {image}\n\n![{title}](images/{image})")?;
    }
    files.push(("docs/gallery.md".into(), page));
    Ok(files)
}

/// The SVG of an example, which must give no warning and no fault.
fn picture(example: &Path, theme: Theme) -> Result<String> {
    let document = Document::read(&fs::read(example)?, Format::from_path(example), &Defaults::new(), &Font)?;
    let drawing = tierline::layout(document.graph())?;
    let faults = metrics::check(document.graph(), &drawing);
    let warnings = document.warnings().iter().chain(drawing.warnings()).cloned();
    match warnings.chain(faults.iter().map(ToString::to_string)).next() {
        Some(complaint) => Err(complaint.into()),
        None => Ok(Renderer::new().theme(theme).svg(document.graph(), &drawing)),
    }
}
