//! Standing in for Graphviz.

use crate::{Folder, texts};

const FLOW: &str = r#"digraph flow {
    subgraph cluster_in { label=In; 1 [shape=box, URL="one.html", target=_top, myCost=3] }
    1 -> "two words" [label=go, id=mine] }"#;

const ICON: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" width="100pt" height="50pt"><circle r="9"/></svg>"#;

fn with(text: &str) -> Folder {
    let folder = Folder::new();
    folder.write("g", text);
    folder
}

/// The output for `text`, which must get no warning.
fn drawn(flags: &str, text: &str) -> String {
    let (output, warnings) = with(text).run(&format!("dot {flags} g"), 0);
    assert_eq!(warnings, "");
    output
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start).unwrap().1.split_once(end).unwrap().0
}

fn png_size(bytes: &[u8]) -> [f64; 2] {
    [16, 20].map(|at| u32::from_be_bytes(bytes[at..at + 4].try_into().unwrap()).into())
}

#[test]
fn it_answers_what_callers_ask_first() {
    let folder = Folder::new();
    assert!(folder.run("dot -V", 0).1.starts_with("dot - graphviz version 2.43.0 (Tierline "));
    assert!(folder.run("dot -T?", 1).1.contains("Use one of: cmapx dot gv json pdf plain png svg"));
    for (flag, named) in [("-Tgif", "\"gif\""), ("-Kcirco", "\"circo\""), ("-x", "-x"), ("-T", "-T lacks")] {
        assert!(folder.run(&format!("dot {flag}"), 1).1.contains(named), "{flag}");
    }
}

#[cfg(unix)]
#[test]
fn the_name_of_the_program_chooses_the_engine() {
    let folder = with("graph { a -- b -- c -- a }");
    let link = folder.0.path().join("neato");
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_tierline"), &link).unwrap();
    let (output, _) = texts(std::process::Command::new(link).arg("g").current_dir(&folder.0).output().unwrap(), 0);
    assert_eq!(output, folder.run("dot -Kneato g", 0).0);
    assert_ne!(output, folder.run("dot g", 0).0);
}

#[test]
fn outputs_pair_with_files_in_every_spelling() {
    let folder = with(FLOW);
    folder.run("dot -Tpng -oa.png g -T cmapx -o a.map", 0);
    folder.run("dot -Kdot -Tpdf -Tpng:cairo:cairo -O g", 0);
    assert_eq!(folder.read("a.png"), folder.read("g.cairo.cairo.png"));
    assert!(folder.read("a.map").starts_with(b"<map id=\"flow\""));
    let pdf = String::from_utf8_lossy(&folder.read("g.pdf")).into_owned();
    assert!(
        pdf.starts_with("%PDF")
            && pdf.contains("LiberationSerif")
            && pdf.contains("one.html")
            && pdf.contains("/MediaBox [0 0 ")
    );
}

#[test]
fn a_bad_file_keeps_the_earlier_output() {
    let folder = with("digraph { a -> }");
    folder.write("out", "earlier");
    assert!(folder.run("dot -Tsvg -oout g", 1).1.contains("line 1"));
    assert_eq!(folder.read("out"), b"earlier");
}

#[test]
fn the_svg_has_the_structure_of_graphviz() {
    let svg = drawn("-Tsvg", FLOW);
    for part in [
        "<g id=\"clust1\" class=\"cluster\">\n<title>cluster_in</title>\n<polygon fill=\"none\" stroke=\"black\"",
        "<g id=\"node2\" class=\"node\">\n<title>two words</title>\n<ellipse",
        "<g id=\"mine\" class=\"edge\">\n<title>1-&gt;two words</title>\n<path",
        r#"<a xlink:href="one.html" xlink:title="1" target="_top">"#,
        r#"cy="-18""#,
    ] {
        assert!(svg.contains(part), "{part} in {svg}");
    }
}

