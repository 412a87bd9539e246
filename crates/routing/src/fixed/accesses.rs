//! Where a search may start and stop: at the `Door`s of a wire's end, or on routes of its net that already lead there.

use tierline_graph::Side;
use tierline_stages::{Area, Spot, Unit};

use super::penalties::{BEND, CROSSING, DirectedWire, FAULT, Rule, door_price};
use super::scene::Scene;
use super::score::{door, score_line};
use super::view::{self, Strip, across, along, spot, turns};
use crate::segment::distance;

/// A wire considers branching off this many of the routes at its joint. Each adds goals to every estimate of the
/// search.
const MAX_PREFIXES: usize = 6;

/// How many spacings a self-loop from a port to itself reaches out: usually, and to pass the labels of the ports.
const LOOP_SPACINGS: Unit = 2;
const LONG_LOOP_SPACINGS: Unit = 12;

/// A way out from an end of a wire, and so a start or a goal of the search.
#[derive(Clone, Copy)]
pub(super) struct Access {
    pub heading: Side,
    /// Where the search takes over. It has no length.
    pub strip: Strip,
    /// Where along the heading the segment begins.
    pub origin: Unit,
    pub price: Unit,
    /// Whether the segment is the wire's first from this end.
    pub is_outermost: bool,
    /// The index of the prefix that leads here from the end, and how many of its points do.
    prefix: Option<(usize, usize)>,
}

#[derive(Default)]
pub(super) struct Accesses {
    pub all: Vec<Access>,
    /// Polylines from the end that a new route may begin with.
    prefixes: Vec<Vec<Spot>>,
}

impl Accesses {
    pub(super) fn new(scene: &Scene<'_>, wire: usize, end: usize, exit: Option<Side>) -> Self {
        let directed = DirectedWire { start: end, ..DirectedWire::new(scene, wire) };
        let (own, mut accesses) = (directed.wire, Self::default());
        let is_port_loop = own.strand.joints[0] == own.strand.joints[1];
        if is_port_loop && end == 0 {
            // A port has only one door. So where the caller asks for another exit, to find room for labels, the loop
            // reaches further out instead.
            let spacings = if exit.is_some() { LONG_LOOP_SPACINGS } else { LOOP_SPACINGS };
            for size in [own.strand.spacing[0], own.strand.spacing[0] / 2] {
                accesses.add_port_loop(scene, wire, size, spacings * size);
            }
            return accesses;
        }
        if !is_port_loop {
            // Each end of a self-loop must stay in its own half of a side. So it follows only routes that start in that
            // half.
            let is_in_door =
                |prefix: &Vec<Spot>| own.ends[end].doors.iter().any(|door| door.tips.nearest(prefix[0]) == prefix[0]);
            for prefix in
                prefixes(scene, wire, end).filter(|prefix| own.ends[0].node != own.ends[1].node || is_in_door(prefix))
            {
                accesses.add_prefix(scene, directed, prefix);
            }
        }
        let has_prefixes = !accesses.all.is_empty();
        for door in own.ends[end].doors.iter().filter(|door| exit.is_none_or(|exit| door.heading == exit)) {
            let tips = Strip::of(door.heading, door.tips);
            // If a route already ends here, a second end point would split what is meant to be one line, so it costs
            // extra.
            let price = door_price(scene, wire, end, door)
                + if has_prefixes && tips.low < tips.high { 4 * CROSSING } else { 0 };
            let strip = Strip { from: tips.from + door.stub, to: tips.from + door.stub, ..tips };
            let (heading, origin) = (door.heading, tips.from);
            accesses.all.push(Access { heading, strip, origin, price, is_outermost: true, prefix: None });
        }
        accesses
    }

    /// The points from the end up to the start of the segment of `access`, which runs along `line`.
    pub(super) fn lead(&self, access: &Access, line: Unit) -> impl DoubleEndedIterator<Item = Spot> {
        let prefix = access.prefix.map_or(&[][..], |(prefix, count)| &self.prefixes[prefix][..count]);
        prefix.iter().copied().chain([spot(access.heading, access.origin, line)])
    }

