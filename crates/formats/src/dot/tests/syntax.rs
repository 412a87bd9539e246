use super::parse;
use super::{model, value};

/// Each edge as its ends and the values of its attributes.
fn edges(text: &str) -> Vec<String> {
    let model = model(text);
    let ends = model.edges.iter().map(|edge| (model.node(edge.tail).0, model.node(edge.head).0, edge));
    ends.map(|(tail, head, edge)| {
        edge.attributes
            .iter()
            .fold(format!("{tail}{head}"), |text, (name, value)| format!("{text} {name}={}", value.text))
    })
    .collect()
}

fn error(text: &str) -> String {
    parse(text.as_bytes()).unwrap_err().to_string()
}

#[test]
fn lists_and_subgraphs_expand() {
    assert_eq!(edges("digraph { a, b -> c -> { e { d } a } }"), ["ac", "bc", "ca", "ce", "cd"]);
    assert_eq!(edges("digraph { subgraph s { a } x -> subgraph s { b } -> {} }"), ["xa", "xb"]);
    assert_eq!(edges("digraph { { a -> b } -> c }"), ["ab", "ac", "bc"]);
}

#[test]
fn strict_graphs_and_keys_merge_edges() {
    assert_eq!(edges("strict digraph { a -> b [x=1]; edge [z=3]; a -> b [y=2]; b -> a }"), ["ab x=1 y=2", "ba z=3"]);
    assert_eq!(edges("strict graph { a -- b; b:p:n -- a }"), ["ab headport=p:n"]);
    assert_eq!(edges("digraph { a -> b [key=k]; a -> b; a -> b [key=k x=1] }"), ["ab key=k x=1", "ab"]);
}

#[test]
fn defaults_apply_where_a_node_is_first_named() {
    let model = model(
        "graph { a; node [c=1]; b; subgraph s { node [c=2]; a; c } d; node [c=3]; subgraph s { e } { f; g [C=4] } }",
    );
    let values: Vec<_> = model.nodes.values().map(|attributes| value(attributes, "c")).collect();
    assert_eq!(values, ["", "1", "2", "1", "2", "3", "4"]);
    assert_eq!(model.subgraphs[1].nodes.as_slice(), &[0, 2, 4]);
}

#[test]
fn subgraphs_inherit_what_was_set_before_them() {
    let model = model("graph { {} label=x; subgraph s { subgraph s {} graph [label=y] } label=z }");
    let labels: Vec<_> = model.subgraphs.iter().map(|it| (it.parent, value(&it.attributes, "label"))).collect();
    assert_eq!(labels, [(None, "z"), (Some(0), ""), (Some(0), "y"), (Some(2), "x")]);
}

#[test]
fn strings_comments_and_keywords() {
    let text =
        "# 1\nSTRICT DiGraph /* { */ { // }\n NODE [a=\"x\\\"\" + \"y\\\nz\\\\\"; b=<<i>\"</i>>,][c=-.5] \"node\" }";
    for text in [text.into(), text.replace('\n', "\r\n")] {
        let (name_read, attributes) = model(&text).nodes.shift_remove_index(0).unwrap();
        let values: Vec<_> = attributes.iter().map(|(_, value)| (value.text.as_str(), value.html)).collect();
        assert_eq!(name_read, "node");
        assert_eq!(values, [("x\"yz\\\\", false), ("<i>\"</i>", true), ("-.5", false)]);
    }
}

#[test]
fn split_numbers_and_further_graphs_are_warnings() {
    let (model, warnings) = parse(b"graph { 2nd 1.2.3 }\ngraph { x }").unwrap();
    assert_eq!(model.nodes.keys().collect::<Vec<_>>(), ["2", "nd", "1.2", ".3"]);
    assert!(warnings[0].starts_with("line 1: a number runs"), "{warnings:?}");
    assert_eq!(warnings[1], "line 2: another graph begins; only the first is read");
}

#[test]
fn encodings() {
    let utf16: Vec<u8> = "\u{FEFF}graph{é}".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let cases: [(&[u8], &str, usize); 6] = [
        ("\u{FEFF}graph{é}".as_bytes(), "é", 0),
        (&utf16, "é", 0),
        (b"graph{\xE9 charset=\"Latin-1\"}", "é", 0),
        ("graph{é charset=latin1}".as_bytes(), "é", 0),
        (b"graph{\xE9}", "é", 1),
        // The second byte is a backslash.
        (b"graph{charset=big5 \"\xB3\x5C\"}", "許", 0),
    ];
    for (bytes, name, warning_count) in cases {
        let (model, warnings) = parse(bytes).unwrap();
        assert_eq!((model.node(0).0, warnings.len()), (name, warning_count), "{bytes:?}");
    }
}

#[test]
fn errors_name_cause_and_place() {
    for (text, expected) in [
        ("", "line 1, column 1: expected `graph` or `digraph`, found the end of the file"),
        ("graph {\n a -> b }", "line 2, column 4: expected `--`, since this is a `graph`"),
        ("graph { a [x] }", "line 1, column 13: expected `=` after the attribute's name, found `]`"),
        ("graph { a -- node }", "line 1, column 14: expected a node or a subgraph, found the keyword `node`"),
        ("graph { \"a }", "line 1, column 9: this string has no closing `\"`"),
        ("graph { <a<b> }", "line 1, column 9: this HTML string has no closing `>`"),
        ("graph { /* }", "line 1, column 9: this comment has no closing `*/`"),
        ("graph { a", "line 1, column 7: this `{` has no closing `}`"),
        ("graph { } }", "line 1, column 11: expected nothing after the graph's closing `}`"),
    ] {
        assert!(error(text).starts_with(expected), "{}", error(text));
    }
}

#[test]
fn limits() {
    let names = |count: usize, suffix: &str| (0..count).map(|index| format!("n{index}{suffix} ")).collect::<String>();
    assert_eq!(model(&format!("graph {}{}", "{".repeat(201), "}".repeat(201))).subgraphs.len(), 201);
    for (text, expected) in [
        (format!("graph {}", "{".repeat(100_000)), "nest deeper than 200"),
        (format!("graph {{ {{{0}}} -- {{{0}}} }}", names(1001, "")), "more than 1000000 edges"),
        (format!("graph {{ {} }}", names(501, "=1")), "more than 500 attribute names"),
        (format!("graph {{ subgraph s {{{}}} {} }}", names(2000, ""), "subgraph s {} -- {} ".repeat(2001)), "members"),
    ] {
        assert!(error(&text).contains(expected), "{}", error(&text));
    }
}
