//! On random nodes and groups, no label touches an edge, a port or another label, and all stay in their room.

mod common;

use common::{Dressed, Sample};
use tierline_graph::{
    Align, Insets, NodeLabelPlacement, Owner, Point, PortAlignment, PortLabelPlacement, Rect, Side, Size,
};
use tierline_labels::Reserving;
use tierline_stages::{Attachment, GroupRoom, LabelPlacer, Random};

const SEEDS: u64 = 4000;
const TOLERANCE: f64 = 1e-5;
const FAR: f64 = 1e8;

fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.below(choices.len())]
}

fn coin(random: &mut Random) -> bool {
    random.below(2) == 0
}

fn label_size(random: &mut Random) -> (f64, f64) {
    if random.below(20) == 0 { (0.0, 0.0) } else { (5.0 + random.below(60) as f64, 8.0 + random.below(10) as f64) }
}

fn decorate(sample: &mut Sample, random: &mut Random) {
    use PortAlignment::*;
    sample
        .options()
        .set_port_alignment(pick(random, &[Distributed, Distributed, Justified, Begin, Center, End]))
        .set_port_label_placement(pick(random, &[PortLabelPlacement::Inside, PortLabelPlacement::Outside]))
        .set_port_labels_next_to_port(coin(random))
        .set_port_labels_as_group(coin(random))
        .set_label_padding(Insets::uniform(pick(random, &[5.0, 5.0, 0.0, 11.0])));
    sample.spacing.set_base(pick(random, &[20.0, 20.0, 0.0, 50.0])).set_label_label(pick(random, &[0.0, 3.0]));
    sample.spacing.set_ports_surrounding(Insets::uniform(pick(random, &[0.0, 0.0, 12.0])));
    for side in Side::ALL {
        for _ in 0..pick(random, &[0, 0, 1, 2, 3, 6]) {
            if random.below(4) == 0 {
                sample.attach(side, None);
                continue;
            }
            let labels: Vec<_> = (0..pick(random, &[0, 1, 1, 2])).map(|_| label_size(random)).collect();
            let port = sample.port(side, &labels);
            sample.graph[port].set_size(pick(random, &[(8.0, 8.0), (8.0, 8.0), (0.0, 0.0), (14.0, 5.0)]));
            sample.graph[port].options_mut().set_border_offset(pick(random, &[0.0, 0.0, 0.0, -4.0, -20.0, 6.0]));
            sample.attachments.last_mut().unwrap().outer_edge = random.below(4) > 0;
        }
    }
    for _ in 0..random.below(5) {
        let label = sample.label_on(sample.node, label_size(random));
        let [horizontal, vertical] = [(); 2].map(|()| pick(random, &[Align::Start, Align::Center, Align::End]));
        let kinds = [NodeLabelPlacement::inside, NodeLabelPlacement::outside, NodeLabelPlacement::beside];
        let placement = (random.below(6) > 0).then(|| pick(random, &kinds)(horizontal, vertical));
        sample.graph[label].options_mut().set_node_placement(placement);
    }
}

/// The line of `attachment` from `from` to `to`, measured outward from the border.
fn ray(attachment: &Attachment, size: Size, from: f64, to: f64) -> Rect {
    let along = attachment.along.unwrap();
    match attachment.side {
        Side::North => Rect::new(along, -to, 0.0, to - from),
        Side::East => Rect::new(size.width + from, along, to - from, 0.0),
        Side::South => Rect::new(along, size.height + from, 0.0, to - from),
        Side::West => Rect::new(-to, along, to - from, 0.0),
    }
}

fn encloses(outer: Rect, inner: Rect) -> bool {
    let outer = outer.grown(TOLERANCE);
    inner.x >= outer.x && inner.y >= outer.y && inner.right() <= outer.right() && inner.bottom() <= outer.bottom()
}

fn assert_untouched(sample: &Sample, dressed: &Dressed, bands: Insets, seed: u64) {
    let node = Rect::at(Point::default(), dressed.size);
    for (index, label) in dressed.labels.iter().enumerate() {
        // Next to the border, the border itself parts a label from what is on its other side.
        let least = if encloses(node.grown(-2.0), *label) || node.gap(label) >= 2.0 { 2.0 } else { 0.0 } - TOLERANCE;
        for attachment in &dressed.attachments {
            let port = attachment.rect(&sample.graph, dressed.size);
            assert!(attachment.port.is_none() || label.gap(&port) >= least, "seed {seed}: {label:?} on a port");
            let outer = ray(attachment, dressed.size, 0.0, FAR);
            assert!(!attachment.outer_edge || label.gap(&outer) >= least, "seed {seed}: {label:?} on an edge");
            let inner = ray(attachment, dressed.size, -bands.at(attachment.side), 0.0);
            assert!(!attachment.inner_edge || label.gap(&inner) >= -TOLERANCE, "seed {seed}: {label:?} crossed");
        }
        for other in &dressed.labels[..index] {
            assert!(label.gap(other) >= -TOLERANCE, "seed {seed}: {label:?} on {other:?}");
        }
    }
}

fn assert_in_order(dressed: &Dressed, seed: u64) {
    for (pair, lines) in dressed.attachments.windows(2).zip(dressed.lines().windows(2)) {
        assert!(pair[0].side != pair[1].side || lines[0] + TOLERANCE < lines[1], "seed {seed}: {lines:?}");
    }
    for (attachment, line) in dressed.attachments.iter().zip(dressed.lines()) {
        let length = if attachment.side.is_horizontal() { dressed.size.width } else { dressed.size.height };
        assert!((0.0..=length).contains(&line), "seed {seed}: {line} is off its side");
    }
}

