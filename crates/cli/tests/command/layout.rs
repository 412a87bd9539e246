//! The `layout` and `options` commands.

use std::fs;
use std::io::Write;

use serde_json::Value;

use crate::{Folder, GRAPH, texts};

/// How far `b` lies from `a` along `axis`.
fn advance(json: &str, axis: &str) -> f64 {
    let graph: Value = serde_json::from_str(json).unwrap();
    graph["children"][1][axis].as_f64().unwrap() - graph["children"][0][axis].as_f64().unwrap()
}

#[test]
fn a_file_is_laid_out_to_standard_output() {
    let (json, stderr) = Folder::new().run("layout good.json", 0);
    assert_eq!((json.lines().count(), stderr.as_str()), (1, ""));
    assert!(advance(&json, "x") >= 50.0);
    assert!(json.contains(r#""mine":1.50"#) && json.contains(r#""id":"e_s0""#) && json.contains(r#""container":"g""#));
}

#[test]
fn a_dash_reads_standard_input() {
    let folder = Folder::new();
    let mut child = folder.command("layout - --pretty").spawn().unwrap();
    child.stdin.take().unwrap().write_all(GRAPH.as_bytes()).unwrap();
    let (json, _) = texts(child.wait_with_output().unwrap(), 0);
    assert!(json.starts_with("{\n  \"id\": \"g\",\n") && advance(&json, "x") >= 50.0);
}

#[test]
fn the_extension_chooses_the_format_unless_one_is_named() {
    let folder = Folder::new();
    for (name, flags, start) in
        [("a.json", "", &b"{"[..]), ("a.SVG", "", b"<svg"), ("a.png", "", b"\x89PNG"), ("a.txt", " --to svg", b"<svg")]
    {
        folder.run(&format!("layout good.json -o {name}{flags}"), 0);
        assert!(folder.read(name).starts_with(start), "{name}");
    }
    assert!(folder.run("layout good.json -o a.gif", 2).1.contains("cannot write .gif files"));
    folder.run("layout good.json -o a.pdf", 0);
    assert!(folder.read("a.pdf").starts_with(b"%PDF"));
}

#[test]
fn dot_is_known_by_extension_or_content_and_its_drawing_passes_the_check() {
    let folder = Folder::new();
    let dot = "digraph { subgraph cluster_x { label=X; a } b [shape=diamond]; a -> b [label=go]; a -> c; b -> c }";
    for name in ["g.gv", "g.txt"] {
        folder.write(name, dot);
        folder.run(&format!("layout {name} -o out.json"), 0);
        assert_eq!(folder.run("check out.json", 0).1, "");
    }
    assert!(folder.run("layout g.gv --from elk", 1).1.contains("malformed JSON"));
    assert!(folder.run("layout good.json --to dot", 0).0.contains("pos="));
    folder.write("g.dot", dot);
    assert!(folder.run("layout g.dot --out-dir . --to dot", 2).1.contains("would be replaced"));
}

#[test]
fn the_theme_changes_the_picture() {
    let svg = |flags| Folder::new().run(&format!("layout good.json --to svg{flags}"), 0).0;
    assert_eq!(svg(""), svg(" --theme light"));
    assert_ne!(svg(""), svg(" --theme DARK"));
}

#[test]
fn a_syntax_error_shows_its_line() {
    let folder = Folder::new();
    folder.write("odd.json", "{\n\"id\": ?}");
    assert!(folder.run("layout odd.json", 1).1.ends_with("\n  2 | \"id\": ?}\n    |       ^\n"));
}

#[test]
fn set_gives_defaults_and_warns_of_mistakes() {
    let folder = Folder::new();
    let (json, stderr) = folder.run("layout good.json --set elk.direction=DOWN --set elk.paddin=3", 0);
    assert!(advance(&json, "y") >= 50.0);
    assert_eq!(stderr, "warning: --set: unknown option elk.paddin is ignored; the nearest known one is elk.padding\n");
    assert!(folder.run("layout good.json --set algorithm=circular", 2).1.contains("Tierline has: layered"));
    assert!(folder.run("layout good.json --set direction", 2).1.contains("KEY=VALUE"));
}

#[test]
fn a_strategy_that_would_change_nothing_gets_no_warning() {
    let folder = Folder::new();
    folder.write("one.dot", "digraph { a }");
    folder.write("fork.dot", "digraph { a -> {b c} }");
    let simple = "layout fork.dot --set nodePlacement.strategy=SIMPLE --set favorStraightEdges=true";
    assert_eq!(folder.run(simple, 0).1, "");
    let turned = |file| folder.run(&format!("layout {file} --set algorithm=orthogonal --set direction=UP"), 0).1;
    assert_eq!(turned("one.dot"), "");
    assert!(turned("fork.dot").contains("no effect"));
}

#[test]
fn warnings_name_their_file_and_carry_no_control_characters() {
    let folder = Folder::new();
    folder.write("odd.json", r#"{"id":"g","layoutOptions":{"tierline.\u001b[2J":1}}"#);
    assert!(folder.run("layout odd.json", 0).1.starts_with("warning: odd.json: unknown option tierline.\\u{1b}[2J "));
    assert_eq!(folder.run("layout odd.json --quiet", 0).1, "");
}

#[test]
fn an_existing_output_is_replaced_only_on_success() {
    let folder = Folder::new();
    folder.write("out.json", "precious");
    let (_, stderr) = folder.run("layout bad.json -o out.json", 1);
    assert_eq!(stderr, "error: bad.json: edge \"e\": its source \"a\" does not exist\n");
    assert!(folder.run("layout missing.json -o out.json", 1).1.starts_with("error: cannot read missing.json"));
    assert_eq!(folder.read("out.json"), b"precious");
    folder.run("layout good.json -o out.json", 0);
    assert!(folder.read("out.json").starts_with(b"{"));
    assert_eq!(folder.names("."), ["bad.json", "good.json", "out.json"]);
}

#[cfg(unix)]
#[test]
fn replacing_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::new();
    let (real, link) = (folder.0.path().join("real.json"), folder.0.path().join("link.json"));
    folder.write("real.json", "old");
    fs::set_permissions(&real, fs::Permissions::from_mode(0o600)).unwrap();
    symlink(&real, &link).unwrap();
    folder.run("layout good.json -o link.json", 0);
    assert!(link.is_symlink() && folder.read("real.json").starts_with(b"{"));
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn a_batch_goes_on_after_a_bad_file_with_the_same_result_on_any_thread_count() {
    let folder = Folder::new();
    folder.write("v1.2.json", GRAPH);
    let (expected, _) = folder.run("layout good.json", 0);
    for threads in [1, 3] {
        let line = format!("layout --threads {threads} --out-dir out/{threads} bad.json good.json v1.2.json");
        assert!(folder.run(&line, 1).1.ends_with("error: 1 of 3 files failed\n"));
        assert_eq!(folder.names(&format!("out/{threads}")), ["good.json", "v1.2.json"]);
        assert_eq!(folder.read(&format!("out/{threads}/v1.2.json")), expected.as_bytes());
    }
}

#[test]
fn a_batch_that_cannot_name_its_results_writes_nothing() {
    let folder = Folder::new();
    assert!(folder.run("layout --out-dir out good.json other/good.elk", 2).1.contains("would both be written"));
    assert!(folder.run("layout --out-dir out good.json -", 2).1.contains("has no file name"));
    assert!(folder.run("layout good.json bad.json", 2).1.contains("--out-dir"));
    assert_eq!(folder.names("."), ["bad.json", "good.json"]);
}

#[test]
fn groups_nested_to_the_limit_work_in_a_batch() {
    let (folder, depth) = (Folder::new(), tierline::MAX_DEPTH);
    let opening: String = (0..=depth).map(|id| format!(r#"{{"id":{id},"children":["#)).collect();
    let deep = opening + &"]}".repeat(depth + 1);
    folder.write("one.json", &deep);
    folder.write("two.json", &deep);
    folder.run("layout --threads 2 --out-dir out one.json two.json", 0);
    assert_eq!(folder.read("out/one.json"), folder.read("out/two.json"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = folder.command("layout good.json").stdout(writer).output().unwrap();
    assert_eq!(texts(output, 0).1, "");
}

#[test]
fn options_are_listed_and_filtered() {
    let folder = Folder::new();
    assert!(folder.run("options", 0).0.contains("elk.hypernode (ignored"));
    assert!(folder.run("options EFFORT", 0).0.starts_with("tierline.effort (honoured"));
    assert!(folder.run("options --markdown", 0).0.starts_with("# Options"));
    assert!(folder.run("options nonesuch", 1).1.contains("no option"));
}

#[test]
fn a_previous_result_is_followed_and_must_be_one() {
    let folder = Folder::new();
    let (first, _) = folder.run("layout good.json", 0);
    let moved = first
        .replace(r#""y":12"#, r#""y":112"#)
        .replace(r#""y":27"#, r#""y":127"#)
        .replace(r#""height":54"#, r#""height":154"#);
    assert_ne!(moved, first);
    folder.write("old.json", &moved);
    assert_eq!(folder.run("layout good.json --previous old.json", 0), (moved, String::new()));
    assert!(
        folder.run("layout good.json --previous good.json", 1).1.contains(r#"good.json: node "a" has no position"#)
    );
    assert!(folder.run("layout good.json --previous bad.json", 1).1.starts_with("error: bad.json"));
}

#[test]
fn a_table_from_dot_stays_after_its_own_result() {
    let folder = Folder::new();
    let table = r#"<<table border="9" bgcolor="red"><tr><td bgcolor="blue">cell</td></tr></table>>"#;
    folder.write(
        "table.dot",
        &format!("digraph {{ subgraph cluster_a {{ label=title; t [shape=circle label={table}] }} t -> u }}"),
    );
    let (first, _) = folder.run("layout table.dot", 0);
    folder.write("old.json", &first);
    assert_eq!(folder.run("layout table.dot --previous old.json", 0).0, first);
}
