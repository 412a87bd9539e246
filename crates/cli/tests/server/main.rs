//! Runs `tierline serve` on loopback, and talks to it as clients do.

mod addresses;
// Other systems allow a process fewer open files than it needs.
#[cfg(target_os = "linux")]
mod contention;
mod durability;
mod editing;
mod guards;
mod released;
mod routes;
mod tls;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

/// Only keeps a broken test from hanging.
const PATIENCE: Duration = Duration::from_secs(60);

const SERVE: &str = "serve --http 127.0.0.1:0 --tcp 127.0.0.1:0";

fn tierline(folder: &TempDir, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tierline"));
    command.current_dir(folder).args(arguments.split_whitespace());
    // Neither the variables nor the files of whoever runs the tests choose a database.
    let names = std::env::vars_os().filter_map(|(name, _)| name.into_string().ok());
    for name in names.filter(|name| name.starts_with("PG") || name.starts_with("TIERLINE_")) {
        command.env_remove(name);
    }
    command.env("HOME", folder.path());
    command
}

/// A server, which is killed when this is dropped.
struct Server {
    process: Child,
    http: String,
    tcp: String,
}

impl Server {
    fn start(folder: &TempDir, arguments: &str) -> Self {
        Self::run(&mut tierline(folder, &format!("{SERVE} {arguments}")))
    }

    fn run(command: &mut Command) -> Self {
        let mut process = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(process.stdout.take().unwrap()).lines();
        let mut address = || lines.next().unwrap().unwrap().rsplit([' ', '/']).next().unwrap().to_owned();
        Self { http: address(), tcp: address(), process }
    }

    /// Sends a `request` such as `GET /health`. It is HTTP/1.0, so that the answer comes in one piece.
    fn open(&self, request: &str, headers: &[&str], body: &str) -> BufReader<TcpStream> {
        let defaults = [format!("Host: {}", self.http), format!("Content-Length: {}", body.len())];
        let is_missing = |line: &&str| headers.iter().all(|own| own.split(':').next() != line.split(':').next());
        let lines = defaults.iter().map(String::as_str).filter(is_missing).chain(headers.iter().copied());
        let head: String = lines.map(|line| format!("{line}\r\n")).collect();
        let mut stream = connect(&self.http);
        stream.write_all(format!("{request} HTTP/1.0\r\n{head}\r\n{body}").as_bytes()).unwrap();
        BufReader::new(stream)
    }

    fn send_with(&self, request: &str, headers: &[&str], body: &str) -> Answer {
        let mut text = String::new();
        self.open(request, headers, body).read_to_string(&mut text).unwrap();
        let (head, body) = text.split_once("\r\n\r\n").unwrap();
        Answer { status: head[9..12].parse().unwrap(), head: head.into(), body: body.into() }
    }

    fn send(&self, request: &str, body: &str) -> Answer {
        self.send_with(request, &[], body)
    }

    /// Writes `script` to the TCP port without waiting, and returns all that comes back.
    fn converse(&self, script: impl AsRef<[u8]>) -> String {
        let (mut stream, mut replies) = (connect(&self.tcp), String::new());
        stream.write_all(script.as_ref()).unwrap();
        // A connection that the server has dropped may be reset.
        let _ = stream.shutdown(std::net::Shutdown::Write);
        let _ = stream.read_to_string(&mut replies);
        replies
    }

    /// The ids of the root's children in the latest version.
    fn nodes(&self, graph: &str) -> Vec<String> {
        let drawing = self.send(&format!("GET /graphs/{graph}/versions/latest.json"), "").json(200);
        drawing["children"].as_array().into_iter().flatten().map(|node| node["id"].as_str().unwrap().into()).collect()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn connect(address: &str) -> TcpStream {
    let stream = TcpStream::connect(address).unwrap();
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    stream
}

struct Answer {
    status: u16,
    head: String,
    body: String,
}

impl Answer {
    #[track_caller]
    fn json(&self, status: u16) -> Value {
        assert_eq!(self.status, status, "{}", self.body);
        serde_json::from_str(&self.body).unwrap()
    }
}

/// The data of the next server-sent event.
fn next_event(stream: &mut BufReader<TcpStream>) -> Value {
    let data = stream.lines().find_map(|line| line.unwrap().strip_prefix("data: ").map(String::from));
    serde_json::from_str(&data.unwrap()).unwrap()
}

#[test]
#[ignore = "needs Node.js, Chromium and the tools of .ci/js; .ci/server runs it"]
fn the_viewer_works_in_chromium() {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/server/viewer.mjs");
    let folders = [TempDir::new().unwrap(), TempDir::new().unwrap()];
    let (open, guarded) = (Server::start(&folders[0], ""), Server::start(&folders[1], "--token secret"));
    assert!(Command::new("node").args([script, &open.http, &guarded.http]).status().unwrap().success());
}
