//! What each option does, on nodes small enough to check by eye. Ports are 8 by 8.

mod common;

use common::Sample;
use tierline_graph::Align::{Center, End, Start};
use tierline_graph::Side::{East, North, South, West};
use tierline_graph::{
    Insets, LabelSideSelection, NodeLabelPlacement as Placement, PortAlignment, PortConstraints, PortLabelPlacement,
    Rect, Side, Size,
};
use tierline_labels::Reserving;
use tierline_stages::{EdgeLabelSite, LabelPlacer};

const TEXT: (f64, f64) = (30.0, 10.0);

fn corners(labels: &[Rect]) -> Vec<(f64, f64)> {
    labels.iter().map(|label| (label.x, label.y)).collect()
}

fn with_ports(mut sample: Sample, side: Side, count: usize, labels: &[(f64, f64)]) -> Sample {
    (0..count).for_each(|_| _ = sample.port(side, labels));
    sample
}

fn named(mut sample: Sample, placement: Placement) -> Sample {
    let label = sample.label_on(sample.node, TEXT);
    sample.graph[label].options_mut().set_node_placement(placement);
    sample
}

fn square() -> Sample {
    Sample::leaf(100.0, 100.0)
}

#[test]
fn port_alignments() {
    for (alignment, lines, fitted) in [
        (PortAlignment::Distributed, [23.0, 50.0, 77.0], 64.0),
        (PortAlignment::Justified, [4.0, 50.0, 96.0], 44.0),
        (PortAlignment::Begin, [4.0, 22.0, 40.0], 44.0),
        (PortAlignment::Center, [32.0, 50.0, 68.0], 44.0),
        (PortAlignment::End, [60.0, 78.0, 96.0], 44.0),
    ] {
        let mut sample = with_ports(square(), West, 3, &[]);
        sample.options().set_side_port_alignment([None, None, None, Some(alignment)]);
        assert_eq!(sample.dress().lines(), lines, "{alignment:?}");
        sample.options().set_fit_ports(true);
        assert_eq!(sample.dress().size, Size::new(20.0, fitted), "{alignment:?}");
    }
}

#[test]
fn a_single_port_is_centred_unless_it_is_sent_to_an_end() {
    use PortAlignment::*;
    for (alignment, line) in [(Distributed, 50.0), (Justified, 50.0), (Center, 50.0), (Begin, 4.0), (End, 96.0)] {
        let mut sample = with_ports(square(), North, 1, &[]);
        sample.options().set_port_alignment(alignment);
        assert_eq!(sample.dress().lines(), [line], "{alignment:?}");
    }
}

#[test]
fn ports_surrounding_shortens_the_side_until_the_ports_need_it() {
    let mut sample = with_ports(square(), West, 3, &[]);
    sample.spacing.set_ports_surrounding(Insets { top: 20.0, bottom: 4.0, ..Insets::default() });
    assert_eq!(sample.dress().lines(), [37.0, 58.0, 79.0]);
    sample.spacing.set_ports_surrounding(Insets::uniform(68.0));
    assert_eq!(sample.dress().lines(), [40.0, 50.0, 60.0]);
}

#[test]
fn short_sides_give_up_the_ends_then_the_spacing_then_the_ports() {
    for (height, lines) in [(46.0, [5.0, 23.0, 41.0]), (40.0, [8.0, 20.0, 32.0]), (12.0, [3.0, 6.0, 9.0])] {
        assert_eq!(with_ports(Sample::leaf(30.0, height), East, 3, &[]).dress().lines(), lines);
    }
}

#[test]
fn free_attachments_fill_the_gaps_between_fixed_ones() {
    let mut sample = square();
    for along in [None, Some(20.0), None, None, Some(23.0), None] {
        sample.attach(South, None).along = along;
    }
    assert_eq!(sample.dress().lines(), [10.0, 20.0, 21.0, 22.0, 23.0, 61.5]);
}

