//! Files that went through a web page, a chat or the wrong editor: odd blanks, Markdown fences and stray bytes.

use tierline_formats::{Defaults, Document, ReadError, elk};
use tierline_graph::{Drawing, Size, Style};

/// A graph in each format, with a node whose label is `TEXT`. Each space outside that text may be of any kind.
const SAMPLES: [&str; 4] = [
    "digraph plant {\n subgraph cluster_a { pump [label=\"TEXT\" shape=box style=\"dashed, bold\"] }\n \
     tank [shape=record width=2 label=\"{a}| {b} \"] pump -> tank }\n",
    "{ \"id\": \"plant\", \"layoutOptions\": { \"elk.direction\": \" DOWN\", \"padding\": \"[top=1, left=2]\" },\n \
     \"children\": [ { \"id\": \"pump\", \"width\": 30 , \"labels\": [{ \"text\": \"TEXT\" }] }, ] }\n",
    "{ \"elements\": [\n { \"data\": { \"id\": \"pump\", \"label\": \"TEXT\" } } ] }\n",
    "<?xml version=\"1.0\"?> <!--it's--> <graphml> <graph>\n <node id=\"pump\" > <data key=\"label\">TEXT</data> </node> \
     </graph> </graphml> \n",
];

fn read(bytes: impl AsRef<[u8]>) -> Result<Document, ReadError> {
    let measure = |text: &str, _: &Style| Size::new(10.0 * text.chars().count() as f64, 14.0);
    Document::read(bytes.as_ref(), None, &Defaults::new(), &measure)
}

/// The graph as text, and the warnings.
fn outcome(bytes: impl AsRef<[u8]>) -> (String, Vec<String>) {
    let document = read(&bytes).unwrap_or_else(|error| panic!("{error}\n{}", bytes.as_ref().escape_ascii()));
    (elk::write(document.graph(), &Drawing::new(document.graph())), document.warnings().to_vec())
}

fn with_bytes(sample: &str, text: &[u8]) -> Vec<u8> {
    let (before, after) = sample.split_once("TEXT").unwrap();
    [before.as_bytes(), text, after.as_bytes()].concat()
}

fn names(dot: &str) -> (Vec<String>, Vec<String>) {
    let document = read(dot).unwrap();
    let graph = document.graph();
    (graph.nodes().skip(1).map(|node| graph[node].name().into()).collect(), document.warnings().to_vec())
}

#[test]
fn odd_blanks_between_tokens_are_spaces_and_stay_in_text() {
    for sample in SAMPLES {
        let expected = outcome(sample.replace("TEXT", "main\u{A0}pump"));
        assert!(expected.0.contains("main\u{A0}pump") && expected.1.is_empty(), "{expected:?}");
        for blank in ["\u{A0}", "\u{2003}", "\u{202F}", "\u{3000}", "\u{2028}", "\u{200B} ", " \u{FEFF}", "\u{200E} "] {
            let pasted = format!(" {sample}").replace(' ', blank).replace("TEXT", "main\u{A0}pump");
            assert_eq!(outcome(&pasted), expected, "{pasted:?}");
        }
    }
}

#[test]
fn what_has_no_width_makes_no_second_node_in_dot() {
    assert_eq!(names("graph { pump\u{200B} -- tank; pu\u{AD}mp -- \u{2060}tank }"), names("graph { pump -- tank }"));
    assert_eq!(names("graph { نامه\u{200C}ای }"), (vec!["نامه\u{200C}ای".into()], vec![]));
}

#[test]
fn odd_blanks_around_the_tags_of_a_dot_table_are_spaces() {
    let dot = "graph { a [label=< <table border=\"0\" > <tr> <td port=\"p\">x</td> </tr> </table> >] a:p -- b }";
    for blank in ["\u{A0}", " \u{200B}"] {
        assert_eq!(outcome(dot.replace(' ', blank)), outcome(dot));
    }
}

