//! Reads while another process holds the write lock and writers pile up.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;

use tempfile::TempDir;

use crate::{PATIENCE, Server, next_event};

/// The limit on writes under way, and some more, which still fit within the limit on connections.
const WRITES: usize = 224;
const SURPLUS: usize = 24;

/// Each is more than a server has of its kind: connections to the database, and turns for large bodies.
const GRAPHS: usize = 20;
const LARGE_WRITES: usize = 9;

#[test]
fn reads_go_on_while_sqlite_is_locked() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(&folder, "");
    let other = rusqlite::Connection::open(folder.path().join("tierline.db")).unwrap();
    reads_go_on(&server, |is_locked| {
        other.execute_batch(if is_locked { "BEGIN IMMEDIATE" } else { "COMMIT" }).unwrap()
    });
}

#[test]
#[ignore = "needs PostgreSQL; .ci/server runs it"]
fn reads_go_on_while_postgres_is_locked() {
    let url = std::env::var("TIERLINE_TEST_POSTGRES").expect("TIERLINE_TEST_POSTGRES holds a URL");
    let mut psql = Command::new("psql");
    psql.args(["--no-psqlrc", "--quiet", "--set=ON_ERROR_STOP=1", &url]);
    let mut psql = psql.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(psql.stdout.take().unwrap()).lines();
    let mut run = |sql: &str| {
        writeln!(psql.stdin.as_mut().unwrap(), "{sql};\n\\echo done").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), "done");
    };
    let (schema, folder) = (format!("locked_{}", std::process::id()), TempDir::new().unwrap());
    run(&format!("CREATE SCHEMA {schema}"));
    let separator = if url.contains('?') { '&' } else { '?' };
    let server = Server::start(&folder, &format!("--database {url}{separator}options=-csearch_path%3D{schema}"));
    let lock = format!("BEGIN; LOCK TABLE {schema}.graphs IN EXCLUSIVE MODE");
    reads_go_on(&server, |is_locked| run(if is_locked { &lock } else { "COMMIT" }));
    psql.wait().unwrap();
}

fn reads_go_on(server: &Server, mut set_lock: impl FnMut(bool)) {
    for graph in 0..GRAPHS {
        server.send(&format!("PUT /graphs/g{graph}"), "").json(201);
    }
    let padding = format!("{}\n", " ".repeat(1023)).repeat(1100);
    let (statuses, answered) = mpsc::channel();
    set_lock(true);
    for number in 0..WRITES + SURPLUS {
        let body = format!("node n{number}\n{}", if number < LARGE_WRITES { &padding } else { "" });
        let mut stream = server.open(&format!("POST /graphs/g{}/edits", number % GRAPHS), &[], &body);
        let statuses = statuses.clone();
        std::thread::spawn(move || {
            let mut start = [0; "HTTP/1.0 200".len()];
            stream.read_exact(&mut start).unwrap();
            drop(stream);
            statuses.send(String::from_utf8_lossy(&start["HTTP/1.0 ".len()..]).into_owned())
        });
    }
    let expect = |count, status| (0..count).for_each(|_| assert_eq!(answered.recv_timeout(PATIENCE).unwrap(), status));
    expect(SURPLUS, "503");

    for path in ["health", "graphs", "graphs/g0/versions", "graphs/g0/versions/latest.svg", "viewer/scene/g1/1"] {
        assert_eq!(server.send(&format!("GET /{path}"), "").status, 200, "{path}");
    }
    assert_eq!(server.send("POST /layout", &format!("digraph {{ a -> b }}{padding}")).status, 200);
    assert_eq!(server.send("POST /viewer/scene/g0/1", "node a").status, 200);
    assert_eq!(next_event(&mut server.open("GET /graphs/g0/changes?after=0", &[], ""))["version"], 1);
    let replies = server.converse("open g0\nshow json\nnode a\n");
    assert!(replies.contains("}\nok 1\nerror unavailable 3 224 writes are under way"), "{replies}");

    set_lock(false);
    expect(WRITES, "200");
    assert_eq!((0..GRAPHS).map(|graph| server.nodes(&format!("g{graph}")).len()).sum::<usize>(), WRITES);
}
