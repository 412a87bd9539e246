//! Finds free places for the labels of the parts that have a route. Each place is compared with what a grid has near
//! it.

use std::collections::HashMap;

use tierline_graph::{Point, Rect};
use tierline_stages::{Area, BoxGrid, EdgeLabelSite, GoesOn, LabelPlacer, Spot};

use super::Arranged;
use crate::fragment::Fragment;
use crate::ids::PartId;
use crate::labels::label_block::{LabelBlock, LabelPlace};
use crate::routing::obstacles::meets;
use crate::run::Run;

/// A label is tried at this many points along its route, on both sides.
const STOPS: usize = 32;

/// A label that finds no place at its usual distance from the line is tried this much further from it.
const ASIDE: [f64; 2] = [0.0, 8.0];

/// No label is further than this from its line, beyond the usual gap. By a bend, one beside a segment could be.
const NEAR: f64 = 10.0;

/// The distance that a label keeps from nodes, other labels and other edges.
const CLEARANCE: f64 = 1.0;

/// Lines enter the grid in pieces of at least this length, and in at most so many for each on average.
const LEAST_PIECE: f64 = 100.0;
const MEAN_PIECES: f64 = 16.0;

/// What labels keep clear of.
struct Taken {
    boxes: BoxGrid,
    /// Each segment with its part.
    lines: BoxGrid<([Point; 2], PartId)>,
    /// The labels so far, in square cells that are as large as the largest.
    labels: HashMap<(i64, i64), Vec<Rect>>,
    cell: f64,
}

/// Returns the parts with a label that has found no room, which get a warning.
pub(super) fn place(
    run: &Run<'_>,
    arranged: &Arranged,
    canvas: Area,
    fragment: &mut Fragment,
    goes_on: GoesOn<'_>,
) -> Vec<PartId> {
    let is_labelled = |id: PartId| {
        let part = &run.plan.endpoints.parts[id];
        run.plan.route_of(part).is_ordinary() && run.labels_of(part).contains(&true)
    };
    let labelled: Vec<_> = fragment.paths.iter().filter(|path| is_labelled(path.0)).cloned().collect();
    let blocks = labelled.iter().filter_map(|path| LabelBlock::all(run, &run.plan.endpoints.parts[path.0]));
    let Some(largest) = blocks.map(|block| block.size.x.max(block.size.y)).max() else { return Vec::new() };
    let mut cramped = Vec::new();
    let mut taken = Taken::new(arranged, fragment, tierline_stages::length(largest) + 2.0 * CLEARANCE);
    let suggested = |id: PartId| {
        let edge = arranged.parts.binary_search_by_key(&id, |&index| run.parts[index]).ok()?;
        arranged.arrangement.label_place(edge)
    };
    let (canvas, is_above) =
        (canvas.to_rect(), run.plan.labels.is_above(&EdgeLabelSite::new(run.level.options.label_side())));
    // Suggested places are taken first, since they were kept free.
    for place in [LabelPlace::Center, LabelPlace::Tail, LabelPlace::Head] {
        for (id, range) in labelled.iter().take_while(|_| goes_on()) {
            let part = &run.plan.endpoints.parts[*id];
            let Some(block) = LabelBlock::at(run, part, place) else { continue };
            let line: Vec<Point> = fragment.points[range.clone()].iter().map(|spot| spot.to_point()).collect();
            let (size, is_inline) = (block.size.to_size(), block.is_inline(run));
            let suggestion = suggested(*id).filter(|_| place == LabelPlace::Center);
            let mut rects = Vec::from_iter(
                suggestion.map(|at| Rect::at(at - Point::new(size.width / 2.0, size.height / 2.0), size)),
            );
            rects.extend(candidates(&line, &block, place, (!is_inline).then_some(0.0), is_above));
            let is_free = |rect: &Rect| {
                is_within(rect, &canvas)
                    && meets(&line, rect.grown(NEAR + tierline_stages::length(block.gap)))
                    && taken.is_free(*rect, *id, is_inline)
            };
            let aside = ASIDE.into_iter().flat_map(|aside| candidates(&line, &block, place, Some(aside), is_above));
            let free = rects.iter().copied().chain(aside).find(is_free);
            if free.is_none() {
                cramped.push(*id);
                let edge = run.graph.describe(run.plan.route_of(part).edge);
                fragment.warnings.push(format!("there is no room for the labels of {edge} to keep clear of all else"));
            }
            let rect = free.unwrap_or(rects[0]);
            block.write(run, Area::at(Spot::of_point(rect.origin()), block.size), fragment);
            if free.is_some() {
                taken.labels.entry(taken.cell_of(rect)).or_default().push(rect);
            }
        }
    }
    cramped
}

