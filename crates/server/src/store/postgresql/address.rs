//! Reads the two forms of an address: `postgres://USER:PASSWORD@HOST:PORT/DATABASE?KEY=VALUE` and `KEY=VALUE ...`.

use std::iter::Peekable;
use std::str::Chars;

use percent_encoding::percent_decode_str;

use super::parameters::{Parameters, is_libpq_key, states_password};
use crate::error::{Code, Result};

/// Whether `text` is meant as `KEY=VALUE ...`, even if it is malformed.
pub(in crate::store) fn has_keywords(text: &str) -> bool {
    let key_before = |(sign, _)| text[..sign].trim_end().rsplit([' ', '\t', '\n', ';']).next();
    let mut keys = text.match_indices('=').filter_map(key_before);
    keys.any(|key| is_libpq_key(&key.to_ascii_lowercase())) || states_password(text)
}

/// Reads what follows `postgres://`.
pub(in crate::store) fn read_url(url: &str) -> Result<Parameters> {
    let mut parameters = Parameters::default();
    let (credentials, rest) = split_credentials(url);
    if rest.contains('@') {
        parameters.hide_text();
    }
    let (user, password) = credentials.split_once(':').unwrap_or((credentials, ""));
    let (rest, query) = rest.split_once('?').unwrap_or((rest, ""));
    let (hosts, database) = rest.split_once('/').unwrap_or((rest, ""));
    let (hosts, ports): (Vec<_>, Vec<_>) = hosts.split(',').map(split_host).collect::<Result<_>>()?;
    let ports = if ports.concat().is_empty() { String::new() } else { ports.join(",") };
    let parts =
        [("user", user), ("password", password), ("host", &hosts.join(",")), ("port", &ports), ("dbname", database)];
    for (key, value) in parts.into_iter().filter(|(_, value)| !value.is_empty()) {
        parameters.state(key, percent_decode_str(value).collect())?;
    }
    for (number, pair) in (1..).zip(query.split('&')).filter(|(_, pair)| !pair.is_empty()) {
        let (key, value) = pair.split_once('=').ok_or_else(|| {
            Code::Invalid.because(format!("parameter {number} of the URL has no =; within a value, & is written %26"))
        })?;
        parameters.state(&percent_decode_str(key).decode_utf8_lossy(), percent_decode_str(value).collect())?;
        if key == "password" {
            parameters.hide_text();
        }
    }
    Ok(parameters)
}

/// Passwords are often pasted in without escapes, so one may hold `/`, `?` and `@`.
fn split_credentials(url: &str) -> (&str, &str) {
    let starts_query = |text: &str| text.split_once('=').is_some_and(|(key, _)| is_libpq_key(key));
    let Some(first) = url.find('@').filter(|&at| !url[..at].split(['?', '&']).skip(1).any(starts_query)) else {
        return ("", url);
    };
    let hosts_end = url[first..].find(['/', '?']).map_or(url.len(), |length| first + length);
    url[..hosts_end].rfind('@').map_or(("", url), |last| (&url[..last], &url[last + 1..]))
}

/// The host and the port, either of which may be empty.
fn split_host(text: &str) -> Result<(&str, &str)> {
    let Some(bracketed) = text.strip_prefix('[') else { return Ok(text.split_once(':').unwrap_or((text, ""))) };
    let parts = bracketed.strip_suffix(']').map(|host| (host, "")).or_else(|| bracketed.split_once("]:"));
    parts.ok_or_else(|| Code::Invalid.because("an IPv6 host in the URL is written [ADDRESS] or [ADDRESS]:PORT"))
}

pub(in crate::store) fn read_keywords(text: &str) -> Result<Parameters> {
    let (mut parameters, mut rest) = (Parameters::default(), text.trim().chars().peekable());
    let mut number = 0;
    while rest.peek().is_some() {
        number += 1;
        let fault = |fault: &str| Code::Invalid.because(format!("parameter {number} of the address {fault}"));
        let key: String =
            std::iter::from_fn(|| rest.next_if(|&letter| letter != '=' && !letter.is_whitespace())).collect();
        skip_spaces(&mut rest);
        rest.next_if_eq(&'=').ok_or_else(|| fault("has no =; a value with spaces stands in single quotes"))?;
        skip_spaces(&mut rest);
        let value = read_value(&mut rest).ok_or_else(|| fault("has a quote that is not closed"))?;
        parameters.state(&key, value.into())?;
        if key == "password" {
            parameters.hide_text();
        }
        skip_spaces(&mut rest);
    }
    Ok(parameters)
}

fn skip_spaces(rest: &mut Peekable<Chars>) {
    while rest.next_if(|letter| letter.is_whitespace()).is_some() {}
}

fn read_value(rest: &mut Peekable<Chars>) -> Option<String> {
    let (is_quoted, mut value) = (rest.next_if_eq(&'\'').is_some(), String::new());
    while let Some(letter) = rest.next() {
        match letter {
            '\\' => value.extend(rest.next()),
            '\'' if is_quoted => return Some(value),
            _ if letter.is_whitespace() && !is_quoted => break,
            _ => value.push(letter),
        }
    }
    (!is_quoted).then_some(value)
}