    /// Adds the starts of a self-loop from a port to itself. They lead away and turn back, or the shortest route would
    /// be empty. A loop of less than the usual `spacing` is better than a fault.
    fn add_port_loop(&mut self, scene: &Scene<'_>, wire: usize, spacing: Unit, length: Unit) {
        let own = &scene.field.wires[wire];
        let door = &own.ends[0].doors[0];
        let (out, tip) = (door.heading, door.tips.min);
        let (far, line) = (along(out, tip) + door.stub + length, across(out, tip));
        for aside in [line - spacing, line + spacing] {
            let points = vec![tip, spot(out, far, line), spot(out, far, aside)];
            let faults =
                score_line(scene, wire, &points).faults + u32::from(own.bounds.nearest(points[2]) != points[2]);
            let price = Unit::from(faults) * FAULT + Unit::from(spacing < own.strand.spacing[0]) * CROSSING;
            self.prefixes.push(points);
            let strip = Strip { from: -far + spacing / 2, to: -far + spacing / 2, low: aside, high: aside };
            let prefix = Some((self.prefixes.len() - 1, 3));
            self.all.push(Access { heading: out.opposite(), strip, origin: -far, price, is_outermost: false, prefix });
        }
    }

    /// Adds the ways to branch off the route `points`, as far as the wire may follow that without a fault.
    fn add_prefix(&mut self, scene: &Scene<'_>, directed: DirectedWire<'_>, points: Vec<Spot>) {
        for (index, pair) in points.windows(2).enumerate() {
            let Some(heading) = view::heading(pair[0], pair[1]) else { break };
            let mut strip = Strip::of(heading, Area::spanning(pair[0], pair[1]));
            let end = strip.to;
            if index == 0 {
                let Some(door) = door(directed.wire, directed.start, heading) else { break };
                strip.from = along(heading, door.tips.min) + door.stub;
            }
            strip.to = strip.to.min(Strip::of(heading, directed.wire.bounds).to);
            let whole = strip;
            scene.visit(whole.area(heading), |item| {
                directed.penalties(item, heading, &mut |penalty| {
                    if (penalty.rule == Rule::Hard || (penalty.rule == Rule::Spacing && index > 0))
                        && penalty.strip.meets(whole)
                    {
                        strip.to = strip.to.min(penalty.strip.from - 1);
                    }
                });
            });
            if strip.from > strip.to {
                break;
            }
            let prefix = Some((self.prefixes.len(), index + 1));
            let onward = Strip { from: strip.to, ..strip };
            self.add(Access { heading, strip: onward, origin: strip.to, price: 0, is_outermost: index == 0, prefix });
            for turn in turns(heading) {
                let strip = Strip::of(turn, strip.area(heading));
                self.add(Access { heading: turn, strip, origin: strip.from, price: BEND, is_outermost: false, prefix });
            }
            if strip.to < end {
                break;
            }
        }
        self.prefixes.push(points);
    }

    fn add(&mut self, access: Access) {
        if !self.all.iter().any(|other| (other.heading, other.strip) == (access.heading, access.strip)) {
            self.all.push(access);
        }
    }
}

/// The drawn routes that share the joint at `end` and come nearest to the wire's other end, each starting at that
/// joint.
fn prefixes(scene: &Scene<'_>, wire: usize, end: usize) -> impl Iterator<Item = Vec<Spot>> {
    let own = &scene.field.wires[wire];
    let aim = own.ends[1 - end].doors[0].tips.center();
    let nearness = |&(strand, from): &(u32, u8)| {
        let gap = |pair: &[Spot]| distance(Area::spanning(pair[0], pair[1]).nearest(aim), aim);
        let points = scene.points(strand as usize);
        Some((points.windows(2).map(gap).min().filter(|_| points.first() != points.last())?, (strand, from)))
    };
    let mut found: Vec<_> = scene.at_joint[own.strand.joints[end] as usize].iter().filter_map(nearness).collect();
    found.sort_unstable();
    found.into_iter().take(MAX_PREFIXES).map(|(_, (strand, from))| {
        let points = scene.points(strand as usize).iter().copied();
        if from == 0 { points.collect() } else { points.rev().collect() }
    })
}
