//! Places the labels of a wire: tries candidate positions along it from the best outward, until none can be better.

use tierline_graph::{EdgeLabelPlacement, Side};
use tierline_stages::fixed::{ObstacleKind, Tag, Wire};
use tierline_stages::{Area, PIXEL, Spot, Unit};

use super::penalties::{BEND, DirectedWire, FAULT, LABEL_CLEARANCE, OVERLAP, Relation, TIGHT};
use super::scene::{Drawn, ItemKind, Scene};
use super::score::Score;
use crate::segment::{between, distance, pierces};

/// The distance between the positions that are tried. On a long wire it grows, so that there are about `MAX_STEPS`.
const STEP: Unit = 3 * PIXEL;
const MAX_STEPS: Unit = 150;

/// The distances from the wire at which a label is tried when its own is taken. Further off it would name nothing.
const FURTHER: [Unit; 3] = [6 * PIXEL, 12 * PIXEL, 18 * PIXEL];

/// A slanted wire may yet be rounded away from its label, which must then be nearer than this.
const SLANTED_REACH: Unit = 14 * PIXEL;

/// A label this near to another net might be taken for that one's.
const CONFUSING: Unit = 8 * PIXEL;

/// The room around the tip of a wire that an arrowhead may take.
const ARROWHEAD: Unit = 7 * PIXEL;

/// What it costs to move an end label along its wire, relative to a centre label. A centre label may be anywhere, but
/// an end label that is far from its end would be misread.
const END_LABEL_WEIGHT: Unit = 16;

/// What each unit of extra distance from the wire costs. It is high, so that a label first slides along its wire.
const GAP_WEIGHT: Unit = 12;

/// The best place for a label so far.
struct Choice {
    /// Its displacement, and the cost of what the label meets there.
    price: Unit,
    displacement: Unit,
    area: Area,
}

/// The route `points` with the labels of `wire` placed on it. A fault with another wire costs at most `rival_price`.
pub(super) fn place(scene: &Scene<'_>, wire: usize, points: Vec<Spot>, rival_price: Unit) -> Drawn {
    let mut drawn = Drawn { points, ..Drawn::default() };
    let own = &scene.field.wires[wire];
    for (index, tag) in own.tags.iter().enumerate() {
        let mut best = Choice { price: Unit::MAX, displacement: 0, area: Area::default() };
        drawn.tags.push(best.area);
        for (displacement, area) in candidates(tag, &drawn.points, own) {
            if displacement >= best.price {
                break;
            }
            drawn.tags[index] = area;
            let mut met = Score { price: displacement, ..Score::default() };
            score(scene, wire, &drawn.points, &drawn.tags, &mut met);
            let price = met.price - met.rivals.len() as Unit * (FAULT - rival_price.min(FAULT));
            if price < best.price {
                best = Choice { price, displacement, area };
            }
        }
        drawn.tags[index] = best.area;
        drawn.displacement += best.displacement;
    }
    drawn
}

/// The places for `tag`, each with what it costs not to be the best one, cheapest first.
fn candidates(tag: &Tag, points: &[Spot], wire: &Wire) -> Vec<(Unit, Area)> {
    let length: Unit = points.windows(2).map(|pair| distance(pair[0], pair[1])).sum();
    let weight = if tag.placement == EdgeLabelPlacement::Center { 1 } else { END_LABEL_WEIGHT };
    let ideal = length * Unit::from(tag.quarters) / 4;
    // The outside of a loop is the best side, whichever that is.
    let other_side = if wire.ends[0].node == wire.ends[1].node { 0 } else { BEND / 2 };
    let (step, mut start, mut all) = (STEP.max(length / MAX_STEPS), 0, Vec::new());
    for pair in points.windows(2) {
        let (way, own) = (pair[1] - pair[0], distance(pair[0], pair[1]));
        let is_level = way.x.abs() >= way.y.abs();
        let half = if is_level { tag.size.x } else { tag.size.y } / 2;
        let special =
            [ideal - start, own / 2, half + LABEL_CLEARANCE, own - half - LABEL_CLEARANCE].map(|at| at.clamp(0, own));
        let beyond = if way.x == 0 || way.y == 0 { half / step * step } else { 0 };
        for at in (-beyond..=own + beyond).step_by(step.max(beyond / MAX_STEPS) as usize).chain(special) {
            let overhang = (half - at).max(0) + (at + half - own).max(0);
            let price = (start + at - ideal).abs() * weight / 4 + overhang;
            let center = between(pair[0], pair[1], at, own);
            let boxed = |center: Spot| Area::at(center - Spot::new(tag.size.x / 2, tag.size.y / 2), tag.size);
            let is_beyond = at < 0 || at > own;
            all.extend((tag.gap.is_none() && !is_beyond).then(|| (price, boxed(center))));
            let (least, price) = tag.gap.map_or((LABEL_CLEARANCE, price + OVERLAP), |gap| (gap, price));
            let preferred = tag.sides[usize::from(!is_level)];
            for gap in std::iter::once(least).chain(FURTHER.into_iter().filter(|&gap| gap > least)) {
                for (side, more) in [(preferred, 0), (preferred.opposite(), other_side)] {
                    let area = boxed(center + offset(tag.size, way, side, gap));
                    // Beside a short slanted segment, the corner of the box that is nearest to its line may be far off.
                    let is_by_wire = !wire.strand.is_slanted
                        || pierces([pair[0], pair[1]], area.grown(SLANTED_REACH.max(least + 2)));
                    all.push((price + more + GAP_WEIGHT * (gap - least) + Unit::from(!is_by_wire) * FAULT, area));
                }
            }
        }
        start += own;
    }
    all.sort_by_key(|candidate| candidate.0);
    all
}

