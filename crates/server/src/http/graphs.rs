//! The routes that answer once: layout, and all about stored graphs.

use std::sync::Arc;

use axum::body::Body;
use axum::extract::State;
use axum::http::{HeaderValue, StatusCode};
use axum::response::{IntoResponse, Response};
use serde_json::{Value, json};
use tierline::formats::{Document, elk};
use tierline::render::{Font, Renderer};

use super::request::{self, Parameters, Upload};
use super::{JSON, blocking, json_response, typed};
use crate::error::{Code, Result};
use crate::language::Batch;
use crate::service::{Service, Step};
use crate::store::{Head, Version};

const SVG: &str = "image/svg+xml";

/// Clients limit the size of a response's head.
const WARNING_HEADERS: usize = 10;
const WARNING_CHARACTERS: usize = 300;

pub(super) type Shared = State<Arc<Service>>;

pub(super) async fn health(State(service): Shared) -> Result<Response> {
    blocking(service, |service| service.read(|tables| tables.check())).await?;
    Ok(json_response(&json!({ "status": "ok", "release": env!("CARGO_PKG_VERSION") })))
}

pub(super) async fn layout(State(service): Shared, parameters: Parameters, body: Body) -> Result<Response> {
    parameters.allow(&["from", "to", "theme", "set"])?;
    let (format, defaults, theme) = (parameters.format()?, parameters.defaults()?, parameters.theme()?);
    let content_type = parameters.choice("to", &[("json", JSON), ("svg", SVG)])?.unwrap_or(JSON);
    let file = Upload::read(body, &service).await?;
    let lay_out = move |engine: &tierline::Engine| {
        let document = Document::read(file.bytes(), format, &defaults, &Font)?;
        let drawing = engine.layout(document.graph())?;
        let text = match content_type {
            SVG => Renderer::new().theme(theme).svg(document.graph(), &drawing),
            _ => document.write_json(&drawing) + "\n",
        };
        let mut response = typed(content_type, text);
        let warnings = [defaults.warnings(), document.warnings(), drawing.warnings()].into_iter().flatten();
        for warning in warnings.take(WARNING_HEADERS).filter_map(|warning| header_value(warning)) {
            response.headers_mut().append("tierline-warning", warning);
        }
        Ok(response)
    };
    blocking(service, |service| service.workers.run(lay_out)).await
}

fn header_value(text: &str) -> Option<HeaderValue> {
    let printable = |character: char| if matches!(character, ' '..='~') { character } else { '?' };
    text.chars().take(WARNING_CHARACTERS).map(printable).collect::<String>().try_into().ok()
}

pub(super) async fn list(State(service): Shared, parameters: Parameters) -> Result<Response> {
    parameters.allow(&[])?;
    let graphs = blocking(service, |service| service.read(|tables| tables.list())).await?;
    let graphs: Value = graphs.into_iter().map(|(name, version)| json!({ "name": name, "version": version })).collect();
    Ok(json_response(&json!({ "graphs": graphs })))
}

pub(super) async fn describe(State(service): Shared, parameters: Parameters) -> Result<Response> {
    parameters.allow(&[])?;
    blocking(service, move |service| {
        let name = parameters.part("name");
        Ok(json_response(&json!({ "name": name, "version": service.find(name)?.version })))
    })
    .await
}

pub(super) async fn create(State(service): Shared, parameters: Parameters, body: Body) -> Result<Response> {
    parameters.allow(&["from", "set"])?;
    let (format, defaults, file) =
        (parameters.format()?, parameters.defaults()?, Upload::read_for_write(body, &service).await?);
    let version =
        blocking(service, move |service| service.create(parameters.part("name"), file.bytes(), format, &defaults));
    Ok((StatusCode::CREATED, json_response(&version.await?.into_json())).into_response())
}

pub(super) async fn delete(State(service): Shared, parameters: Parameters) -> Result<StatusCode> {
    parameters.allow(&[])?;
    blocking(service, move |service| {
        let _permit = service.admission.write()?;
        service.delete(parameters.part("name"))
    })
    .await?;
    Ok(StatusCode::NO_CONTENT)
}

pub(super) async fn edit(State(service): Shared, parameters: Parameters, body: Body) -> Result<Response> {
    parameters.allow(&["base"])?;
    let script = Upload::read_for_write(body, &service).await?;
    blocking(service, move |service| advance(service, &parameters, Step::Edit(&Batch::read(script.bytes())?))).await
}

pub(super) async fn revert(State(service): Shared, parameters: Parameters) -> Result<Response> {
    parameters.allow(&["to", "base"])?;
    let version = parameters.number("to")?.ok_or_else(|| Code::Invalid.because("name the version with ?to=VERSION"))?;
    blocking(service, move |service| {
        let _permit = service.admission.write()?;
        advance(service, &parameters, Step::Revert(version))
    })
    .await
}

fn advance(service: &Service, parameters: &Parameters, step: Step) -> Result<Response> {
    let graph = service.find(parameters.part("name"))?.graph;
    Ok(json_response(&service.advance(graph, parameters.number("base")?, step)?.into_json()))
}

pub(super) async fn versions(State(service): Shared, parameters: Parameters) -> Result<Response> {
    parameters.allow(&["after"])?;
    blocking(service, move |service| {
        let after =
            Head { version: parameters.number("after")?.unwrap_or(0), ..service.find(parameters.part("name"))? };
        let versions: Value =
            service.read(|tables| tables.versions(after))?.into_iter().map(Version::into_json).collect();
        Ok(json_response(&json!({ "versions": versions })))
    })
    .await
}

pub(super) async fn drawing(State(service): Shared, parameters: Parameters) -> Result<Response> {
    parameters.allow(&["theme"])?;
    blocking(service, move |service| {
        let (version, content_type) = match parameters.part("version").rsplit_once('.') {
            Some((version, "json")) => (version, JSON),
            Some((version, "svg")) => (version, SVG),
            _ => {
                return Err(
                    Code::NotFound.because("a version is fetched as .json or .svg, such as 3.svg or latest.json")
                );
            }
        };
        let (head, theme) = (service.find(parameters.part("name"))?, parameters.theme()?);
        let version = if version == "latest" { head.version } else { request::version_number("the version", version)? };
        let snapshot = service.snapshot(head, Some(version))?;
        let (graph, drawing) = (snapshot.document().graph(), snapshot.document().drawing());
        let text = service.workers.run(|_| match content_type {
            SVG => Ok(Renderer::new().theme(theme).svg(graph, drawing)),
            _ => Ok(elk::write(graph, drawing) + "\n"),
        })?;
        Ok(([("tierline-version", version.to_string())], typed(content_type, text)).into_response())
    })
    .await
}