#[test]
fn a_blank_that_may_be_part_of_a_dot_name_stays_with_a_warning() {
    let (nodes, warnings) = names("digraph {\n山田\u{3000}太郎 -> b }");
    assert_eq!(nodes, ["山田\u{3000}太郎", "b"]);
    assert_eq!(warnings, ["line 2: 山田<U+3000>太郎 is read as one name; put it in quotes if it is one"]);
    assert_eq!(names("digraph { a [label=\u{3000}] }").1.len(), 1);
    assert_eq!(names("digraph { a [shape=box\u{A0}color=red] }"), names("digraph { a }"));
}

#[test]
fn a_message_shows_the_blank_that_sets_two_ids_apart() {
    let error = read("{\"children\":[{\"id\":\"a\"}],\"edges\":[{\"source\":\"a\",\"target\":\"a\u{200B}\"}]}");
    assert!(error.unwrap_err().to_string().ends_with("its target \"a<U+200B>\" does not exist"));
}

#[test]
fn a_markdown_fence_is_taken_off() {
    for sample in SAMPLES {
        let (expected, _) = outcome(sample);
        for (open, close) in [("```dot\n", "```"), ("\n  ~~~~\r\n", "~~~~~\r\n\n"), ("```{dot}\n", ""), ("```", "```")]
        {
            assert_eq!(outcome(format!("{open}{sample}{close}")), (expected.clone(), vec![]));
        }
        assert_eq!(outcome(format!("```\n{}```\n", sample.trim_end())).0, expected);
        let warning = "only the Markdown code block that opens on line 3 is read".into();
        assert_eq!(outcome(format!("Graph of it:\n\n```\n{sample}```\nUse {{it}}.")), (expected, vec![warning]));
    }
}

#[test]
fn a_fence_within_a_graph_or_a_comment_is_text() {
    assert_eq!(names("/*\n```\ngraph { x }\n```\n*/ graph { \"a\n```\nb\" }"), (vec!["a\n```\nb".into()], vec![]));
}

#[test]
fn errors_keep_their_place_within_a_fence_and_name_a_stray_one() {
    let error = read("```json\r\n{\u{A0}\"id\": ?}\r\n```").unwrap_err();
    assert!(error.to_string().starts_with("line 2, column 9: "), "{error}");
    for sample in &SAMPLES[..3] {
        assert!(read(format!("{sample}```")).unwrap_err().to_string().contains("Markdown"), "{sample}");
    }
}

#[test]
fn a_stray_byte_leaves_the_utf_8_around_it_alone() {
    let cases: [(&[u8], &str); 3] = [
        (b"Zo\xEB K\xC3\xB6ln", "Zoë Köln"),
        (b"\xE6\x97\xA5\xE6\x9C!", "日\u{FFFD}!"),
        (b"\x81\xC4\x99", "\u{FFFD}ę"),
    ];
    for sample in SAMPLES {
        for (bytes, text) in cases {
            let (graph, warnings) = outcome(with_bytes(sample, bytes));
            assert_eq!(graph, outcome(sample.replace("TEXT", text)).0);
            assert!(matches!(&warnings[..], [only] if only.starts_with("line 2 has a byte that is not UTF-8")));
        }
    }
}

#[test]
fn windows_1252_is_not_mistaken_for_damaged_utf_8() {
    let cases: [(&[u8], &str); 3] =
        [(b"\x84Fu\xDF\x93", "„Fuß“"), (b"\xAB\xA0caf\xE9\xA0\xBB", "«\u{A0}café\u{A0}»"), (b"5 \x80 \xE0", "5 € à")];
    for sample in SAMPLES {
        for (bytes, text) in cases {
            assert_eq!(outcome(with_bytes(sample, bytes)).0, outcome(sample.replace("TEXT", text)).0);
        }
    }
}

#[test]
fn half_a_character_of_utf_16_is_replaced() {
    for sample in SAMPLES {
        let text = format!("\u{FEFF}{}", sample.replace("TEXT", "a\u{FFFD}"));
        let units = text.encode_utf16().map(|unit| if unit == 0xFFFD { 0xD83D } else { unit });
        let (graph, warnings) = outcome(units.flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        assert_eq!(graph, outcome(text).0);
        assert_eq!(warnings, ["line 2 has half a character of UTF-16, which is replaced"]);
    }
}
