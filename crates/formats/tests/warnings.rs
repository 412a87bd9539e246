//! A file gets a warning where the drawing differs from what it asks for, and only there.

use insta::assert_snapshot;
use tierline_formats::{Defaults, Document};
use tierline_graph::{Size, Style};

const NONE: [&str; 0] = [];

fn warnings(file: &str) -> Vec<String> {
    let document = Document::read(file.as_bytes(), None, &Defaults::new(), &|_: &str, _: &Style| Size::default());
    document.unwrap().warnings().to_vec()
}

/// The warnings of an edge from `a` to `b`, with these options on the root and on `a`.
fn of_edge(root: &str, node: &str) -> Vec<String> {
    warnings(&format!(
        r#"{{"id":"g","layoutOptions":{{{root}}},"children":[{{"id":"a","layoutOptions":{{{node}}}}},{{"id":"b"}}],
            "edges":[{{"source":"a","target":"b"}}]}}"#
    ))
}

#[test]
fn each_mistake_and_each_option_that_is_not_followed_gets_one_warning() {
    let json = r#"{"id":"g","layoutOptions":{
            "elk.directon":"UP","elk.layered.spacing.nodeNode":5,"tierline.efort":"BEST","strategy":"SIMPLE",
            "elk.nodePlacement.fixedAlignment":"BALANCED","spacing.edgeEdge":-3,"tierline.pinned":true,
            "tierline.order":"a b z"},
        "children":[
            {"id":"a","layoutOptions":{"hypernode":true,"portConstraints":"TIGHT","tierline.effort":"BEST"}},
            {"id":"b","properties":{"elk.hypernode":"true","portLabels.placement":"INSIDE SPACE_EFFICIENT"},
                "ports":[{"id":"p","labels":[{"text":"in"}]}]},
            {"id":"c","layoutOptions":{"priority":3}}],
        "edges":[{"source":"a","target":"p"}]}"#;
    assert_snapshot!(warnings(json).join("\n"));
}

#[test]
fn a_default_of_elk_gets_none() {
    let wrapped = |value| of_edge(&format!(r#""wrapping.strategy":"MULTI_EDGE","improveCuts":{value}"#), "");
    assert_eq!((wrapped(true).len(), wrapped(false).len()), (0, 1));
}

#[test]
fn a_key_for_another_program_or_algorithm_gets_none() {
    let keys = r#""elk.stress.epsilon":1,"elk.radial.radius":9,"rankSeparation":1,"my.font.size2.x":1,"elk.zoom":2"#;
    assert_eq!(of_edge(keys, r#""elk.spacing.labelPort":4"#), NONE);
}

#[test]
fn an_option_where_elk_ignores_it_too_gets_none() {
    assert_eq!(of_edge(r#""selfLoopDistribution":"EQUALLY","edge.thickness":5,"debugMode":true"#, ""), NONE);
    assert_eq!(of_edge("", r#""elk.padding":"[top=1]","port.side":"EAST","nodePromotion.strategy":"NIKOLOV""#), NONE);
    let promoted = |name| of_edge(&format!(r#""algorithm":"{name}","nodePromotion.strategy":"NIKOLOV""#), "");
    assert_eq!((promoted("orthogonal").len(), promoted("layered").len()), (0, 1));
}

#[test]
fn an_option_gets_one_only_beside_the_option_that_it_tunes() {
    for (tuning, tuned) in [
        (r#""cutting.strategy":"ARD""#, r#""wrapping.strategy":"SINGLE_EDGE""#),
        (r#""splines.mode":"CONSERVATIVE_SOFT""#, r#""edgeRouting":"SPLINES""#),
        (r#""longEdgeStrategy":"EQUAL""#, r#""considerModelOrder.strategy":"PREFER_EDGES""#),
        (r#""nodeFlexibility.default":"NODE_SIZE""#, r#""nodePlacement.strategy":"NETWORK_SIMPLEX""#),
        (r#""highDegreeNodes.threshold":3"#, r#""highDegreeNodes.treatment":true"#),
    ] {
        assert_eq!(of_edge(tuning, ""), NONE);
        assert_eq!(of_edge(&format!("{tuning},{tuned}"), "").len(), of_edge(tuned, "").len() + 1, "{tuning}");
    }
}

#[test]
fn an_option_with_nothing_to_act_on_gets_none() {
    let node = r#""portLabels.placement":"ALWAYS_SAME_SIDE","nodeSize.options":"ASYMMETRICAL","priority":3"#;
    assert_eq!(of_edge(r#""compaction.connectedComponents":true"#, node), NONE);
}

#[test]
fn options_beside_a_file_get_one_whatever_the_graph() {
    let mut defaults = Defaults::new();
    defaults.set("rankSeparation", "1").unwrap().set("cutting.strategy", "ARD").unwrap();
    assert_eq!(defaults.warnings().len(), 2);
}

#[test]
fn a_flood_is_cut_short() {
    let members: Vec<_> = (0..5000).map(|number| format!(r#""tierline.unknown{number}":1"#)).collect();
    assert_eq!(of_edge(&members.join(","), "").len(), 101);
}

#[test]
fn an_attribute_that_dot_ignores_too_gets_none() {
    let file = r#"digraph { layout=dot overlap=false bb="0,0,9,9" lwidth=1 remincross=yes
        a [pos="1,2" owner=me layer=x] a -> b [len=2 height=1 labeldistance=3 headclip=true] }"#;
    assert_eq!(warnings(file), NONE);
}

#[test]
fn an_attribute_that_dot_follows_or_a_misspelled_one_gets_one() {
    let expected = [
        "attribute pack of the graph is not supported, and is ignored",
        "unknown attribute lable of node \"a\" is ignored; the nearest known one is label",
        "attribute decorate of edge \"a->b\" is not supported, and is ignored",
    ];
    assert_eq!(warnings("digraph { pack=true a [lable=x] a -> b [labeldistance=3 decorate=true] }"), expected);
}
