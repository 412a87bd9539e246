//! Servers that are killed, and servers that share a database.

use std::io::{BufRead, BufReader, Write};

use tempfile::TempDir;

use crate::{Server, connect, next_event};

/// Far more than the server gets through before it is killed.
const BATCHES: usize = 500;

macro_rules! on_both {
    ($($test:ident),*) => {
        mod sqlite {$(
            #[test]
            fn $test() {
                super::$test("", "g");
            }
        )*}

        mod postgres {$(
            #[test]
            #[ignore = "needs PostgreSQL; .ci/server runs it"]
            fn $test() {
                let url = std::env::var("TIERLINE_TEST_POSTGRES").expect("TIERLINE_TEST_POSTGRES holds a URL");
                super::$test(&format!("--database {url}"), &format!("{}-{}", stringify!($test), std::process::id()));
            }
        )*}
    };
}

on_both!(a_kill_loses_no_acknowledged_edit_and_leaves_no_half_batch, clients_of_two_servers_see_each_other);

fn a_kill_loses_no_acknowledged_edit_and_leaves_no_half_batch(database: &str, graph: &str) {
    let folder = TempDir::new().unwrap();
    let mut server = Server::start(&folder, database);
    server.send(&format!("PUT /graphs/{graph}"), "").json(201);
    let mut stored = 0;
    for kill_after in [1, 4, 9, 2, 15] {
        let batch = |number| format!("begin\nnode a{number}\nnode b{number}\nedge a{number} -> b{number}\ncommit\n");
        let script: String = (stored..stored + BATCHES).map(batch).collect();
        let mut stream = connect(&server.tcp);
        stream.write_all(format!("open {graph}\n{script}").as_bytes()).unwrap();
        let replies = BufReader::new(stream).lines().map_while(Result::ok).skip(1);
        let mut versions = replies.filter_map(|line| line.strip_prefix("ok ")?.parse::<usize>().ok());
        let seen = versions.nth(kill_after - 1).unwrap();
        drop(server);
        let acknowledged = versions.last().unwrap_or(seen) - 1;
        assert!(acknowledged < stored + BATCHES, "the stream was over before the kill");

        server = Server::start(&folder, database);
        // With PostgreSQL, a commit that the killed server sent may land any time, so the version is fixed first.
        let latest =
            server.send(&format!("POST /graphs/{graph}/edits"), "hold a0 1").json(200)["version"].as_u64().unwrap();
        let history = server.send(&format!("GET /graphs/{graph}/versions"), "").json(200);
        let is_batch = |version: &&serde_json::Value| version["edits"].as_str().unwrap().starts_with("node");
        let batches: Vec<_> = history["versions"].as_array().unwrap().iter().filter(is_batch).collect();
        assert!(latest as usize > acknowledged + 1, "version {} was lost", acknowledged + 1);
        stored = batches.len();
        let expected: Vec<_> = (0..stored).flat_map(|number| [format!("a{number}"), format!("b{number}")]).collect();
        assert_eq!(server.nodes(graph), expected);
        let drawing = server.send(&format!("GET /graphs/{graph}/versions/latest.json"), "").json(200);
        assert_eq!(drawing["edges"].as_array().unwrap().len(), stored);
    }
}

fn clients_of_two_servers_see_each_other(database: &str, graph: &str) {
    let folder = TempDir::new().unwrap();
    let servers = [(); 2].map(|()| Server::start(&folder, database));
    servers[0].send(&format!("PUT /graphs/{graph}"), "").json(201);
    let mut stream = servers[1].open(&format!("GET /graphs/{graph}/changes?after=1"), &[], "");
    std::thread::scope(|scope| {
        for (server, prefix) in servers.iter().zip(["a", "b"]) {
            let edits: String = (0..10).map(|number| format!("node {prefix}{number}\n")).collect();
            scope.spawn(move || assert!(!server.converse(format!("open {graph}\n{edits}")).contains("error")));
        }
    });
    servers[0].send(&format!("POST /graphs/{graph}/edits"), "node last").json(200);
    (2..=22).for_each(|version| assert_eq!(next_event(&mut stream)["version"], version));
    assert_eq!((servers[1].nodes(graph).len(), servers[0].nodes(graph)), (21, servers[1].nodes(graph)));
}