/// From a point on a line along `way` to the middle of a box of `size` that stands `gap` away at `side` of it.
fn offset(size: Spot, way: Spot, side: Side, gap: Unit) -> Spot {
    let (x, y) = (way.x as f64, way.y as f64);
    let length = (x * x + y * y).sqrt();
    let outward = if side.is_horizontal() { x } else { -y }.signum() * super::view::sign(side) as f64;
    let normal = if length > 0.0 { [-y / length * outward, x / length * outward] } else { [0.0, 1.0] };
    let reach = gap as f64 + (normal[0].abs() * size.x as f64 + normal[1].abs() * size.y as f64) / 2.0;
    Spot::new((normal[0] * reach).round() as Unit, (normal[1] * reach).round() as Unit)
}

/// Adds to `score` what the last of `tags` costs, among the wire's other labels and all that is in the scene.
pub(super) fn score(scene: &Scene<'_>, wire: usize, points: &[Spot], tags: &[Area], score: &mut Score) {
    let directed = DirectedWire::new(scene, wire);
    let Some((&area, others)) = tags.split_last() else { return };
    let gap = directed.wire.tags[others.len()].gap;
    let (core, around) = (area.grown(-PIXEL / 2), area.grown(LABEL_CLEARANCE - 1));
    let reach = FURTHER[FURTHER.len() - 1].max(gap.unwrap_or(0)) + PIXEL;
    let is_astray = directed.wire.strand.is_slanted
        && !points.windows(2).any(|pair| pierces([pair[0], pair[1]], area.grown(reach)));
    let own_faults = u32::from(is_astray)
        + others.iter().filter(|other| other.is_near(area, 0)).count() as u32
        + u32::from(area.within(directed.wire.bounds) != area);
    let own_lines = points.windows(2).filter(|pair| pierces([pair[0], pair[1]], area)).count();
    score.faults += own_faults;
    score.price +=
        Unit::from(own_faults) * FAULT + own_lines.saturating_sub(usize::from(gap.is_none())) as Unit * OVERLAP;
    let tip = points[points.len() - 1];
    score.price += Unit::from(area.is_near(Area::spanning(tip, tip), ARROWHEAD)) * BEND;
    scene.visit(area.grown(CONFUSING), |item| {
        let (overlaps, is_near) = (item.area.is_near(area, 0), item.area.is_near(around, 0));
        let (price, is_near) = match item.kind {
            _ if item.wire == Some(wire as u32) => return,
            ItemKind::Straight { net, .. } | ItemKind::Slanted { net, .. } if net == directed.wire.strand.net => {
                (Some(TIGHT).filter(|_| pierces(item.segment(), area)), false)
            }
            ItemKind::Straight { .. } | ItemKind::Slanted { .. } => {
                (Some(FAULT).filter(|_| pierces(item.segment(), core)), pierces(item.segment(), area.grown(CONFUSING)))
            }
            ItemKind::Tag { .. } => (overlaps.then_some(FAULT), is_near),
            ItemKind::Obstacle(index) => match scene.field.obstacles[index as usize].kind {
                ObstacleKind::Node { node, .. } => match directed.relation(node) {
                    Relation::Foreign | Relation::End => (overlaps.then_some(2 * FAULT), is_near),
                    _ if area.within(item.area) == area => (None, around.within(item.area) != around),
                    _ => (overlaps.then_some(FAULT), is_near),
                },
                ObstacleKind::Port(_) => (overlaps.then_some(OVERLAP), is_near),
                ObstacleKind::Label { is_binding: false, .. } => (overlaps.then_some(FAULT / 8), is_near),
                _ => (overlaps.then_some(FAULT), is_near),
            },
        };
        if let Some(price) = price.or(is_near.then_some(BEND)) {
            score.add(item, price, price >= FAULT);
        }
    });
}
