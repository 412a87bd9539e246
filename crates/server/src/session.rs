//! One client's conversation in the editing language: which graph is open, and the batch under way.

use std::sync::Arc;

use tierline::formats::{Defaults, elk};

use crate::access::Token;
use crate::error::{Code, Result};
use crate::language::{Batch, Command, HELP, Statement, parse};
use crate::reply::Reply;
use crate::service::{Service, Step};
use crate::store::Version;

pub(crate) struct Session {
    pub(crate) service: Arc<Service>,
    /// The token that has yet to be stated.
    due: Option<Token>,
    /// The number of lines so far.
    pub(crate) line: usize,
    graph: Option<i64>,
    pending: Option<Pending>,
    is_over: bool,
}

/// What stands between `begin` and `commit`.
#[derive(Default)]
struct Pending {
    batch: Batch,
    base: Option<i64>,
    /// The first line that failed. A client may have sent on without waiting, and must not get the rest of its batch.
    failed: Option<usize>,
}

impl Session {
    pub(crate) fn new(service: Arc<Service>, due: Option<Token>) -> Self {
        Self { service, due, line: 0, graph: None, pending: None, is_over: false }
    }

    pub(crate) fn is_admitted(&self) -> bool {
        self.due.is_none()
    }

    pub(crate) fn is_over(&self) -> bool {
        self.is_over
    }

    pub(crate) fn send(&mut self, line: &[u8]) -> Result<Reply> {
        self.line += 1;
        let text = str::from_utf8(line).map_err(|_| Code::Invalid.because("the line is not UTF-8"));
        let answer = text.and_then(|text| self.answer(text.trim_end_matches(['\r', '\n'])));
        if answer.is_err() {
            self.note_failure(&String::from_utf8_lossy(line));
        }
        answer.map_err(|error| error.at(self.line))
    }

    /// Sees to it that later lines do not act as if this one had succeeded.
    fn note_failure(&mut self, text: &str) {
        self.is_over |= self.due.is_some();
        match text.split_whitespace().next().unwrap_or_default().to_ascii_lowercase().as_str() {
            "begin" => _ = self.pending.get_or_insert_default(),
            "open" | "create" => self.graph = None,
            _ => {}
        }
        if let Some(pending) = &mut self.pending {
            pending.failed.get_or_insert(self.line);
        }
    }

    fn answer(&mut self, text: &str) -> Result<Reply> {
        let statement = parse(text);
        if let Some(due) = &self.due {
            return match statement {
                Ok(Statement::Command(Command::Token(token))) => due.check(Some(&token)),
                _ => due.check(None),
            }
            .map(|()| self.due = None)
            .map(|()| Reply::default());
        }
        match (statement?, &mut self.pending) {
            (Statement::Blank, _) => Ok(Reply::default()),
            (Statement::Change(change), Some(pending)) => {
                pending.batch.push(self.line, text, change).map(|()| Reply::default())
            }
            (Statement::Change(change), None) => {
                let mut batch = Batch::default();
                batch.push(self.line, text, change)?;
                self.advance(None, Step::Edit(&batch))
            }
            (Statement::Command(command), _) => self.command(command),
        }
    }

    fn command(&mut self, command: Command) -> Result<Reply> {
        let lines = |text: &str| text.lines().map(Into::into).collect();
        let mut reply = Reply::default();
        match command {
            Command::Help => reply.data = lines(HELP),
            Command::Quit => self.is_over = true,
            Command::Token(_) => {}
            Command::List => {
                let graphs = self.service.read(|tables| tables.list())?;
                reply.data = graphs.into_iter().map(|(name, version)| format!("{name} {version}")).collect();
            }
            Command::Show { as_svg, version } => {
                let graph = self.graph()?;
                let head = self.service.read(|tables| tables.latest(graph))?;
                let snapshot = self.service.snapshot(head, version)?;
                let (document, write) = (snapshot.document(), if as_svg { tierline::render::svg } else { elk::write });
                reply.data = lines(&self.service.workers.run(|_| Ok(write(document.graph(), document.drawing())))?);
                reply.version = version.or(Some(head.version));
            }
            Command::Commit => return self.commit(),
            Command::Abort => _ = self.take_pending()?,
            _ if self.pending.is_some() => {
                return Err(Code::Invalid.because("a batch is under way; end it with commit or abort"));
            }
            Command::Begin(base) => self.pending = Some(Pending { base, ..Pending::default() }),
            Command::Revert(version) => return self.advance(None, Step::Revert(version)),
            Command::Delete(name) => {
                let _permit = self.service.admission.write()?;
                self.service.delete(&name)?;
            }
            Command::Open(name) => return self.open(&name),
            Command::Create(name) => {
                let _permit = self.service.admission.write()?;
                self.service.create(&name, &[], None, &Defaults::new())?;
                return self.open(&name);
            }
        }
        Ok(reply)
    }

    fn open(&mut self, name: &str) -> Result<Reply> {
        let head = self.service.find(name)?;
        self.graph = Some(head.graph);
        Ok(Reply { version: Some(head.version), ..Reply::default() })
    }

    fn graph(&self) -> Result<i64> {
        self.graph.ok_or_else(|| Code::Invalid.because("no graph is open; start with open NAME or create NAME"))
    }

    fn take_pending(&mut self) -> Result<Pending> {
        self.pending.take().ok_or_else(|| Code::Invalid.because("no batch is under way; one starts with begin"))
    }

    fn commit(&mut self) -> Result<Reply> {
        match self.take_pending()? {
            Pending { failed: Some(line), .. } => {
                Err(Code::Invalid.because("this line failed, so its batch was dropped").at(line))
            }
            Pending { batch, .. } if batch.len() == 0 => Ok(Reply::default()),
            Pending { batch, base, .. } => self.advance(base, Step::Edit(&batch)),
        }
    }

    fn advance(&self, base: Option<i64>, step: Step) -> Result<Reply> {
        let _permit = self.service.admission.write()?;
        let Version { number, warnings, .. } = self.service.advance(self.graph()?, base, step)?;
        Ok(Reply { version: Some(number), warnings, data: Vec::new() })
    }
}
