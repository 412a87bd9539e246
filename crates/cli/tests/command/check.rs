//! The `check` command.

use serde_json::{Value, json};

use crate::Folder;

/// Another engine's result, with nodes 10 apart where the default spacing is 20.
const CRAMPED: &str = r#"{"id":"g","width":94,"height":54,"layoutOptions":{"elk.algorithm":"dot"},
    "children":[{"id":"a","x":12,"y":12,"width":30,"height":30},{"id":"b","x":52,"y":12,"width":30,"height":30}],
    "edges":[{"id":"e","sources":["a"],"targets":["b"],
        "sections":[{"startPoint":{"x":42,"y":27},"endPoint":{"x":52,"y":27}}]}]}"#;

/// A valid drawing whose second node is 4 lower than the first.
const STEPPED: &str = r#"{"id":"g","width":124,"height":58,
    "children":[{"id":"a","x":12,"y":12,"width":30,"height":30},{"id":"b","x":82,"y":16,"width":30,"height":30}],
    "edges":[{"id":"e","sources":["a"],"targets":["b"],"sections":[{"startPoint":{"x":42,"y":27},
        "bendPoints":[{"x":62,"y":27},{"x":62,"y":31}],"endPoint":{"x":82,"y":31}}]}]}"#;

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("cramped.json", CRAMPED);
    folder.run("layout good.json -o drawn.json", 0);
    folder
}

#[test]
fn our_own_result_has_no_faults() {
    let (stdout, stderr) = folder().run("check drawn.json", 0);
    assert!(stdout.starts_with("drawn.json: no faults, crossings 0, bends 0, backward 0, "), "{stdout}");
    assert_eq!(stderr, "");
}

#[test]
fn faults_are_listed_before_the_figures_and_fail_the_run() {
    let (stdout, stderr) = folder().run("check cramped.json", 1);
    let expected = [
        r#"cramped.json: node-spacing: node "a" stands too close to node "b""#,
        "cramped.json: 1 fault, crossings 0, bends 0, backward 0, length 10, area 2100, aspect ratio 2.33, blemishes 0",
    ];
    assert_eq!(stdout.lines().collect::<Vec<_>>(), expected);
    assert_eq!(stderr, "error: 1 of 1 files failed the check\n");
}

#[test]
fn blemishes_are_counted_and_on_request_listed_but_do_not_fail_the_run() {
    let folder = Folder::new();
    folder.write("stepped.json", STEPPED);
    let (counted, _) = folder.run("check stepped.json", 0);
    assert!(counted.starts_with("stepped.json: no faults, "), "{counted}");
    assert!(counted.ends_with(", blemishes 2 (chain-step 1, short-jog 1)\n"), "{counted}");
    let expected = [
        r#"stepped.json: blemish chain-step: node "b" is off the centre line of node "a""#,
        r#"stepped.json: blemish short-jog: edge "e" has a short jog"#,
        counted.trim_end(),
    ];
    assert_eq!(folder.run("check --blemishes stepped.json", 0).0.lines().collect::<Vec<_>>(), expected);

    let [counted, listed] = ["check --json stepped.json", "check --json --blemishes stepped.json"]
        .map(|line| serde_json::from_str::<Value>(&folder.run(line, 0).0).unwrap());
    assert_eq!((&counted["figures"]["blemishes"], counted.get("blemishes")), (&json!(2), None));
    assert_eq!([&counted["blemishCounts"]["short-jog"], &counted["blemishCounts"]["hollow-group"]], [1, 0]);
    assert_eq!(listed["blemishes"][0]["kind"], "chain-step");
    assert_eq!(listed["blemishes"][0]["elements"], json!(["b", "a"]));
}

#[test]
fn set_changes_the_rules_and_the_figures() {
    let (stdout, _) = folder().run("check cramped.json --set elk.layered.spacing.baseValue=10 --set direction=LEFT", 0);
    assert!(stdout.contains("no faults") && stdout.contains("backward 1"), "{stdout}");
}

#[test]
fn json_has_a_line_for_every_file_in_the_order_given() {
    let (stdout, stderr) = folder().run("check --json --threads 3 cramped.json bad.json drawn.json absent.json", 1);
    let lines: Vec<Value> = stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let files: Vec<&Value> = lines.iter().map(|line| &line["file"]).collect();
    assert_eq!(files, ["cramped.json", "bad.json", "drawn.json", "absent.json"]);
    assert_eq!(lines[0]["faults"][0]["kind"], "node-spacing");
    assert_eq!(lines[0]["faults"][0]["elements"], json!(["a", "b"]));
    assert_eq!(lines[0]["figures"]["area"], 2100.0);
    assert!(lines[1]["error"].as_str().unwrap().contains("does not exist"));
    assert_eq!((&lines[2]["faults"], &lines[2]["truncated"]), (&json!([]), &json!(false)));
    assert!(stderr.contains("cannot read absent.json") && stderr.ends_with("3 of 4 files failed the check\n"));
}

#[test]
fn a_graph_that_was_not_laid_out_gets_a_hint() {
    let (stdout, stderr) = folder().run("check good.json", 1);
    assert!(stdout.contains(r#"missing: edge "e" is not drawn"#) && stderr.contains("has this graph been laid out?"));
}

#[test]
fn a_list_that_is_cut_short_says_so() {
    let folder = Folder::new();
    let heap: Vec<Value> = (0..50).map(|id| json!({ "id": id, "x": 12, "y": 12, "width": 9, "height": 9 })).collect();
    folder.write("heap.json", &json!({ "id": "g", "width": 33, "height": 33, "children": heap }).to_string());
    assert!(folder.run("check heap.json", 1).0.contains("heap.json: at least 100 faults"));
}

#[test]
fn standard_input_is_read_once() {
    let folder = folder();
    let drawn = std::fs::File::open(folder.0.path().join("drawn.json")).unwrap();
    let (stdout, _) = crate::texts(folder.command("check -").stdin(drawn).output().unwrap(), 0);
    assert!(stdout.starts_with("standard input: no faults"));
    assert!(folder.run("check - -", 2).1.contains("only once"));
}
