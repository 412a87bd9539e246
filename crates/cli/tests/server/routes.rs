//! Each route of the HTTP interface.

use serde_json::json;
use tempfile::TempDir;

use crate::{Server, next_event, tierline};

const ELK: &str = r#"{"id":"g","mine":1.50,"children":[{"id":"a","width":30,"height":30},{"id":"b","width":30,"height":30}],
    "edges":[{"id":"e","sources":["a"],"targets":["b"]}]}"#;

#[test]
fn layout_answers_as_the_command_does_and_stores_nothing() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(&folder, "");
    std::fs::write(folder.path().join("g.json"), ELK).unwrap();
    let expected = tierline(&folder, "layout g.json --set elk.direction=DOWN").output().unwrap().stdout;
    let answer = server.send("POST /layout?set=elk.direction=DOWN&set=directon=UP", ELK);
    assert_eq!(answer.body.as_bytes(), expected);
    assert!(answer.head.contains("tierline-warning: unknown option directon is ignored"), "{}", answer.head);
    assert!(server.send("POST /layout?to=svg&theme=dark", "digraph { a }").body.contains("tierline-dark"));
    assert_eq!(server.send("POST /layout", "{\n]").json(400)["code"], "invalid");
    assert_eq!(server.send("GET /graphs", "").json(200), json!({ "graphs": [] }));
    assert_eq!(server.send("GET /health", "").json(200)["status"], "ok");
}

#[test]
fn graphs_are_created_from_any_format() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(&folder, "");
    let graphml = r#"<graphml><graph><node id="a"/><node id="b"/></graph></graphml>"#;
    let cytoscape = r#"{"elements":[{"data":{"id":"a"}},{"data":{"id":"b"}}]}"#;
    for (name, file) in [("elk", ELK), ("dot", "digraph { a -> b }"), ("graphml", graphml), ("gr%C3%BCn", cytoscape)] {
        assert_eq!(server.send(&format!("PUT /graphs/{name}"), file).json(201)["version"], 1);
        assert_eq!(server.nodes(name), ["a", "b"]);
    }
    assert_eq!(server.send("GET /graphs", "").json(200)["graphs"][3], json!({ "name": "grün", "version": 1 }));
    assert_eq!(server.send("PUT /graphs/dot", "").json(409)["code"], "exists");
    assert_eq!(server.send("PUT /graphs/a%20b", "").json(400)["code"], "invalid");
    assert_eq!(server.send("PUT /graphs/x?from=dot", ELK).json(400)["code"], "invalid");
}

#[test]
fn a_graph_is_edited_fetched_reverted_and_deleted() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(&folder, "");
    server.send("PUT /graphs/g", ELK).json(201);
    let first = server.send("GET /graphs/g/versions/1.svg", "").body;

    let second = server.send("POST /graphs/g/edits?base=1", "node c label <b>\nedge b -> c").json(200);
    // The new node is the tallest, so the others move down to its centre line.
    let added = |id, changed: &[&str]| json!({ "added": [id], "removed": [], "changed": changed });
    let changes = json!({ "nodes": added("c", &["a", "b"]), "edges": added("b-c", &["e"]), "derivation": "tidied" });
    let (time, edits) = (second["time"].as_u64().unwrap(), "node c label <b>\nedge b -> c");
    assert_eq!(second, json!({ "version": 2, "time": time, "edits": edits, "warnings": [], "changes": changes }));
    assert_eq!(server.send("GET /graphs/g/versions?after=1", "").json(200), json!({ "versions": [second] }));
    assert!(server.send("GET /graphs/g/versions/latest.svg", "").body.contains(">&lt;b&gt;<"));

    let error = json!({ "code": "invalid", "line": 2, "error": r#"there is no node "x""# });
    assert_eq!(server.send("POST /graphs/g/edits", "node d\npin x").json(400), error);
    assert_eq!(server.send("POST /graphs/g/edits?base=1", "node d").json(409)["code"], "conflict");
    assert_eq!(server.send("POST /graphs/g/edits?bse=1", "node d").json(400)["code"], "invalid");

    assert_eq!(server.send("POST /graphs/g/revert?to=1", "").json(200)["changes"]["nodes"]["removed"], json!(["c"]));
    assert_eq!(server.send("GET /graphs/g/versions/3.svg", "").body, first);
    assert_eq!(server.send("GET /graphs/g", "").json(200), json!({ "name": "g", "version": 3 }));
    assert_eq!(server.send("GET /graphs/g/versions/4.json", "").json(404)["code"], "not-found");
    assert_eq!(server.send("POST /graphs/g", "").json(405)["code"], "wrong-method");
    assert_eq!(server.send("DELETE /graphs/g", "").status, 204);
    assert_eq!(server.send("GET /graphs/g", "").json(404)["code"], "not-found");
}

#[test]
fn the_stream_catches_up_follows_and_ends() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(&folder, "");
    server.converse("create g\nnode a\nnode b\n");
    let mut stream = server.open("GET /graphs/g/changes?after=0", &["Last-Event-ID: 2"], "");
    assert_eq!(next_event(&mut stream)["edits"], "node b");
    server.converse("open g\nnode c\n");
    assert_eq!(next_event(&mut stream)["version"], 4);
    server.send("DELETE /graphs/g", "");
    assert_eq!(next_event(&mut stream)["code"], "not-found");
}
