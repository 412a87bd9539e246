//! Takes a request apart, and puts its reply together.

use std::error::Error;

use tierline::Algorithm;
use tierline::formats::{Defaults, ReadError};

/// Errors are only ever shown to a person.
pub(crate) type Outcome<T> = Result<T, Box<dyn Error>>;

pub(crate) struct Request<'a> {
    pub(crate) command: &'a str,
    pub(crate) graph: &'a str,
    pub(crate) argument: &'a str,
    pub(crate) defaults: Defaults,
}

impl<'a> Request<'a> {
    fn parse(text: &'a str) -> Outcome<Self> {
        let mut fields = text.split('\0');
        let [command, graph, argument] = [(); 3].map(|()| fields.next().unwrap_or_default());
        let mut defaults = Defaults::new();
        while let (Some(key), Some(value)) = (fields.next(), fields.next()) {
            defaults.set(key, value)?;
        }
        Ok(Self { command, graph, argument, defaults })
    }
}

/// What a command that succeeds has to say.
pub(crate) struct Reply {
    /// A JSON value.
    pub(crate) data: String,
    pub(crate) warnings: Vec<String>,
    pub(crate) numbers: Vec<f64>,
}

/// `is_there` tells which algorithms the module has.
pub(crate) fn answer(text: &str, is_there: fn(Algorithm) -> bool, command: fn(&Request) -> Outcome<Reply>) -> Vec<u8> {
    let reply = Request::parse(text).and_then(|request| {
        let Reply { data, warnings, numbers } = command(&request)?;
        let warnings: Vec<String> =
            request.defaults.warnings().iter().chain(&warnings).map(|text| quoted(text)).collect();
        Ok((format!(r#"{{"data":{data},"warnings":[{}]}}"#, warnings.join(",")), numbers))
    });
    let (json, numbers) =
        reply.unwrap_or_else(|error| (format!(r#"{{"error":{}}}"#, quoted(&explain(&*error, is_there))), Vec::new()));
    let numbers: Vec<[u8; 8]> = numbers.into_iter().map(f64::to_le_bytes).collect();
    [json.as_bytes(), &[0], numbers.as_flattened()].concat()
}

fn explain(error: &(dyn Error + 'static), is_there: fn(Algorithm) -> bool) -> String {
    let message = error.to_string();
    let Some(ReadError::UnknownAlgorithm { available, .. }) = error.downcast_ref() else { return message };
    let own: Vec<&str> =
        Algorithm::ALL.iter().filter(|&&algorithm| is_there(algorithm)).map(|own| own.name()).collect();
    message.replace(&available.join(", "), &own.join(", "))
}

/// `text` as a JSON string.
pub(crate) fn quoted(text: &str) -> String {
    serde_json::to_string(text).expect("every string can be written")
}
