//! Who may use a server: whoever has its token, or without one, programs on the same machine but not web pages.

use std::net::IpAddr;
use std::sync::Arc;

use axum::http::HeaderMap;
use axum::http::uri::Authority;
use subtle::ConstantTimeEq;

use crate::error::{Code, Result};

#[derive(Clone)]
pub(crate) struct Token(Arc<str>);

impl Token {
    /// A token has the characters that a bearer token may have, and so needs no quoting anywhere.
    pub(crate) fn new(text: &str) -> Result<Self> {
        if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-._~+/=".contains(&byte)) {
            return Err(Code::Invalid.because("a token is made of ASCII letters, digits and - . _ ~ + / ="));
        }
        Ok(Self(text.into()))
    }

    pub(crate) fn check(&self, stated: Option<&str>) -> Result<()> {
        match stated {
            Some(stated) if stated.as_bytes().ct_eq(self.0.as_bytes()).into() => Ok(()),
            Some(_) => Err(Code::Unauthorized.because("the token is wrong")),
            None => Err(Code::Unauthorized.because("this server needs its token")),
        }
    }
}

fn header<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    headers.get(name).map(|value| value.to_str().unwrap_or_default())
}

/// Refuses a request for a name that a foreign site may have pointed at this machine.
pub(crate) fn check_host(headers: &HeaderMap) -> Result<()> {
    let authority = header(headers, "host").and_then(|host| host.parse::<Authority>().ok());
    let host = authority.as_ref().map_or("", Authority::host).trim_matches(['[', ']']);
    if host.eq_ignore_ascii_case("localhost") || host.parse::<IpAddr>().is_ok_and(is_loopback) {
        return Ok(());
    }
    Err(Code::Forbidden.because("without a token, the Host must be localhost or a loopback address"))
}

pub(crate) fn is_loopback(address: IpAddr) -> bool {
    address.to_canonical().is_loopback()
}

/// Refuses what a browser sends for a page other than the viewer.
pub(crate) fn check_origin(headers: &HeaderMap) -> Result<()> {
    let host = header(headers, "host").unwrap_or_default();
    let is_own = |origin: &str| matches!(origin.split_once("://"), Some(("http" | "https", rest)) if rest.eq_ignore_ascii_case(host));
    // Images and scripts are fetched without an Origin.
    let is_near = |site: &str| site == "same-origin" || site == "none";
    if header(headers, "origin").is_none_or(is_own) && header(headers, "sec-fetch-site").is_none_or(is_near) {
        return Ok(());
    }
    Err(Code::Forbidden.because("requests from other web pages are refused"))
}

pub(crate) fn bearer(headers: &HeaderMap) -> Option<&str> {
    let (scheme, token) = header(headers, "authorization")?.split_once(' ')?;
    scheme.eq_ignore_ascii_case("bearer").then(|| token.trim())
}
