//! Reads the parameters and the body of a request, within the limits.

use std::collections::HashMap;

use axum::body::{Body, Bytes, HttpBody};
use axum::extract::{FromRequestParts, Path, Query};
use axum::http::request::Parts;
use http_body_util::{BodyExt, LengthLimitError, Limited};
use tierline::formats::{Defaults, Format};
use tierline::render::Theme;
use tokio::sync::OwnedSemaphorePermit;

use crate::admission::WritePermit;
use crate::error::{Code, Error, Result};
use crate::limits;
use crate::service::Service;

/// The parts of a request's path, and its query.
pub(super) struct Parameters {
    path: HashMap<String, String>,
    query: Vec<(String, String)>,
}

impl<S: Send + Sync> FromRequestParts<S> for Parameters {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self> {
        let Path(path) = Path::from_request_parts(parts, state).await.map_err(|error| Code::Invalid.because(error))?;
        let Query(query) = Query::try_from_uri(&parts.uri).map_err(|error| Code::Invalid.because(error))?;
        Ok(Self { path, query })
    }
}

impl Parameters {
    /// Refuses any parameter but the `known` ones: a misspelled `base` must not pass for none.
    pub(super) fn allow(&self, known: &[&str]) -> Result<()> {
        let Some((name, _)) = self.query.iter().find(|(name, _)| !known.contains(&name.as_str())) else {
            return Ok(());
        };
        let known = if known.is_empty() { "none".into() } else { known.join(", ") };
        Err(Code::Invalid.because(format!("there is no parameter {name:?}; this route takes {known}")))
    }

    pub(super) fn part(&self, name: &str) -> &str {
        self.path.get(name).map_or("", String::as_str)
    }

    fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        self.query.iter().filter(move |(other, _)| other == name).map(|(_, value)| value.as_str())
    }

    pub(super) fn number(&self, name: &str) -> Result<Option<i64>> {
        self.all(name).last().map(|text| version_number(name, text)).transpose()
    }

    pub(super) fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Result<Option<T>> {
        let choose = |text: &str| {
            let chosen = choices.iter().find(|(choice, _)| choice.eq_ignore_ascii_case(text));
            let names = || choices.iter().map(|choice| choice.0).collect::<Vec<_>>().join(", ");
            chosen
                .map(|choice| choice.1)
                .ok_or_else(|| Code::Invalid.because(format!("{name} is {text:?}, but must be one of {}", names())))
        };
        self.all(name).last().map(choose).transpose()
    }

    pub(super) fn format(&self) -> Result<Option<Format>> {
        let formats = [
            ("dot", Format::Dot),
            ("graphml", Format::GraphMl),
            ("cytoscape", Format::Cytoscape),
            ("elk", Format::Elk),
        ];
        self.choice("from", &formats)
    }

    pub(super) fn theme(&self) -> Result<Theme> {
        Ok(self.choice("theme", &[("light", Theme::Light), ("dark", Theme::Dark)])?.unwrap_or_default())
    }

    pub(super) fn defaults(&self) -> Result<Defaults> {
        let mut defaults = Defaults::new();
        for setting in self.all("set") {
            let refusal = || Code::Invalid.because("set takes KEY=VALUE, such as set=elk.direction=DOWN");
            let (key, value) = setting.split_once('=').ok_or_else(refusal)?;
            defaults.set(key, value)?;
        }
        Ok(defaults)
    }
}

pub(super) fn version_number(what: &str, text: &str) -> Result<i64> {
    let number = text.parse().ok().filter(|&number| number >= 0);
    number.ok_or_else(|| Code::Invalid.because(format!("{what} is {text:?}, but must be the number of a version")))
}

/// A request's body. A large one holds a turn for as long as it is worked on.
pub(super) struct Upload {
    bytes: Bytes,
    _turn: Option<OwnedSemaphorePermit>,
    _write: Option<WritePermit>,
}

impl Upload {
    /// For a request that stores nothing.
    pub(super) async fn read(body: Body, service: &Service) -> Result<Self> {
        Self::new(body, service, None).await
    }

    /// Admits the write too, before its body can wait for a turn.
    pub(super) async fn read_for_write(body: Body, service: &Service) -> Result<Self> {
        Self::new(body, service, Some(service.admission.write()?)).await
    }

    async fn new(body: Body, service: &Service, write: Option<WritePermit>) -> Result<Self> {
        let bytes = collect(body).await?;
        let turn = match bytes.len() > limits::LARGE_BODY_BYTES {
            true => service.admission.large_body(write.is_some()).await,
            false => None,
        };
        Ok(Self { bytes, _turn: turn, _write: write })
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

async fn collect(body: Body) -> Result<Bytes> {
    let too_large = || {
        Code::TooLarge.because(format!("the body is larger than {} MiB, which is the limit", limits::BODY_BYTES >> 20))
    };
    if body.size_hint().lower() > limits::BODY_BYTES as u64 {
        return Err(too_large());
    }
    match tokio::time::timeout(limits::TRANSFER_TIME, Limited::new(body, limits::BODY_BYTES).collect()).await {
        Ok(Ok(collected)) => Ok(collected.to_bytes()),
        Ok(Err(error)) if error.is::<LengthLimitError>() => Err(too_large()),
        Ok(Err(error)) => Err(Code::Invalid.because(format!("cannot read the body: {error}"))),
        Err(_) => Err(Code::TooSlow.because(format!("the body took more than {:?} to arrive", limits::TRANSFER_TIME))),
    }
}
