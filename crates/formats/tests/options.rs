//! From option strings to typed options.

use tierline_formats::{Defaults, Document, Format, options_markdown};
use tierline_graph::*;

fn no_size(_: &str, _: &Style) -> Size {
    Size::default()
}

fn read_with(json: &str, defaults: &[(&str, &str)]) -> Document {
    let mut parsed = Defaults::new();
    for (key, value) in defaults {
        parsed.set(key, value).unwrap();
    }
    Document::read(json.as_bytes(), Some(Format::Elk), &parsed, &no_size).unwrap()
}

/// The graph of a file that must give no warning.
fn quiet(json: &str) -> Graph {
    let document = read_with(json, &[]);
    assert_eq!(document.warnings(), [""; 0]);
    document.graph().clone()
}

fn of_root(members: &str) -> LayoutOptions {
    quiet(&format!(r#"{{"id":"g","layoutOptions":{{{members}}}}}"#)).options().clone()
}

fn of_node(members: &str) -> NodeOptions {
    quiet(&format!(r#"{{"children":[{{"id":"a","layoutOptions":{{{members}}}}}]}}"#))[node(1)].options().clone()
}

fn node(index: usize) -> NodeId {
    NodeId::from_index(index)
}

#[test]
fn the_reference_page_is_fresh() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/options.md")).unwrap();
    let advice = "run `tierline options --markdown > docs/options.md`";
    assert!(page.lines().eq(options_markdown().lines()), "{advice}");
}

#[test]
fn keys_match_by_suffix_under_any_prefix() {
    for prefix in ["", "elk.", "org.eclipse.elk.", "de.cau.cs.kieler.", "de.cau.cs.kieler.klay."] {
        for key in ["baseValue", "spacing.baseValue", "layered.spacing.baseValue"] {
            assert_eq!(of_root(&format!(r#""{prefix}{key}":40"#)).spacing().edge_edge(), 20.0);
        }
    }
}

#[test]
fn choices_are_names_in_any_case_or_ordinals() {
    for value in [r#""UP""#, r#"" up ""#, r#""4""#, "4"] {
        assert_eq!(of_root(&format!(r#""direction":{value}"#)).direction(), Direction::Up);
    }
    for value in [r#""""#, r#""UNDEFINED""#, "null"] {
        assert_eq!(of_root(&format!(r#""direction":{value}"#)), LayoutOptions::default());
    }
}

#[test]
fn compound_values_come_in_many_spellings() {
    for value in [r#""[H_CENTER V_TOP, INSIDE]""#, r#""inside v_top h_center""#, r#"["V_TOP", "H_CENTER"]"#] {
        let placement = of_node(&format!(r#""nodeLabels.placement":{value}"#)).label_placement();
        assert_eq!(placement, Some(NodeLabelPlacement::inside(Align::Center, Align::Start)));
    }
    for value in [r#""(300, 0.5)""#, r#""300,0.5""#, "[300, 0.5]", r#"{"x": 300, "y": 0.5}"#] {
        assert_eq!(of_node(&format!(r#""nodeSize.minimum":{value}"#)).minimum_size(), Size::new(300.0, 0.5));
    }
    for value in [r#""[top=1,left=2.5]""#, r#"{"left": 2.5, "top": 1}"#] {
        assert_eq!(
            of_root(&format!(r#""padding":{value}"#)).padding(),
            Insets { top: 1.0, left: 2.5, ..Insets::default() }
        );
    }
    assert_eq!(of_node(r#""portLabels.placement":"""#).port_label_placement(), PortLabelPlacement::Fixed);
}

#[test]
fn individual_spacings_are_a_string_or_an_object() {
    let expected =
        *Spacing::default().set_node_node(50.0).set_ports_surrounding(Insets { top: 4.0, ..Insets::default() });
    let options = of_node(r#""spacing.individual":"spacing.nodeNode:50;,;spacing.portsSurrounding:[top=4,left=0]""#);
    assert_eq!(options.individual_spacing(), Some(expected));
    let graph = quiet(r#"{"children":[{"id":"a","individualSpacings":{"nodeNode":50,"portsSurrounding":"[top=4]"}}]}"#);
    assert_eq!(graph[node(1)].options().individual_spacing(), Some(expected));
}

#[test]
fn a_fixed_alignment_implies_its_strategy_unless_another_is_stated() {
    assert_eq!(of_root(r#""fixedAlignment":"BALANCED""#).placement_strategy(), PlacementStrategy::BrandesKoepf);
    let stated = of_root(r#""nodePlacement.strategy":"SIMPLE","fixedAlignment":"BALANCED""#);
    assert_eq!(stated.placement_strategy(), PlacementStrategy::Simple);
}

#[test]
fn favoring_straight_edges_is_unstated_true_or_false_and_is_written_back() {
    assert_eq!(of_root("").favor_straight_edges(), None);
    for value in [true, false] {
        let graph = quiet(&format!(r#"{{"id":"g","layoutOptions":{{"nodePlacement.favorStraightEdges":{value}}}}}"#));
        assert_eq!(graph.options().favor_straight_edges(), Some(value));
        assert!(!graph.options().runs_like(&LayoutOptions::default()));
        let written = tierline_formats::elk::write(&graph, &tierline_graph::Drawing::new(&graph));
        assert_eq!(quiet(&written).options().favor_straight_edges(), Some(value));
    }
}

#[test]
fn a_sweepiness_implies_local_nesting_unless_another_is_stated() {
    assert_eq!(of_root(r#""hierarchicalSweepiness":1"#).nesting(), Nesting::Local);
    assert_eq!(of_root(r#""tierline.nesting":"AUTO","hierarchicalSweepiness":1"#).nesting(), Nesting::Auto);
    assert_eq!(of_root(r#""hierarchicalSweepiness":1,"tierline.nesting":"GLOBAL""#).nesting(), Nesting::Global);
}

#[test]
fn an_edge_that_a_group_lists_between_its_ports_runs_through_it() {
    let graph = quiet(
        r#"{"children":[{"id":"g","ports":[{"id":"p"},{"id":"q"}],"children":[{"id":"a"}],"edges":[
                {"source":"p","target":"q"},{"source":"p","target":"p"},{"source":"g","target":"g"},
                {"source":"p","target":"q","layoutOptions":{"insideSelfLoops.yo":false}}]}],
            "edges":[{"source":"p","target":"q"}]}"#,
    );
    let inside: Vec<_> = graph.edges().filter(|&edge| graph.is_inside_loop(edge)).collect();
    assert_eq!(inside, [EdgeId::from_index(0)]);
}

#[test]
fn properties_hold_user_data_and_yield_to_layout_options() {
    let graph = quiet(
        r#"{"id":"g","layoutOptions":{"direction":"DOWN"},
            "properties":{"direction":"UP","mergeEdges":true,"name":"x","type":"y","order":3,"index":1,"my.own":{}}}"#,
    );
    assert_eq!(graph.options(), LayoutOptions::default().set_direction(Direction::Down).set_merge_edges(true));
}

#[test]
fn defaults_reach_what_they_target_and_yield_to_the_file() {
    let json = r#"{"layoutOptions":{"direction":"UP"},"children":[
        {"id":"group","children":[{"id":"a","labels":[{"text":"a"}],"ports":[{"id":"p"}],
            "layoutOptions":{"nodeLabels.placement":"OUTSIDE V_TOP"}}]}]}"#;
    let defaults = [("direction", "DOWN"), ("nodeNode", "5"), ("side", "EAST"), ("nodeLabels.placement", "INSIDE")];
    let document = read_with(json, &defaults);
    let graph = document.graph();
    assert_eq!([0, 1].map(|index| graph[node(index)].layout().direction()), [Direction::Up, Direction::Down]);
    assert_eq!([0, 1].map(|index| graph[node(index)].layout().spacing().node_node()), [5.0; 2]);
    assert_eq!(graph[node(2)].layout(), &LayoutOptions::default());
    assert_eq!(graph[PortId::from_index(0)].options().side(), Some(Side::East));
    assert_eq!(graph[node(2)].options().label_placement().unwrap().outer_side(), Some(Side::North));
    assert_eq!(graph[LabelId::from_index(0)].options().node_placement(), None);
    assert!(Defaults::new().set("algorithm", "org.eclipse.elk.layered").is_ok());
    assert!(Defaults::new().set("algorithm", "circular").is_err());
}

#[test]
fn a_parent_passes_some_options_to_children_that_lack_them() {
    let graph = quiet(
        r#"{"layoutOptions":{"nodeFlexibility.default":"PORT_POSITION"},
            "children":[{"id":"a"},{"id":"b","layoutOptions":{"nodeFlexibility":"NONE"}}]}"#,
    );
    assert_eq!([1, 2].map(|index| graph[node(index)].options().sliding_ports()), [Some(true), Some(false)]);
}

#[test]
fn lists_of_ids_become_constraints() {
    let graph = quiet(
        r#"{"layoutOptions":{"tierline.sameLayer":"a b; c 4","tierline.order":[[4, "c"]]},
            "children":[{"id":"a","layoutOptions":{"inLayerSuccOf":"c"}},{"id":"b"},{"id":"c"},{"id":4}]}"#,
    );
    let same = |a, b| Constraint::SameLayer(vec![node(a), node(b)]);
    let order = |a, b| Constraint::Order(vec![node(a), node(b)]);
    assert_eq!(graph.constraints(), [same(1, 2), same(3, 4), order(4, 3), same(3, 1), order(3, 1)]);
}
