//! What each form of the language does, and how mistakes are reported.

use tierline::dynamic::{Document, Edit, Rule};
use tierline::{Direction, Engine, Graph, LayoutOptions, Point, Side};

use super::parse::Change;
use super::{Batch, HELP, Statement, parse};
use crate::error::Result;

fn run(script: impl AsRef<[u8]>) -> Result<Document> {
    Batch::read(script.as_ref())?.apply(&Document::new(Graph::new(), &Engine::new())?, &Engine::new())
}

fn edge_ids(document: &Document) -> Vec<&str> {
    document.model().edges().map(|edge| document.model()[edge].name()).collect()
}

#[test]
fn forms_stand_for_the_documents_edits() {
    let forms = [
        ("port p on a size 4 6 side EAST", Edit::add_port("p", "a", (4.0, 6.0), Some(Side::East))),
        (r#"Remove NODE "a \"b\"\n\\" # gone"#, Edit::remove_node("a \"b\"\n\\")),
        ("resize a#1 10.5 2e1", Edit::resize("a#1", (10.5, 20.0))),
        ("move out into into", Edit::regroup("out", Some("into"))),
        ("\tmove a out ", Edit::regroup("a", None)),
        ("collapse g", Edit::collapse("g")),
        (r#"expand "->""#, Edit::expand("->")),
        ("constrain same-layer a b c", Edit::add_constraint(Rule::SameLayer, ["a", "b", "c"])),
        ("unconstrain order a b", Edit::remove_constraint(Rule::Order, ["a", "b"])),
        ("pin a", Edit::pin("a", None)),
        ("pin at at 1 2", Edit::pin("at", Some(Point::new(1.0, 2.0)))),
        ("unpin a", Edit::unpin("a")),
        ("hold a 0.5", Edit::set_movement_constraint("a", 0.5)),
    ];
    for (line, edit) in forms {
        assert_eq!(parse(line), Ok(Statement::Change(Change::Plain(edit))), "{line}");
    }
    let down = LayoutOptions::default().set_direction(Direction::Down).clone();
    assert_eq!(
        parse("set direction down in g"),
        Ok(Statement::Change(Change::Set(Edit::set_options(Some("g"), down), vec![])))
    );
}

#[test]
fn nodes_are_labelled_and_sized() {
    let document =
        run("node a\nnode b size 5 5 in a\nnode c label \"a label that is long\"\nlabel node a title").unwrap();
    let graph = document.model();
    let texts: Vec<_> = graph.labels().map(|label| graph[label].text()).collect();
    let [_, a, b, c] = graph.nodes().collect::<Vec<_>>()[..] else { panic!() };
    assert_eq!(
        (texts, graph[b].parent(), graph[b].size().width),
        (vec!["title", "a label that is long"], Some(a), 5.0)
    );
    assert!(graph[c].size().width > 100.0);
}

#[test]
fn edges_get_free_ids_and_are_found_by_their_ends() {
    let script = "node a\nnode b\nport p on b\nedge a->b\nedge a -> b label x\nedge b:p -> a id back\nedge b -> b\nremove edge b->b";
    let document = run(script).unwrap();
    assert_eq!(edge_ids(&document), ["a-b", "a-b-2", "back"]);
    let then = |script: &str| Batch::read(script.as_bytes())?.apply(&document, &Engine::new());
    assert_eq!(edge_ids(&then("edge a -> b\nremove edge p -> a").unwrap()), ["a-b", "a-b-2", "a-b-3"]);
    assert_eq!(edge_ids(&then("remove edge a-b\nremove edge a -> b").unwrap()), ["back"]);
    let labelled = then("label edge b -> a home").unwrap();
    let graph = labelled.model();
    assert_eq!(graph[graph[graph.edges().last().unwrap()].labels()[0]].text(), "home");
    assert!(then("remove edge a -> b").unwrap_err().to_string().starts_with("several edges lead from"));
}

#[test]
fn an_edge_may_have_the_id_of_a_node_or_port_but_not_of_an_edge() {
    let script = "node a\nport p on a\nedge a -> a id a\nedge a -> a id p\nedge a -> a id b\nnode b\n";
    assert_eq!(edge_ids(&run(script).unwrap()), ["a", "p", "b"]);
    for (line, id) in [("edge a -> b id a", "a"), ("node p", "p"), ("port b on a", "b")] {
        assert_eq!(run(format!("{script}{line}")).unwrap_err().to_string(), format!("the id {id:?} is taken"));
    }
}

#[test]
fn a_label_in_place_of_an_id_suggests_its_node() {
    let document = run("node a label Pump\nnode b label Tank\nnode c label Tank\nedge a -> b").unwrap();
    let mistakes = [
        ("pin Pump", r#"there is no node "Pump"; did you mean "a", which has that label?"#),
        ("node d in Pump", r#"there is no node "Pump"; did you mean "a", which has that label?"#),
        ("edge b -> Pump", r#"there is no node or port "Pump"; did you mean "a", which has that label?"#),
        ("remove node Tank", r#"there is no node "Tank"; several nodes have that label, such as "b" and "c""#),
        (
            "remove edge Pump -> b",
            r#"there is no edge from "Pump" to "b"; did you mean "a", which has the label "Pump"?"#,
        ),
        ("pin Valve", r#"there is no node "Valve""#),
    ];
    for (line, reason) in mistakes {
        let error = Batch::read(line.as_bytes()).unwrap().apply(&document, &Engine::new()).unwrap_err();
        assert_eq!(error.to_string(), reason);
    }
}

#[test]
fn relayout_forgets_the_old_drawing() {
    let document = run("node a\nnode b\nnode c\nedge a -> b\nedge b -> c").unwrap();
    let tidy = Batch::read(b"remove node b\nedge a -> c\nrelayout").unwrap().apply(&document, &Engine::new()).unwrap();
    assert_eq!(*tidy.drawing(), tierline::layout(tidy.graph()).unwrap());
}

#[test]
fn mistakes_name_their_line_and_reason() {
    let mistakes = [
        ("a -> b", r#"expected an edit, but found "a"; an edit starts with one of node, port,"#),
        ("node", "expected a node's id, but the line ends"),
        ("node b label two words", r#"expected the end of the line, but found "words"; text with spaces needs quotes"#),
        ("node b size 1,5 2", r#"expected a width, but found "1,5""#),
        ("node b size NaN 2", "the size NaN by 2 is not from 0 to"),
        ("node b in a in a", "expected the end of the line"),
        ("node b;", "spaces part the words"),
        ("node “b”", "text is quoted with straight double quotes"),
        ("node \"b", "a quote is not closed"),
        ("node b\u{1b}", r"the line holds the control character \u{1b}"),
        ("node a", r#"the id "a" is taken"#),
        ("edge a b", r#"expected ->, but found "b""#),
        ("remove a", r#"expected node or edge, but found "a""#),
        ("set directon DOWN", "unknown option directon cannot be set; the nearest known one is elk.direction"),
        ("set direction sideways", r#"option elk.direction cannot be set: "sideways" is not"#),
        ("set port.side EAST", "port.side is no option of a whole graph or group"),
        ("set algorithm circular", r#"there is no algorithm "circular""#),
        ("commit", "only edits can stand here"),
    ];
    for (line, reason) in mistakes {
        let error = run(format!("node a\n# a comment\n{line}")).unwrap_err();
        assert!(error.to_string().starts_with(reason) && error.line() == Some(3), "{line}: {error:?}");
    }
    assert!(run(r#"{"edits": ["node a"]}"#).unwrap_err().to_string().ends_with("not as JSON"));
    assert_eq!(run("node n\n".repeat(10_001)).unwrap_err().code(), "too-large");
    assert_eq!(run(format!("node {}", "n".repeat(70_000))).unwrap_err().code(), "too-large");
}

#[test]
fn scripts_read_alike_however_they_were_saved() {
    let script = "node é\nnode b\nedge é -> b\n";
    let wide: Vec<u8> = format!("\u{FEFF}{script}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        format!("\u{FEFF}{script}"),
        script.replace('\n', "\r\n"),
        script.replace('\n', "\r"),
        script.replace(' ', "\u{A0}"),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain([wide]) {
        assert_eq!(edge_ids(&run(bytes).unwrap()), ["é-b"]);
    }
    assert!(
        run(b"node a\nnode \xE9").unwrap_err().to_string().starts_with("line 2, column 6: the text is neither UTF-8")
    );
}

#[test]
fn the_manual_shows_the_help() {
    assert!(include_str!("../../../../docs/server.md").contains(HELP));
}
