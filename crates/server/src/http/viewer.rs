//! The viewer's files, and the routes that only it uses. Unlike the other routes, these may change in any release.

use std::collections::HashSet;
use std::sync::Arc;

use axum::Router;
use axum::body::Body;
use axum::extract::State;
use axum::response::Response;
use axum::routing::get;
use serde_json::{Value, json};
use tierline::dynamic::Document;
use tierline::render::{Renderer, Theme};
use tierline::{EdgeId, NodeId};

use super::graphs::Shared;
use super::request::{Parameters, Upload, version_number};
use super::{blocking, json_response, typed};
use crate::error::Result;
use crate::language::{Batch, HELP};
use crate::service::{Service, edited};

const SCRIPT: &str = "text/javascript; charset=utf-8";

struct File {
    path: &'static str,
    content_type: &'static str,
    content: &'static str,
}

const FILES: [File; 11] = [
    File { path: "/", content_type: "text/html; charset=utf-8", content: include_str!("../../viewer/index.html") },
    File {
        path: "/viewer/style.css",
        content_type: "text/css; charset=utf-8",
        content: include_str!("../../viewer/style.css"),
    },
    File { path: "/viewer/icon.svg", content_type: "image/svg+xml", content: include_str!("../../viewer/icon.svg") },
    File { path: "/viewer/help.txt", content_type: "text/plain; charset=utf-8", content: HELP },
    File { path: "/viewer/main.js", content_type: SCRIPT, content: include_str!("../../viewer/main.js") },
    File { path: "/viewer/api.js", content_type: SCRIPT, content: include_str!("../../viewer/api.js") },
    File { path: "/viewer/dialogs.js", content_type: SCRIPT, content: include_str!("../../viewer/dialogs.js") },
    File { path: "/viewer/morph.js", content_type: SCRIPT, content: include_str!("../../viewer/morph.js") },
    File { path: "/viewer/page.js", content_type: SCRIPT, content: include_str!("../../viewer/page.js") },
    File { path: "/viewer/stage.js", content_type: SCRIPT, content: include_str!("../../viewer/stage.js") },
    File { path: "/viewer/camera.js", content_type: SCRIPT, content: include_str!("../../viewer/camera.js") },
];

pub(super) fn is_file(path: &str) -> bool {
    FILES.iter().any(|file| file.path == path)
}

pub(super) fn files() -> Router<Arc<Service>> {
    FILES.into_iter().fold(Router::new(), |router, File { path, content_type, content }| {
        router.route(path, get(move || async move { typed(content_type, content) }))
    })
}

pub(super) async fn scene(State(service): Shared, parameters: Parameters) -> Result<Response> {
    blocking(service, move |service| {
        let (version, theme) = (version_number("the version", parameters.part("version"))?, parameters.theme()?);
        let snapshot = service.snapshot(service.find(parameters.part("name"))?, Some(version))?;
        service.workers.run(|_| Ok(json_response(&describe(snapshot.document(), theme))))
    })
    .await
}

/// The scene that the edits in `body` would make of a version. Nothing is stored.
pub(super) async fn preview(State(service): Shared, parameters: Parameters, body: Body) -> Result<Response> {
    let script = Upload::read(body, &service).await?;
    blocking(service, move |service| {
        let (version, theme) = (version_number("the version", parameters.part("version"))?, parameters.theme()?);
        let batch = Batch::read(script.bytes())?;
        let snapshot = service.snapshot(service.find(parameters.part("name"))?, Some(version))?;
        service.workers.run(|engine| Ok(json_response(&describe(&edited(snapshot.document(), &batch, engine)?, theme))))
    })
    .await
}

/// The picture, and what the viewer needs to know of each node and edge in it, in the picture's order.
fn describe(document: &Document, theme: Theme) -> Value {
    let (graph, drawing) = (document.graph(), document.drawing());
    let collapsed: HashSet<&str> = document.collapsed().collect();
    let node = |id: NodeId| {
        let (own, rect) = (&graph[id], drawing.node(id));
        let parent = own.parent().unwrap_or(id);
        let within = drawing.node(parent);
        json!({
            "id": own.name(),
            "box": [rect.x, rect.y, rect.width, rect.height],
            "origin": [within.x, within.y],
            "pinned": own.options().pinned(),
            "kind": if collapsed.contains(own.name()) { "collapsed" } else if own.children().is_empty() { "leaf" } else { "group" },
        })
    };
    let edge = |id: EdgeId| graph[id].name();
    json!({
        "svg": Renderer::new().theme(theme).svg(graph, drawing),
        "nodes": graph.nodes().skip(1).filter(|&id| !graph[id].style().hidden()).map(node).collect::<Value>(),
        "edges": graph.edges().filter(|&id| !graph[id].style().hidden()).map(edge).collect::<Value>(),
        "algorithm": format!("{:?}", graph.options().algorithm()).to_lowercase(),
        "direction": format!("{:?}", graph.options().direction()).to_uppercase(),
        "warnings": drawing.warnings(),
    })
}
