//! The `edit` command: runs the editing language from a script, a pipe or a prompt.

use std::io::{self, BufRead, IsTerminal, Write};

use tierline_server::{Editor, Error, Reply, script_lines};

use crate::arguments::{EditArguments, TCP_ADDRESS};
use crate::database;
use crate::files::{Destination, Source};
use crate::report::{self, Failure, Problem};

pub(crate) fn run(arguments: &EditArguments) -> Result<(), Failure> {
    let source = Source::new(&arguments.script);
    let is_prompt = matches!(source, Source::Stdin) && io::stdin().is_terminal();
    let script = is_whole(&source, is_prompt).then(|| source.read()).transpose().map_err(Failure::Run)?;
    let script = script.map(|bytes| script_lines(&bytes)).transpose();
    let script = script.map_err(|error| Failure::Run(format!("{source}: {error}")))?;
    let mut run = Run { editor: start(arguments)?, source, is_prompt, quiet: arguments.quiet, line: 0, begun: None };
    if is_prompt {
        eprintln!("Type help for the language, and quit to leave.");
    }
    match script {
        Some(lines) => _ = run.lines(&lines)?,
        None => run.standard_input()?,
    }
    run.begun.map_or(Ok(()), |line| Err(run.failure(line, "this batch has no commit, and was dropped")))
}

/// Whether the input is read before any of it runs. A pipe is not, unless it holds UTF-16, whose lines end otherwise.
fn is_whole(source: &Source, is_prompt: bool) -> bool {
    let is_wide = || matches!(io::stdin().lock().fill_buf(), Ok([0xFE | 0xFF | 0, ..] | [_, 0, ..]));
    matches!(source, Source::File(_)) || (!is_prompt && is_wide())
}

fn start(arguments: &EditArguments) -> Result<Editor, Failure> {
    let wants_server = arguments.server.is_some() || arguments.token.is_flag_given();
    let database = if wants_server { None } else { database::address(arguments.database.as_deref())? };
    let failure = |error: Error| match error.code() {
        "unauthorized" => Failure::Run(format!("{error}; give it with --token or in TIERLINE_TOKEN")),
        "unavailable" if database.is_none() => Failure::Run(format!(
            "{error}; name the TCP address of `tierline serve` with --server, or a file with --database"
        )),
        _ => Failure::Run(error.to_string()),
    };
    let mut editor = match &database {
        Some(database) => Editor::open(database),
        None => Editor::connect(arguments.server.as_deref().unwrap_or(TCP_ADDRESS), arguments.token.value().as_deref()),
    }
    .map_err(failure)?;
    if let Some(name) = &arguments.graph {
        let name = name.replace('\\', r"\\").replace('"', r#"\""#);
        editor.prepare(&format!("open \"{name}\"")).map_err(failure)?;
    }
    Ok(editor)
}

struct Run<'a> {
    editor: Editor,
    source: Source<'a>,
    is_prompt: bool,
    quiet: bool,
    line: usize,
    /// The line of the `begin` whose batch is under way.
    begun: Option<usize>,
}

impl Run<'_> {
    fn standard_input(&mut self) -> Result<(), Failure> {
        loop {
            if self.is_prompt {
                let _ = io::stderr().write_all(if self.begun.is_some() { b"... " } else { b"> " });
            }
            let mut bytes = Vec::new();
            let length =
                io::stdin().lock().read_until(b'\n', &mut bytes).map_err(|error| self.failure(self.line + 1, error))?;
            let lines = script_lines(&bytes).map_err(|_| self.failure(self.line + 1, "the line is not UTF-8"))?;
            if length == 0 || !self.lines(&lines)? {
                return Ok(());
            }
        }
    }

    /// Runs `lines`, and returns whether to go on. A script stops at its first error, and a prompt does not.
    fn lines(&mut self, lines: &[String]) -> Result<bool, Failure> {
        for text in lines {
            self.line += 1;
            let keyword = text.split_whitespace().next().unwrap_or_default().to_ascii_lowercase();
            match self.editor.send(text) {
                Ok(_) if keyword == "quit" => return Ok(false),
                Ok(reply) => self.print(&reply)?,
                Err(error) => match error.line() {
                    Some(line) if self.is_prompt && line == self.line => Problem::from(error.to_string()).report(),
                    Some(line) if self.is_prompt => Problem::from(format!("line {line}: {error}")).report(),
                    line => return Err(self.failure(line.unwrap_or(self.line), error)),
                },
            }
            match keyword.as_str() {
                "begin" => self.begun = self.begun.or(Some(self.line)),
                "commit" | "abort" => self.begun = None,
                _ => {}
            }
        }
        Ok(true)
    }

    fn print(&self, reply: &Reply) -> Result<(), Failure> {
        if !self.quiet {
            report::warnings(format_args!("line {}", self.line), reply.warnings());
        }
        let text = match reply.version() {
            Some(version) if reply.data().is_empty() && !self.quiet => format!("version {version}\n"),
            _ => reply.data().iter().map(|line| format!("{line}\n")).collect(),
        };
        Destination::Stdout.write(text.as_bytes()).map_err(Failure::Run)
    }

    fn failure(&self, line: usize, reason: impl std::fmt::Display) -> Failure {
        Failure::Run(format!("{}: line {line}: {reason}", self.source))
    }
}
