//! Tells an SQLite file from a PostgreSQL database, and both from what is neither.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::postgresql::{self, Connector, Parameters};
use crate::error::{Code, Result};

/// Where a database is.
#[derive(Clone)]
pub(super) enum Location {
    Sqlite(PathBuf),
    Postgres(Arc<Connector>),
}

#[derive(Debug, PartialEq)]
enum Form<'a> {
    Path,
    /// The scheme, and what follows `://`.
    Url(&'a str, &'a str),
    Keywords,
    /// Such as `postgres:/host` or `user:password@host`.
    BrokenUrl,
}

impl Location {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let refuse = |cause: &str| {
            Err(Code::Invalid.because(format!(
                "{cause}; give the path of an SQLite file, or postgres://USER:PASSWORD@HOST/DATABASE"
            )))
        };
        let stated = match form(text) {
            Form::Url(scheme, rest) if is_postgres(scheme) => postgresql::read_url(rest)?,
            Form::Url(scheme, _) => return refuse(&format!("{scheme}:// is not supported")),
            Form::Keywords if !Path::new(text).is_file() => postgresql::read_keywords(text)?,
            Form::BrokenUrl if !Path::new(text).is_file() => return refuse("the address looks like a malformed URL"),
            // To SQLite, an absolute path is a file whatever it is called.
            _ => return std::path::absolute(text).map(Self::Sqlite).map_err(|error| Code::Invalid.because(error)),
        };
        let parameters = Parameters::with_variables(stated, |name| std::env::var_os(name))?;
        Ok(Self::Postgres(Arc::new(Connector::new(&parameters)?)))
    }
}

/// What messages call the database at `text`. All but a plain path may hold a password.
pub(crate) fn shown(text: &str) -> &str {
    if form(text) == Form::Path { text } else { "the database" }
}

fn form(text: &str) -> Form<'_> {
    // Some shells and files of variables leave the quotes on.
    let text = text.trim_start().trim_start_matches(['"', '\'']);
    let is_scheme = |text: &str| text.chars().all(|letter| letter.is_ascii_alphanumeric() || "+-.:_".contains(letter));
    // One letter before a colon is a drive.
    let has_credentials = |user: &str, rest: &str| user.len() > 1 && !user.contains(['/', '\\']) && rest.contains('@');
    match (text.split_once("://"), text.split_once(':')) {
        (Some((scheme, rest)), _) if is_scheme(scheme) => Form::Url(scheme, rest),
        (_, Some((scheme, _))) if is_postgres(scheme) => Form::BrokenUrl,
        _ if postgresql::has_keywords(text) => Form::Keywords,
        (Some(_), _) => Form::BrokenUrl,
        (_, Some((user, rest))) if has_credentials(user, rest) => Form::BrokenUrl,
        _ => Form::Path,
    }
}

fn is_postgres(scheme: &str) -> bool {
    ["postgres", "postgresql"].iter().any(|name| scheme.eq_ignore_ascii_case(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_are_told_from_addresses() {
        for path in ["a.db", "run=3.db", "./host=a.db", "data/user=me/a.db", "me@home.db", r"C:\me@home\a.db", "a b"] {
            assert_eq!((form(path), shown(path)), (Form::Path, path));
        }
        for keywords in ["dbname=a", " host = a", "colour=red user=me", "Server=a;Password=b", "password=a://b"] {
            assert_eq!((form(keywords), shown(keywords)), (Form::Keywords, "the database"));
        }
        for url in ["postgres:/me:secret@host", "postgresql:db", "me:secret@host/db", "me:secret@a://b"] {
            assert_eq!((form(url), shown(url)), (Form::BrokenUrl, "the database"));
        }
    }
}
