//! Spreads many wires evenly at once, one axis at a time. Parallel segments keep their order, so no crossing changes.
//!
//! This is the nudging of Wybrow, Marriott and Stuckey, "Orthogonal Connector Routing" (2009). The distances between
//! neighbours are found by sweeps in O(n log n), and `separation` finds the positions.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use tierline_stages::{Area, PIXEL, Unit};

use super::Progress;
use super::scene::{Item, ItemKind, Scene};
use super::separation::{Separation, Separations};
use super::slide::shift;
use super::slide_range::{SlideRange, slide_range};
use super::view::{self, across, along, sign};

struct Segment {
    wire: usize,
    index: usize,
    range: SlideRange,
    /// Its lower and its upper end along the axis, and whether each is a bend.
    ends: [Unit; 2],
    bends: [bool; 2],
}

impl Segment {
    fn is_inner(&self) -> bool {
        self.bends == [true; 2]
    }
}

/// Spreads the wires that are routed so far. Segments with a bend at both ends move no more than they must, which
/// leaves the room for later wires in one piece, unless it `is_final`.
pub(super) fn spread(scene: &mut Scene<'_>, is_final: bool, progress: Progress<'_>) -> ControlFlow<()> {
    for axis in [0, 1] {
        let segments = segments(scene, axis, progress)?;
        let separations = Separations::new(segments.iter().map(|own| own.range), separations(scene, axis, &segments));
        let lines = separations.solve(|index| is_final || !segments[index].is_inner(), progress)?;
        let mut moves: Vec<_> = segments.iter().zip(lines).filter(|(own, line)| own.range.line != *line).collect();
        moves.sort_unstable_by_key(|(own, _)| own.wire);
        for moves in moves.chunk_by(|a, b| a.0.wire == b.0.wire) {
            progress.poll()?;
            let mut drawn = scene.take(moves[0].0.wire);
            for (own, line) in moves {
                shift(&mut drawn.points, own.index, own.range.heading, *line);
            }
            scene.put(moves[0].0.wire, drawn);
        }
    }
    ControlFlow::Continue(())
}

/// The segments along `axis` in the order of their lines, each with the room that all but the others leave it.
fn segments(scene: &Scene<'_>, axis: usize, progress: Progress<'_>) -> ControlFlow<(), Vec<Segment>> {
    let is_spread = |item: &Item| matches!(item.kind, ItemKind::Straight { strand, .. } if scene.leeways[strand as usize].is_spread());
    let mut segments = Vec::new();
    for (wire, drawn) in scene.drawn.iter().enumerate().filter(|(wire, _)| scene.leeways[*wire].is_spread()) {
        progress.poll()?;
        for (index, pair) in drawn.points.windows(2).enumerate() {
            let Some(heading) = view::heading(pair[0], pair[1]).filter(|&own| view::axis(own) == axis) else {
                continue;
            };
            let range = slide_range(scene, wire, &drawn.points, index, is_spread)
                .unwrap_or_else(|| SlideRange::fixed(heading, across(heading, pair[0])));
            let Area { min, max } = Area::spanning(pair[0], pair[1]);
            let mut bends = [index > 0, index + 2 < drawn.points.len()];
            bends.rotate_left(usize::from(sign(heading) < 0));
            let ends = [min, max].map(|end| sign(heading) * along(heading, end));
            segments.push(Segment { wire, index, range, ends, bends });
        }
    }
    segments.sort_by_key(|own| own.range.line);
    ControlFlow::Continue(segments)
}

fn separations(scene: &Scene<'_>, axis: usize, segments: &[Segment]) -> Vec<Separation> {
    let spacing = |own: &Segment, axis: usize| scene.field.wires[own.wire].strand.spacing[axis];
    let mut all = Vec::new();
    let mut add = |[low, high]: [usize; 2], is_side_by_side: bool| {
        let (a, b) = (&segments[low], &segments[high]);
        let wish = spacing(a, axis).min(spacing(b, axis));
        let distances = scene.leeways[a.wire].distances(&scene.leeways[b.wire], wish);
        let least = match () {
            () if !is_side_by_side => distances.apart.max(PIXEL.min(distances.inner)),
            () if a.is_inner() && b.is_inner() && a.wire != b.wire => distances.inner,
            () => distances.clear,
        };
        let least = least.min(b.range.line - a.range.line);
        all.push(Separation { low, high, least, wish: is_side_by_side.then_some(wish) });
    };
    neighbors(segments, |own| Some(own.ends), |pair| add(pair, true));
    // Two segments that must keep the spacing must do so even with a segment between them that need not.
    let is_bound = |own: &Segment| own.is_inner() && scene.leeways[own.wire].least.is_none();
    neighbors(segments, |own| is_bound(own).then_some(own.ends), |pair| add(pair, true));
    // If two bends that are almost level passed each other, the segments across the axis would come side by side.
    let with_bends = |own: &Segment| {
        let reach = (scene.leeways[own.wire].least.unwrap_or(Unit::MAX).min(spacing(own, 1 - axis)) - 1) / 2;
        Some([own.ends[0] - reach * Unit::from(own.bends[0]), own.ends[1] + reach * Unit::from(own.bends[1])])
    };
    neighbors(segments, with_bends, |pair| add(pair, false));
    all
}

/// Visits the pairs of `segments` whose extents overlap at some place with no other between them.
fn neighbors(segments: &[Segment], extent: impl Fn(&Segment) -> Option<[Unit; 2]>, mut visit: impl FnMut([usize; 2])) {
    // The latest segment from each place on, up to the next one listed.
    let mut latest: BTreeMap<Unit, Option<usize>> = BTreeMap::new();
    for (index, [from, to]) in segments.iter().enumerate().filter_map(|(index, own)| Some((index, extent(own)?))) {
        let at = |place: Unit| latest.range(..=place).next_back().and_then(|entry| *entry.1);
        let (first, beyond) = (at(from), at(to + 1));
        let mut meet = |other: Option<usize>| {
            if let Some(other) = other {
                visit([other, index]);
            }
        };
        meet(first);
        while let Some((&place, &other)) = latest.range(from + 1..to + 1).next() {
            meet(other);
            latest.remove(&place);
        }
        latest.extend([(from, Some(index)), (to + 1, beyond)]);
    }
}
