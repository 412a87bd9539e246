//! Tokens, foreign web pages, and limits.

use tempfile::TempDir;

use crate::editing::edit;
use crate::{Server, tierline};

#[test]
fn an_open_address_is_refused_without_a_token() {
    let folder = TempDir::new().unwrap();
    for addresses in ["--http 0.0.0.0:0 --tcp 127.0.0.1:0", "--http 127.0.0.1:0 --tcp 0.0.0.0:0"] {
        let output = tierline(&folder, &format!("serve {addresses}")).output().unwrap();
        assert_eq!(output.stderr, b"error: 0.0.0.0:0 is not a loopback address, so it needs a token\n");
        assert_eq!((output.status.code(), folder.path().read_dir().unwrap().count()), (Some(1), 0));
    }
}

#[test]
fn a_token_guards_both_protocols() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(&folder, "--token secret");
    for request in [
        "GET /health",
        "GET /graphs",
        "POST /layout",
        "PUT /graphs/g",
        "GET /viewer/scene/g/1",
        "POST /viewer/scene/g/1",
        "GET /nothing",
    ] {
        assert_eq!(server.send(request, "").json(401)["code"], "unauthorized");
        assert_eq!(server.send_with(request, &["Authorization: Bearer secre"], "").status, 401);
    }
    assert_eq!(server.send("GET /", "").status, 200);
    assert_eq!(server.converse("create g\ntoken secret\n"), "error unauthorized 1 this server needs its token\n");
    assert_eq!(server.converse("token wrong\ncreate g\n"), "error unauthorized 1 the token is wrong\n");
    assert_eq!(edit(&folder, &format!("--server {}", server.tcp), "create g").0, 1);
    assert_eq!(edit(&folder, &format!("--server {} --token secret", server.tcp), "create g").1, "version 1\n");
    assert_eq!(
        server.send_with("GET /graphs/g", &["Authorization: Bearer secret", "Host: graphs.test"], "").status,
        200
    );
}

#[test]
fn what_a_foreign_page_sends_is_refused() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(&folder, "");
    let foreign = [
        "Host: other.test",
        "Host: localhost.other.test",
        "Origin: http://other.test",
        "Origin: http://127.0.0.1:1",
        "Origin: null",
        "Sec-Fetch-Site: cross-site",
    ];
    for header in foreign {
        assert_eq!(server.send_with("PUT /graphs/g", &[header], "").json(403)["code"], "forbidden", "{header}");
    }
    assert_eq!(server.converse("POST / HTTP/1.1\r\nHost: localhost\r\n\r\ncreate g\n"), "");
    assert_eq!(server.converse("\x16\x03\x01\ncreate g\n"), "");
    assert!(!server.converse(format!("POST /{} HTTP/1.1\r\n\r\ncreate g\n", "x".repeat(70_000))).contains("ok"));
    assert_eq!(server.send_with("PUT /graphs/g", &["Host: localhost:7", "Origin: http://localhost:7"], "").status, 201);
}

#[test]
fn bodies_and_lines_are_bounded() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(&folder, "");
    assert_eq!(server.send("POST /layout", &" ".repeat((16 << 20) + 1)).json(413)["code"], "too-large");
    let replies = server.converse(format!("list\nnode {}\nlist\n", "n".repeat(70_000)));
    assert_eq!(replies, "ok\nerror too-large 2 the line is longer than 65536 bytes\n");
}

/// Other systems allow a process fewer open files than this needs.
#[cfg(target_os = "linux")]
#[test]
fn connections_are_bounded_on_each_port_alone() {
    use std::io::{BufRead, BufReader, Read, Write};

    use crate::connect;

    let folder = TempDir::new().unwrap();
    let server = Server::start(&folder, "");
    let held = [(); 256].map(|()| {
        let mut stream = connect(&server.tcp);
        stream.write_all(b"\n").unwrap();
        stream.read_exact(&mut [0; "ok\n".len()]).unwrap();
        stream
    });
    let refusal = BufReader::new(connect(&server.tcp)).lines().next().unwrap().unwrap();
    assert_eq!(refusal, "error unavailable 0 the server has 256 connections, which is the limit");
    assert_eq!(server.send("GET /health", "").status, 200);
    drop(held);
}
