//! The commands of the two modules.

use tierline::formats::{self, Document, elk};
use tierline::render::{Renderer, SansFont, Theme};
use tierline::{Algorithm, Drawing, Error, Graph};

use crate::request::{Outcome, Reply, Request, answer, quoted};

/// Answers a request with the algorithms that elkjs has.
pub fn layered(request: &str) -> Vec<u8> {
    let is_there = |algorithm: Algorithm| algorithm == Algorithm::Layered || algorithm.only_arranges();
    answer(request, is_there, |request| match request.command {
        "layout" if request.argument.is_empty() => lay_out(request, &|graph| match tierline::layout_like_elk(graph) {
            Err(Error::NotLayered(reason)) => Err(needs_full(&reason)),
            result => Ok(result?),
        }),
        "layout" | "follow" => Err(needs_full("a previous drawing is given")),
        "svg" => Err(needs_full("SVG is asked for")),
        _ => describe(request),
    })
}

/// Answers a request with all of Tierline.
pub fn full(request: &str) -> Vec<u8> {
    answer(
        request,
        |_| true,
        |request| match request.command {
            "layout" if request.argument.is_empty() => lay_out(request, &|graph| Ok(tierline::layout(graph)?)),
            "layout" | "follow" => {
                let (previous, drawing) = finished("the previous drawing", request.argument, request)?;
                lay_out(request, &|graph| Ok(tierline::layout_after(graph, &previous, &drawing)?))
            }
            "svg" => svg(request),
            _ => describe(request),
        },
    )
}

fn needs_full(reason: &str) -> Box<dyn std::error::Error> {
    format!("{reason}, which needs the package's lib/full.js, or as a worker lib/full-worker.js").into()
}

fn lay_out(request: &Request, engine: &dyn Fn(&Graph) -> Outcome<Drawing>) -> Outcome<Reply> {
    let document = Document::from_elk_json(request.graph, &request.defaults, &SansFont)?;
    let drawing = engine(document.graph())?;
    Ok(Reply {
        data: if request.command == "follow" { quoted(drawing.derivation().name()) } else { "null".into() },
        numbers: document.numbers(&drawing),
        warnings: [document.warnings(), drawing.warnings()].concat(),
    })
}

fn svg(request: &Request) -> Outcome<Reply> {
    let theme = match request.argument {
        "light" => Theme::Light,
        "dark" => Theme::Dark,
        other => return Err(format!("there is no theme \"{other}\"; Tierline has: light, dark").into()),
    };
    let (graph, drawing) = finished("the graph to draw", request.graph, request)?;
    Ok(Reply {
        data: quoted(&Renderer::new().theme(theme).svg(&graph, &drawing)),
        warnings: drawing.warnings().into(),
        numbers: Vec::new(),
    })
}

fn describe(request: &Request) -> Outcome<Reply> {
    match request.command {
        "options" => Ok(Reply { data: formats::options_json(), warnings: Vec::new(), numbers: Vec::new() }),
        other => Err(format!("there is no command \"{other}\"").into()),
    }
}

/// Reads the result of a layout, which errors call `what`.
fn finished(what: &str, json: &str, request: &Request) -> Outcome<(Graph, Drawing)> {
    let (graph, drawing) =
        elk::drawing_from_json(json, &request.defaults).map_err(|error| format!("{what}: {error}"))?;
    if let Some(node) = graph.first_unplaced() {
        return Err(format!("{what}: {} has no position; is this the result of a layout?", graph.describe(node)).into());
    }
    Ok((graph, drawing))
}