#[test]
fn sizes_follow_resolution_and_rotation_and_the_map_is_in_pixels() {
    let folder = with("digraph { a [shape=box, URL=\"a.html\"] }");
    assert_eq!(between(&folder.run("dot -Tsvg g", 0).0, "<svg ", "\n"), r#"width="62pt" height="44pt""#);
    let cases = [
        ("-q", [83.0, 59.0], "5,5,77,53"),
        ("-Gdpi=144", [124.0, 88.0], "8,8,116,80"),
        ("-Grotate=90", [59.0, 83.0], "5,5,53,77"),
    ];
    for (flag, size, coords) in cases {
        let (map, _) = folder.run(&format!("dot {flag} -Tpng -op -Tcmapx g"), 0);
        assert_eq!((png_size(&folder.read("p")), between(&map, "coords=\"", "\"")), (size, coords));
    }
}

#[test]
fn dot_keeps_attributes_and_its_positions_can_be_kept() {
    let placed = drawn("-Ncolor=red -Nshape=oval", FLOW);
    assert!(placed.contains("\t1 [color=red, shape=box, URL=\"one.html\", target=_top, myCost=3, pos="), "{placed}");
    let nodes =
        |plain: String| plain.lines().filter(|line| line.starts_with("node")).map(String::from).collect::<Vec<_>>();
    let original = nodes(drawn("-Tplain", &placed));
    assert_eq!(original.len(), 2);
    for flag in ["-n", "-n2"] {
        assert_eq!(nodes(drawn(&format!("-Kneato {flag} -Grankdir=LR -Tplain"), &placed)), original);
    }
    assert!(with(FLOW).run("dot -n g", 1).1.contains("node \"1\" has no usable pos"));
}

#[test]
fn json_numbers_subgraphs_before_nodes() {
    let json: serde_json::Value = serde_json::from_str(&drawn("-Tjson", FLOW)).unwrap();
    assert_eq!(json["objects"][0]["nodes"], serde_json::json!([1]));
    assert_eq!((&json["objects"][1]["myCost"], &json["edges"][0]["head"]), (&"3".into(), &2.into()));
    assert_eq!(json["edges"][0]["_draw_"][1]["op"], "b");
}

#[test]
fn images_are_embedded_once_and_a_missing_one_is_named() {
    let folder = with(
        r#"digraph { a [image="i.svg"]; b [label=<<TABLE><TR><TD><IMG SRC="i.svg"/></TD></TR></TABLE>>]; c [image=lost] }"#,
    );
    folder.write("i.svg", ICON);
    for line in ["dot -Tsvg g", "layout g --to svg"] {
        let (svg, warnings) = folder.run(line, 0);
        assert_eq!((svg.matches("data:image/svg+xml").count(), svg.matches("<use ").count()), (1, 2));
        assert!(warnings.contains("image \"lost\" is left out: there is no such local file"));
    }
    assert_eq!(folder.run("dot -q g", 0).1, "");
}

#[test]
fn markup_and_colour_lists_are_drawn() {
    let cases = [
        (r#"a -> b [color="red:blue"]"#, r##"<path fill="none" stroke="#0000ff""##),
        (r#"a -> b [color="red;0.5:blue"]"#, r##"<polygon fill="#0000ff""##),
        (r#"a [shape=box, style=striped, fillcolor="red:green:blue"]"#, r##"fill="#00ff00""##),
        ("node [shape=box]; a -> b [arrowhead=crowodot]", "<ellipse"),
        ("a -> b [label=<<U>key</U> x>]", r#"text-decoration="underline">key<"#),
        ("subgraph cluster { label=<H<SUB>2</SUB>>; a }", r#"font-size="9.8""#),
        ("a [fontname=Courier]", "Liberation Mono"),
        (r#"a [shape=record, label=<{\N|<B>x</B>}>]"#, r#"font-weight="bold""#),
        (
            r##"a -> b [label=<<TABLE BGCOLOR="#000018" FIXEDSIZE="TRUE" WIDTH="9" HEIGHT="9"><TR><TD></TD></TR></TABLE>>]"##,
            "#000018",
        ),
        (r#"a [label=<<TABLE><TR><TD HREF="cell.html"></TD></TR></TABLE>>]"#, r#"xlink:href="cell.html""#),
    ];
    for (body, part) in cases {
        let svg = drawn("-Tsvg", &format!("digraph {{ {body} }}"));
        assert!(svg.contains(part), "{body}: {svg}");
    }
    assert!(!drawn("-Tsvg", r#"digraph { a [label=""] }"#).contains("<text"));
}

#[test]
fn links_that_run_script_stay_out() {
    let folder =
        with("digraph { a [URL=\" java\tscript:x\"]; b [label=<<TABLE><TR><TD HREF=\"data:x\">b</TD></TR></TABLE>>] }");
    assert!(!folder.run("dot -Tsvg -Tcmapx g", 0).0.contains("href"));
}