fn is_within(rect: &Rect, canvas: &Rect) -> bool {
    rect.x >= canvas.x && rect.y >= canvas.y && rect.right() <= canvas.right() && rect.bottom() <= canvas.bottom()
}

impl Taken {
    fn new(arranged: &Arranged, fragment: &Fragment, cell: f64) -> Self {
        let areas = arranged.boxes.areas[1..].iter().chain(fragment.packs.iter().map(|pack| &pack.1));
        let boxes = areas.map(|area| area.to_rect()).chain(arranged.boxes.outliers.values().iter().copied());
        let segments = fragment.paths.iter().flat_map(|(id, range)| {
            fragment.points[range.clone()].windows(2).map(|pair| ([pair[0].to_point(), pair[1].to_point()], *id))
        });
        let total: f64 = segments.clone().map(|([from, to], _)| from.distance(to)).sum();
        let (piece, mut lines) = (LEAST_PIECE.max(total / (MEAN_PIECES * fragment.points.len() as f64)), Vec::new());
        for (ends @ [from, to], id) in segments {
            let pieces = (from.distance(to) / piece) as u32 + 1;
            let stop = |index: u32| from.toward(to, f64::from(index) / f64::from(pieces));
            lines.extend((0..pieces).map(|index| (Rect::spanning(stop(index), stop(index + 1)), (ends, id))));
        }
        let boxes = BoxGrid::new(boxes.map(|rect| (rect, ())).collect());
        Self { boxes, lines: BoxGrid::new(lines), labels: HashMap::new(), cell }
    }

    fn cell_of(&self, rect: Rect) -> (i64, i64) {
        ((rect.x / self.cell).floor() as i64, (rect.y / self.cell).floor() as i64)
    }

    /// Whether a label of part `own` may lie at `rect`.
    fn is_free(&self, rect: Rect, own: PartId, is_inline: bool) -> bool {
        let (zone, (column, row)) = (rect.grown(CLEARANCE), self.cell_of(rect));
        let cells = (0..9).filter_map(|at| self.labels.get(&(column + at % 3 - 1, row + at / 3 - 1)));
        let is_crossed = |&(_, ([from, to], id)): &(Rect, ([Point; 2], PartId))| match id == own {
            true => !is_inline && rect.grown(-0.1).is_crossed(from, to),
            false => zone.is_crossed(from, to),
        };
        self.boxes.near(zone).map(|entry| &entry.0).chain(cells.flatten()).all(|other| other.gap(&zone) >= 0.0)
            && !self.lines.near(zone).any(is_crossed)
    }
}

/// The places for `block` along `line`, the best first. They are `aside` from it beyond the usual gap, or else on it.
fn candidates(line: &[Point], block: &LabelBlock, place: LabelPlace, aside: Option<f64>, is_above: bool) -> Vec<Rect> {
    let (size, gap) = (block.size.to_size(), tierline_stages::length(block.gap));
    let total: f64 = line.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    let best = STOPS * place as usize / 2;
    let mut rects = Vec::new();
    for distance in 0..STOPS {
        let stops = [best.checked_sub(distance), Some(best + distance).filter(|_| distance > 0)];
        for stop in stops.into_iter().flatten().filter(|stop| (1..STOPS).contains(stop)) {
            let (at, heading) = point_along(line, total * stop as f64 / STOPS as f64);
            // The normal that points up, or right beside a vertical segment.
            let sign = if heading.x > 0.0 || (heading.x == 0.0 && heading.y > 0.0) { 1.0 } else { -1.0 };
            let normal = Point::new(sign * heading.y, -sign * heading.x);
            let away = gap + aside.unwrap_or(0.0) + (normal.x.abs() * size.width + normal.y.abs() * size.height) / 2.0;
            let offsets: &[f64] = if aside.is_none() {
                &[0.0]
            } else if is_above {
                &[away, -away]
            } else {
                &[-away, away]
            };
            let corner = |offset: f64| at.toward(at + normal, offset) - Point::new(size.width / 2.0, size.height / 2.0);
            rects.extend(offsets.iter().map(|&offset| Rect::at(corner(offset), size)));
        }
    }
    rects
}

/// The point at `distance` along `line`, and the unit vector of the line's direction there.
fn point_along(line: &[Point], mut distance: f64) -> (Point, Point) {
    for pair in line.windows(2) {
        let length = pair[0].distance(pair[1]);
        if distance < length {
            return (
                pair[0].toward(pair[1], distance / length),
                Point::default().toward(pair[1] - pair[0], 1.0 / length),
            );
        }
        distance -= length;
    }
    (line[line.len() - 1], Point::new(1.0, 0.0))
}
