//! A client for the editing language.

use std::io::{self, BufReader, Write};
use std::net::TcpStream;
use std::sync::Arc;

use crate::access::Token;
use crate::error::{Code, Error};
use crate::limits;
use crate::reply::{self, Reply};
use crate::service::Service;
use crate::session::Session;

/// Runs lines of the editing language, through a server or directly on a database.
pub struct Editor {
    peer: Peer,
    /// The lines that were sent before the caller's first.
    preamble: usize,
}

enum Peer {
    Server(BufReader<TcpStream>),
    Database(Box<Session>),
}

impl Editor {
    /// Connects to the TCP port of a server, at an `address` such as `localhost:7071`.
    ///
    /// # Errors
    /// If the server cannot be reached, or wants another `token`.
    pub fn connect(address: &str, token: Option<&str>) -> Result<Self, Error> {
        token.map(Token::new).transpose()?;
        let stream = TcpStream::connect(address).and_then(|stream| stream.set_nodelay(true).map(|()| stream));
        let stream =
            stream.map_err(|error| Code::Unavailable.because(format!("cannot connect to {address}: {error}")))?;
        let mut editor = Self { peer: Peer::Server(BufReader::new(stream)), preamble: 0 };
        editor.prepare(&token.map_or("# hello".into(), |token| format!("token {token}")))?;
        Ok(editor)
    }

    /// Opens an SQLite file, which is created if need be, or a PostgreSQL address as in
    /// [`Settings::new`](crate::Settings::new). Servers may be using it too.
    ///
    /// # Errors
    /// If the database cannot be opened, or is from a newer release.
    pub fn open(database: &str) -> Result<Self, Error> {
        let service = Service::open(database, std::time::Duration::MAX)?;
        Ok(Self { peer: Peer::Database(Box::new(Session::new(Arc::new(service), None))), preamble: 0 })
    }

    /// Like [`send`](Self::send), for a line that comes before a script and does not count among its lines.
    ///
    /// # Errors
    /// Those of [`send`](Self::send), without a line.
    pub fn prepare(&mut self, line: &str) -> Result<Reply, Error> {
        let answer = self.send(line).map_err(|error| Error { line: None, ..error });
        self.preamble += 1;
        answer
    }

    /// Runs one line.
    ///
    /// # Errors
    /// If the line is rejected. The error then has a [line](Error::line), counted over all that were sent; on `commit`
    /// it may be an earlier one. An error without a line ends the conversation.
    pub fn send(&mut self, line: &str) -> Result<Reply, Error> {
        if line.contains('\n') {
            return Err(Code::Invalid.because("lines are sent one by one, without their line breaks"));
        }
        let answer = match &mut self.peer {
            Peer::Database(session) => session.send(line.as_bytes()),
            Peer::Server(stream) => exchange(stream, line)
                .unwrap_or_else(|error| Err(Code::Unavailable.because(format!("no answer from the server: {error}")))),
        };
        answer.map_err(|error| Error { line: error.line.map(|line| line.saturating_sub(self.preamble)), ..error })
    }
}

fn exchange(stream: &mut BufReader<TcpStream>, line: &str) -> io::Result<Result<Reply, Error>> {
    stream.get_ref().set_write_timeout(Some(limits::TRANSFER_TIME))?;
    stream.get_mut().write_all(format!("{line}\n").as_bytes())?;
    reply::decode(stream)
}