#[test]
fn sizes() {
    let fitted = |mut sample: Sample, fit: fn(&mut Sample)| {
        fit(&mut sample);
        let size = sample.dress().size;
        (size.width, size.height)
    };
    let minimum: fn(&mut Sample) = |sample| _ = sample.options().set_fit_minimum(true).set_minimum_size((70.0, 0.0));
    let labels: fn(&mut Sample) = |sample| _ = sample.options().set_fit_labels(true);
    let port_labels: fn(&mut Sample) = |sample| _ = sample.options().set_fit_port_labels(true);
    let centered = || named(square(), Placement::inside(Center, Center));
    assert_eq!(fitted(with_ports(square(), West, 20, &[TEXT]), |_| ()), (100.0, 100.0));
    assert_eq!(fitted(square(), minimum), (70.0, 20.0));
    assert_eq!(fitted(centered(), labels), (40.0, 20.0));
    assert_eq!(fitted(named(centered(), Placement::inside(Start, Center)), labels), (112.0, 20.0));
    assert_eq!(fitted(named(square(), Placement::outside(Start, Start)), labels), (30.0, 20.0));
    assert_eq!(fitted(with_ports(square(), North, 2, &[TEXT]), port_labels), (71.0, 20.0));

    let mut facing = with_ports(with_ports(centered(), East, 1, &[TEXT]), West, 1, &[TEXT]);
    facing.options().set_port_label_placement(PortLabelPlacement::Inside).set_fit_port_labels(true);
    assert_eq!(fitted(facing, labels), (108.0, 28.0));
}

#[test]
fn sizes_for_fixed_ports() {
    for (constraints, height) in [(PortConstraints::FixedPosition, 64.0), (PortConstraints::FixedRatio, 180.0)] {
        let mut sample = square();
        sample.options().set_port_constraints(constraints).set_fit_ports(true);
        for y in [46.0, 56.0] {
            let port = sample.port(West, &[]);
            sample.graph[port].set_position((-8.0, y));
        }
        assert_eq!(sample.dress().size.height, height);
    }
}

#[test]
fn node_label_cells() {
    for (placement, corner) in [
        (Placement::inside(Start, Start), (5.0, 5.0)),
        (Placement::inside(Center, Center), (35.0, 45.0)),
        (Placement::inside(End, End), (65.0, 85.0)),
        (Placement::outside(Start, Start), (0.0, -15.0)),
        (Placement::outside(Center, End), (35.0, 105.0)),
        (Placement::outside(End, Center), (105.0, 45.0)),
        (Placement::beside(Start, End), (-35.0, 90.0)),
    ] {
        assert_eq!(corners(&named(square(), placement).dress().labels), [corner], "{placement:?}");
    }
}

#[test]
fn labels_of_one_cell_stack() {
    let mut sample = square();
    sample.options().set_label_placement(Placement::outside(End, Start));
    sample.spacing.set_label_label(3.0).set_label_node(7.0);
    [TEXT, (20.0, 10.0)].into_iter().for_each(|size| _ = sample.label_on(sample.node, size));
    assert_eq!(corners(&sample.dress().labels), [(70.0, -30.0), (80.0, -17.0)]);
}

#[test]
fn labels_without_a_placement_keep_their_position_or_stack() {
    let mut sample = with_ports(Sample::leaf(30.0, 20.0), West, 1, &[]);
    let labels = [(); 3].map(|()| sample.label_on(sample.node, TEXT));
    sample.graph[labels[1]].set_position((7.0, 60.0));
    assert_eq!(corners(&sample.dress().labels), [(0.0, 0.0), (7.0, 60.0), (0.0, 10.0)]);
}

#[test]
fn an_outside_label_passes_an_edge_and_hops_over_a_port() {
    let mut sample = named(with_ports(Sample::leaf(32.0, 30.0), North, 1, &[]), Placement::outside(End, Start));
    assert_eq!(corners(&sample.dress().labels), [(22.0, -15.0)]);
    sample.attachments[0].outer_edge = false;
    assert_eq!(corners(&sample.dress().labels), [(2.0, -20.0)]);
}

#[test]
fn port_labels_on_all_sides() {
    let mut sample = Side::ALL.into_iter().fold(square(), |sample, side| with_ports(sample, side, 1, &[TEXT]));
    let beside = [(53.0, -20.0), (110.0, 53.0), (53.0, 110.0), (-40.0, 53.0)];
    assert_eq!(corners(&sample.dress().labels), beside);
    sample.options().set_port_labels_next_to_port(true);
    assert_eq!(corners(&sample.dress().labels), beside);
    sample.attachments.iter_mut().for_each(|attachment| attachment.outer_edge = false);
    assert_eq!(corners(&sample.dress().labels), [(35.0, -20.0), (110.0, 45.0), (35.0, 110.0), (-40.0, 45.0)]);
    sample.options().set_port_label_placement(PortLabelPlacement::Inside);
    assert_eq!(corners(&sample.dress().labels), [(35.0, 2.0), (68.0, 45.0), (35.0, 88.0), (2.0, 45.0)]);
}

