//! Runs the frozen lists of command lines and HTTP requests in `tests/released`, whose heads explain their form.

use std::fs::{self, File};
use std::io::BufRead;

use tempfile::TempDir;

use crate::{Server, tierline};

const ELK: &str = r#"{"id":"g","children":[{"id":"a","width":30,"height":30},{"id":"b","width":30,"height":30}],
    "edges":[{"id":"e","sources":["a"],"targets":["b"]}]}"#;
const GRAPHML: &str = r#"<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>"#;
const CYTOSCAPE: &str =
    r#"{"elements":[{"data":{"id":"a"}},{"data":{"id":"b"}},{"data":{"id":"e","source":"a","target":"b"}}]}"#;

fn folder_with_files() -> TempDir {
    let folder = TempDir::new().unwrap();
    let graphs = [("g.json", ELK), ("g.dot", "digraph { a -> b }"), ("g.graphml", GRAPHML), ("g.cyjs", CYTOSCAPE)];
    for (name, content) in graphs.into_iter().chain([("create.txt", "create first\n"), ("script.txt", "relayout\n")]) {
        fs::write(folder.path().join(name), content).unwrap();
    }
    folder
}

fn entries(list: &str) -> impl Iterator<Item = &str> {
    list.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// What stands before and after `mark`; all and nothing if there is none.
fn split<'a>(line: &'a str, mark: &str) -> (&'a str, &'a str) {
    line.split_once(mark).unwrap_or((line, ""))
}

#[test]
fn the_released_command_lines_keep_working() {
    let folder = folder_with_files();
    let mut lines = entries(include_str!("../../../../tests/released/commands.txt"));
    let server = Server::start(&folder, lines.next().unwrap().strip_prefix("serve ").unwrap());
    for line in lines {
        let (call, expected) = split(line, " => ");
        let (status, arguments) = split(call, " ");
        let mut command = tierline(&folder, &arguments.replace("{tcp}", &server.tcp));
        let output = command.stdin(File::open(folder.path().join("g.json")).unwrap()).output().unwrap();
        assert_eq!(output.status.code(), status.parse().ok(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        assert!(String::from_utf8_lossy(&output.stdout).contains(expected), "{line}");
    }
}

#[test]
fn the_released_routes_keep_working() {
    let folder = folder_with_files();
    let server = Server::start(&folder, "");
    for line in entries(include_str!("../../../../tests/released/routes.txt")) {
        let (call, expected) = split(line, " => ");
        let (call, body) = split(call, " <= ");
        let (status, request) = split(call, " ");
        let body = if body.contains('.') { fs::read_to_string(folder.path().join(body)).unwrap() } else { body.into() };
        let is_complete = |answer: &str| expected.split(' ').all(|text| answer.contains(text));

        // A stream of events has no end, so reading stops as soon as all that is expected has come.
        let (mut stream, mut answer) = (server.open(request, &[], &body), String::new());
        while stream.read_line(&mut answer).unwrap() > 0 && !is_complete(&answer) {}
        assert!(answer.split(' ').nth(1) == Some(status) && is_complete(&answer), "{line}: {answer}");
    }
}