#[test]
fn leaves_of_any_size() {
    for seed in 0..SEEDS {
        let random = &mut Random::new(seed);
        let mut sample = Sample::leaf(5.0 + random.below(150) as f64, 5.0 + random.below(150) as f64);
        decorate(&mut sample, random);
        let dressed = sample.dress();
        assert_in_order(&dressed, seed);
        assert_untouched(&sample, &dressed, Insets::default(), seed);
    }
}

#[test]
fn fitted_leaves_hold_their_inside_labels_by_their_ports() {
    for seed in 0..SEEDS {
        let mut sample = Sample::leaf(0.0, 0.0);
        decorate(&mut sample, &mut Random::new(seed));
        let options = sample.options().set_fit_ports(true).set_fit_port_labels(true).set_fit_labels(true);
        options.set_port_label_placement(PortLabelPlacement::Inside);
        options.set_label_placement(NodeLabelPlacement::inside(Align::Center, Align::Center));
        let dressed = sample.dress();
        assert_in_order(&dressed, seed);
        assert_untouched(&sample, &dressed, Insets::default(), seed);
        for (id, &label) in sample.graph.labels().zip(&dressed.labels) {
            let is_inside = sample.graph[id].options().node_placement().is_none_or(|at| at.outer_side().is_none());
            assert!(!is_inside || encloses(Rect::at(Point::default(), dressed.size), label), "seed {seed}: {label:?}");
            let Owner::Port(port) = sample.graph[id].owner() else { continue };
            let attachment = dressed.attachments.iter().find(|attachment| attachment.port == Some(port)).unwrap();
            let is_first = sample.graph[port].labels() == [id];
            assert!(!is_first || label.gap(&ray(attachment, dressed.size, -FAR, 0.0)) <= 0.0, "seed {seed}");
        }
    }
}

/// Positions the attachments as a layout must: between the bands, footprints apart, with a clear stretch somewhere.
fn lay_out_group(sample: &mut Sample, room: &GroupRoom, random: &mut Random) -> Size {
    let mut size = room.minimum;
    for side in Side::ALL {
        let row: Vec<usize> = (0..sample.attachments.len()).filter(|&at| sample.attachments[at].side == side).collect();
        let inside = room.inside;
        let (mut line, last) =
            if side.is_horizontal() { (inside.left, inside.right) } else { (inside.top, inside.bottom) };
        let clear_at = random.below(row.len() + 1);
        for (rank, &index) in row.iter().enumerate() {
            let (before, after) = Reserving.footprint(&sample.scene(), &sample.attachments[index]);
            line += before + 4.0 + random.below(20) as f64;
            line += if rank == clear_at { room.clear[side as usize] } else { 0.0 };
            sample.attachments[index].along = Some(line);
            line += after;
        }
        line += 4.0 + last + if clear_at == row.len() { room.clear[side as usize] } else { 0.0 };
        let length = if side.is_horizontal() { &mut size.width } else { &mut size.height };
        *length = length.max(line);
    }
    size
}

fn assert_in_bands(dressed: &Dressed, room: &GroupRoom, seed: u64) {
    let (Size { width, height }, inside, outside) = (dressed.size, room.inside, room.outside);
    let bands = [
        Rect::new(0.0, -outside.top, width, outside.top + inside.top),
        Rect::new(width - inside.right, 0.0, inside.right + outside.right, height),
        Rect::new(0.0, height - inside.bottom, width, inside.bottom + outside.bottom),
        Rect::new(-outside.left, 0.0, outside.left + inside.left, height),
    ];
    for &label in &dressed.labels {
        assert!(bands.iter().any(|&band| encloses(band, label)), "seed {seed}: {label:?} is in no band");
    }
}

#[test]
fn groups_keep_labels_in_their_bands() {
    for seed in 0..SEEDS {
        let (mut sample, random) = (Sample::group(), &mut Random::new(seed));
        decorate(&mut sample, random);
        sample.attachments.iter_mut().for_each(|attachment| attachment.inner_edge = coin(random));
        let room = sample.room();
        let size = lay_out_group(&mut sample, &room, random);
        let dressed = sample.dress_at(size);
        assert_untouched(&sample, &dressed, room.inside, seed);
        assert_in_bands(&dressed, &room, seed);
    }
}

#[test]
fn groups_of_the_least_size_hold_what_is_spread_on_them() {
    for seed in 0..SEEDS {
        let mut sample = Sample::group();
        decorate(&mut sample, &mut Random::new(seed));
        let room = sample.room();
        let dressed = sample.dress_at(room.minimum);
        assert_in_order(&dressed, seed);
        assert_untouched(&sample, &dressed, room.inside, seed);
        assert_in_bands(&dressed, &room, seed);
    }
}

#[test]
fn fifty_thousand_labelled_ports() {
    for (placement, fits) in [(PortLabelPlacement::Outside, true), (PortLabelPlacement::Inside, false)] {
        let mut sample = Sample::leaf(30.0, 30.0);
        sample.options().set_fit_port_labels(fits).set_port_label_placement(placement);
        for index in 0..50_000 {
            sample.port(Side::ALL[index / 12_500], &[(20.0, 10.0)]);
        }
        sample.label_on(sample.node, (60.0, 15.0));
        assert_in_order(&sample.dress(), 0);
    }
}