#[test]
fn several_port_labels_centre_as_a_group_or_by_the_first() {
    let mut sample = with_ports(square(), East, 1, &[TEXT, (20.0, 10.0)]);
    sample.options().set_port_label_placement(PortLabelPlacement::Inside);
    assert_eq!(corners(&sample.dress().labels), [(68.0, 40.0), (78.0, 50.0)]);
    sample.options().set_port_labels_as_group(false);
    assert_eq!(corners(&sample.dress().labels), [(68.0, 45.0), (78.0, 55.0)]);
}

#[test]
fn fixed_port_labels_are_relative_to_their_port() {
    let mut sample = square();
    let port = sample.port(West, &[]);
    let label = sample.label_on(port, TEXT);
    sample.graph[label].set_position((-30.0, -12.0));
    sample.options().set_port_label_placement(PortLabelPlacement::Fixed);
    assert_eq!(corners(&sample.dress().labels), [(-38.0, 34.0)]);
    assert_eq!(Reserving.footprint(&sample.scene(), &sample.attachments[0]), (18.0, 4.0));
}

#[test]
fn a_crowded_port_label_changes_sides() {
    let dressed = with_ports(Sample::leaf(40.0, 40.0), North, 2, &[TEXT]).dress();
    assert_eq!(dressed.lines(), [11.0, 29.0]);
    assert_eq!(corners(&dressed.labels), [(-22.0, -20.0), (32.0, -20.0)]);
}

#[test]
fn labels_of_close_ports_without_edges_face_their_own_port() {
    let mut sample = with_ports(Sample::leaf(40.0, 44.0), West, 3, &[(30.0, 16.0)]);
    sample.attachments.iter_mut().for_each(|attachment| attachment.outer_edge = false);
    let dressed = sample.dress();
    for (label, line) in dressed.labels.iter().zip(dressed.lines()) {
        assert!((label.center().y - line).abs() <= 11.0, "{label:?} for {line}");
    }
}

#[test]
fn a_group_reserves_bands() {
    let mut sample = named(with_ports(Sample::group(), East, 1, &[TEXT]), Placement::inside(Start, Center));
    let port = sample.port(South, &[]);
    sample.graph[port].options_mut().set_border_offset(-3.0);
    sample.label_on(sample.node, (50.0, 12.0));
    sample.options().set_fit_minimum(true).set_minimum_size((0.0, 300.0));
    let room = sample.room();
    assert_eq!(room.inside, Insets { top: 17.0, right: 0.0, bottom: 5.0, left: 35.0 });
    assert_eq!(room.outside, Insets { top: 0.0, right: 42.0, bottom: 5.0, left: 0.0 });
    assert_eq!((room.clear, room.minimum), ([60.0, 0.0, 0.0, 37.0], Size::new(60.0, 300.0)));
    assert_eq!(corners(&sample.dress_at(room.minimum).labels)[2], (5.0, 5.0));
}

#[test]
fn a_centred_title_steps_aside_for_edges_through_the_top() {
    for (lines, x) in [([20.0, 180.0], 85.0), ([90.0, 180.0], 95.0), ([95.0, 115.0], 60.0)] {
        let mut sample = named(Sample::group(), Placement::inside(Center, Center));
        for line in lines {
            let attachment = sample.attach(North, None);
            (attachment.along, attachment.inner_edge) = (Some(line), true);
        }
        assert_eq!(corners(&sample.dress_at(Size::new(200.0, 100.0)).labels), [(x, 5.0)]);
    }
}

#[test]
fn edge_label_sides() {
    use LabelSideSelection::*;
    // Alone, reversed, with a neighbour above, below, and on both sides.
    let sites =
        [(false, false, false), (true, false, false), (false, true, false), (false, false, true), (false, true, true)];
    for (selection, expected) in [
        (AlwaysUp, "^^^^^"),
        (AlwaysDown, "vvvvv"),
        (DirectionUp, "^v^^^"),
        (DirectionDown, "v^vvv"),
        (SmartUp, "^^v^^"),
        (SmartDown, "vvv^v"),
    ] {
        let sides = sites.map(|facts| {
            let mut site = EdgeLabelSite::new(selection);
            (site.reversed, site.neighbor_above, site.neighbor_below) = facts;
            if Reserving.is_above(&site) { '^' } else { 'v' }
        });
        assert_eq!(String::from_iter(sides), expected, "{selection:?}");
    }
}
