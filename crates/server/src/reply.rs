//! The answer to one line of the editing language, and its form on a TCP connection.
//!
//! An answer is any number of `data TEXT` and `warning TEXT` lines, and then `ok`, `ok VERSION` or
//! `error CODE LINE REASON`.

use std::io::{self, BufRead};

use crate::error::{Code, Error, Result};

/// What a line that succeeded gave.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reply {
    pub(crate) version: Option<i64>,
    pub(crate) data: Vec<String>,
    pub(crate) warnings: Vec<String>,
}

impl Reply {
    /// The version that the line made, which is durable by now, or that it opened or showed.
    pub fn version(&self) -> Option<u64> {
        self.version.map(i64::unsigned_abs)
    }

    /// The lines that were asked for, as by `list` or `show`.
    pub fn data(&self) -> &[String] {
        &self.data
    }

    /// What could not be done as asked, one sentence each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

pub(crate) fn encode(answer: &Result<Reply>) -> String {
    // Messages quote ids, which may hold line breaks.
    let line = |kind: &str, text: &str| format!("{kind} {}\n", text.replace(['\r', '\n'], " "));
    match answer {
        Err(error) => line("error", &format!("{} {} {error}", error.code(), error.line.unwrap_or(0))),
        Ok(reply) => {
            let data = reply.data.iter().map(|text| line("data", text));
            let last = reply.version.map_or("ok\n".into(), |version| format!("ok {version}\n"));
            data.chain(reply.warnings.iter().map(|text| line("warning", text))).chain([last]).collect()
        }
    }
}

pub(crate) fn decode(input: &mut impl BufRead) -> io::Result<Result<Reply>> {
    let foreign = || io::Error::other("it does not speak the editing language, so this may be its HTTP port");
    let mut reply = Reply::default();
    loop {
        let mut line = String::new();
        input.read_line(&mut line)?;
        let line = line.strip_suffix('\n').ok_or_else(|| io::Error::other("it has closed the connection"))?;
        match line.split_once(' ').unwrap_or((line, "")) {
            ("data", text) => reply.data.push(text.into()),
            ("warning", text) => reply.warnings.push(text.into()),
            ("ok", version) => return Ok(Ok(Reply { version: version.parse().ok(), ..reply })),
            ("error", rest) => {
                let [code, line, message] = rest.splitn(3, ' ').collect::<Vec<_>>()[..] else { return Err(foreign()) };
                let (code, line) =
                    (Code::named(code).unwrap_or(Code::Internal), line.parse().ok().filter(|&line| line > 0));
                return Ok(Err(Error { code, message: message.into(), line }));
            }
            _ => return Err(foreign()),
        }
    }
}
