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
    /// An option that the file cannot state, and its value.
    option: Option<(&'static str, &'static str)>,
}

const ENTRIES: [Entry; 20] = [
    Entry {
        title: "Ports and groups",
        caption: "ELK JSON with ports on fixed sides and edges that cross the borders of groups.",
        example: "pipeline.json",
        image: "example.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "A flowchart",
        caption: "The main path is straight, the loop is cut where it closes, and forks and joins are centred.",
        example: "flowchart.dot",
        image: "flowchart.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "Swimlanes",
        caption: "A process of 25 steps in four [lanes](structure.md#lanes), with decisions and loops.",
        example: "process.dot",
        image: "process.svg",
        theme: Theme::Light,
        option: Some(("tierline.lanes", "true")),
    },
    Entry {
        title: "Lanes by phases",
        caption: "A pool, an empty lane and a group, with partitions as the phases.",
        example: "project.json",
        image: "project.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "A circuit",
        caption: "A chain through [facing ports](structure.md#facing-ports) stays in one layer.",
        example: "divider.json",
        image: "divider.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "A family tree",
        caption: "Parents stand side by side, and the edge to their children leaves the line between them.",
        example: "family.json",
        image: "family.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "An organisation chart",
        caption: "With wrapping on, the leaves of [wide fans](structure.md#wide-fans) stand in columns.",
        example: "company.json",
        image: "company.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "Clusters and splines",
        caption: "DOT with nested clusters, fills, a link and a tooltip. Nodes take their size from their text.",
        example: "services.dot",
        image: "services.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "Dark theme",
        caption: "The same file. Stated fills are kept, and the text on them stays readable.",
        example: "services.dot",
        image: "services-dark.svg",
        theme: Theme::Dark,
        option: None,
    },
    Entry {
        title: "Cycles, loops and edge labels",
        caption: "A state machine in DOT, with `rankdir=LR`.",
        example: "states.dot",
        image: "states.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "Records and HTML tables",
        caption: "Edges end at fields and cells.",
        example: "records.dot",
        image: "records.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "Shapes, lines and arrowheads",
        caption: "Some of DOT's shapes and styles.",
        example: "shapes.dot",
        image: "shapes.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "Gradients, borders and aligned lines",
        caption: "Fills of two colours, diagonals, a table's borders, lines aligned one by one, and `arrowsize`.",
        example: "fills.dot",
        image: "fills.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "Orthogonal layout",
        caption: "`elk.algorithm=orthogonal`, for structures without a direction.",
        example: "network.json",
        image: "network.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "Routing alone",
        caption: "`elk.algorithm=route` leaves every node where it is.",
        example: "placed.json",
        image: "placed.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "A tidy tree",
        caption: "`elk.algorithm=mrtree`, with orthogonal edges that are merged.",
        example: "chart.json",
        image: "chart.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "A radial tree",
        caption: "DOT's `layout=twopi`.",
        example: "topics.dot",
        image: "topics.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "Stress, with groups",
        caption: "DOT's `layout=neato`.",
        example: "sites.dot",
        image: "sites.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "GraphML",
        caption: "A nested graph, with labels but no sizes.",
        example: "build.graphml",
        image: "build.svg",
        theme: Theme::Light,
        option: None,
    },
    Entry {
        title: "Cytoscape JSON",
        caption: "Nodes with parents become groups.",
        example: "pathway.cyjs",
        image: "pathway.svg",
        theme: Theme::Light,
        option: None,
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
    for Entry { title, caption, example, image, theme, option } in ENTRIES {
        let path = format!("docs/examples/{example}");
        let picture = picture(&root.join(&path), theme, option).map_err(|error| format!("{path}: {error}"))?;
        files.push((format!("docs/images/{image}"), picture));
        let flag = if theme == Theme::Dark { " --theme dark" } else { "" };
        let flag = option.map_or(flag.into(), |(key, value)| format!("{flag} --set {key}={value}"));
        writeln!(page, "\n## {title}\n\n{caption} Source: [{example}](examples/{example}).\n")?;
        writeln!(page, "    tierline layout {path}{flag} -o {image}\n\n![{title}](images/{image})")?;
    }
    files.push(("docs/gallery.md".into(), page));
    Ok(files)
}

/// The SVG of an example, which must give no warning and no fault.
fn picture(example: &Path, theme: Theme, option: Option<(&str, &str)>) -> Result<String> {
    let mut defaults = Defaults::new();
    if let Some((key, value)) = option {
        defaults.set(key, value)?;
    }
    let document = Document::read(&fs::read(example)?, Format::from_path(example), &defaults, &Font)?;
    let drawing = tierline::layout(document.graph())?;
    let faults = metrics::check(document.graph(), &drawing);
    let warnings = document.warnings().iter().chain(drawing.warnings()).cloned();
    match warnings.chain(faults.iter().map(ToString::to_string)).next() {
        Some(complaint) => Err(complaint.into()),
        None => Ok(Renderer::new().theme(theme).svg(document.graph(), &drawing)),
    }
}
