//! The editing language over TCP, and `tierline edit`.

use std::io::Write;
use std::process::Stdio;

use tempfile::TempDir;

use crate::{Server, tierline};

/// Runs `tierline edit` on `input`, and returns its exit status, standard output and standard error.
pub(crate) fn edit(folder: &TempDir, arguments: &str, input: &str) -> (i32, String, String) {
    let mut command = tierline(folder, &format!("edit {arguments}"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // It may have given up already.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn each_line_gets_one_answer() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(&folder, "");
    let exchanges = [
        ("node a", "error invalid 1 no graph is open; start with open NAME or create NAME"),
        ("create g\r", "ok 1"),
        ("", "ok"),
        ("begin 1", "ok"),
        ("node a", "ok"),
        ("node b", "ok"),
        ("commit", "ok 2"),
        ("begin 1\nnode c\ncommit", "ok\nok\nerror conflict 10 the graph is at version 2, not at 1"),
        ("begin\nunpin x\nnode c\ncommit", "ok\nok\nok\nerror invalid 12 there is no node \"x\""),
        ("begin\nnode c\nabort", "ok\nok\nok"),
        ("revert 1", "ok 3"),
        ("list", "data g 3\nok"),
        (
            "open h\nnode c",
            "error not-found 20 there is no graph \"h\"\nerror invalid 21 no graph is open; start with open NAME or create NAME",
        ),
        ("delete g\nlist\nquit\nlist", "ok\nok\nok"),
    ];
    let script: String = exchanges.map(|(lines, _)| format!("{lines}\n")).concat();
    assert_eq!(server.converse(script), exchanges.map(|(_, lines)| format!("{lines}\n")).concat());
}

#[test]
fn no_part_of_a_broken_batch_or_line_is_applied() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(&folder, "");
    server.converse("create g\n");
    let scripts: [&[u8]; 5] = [
        b"begin\nnode a\nnod b\nnode c\ncommit\n",
        b"begin\nnode a\nnode \xFF\ncommit\n",
        b"begin latest\nnode a\ncommit\n",
        b"begin\nnode a\n",
        b"node cut-of",
    ];
    for script in scripts {
        server.converse([b"open g\n", script].concat());
        assert_eq!(server.converse("list\n"), "data g 1\nok\n", "{}", script.escape_ascii());
    }
}

#[test]
fn scripts_run_alike_on_a_server_and_on_a_file() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(&folder, "");
    std::fs::write(folder.path().join("bad.txt"), "node c\nbegin\n\nedge c -> x\ncommit\nnode never").unwrap();
    let drawings = [format!("--server {}", server.tcp), "--database own.db".into()].map(|peer| {
        let run = |arguments, input| edit(&folder, &format!("{peer} {arguments}"), input);
        assert_eq!(run("", "create g\nnode a\nnode b"), (0, "version 1\nversion 2\nversion 3\n".into(), "".into()));
        let error = "error: bad.txt: line 4: there is no node or port \"x\"\n";
        assert_eq!(run("--graph g bad.txt", ""), (1, "version 4\n".into(), error.into()));
        let error = "error: standard input: line 1: this batch has no commit, and was dropped\n";
        assert_eq!(run("-g g", "begin\nnode d\n"), (1, "".into(), error.into()));
        assert_eq!(run("-g h", "").2, "error: there is no graph \"h\"\n");
        run("-q -g g", "edge a -> c\nshow svg").1
    });
    assert_eq!(drawings, [(); 2].map(|()| server.send("GET /graphs/g/versions/5.svg", "").body));
}

#[test]
fn a_server_sees_edits_made_directly_on_its_file() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(&folder, "");
    server.converse("create g\nnode a\n");
    assert_eq!(edit(&folder, "--database tierline.db -g g", "node b").1, "version 3\n");
    assert_eq!(server.nodes("g"), ["a", "b"]);
}
