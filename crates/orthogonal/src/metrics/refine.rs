//! Rectangular refinement: cuts every face of a grid into rectangles (Tamassia 1987), in linear time.
//!
//! A walk around a face extends the link before each reflex corner to the first later link that stands across its way.

use tierline_graph::Side;

use super::grid::Grid;

/// On which side a walk keeps its face. This decides which of the two links at a reflex corner is extended.
#[derive(Clone, Copy)]
pub(super) enum FaceSide {
    Left,
    Right,
}

impl FaceSide {
    /// The heading after some quarter turns toward the face.
    fn turn(self, heading: Side, quarters: i32) -> Side {
        let clockwise = if matches!(self, Self::Left) { -quarters } else { quarters };
        Side::ALL[((heading as i32 + clockwise) & 3) as usize]
    }
}

/// A point and a direction from it.
type Step = (u32, Side);

/// Frames the connected `grid`, and adds links that are not drawn until every face in the frame is a rectangle.
pub(super) fn refine(grid: &mut Grid, face_side: FaceSide) {
    let points = grid.points();
    let Some(corner) = outermost_corner(grid, face_side) else { return };
    frame(grid, corner);
    let mut pending = Vec::new();
    for (point, side) in (0..points).flat_map(|point| Side::ALL.map(|side| (point, side))) {
        if let Some(link) = grid.link(point, side)
            && advance(grid, face_side, (link.to, side.opposite())).1 < 0
        {
            cut_face(grid, face_side, (link.to, side.opposite()), &mut pending);
        }
    }
}

/// The next step around the face, and the quarter turns toward the face that lead to it.
fn advance(grid: &Grid, face_side: FaceSide, (from, heading): Step) -> (Step, i32) {
    let point = grid.link(from, heading).map_or(from, |link| link.to);
    let turn =
        [1, 0, -1].into_iter().find(|&turn| grid.link(point, face_side.turn(heading, turn)).is_some()).unwrap_or(-2);
    ((point, face_side.turn(heading, turn)), turn)
}

/// A reflex corner of the outer face whose extension meets nothing, and the direction of that extension.
fn outermost_corner(grid: &Grid, face_side: FaceSide) -> Option<Step> {
    let mut seen = vec![[false; 4]; grid.points() as usize];
    let steps = (0..grid.points()).flat_map(|point| Side::ALL.map(|side| (point, side)));
    steps.filter(|&(point, side)| grid.link(point, side).is_some()).find_map(|mut step| {
        let (mut rotation, mut highest, mut corner) = (0, i32::MIN, step);
        while !std::mem::replace(&mut seen[step.0 as usize][step.1 as usize], true) {
            let (next, turn) = advance(grid, face_side, step);
            if turn < 0 && rotation >= highest {
                (highest, corner) = (rotation, (next.0, step.1));
            }
            (step, rotation) = (next, rotation + turn);
        }
        (rotation < 0).then_some(corner)
    })
}

/// Puts a rectangle around the grid, and joins `corner` to it.
fn frame(grid: &mut Grid, (corner, heading): Step) {
    let corners = Side::ALL.map(|_| grid.add_point());
    let clockwise = |side: Side| FaceSide::Right.turn(side, 1);
    for side in Side::ALL {
        grid.join(corners[side as usize], clockwise(side), corners[clockwise(side) as usize], false);
    }
    let foot = grid.split(corners[heading as usize], clockwise(heading));
    grid.join(corner, heading, foot, false);
}

/// Walks around the face of `start`. `pending` holds the extensions that have met nothing yet, each with the
/// rotation of the link that it will meet.
fn cut_face(grid: &mut Grid, face_side: FaceSide, start: Step, pending: &mut Vec<(Step, i32)>) {
    let (mut step, mut rotation, mut is_first_lap) = (start, 0, true);
    while is_first_lap || !pending.is_empty() {
        let (next, turn) = advance(grid, face_side, step);
        if is_first_lap {
            pending.extend((0..-turn).map(|away| ((next.0, face_side.turn(step.1, -away)), rotation - away + 1)));
        }
        (step, rotation) = (next, rotation + turn);
        is_first_lap &= step != start;
        while let Some(((corner, heading), _)) = pending.pop_if(|extension| extension.1 == rotation) {
            step.0 = grid.split(step.0, step.1);
            grid.join(corner, heading, step.0, false);
        }
    }
}
