//! Serves the editing language on one TCP connection, on a thread of its own.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::Instant;

use crate::error::Code;
use crate::session::Session;
use crate::{limits, reply};

/// A stream that must deliver by a deadline, however slowly bytes trickle in.
struct DeadlineReader<'a> {
    stream: &'a TcpStream,
    deadline: Instant,
}

impl Read for DeadlineReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let time_left = self.deadline.checked_duration_since(Instant::now()).ok_or(io::ErrorKind::TimedOut)?;
        self.stream.set_read_timeout(Some(time_left))?;
        self.stream.read(buffer)
    }
}

pub(crate) fn converse(mut stream: &TcpStream, mut session: Session) -> io::Result<()> {
    stream.set_nonblocking(false)?;
    stream.set_write_timeout(Some(limits::TRANSFER_TIME))?;
    let (mut input, mut line) = (BufReader::new(DeadlineReader { stream, deadline: Instant::now() }), Vec::new());
    let most = limits::LINE_BYTES + "\r\n".len();
    while !session.is_over() {
        let patience = if session.is_admitted() { limits::IDLE_TIME } else { limits::GREETING_TIME };
        input.get_mut().deadline = Instant::now() + patience;
        line.clear();
        input.by_ref().take(most as u64).read_until(b'\n', &mut line)?;
        if session.line == 0 && is_from_browser(&line) {
            return Ok(());
        }
        if !line.ends_with(b"\n") {
            // A line that was cut off may read as another edit than was meant.
            let error = match line.len() {
                0 => return Ok(()),
                length if length < most => Code::Invalid.because("the last line has no line break, and was not run"),
                _ => Code::TooLarge.because(format!("the line is longer than {} bytes", limits::LINE_BYTES)),
            };
            stream.write_all(reply::encode(&Err(error.at(session.line + 1))).as_bytes())?;
            break;
        }
        stream.write_all(reply::encode(&session.send(&line)).as_bytes())?;
    }
    stream.shutdown(Shutdown::Write)?;
    input.get_mut().deadline = Instant::now() + limits::LINGER_TIME;
    io::copy(&mut input, &mut io::sink()).map(drop)
}

/// Whether a first line opens HTTP or TLS. A web page can make a browser send either, with lines of its choice after.
fn is_from_browser(line: &[u8]) -> bool {
    const TLS_HANDSHAKE: u8 = 22;
    let words: Vec<_> = line.trim_ascii_end().split(|&byte| byte == b' ').collect();
    line.first() == Some(&TLS_HANDSHAKE) || matches!(words[..], [_, _, version] if version.starts_with(b"HTTP/"))
}
