//! Leads a straight line round the boxes in its way.
//!
//! The line walks round each box that it meets, on the nearer side, and is then pulled taut. The boxes keep a spacing,
//! so each walk is free. The time is that of finding those boxes in a grid.

use tierline_graph::{Point, Rect, Shape, Side};
use tierline_stages::{BoxGrid, LeanSort};

use super::boxes::{Boxes, outward};

/// A line keeps at most this far from a box that it passes, and bends at most so far from one.
const CLEARANCE: f64 = 3.0;
const WIDEST_MARGIN: f64 = 14.0;

/// A line leaves a port at an angle to the side whose sine is at least this.
const LEAST_SINE: f64 = 0.25;

/// Pulling a line taut looks so many corners ahead.
const LOOKAHEAD: usize = 8;

/// Where a line starts or ends.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub at: Point,
    /// The box that it is in; 0 for none.
    pub member: usize,
    /// The side by which the line must leave. Without one, `at` is within the node, whose border cuts the line off.
    pub side: Option<Side>,
}

/// The boxes of a run, as obstacles.
pub(super) struct Field<'a> {
    boxes: &'a Boxes,
    canvas: Rect,
    /// Each grown by the clearance.
    grid: BoxGrid<usize>,
    clearance: f64,
    widest_margin: f64,
}

impl<'a> Field<'a> {
    /// The boxes are `gap` apart.
    pub(super) fn new(boxes: &'a Boxes, canvas: Rect, gap: f64) -> Self {
        let clearance = CLEARANCE.min(gap / 5.0);
        let grid = BoxGrid::new(boxes.bounds.iter().map(|rect| rect.grown(clearance)).zip(0..).skip(1).collect());
        Self { boxes, canvas, grid, clearance, widest_margin: WIDEST_MARGIN.min(gap / 2.0) }
    }

    /// The boxes that the straight line between `ends` meets, apart from their own. Some come more than once.
    pub(super) fn hits<'b>(&'b self, line: &'b [Point; 2], own: [usize; 2]) -> impl Iterator<Item = usize> + 'b {
        let is_hit = move |entry: &&(Rect, usize)| !own.contains(&entry.1) && entry.0.is_crossed(line[0], line[1]);
        self.grid.along(line).filter(is_hit).map(|entry| entry.1)
    }

    /// The straight line between `ends`, if nothing is in its way.
    pub(super) fn straight(&self, ends: [End; 2]) -> Option<Vec<Point>> {
        self.is_clear(ends).then(|| self.cut_off(ends).into())
    }

    /// A line round the boxes between `ends`. `variety`, from 0 to 1, chooses how far from them it bends. With
    /// `by_sides`, bare ends too leave squarely, which takes them past the labels of their nodes.
    pub(super) fn detour(&self, ends: [End; 2], variety: f64, by_sides: bool) -> Option<Vec<Point>> {
        let margin = self.clearance + (self.widest_margin - self.clearance) * (0.25 + 0.75 * variety);
        let ends = [0, 1].map(|at| match ends[at] {
            end @ End { member: 1.., side: None, .. } if by_sides => self.at_free_side(end, ends[1 - at].at, variety),
            end => end,
        });
        let stubs = ends.map(|end| self.stub(end, margin));
        let line = [0, 1].map(|at| stubs[at].unwrap_or(ends[at].at));
        let mut zones: Vec<usize> =
            self.hits(&line, [0, 1].map(|at| if stubs[at].is_some() { 0 } else { ends[at].member })).collect();
        zones.lean_sort_unstable();
        zones.dedup();
        let mut walks: Vec<(f64, Vec<Point>)> =
            zones.into_iter().map(|at| self.walk(self.boxes.bounds[at].grown(margin), line)).collect();
        walks.lean_sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut points = Vec::from_iter([ends[0].at].into_iter().chain(stubs[0]));
        points.extend(walks.into_iter().flat_map(|walk| walk.1).chain(stubs[1]).chain([ends[1].at]));
        self.pull_taut(&points, ends)
    }

    /// A line over a point beside the straight one, which lies at most `height` times that one's length aside.
    /// `variety`, from 0 to 1, chooses the point.
    pub(super) fn arch(&self, ends: [End; 2], height: f64, variety: f64) -> Option<Vec<Point>> {
        let (step, middle) = (ends[1].at - ends[0].at, ends[0].at.toward(ends[1].at, 0.5));
        let at = middle.toward(middle + Point::new(-step.y, step.x), height * (2.0 * variety - 1.0));
        if !self.is_on_canvas(at) || self.grid.near(Rect::spanning(at, at)).next().is_some() {
            return None;
        }
        let top = End { at, member: 0, side: None };
        let stretch = |ends: [End; 2]| self.straight(ends).or_else(|| self.detour(ends, variety, false));
        Some([stretch([ends[0], top])?, stretch([top, ends[1]])?].concat())
    }

    /// The ends of the straight line between `ends`, with bare ones on the borders of their nodes.
    pub(super) fn cut_off(&self, ends: [End; 2]) -> [Point; 2] {
        [0, 1].map(|at| match ends[at] {
            End { at: inside, member: member @ 1.., side: None } => {
                Shape::Rectangle.entry(self.boxes.areas[member].to_rect(), ends[1 - at].at, inside).unwrap_or(inside)
            }
            end => end.at,
        })
    }

    fn is_clear(&self, ends: [End; 2]) -> bool {
        let line = self.cut_off(ends);
        let leaves_well = |at: usize| {
            let (End { member, side, .. }, step) = (ends[at], line[1 - at] - line[at]);
            let is_steep =
                |normal: Point| normal.x * step.x + normal.y * step.y >= LEAST_SINE * line[0].distance(line[1]);
            let body = self
                .boxes
                .areas
                .get(member)
                .filter(|_| member > 0 && side.is_some())
                .map(|area| area.to_rect().grown(-0.1));
            side.is_none_or(|side| is_steep(outward(side)))
                && !body.is_some_and(|body| body.is_crossed(line[0], line[1]))
                && !self.boxes.is_in_the_way(member, line[at], line, side.is_some())
        };
        leaves_well(0) && leaves_well(1) && self.hits(&line, ends.map(|end| end.member)).next().is_none()
    }

    /// Where the line from an end with a side is `margin` clear of its box.
    fn stub(&self, end: End, margin: f64) -> Option<Point> {
        let zone =
            if end.member > 0 { self.boxes.bounds[end.member] } else { Rect::spanning(end.at, end.at) }.grown(margin);
        Some(match end.side? {
            Side::North => Point::new(end.at.x, zone.y),
            Side::East => Point::new(zone.right(), end.at.y),
            Side::South => Point::new(end.at.x, zone.bottom()),
            Side::West => Point::new(zone.x, end.at.y),
        })
    }

    /// A bare `end`, moved to the side nearest to `aim` from which nothing of its box is in the way.
    fn at_free_side(&self, end: End, aim: Point, variety: f64) -> End {
        let (body, share) = (self.boxes.areas[end.member].to_rect(), 0.2 + 0.6 * variety);
        let (x, y) = (body.x + share * body.width, body.y + share * body.height);
        let places =
            [Point::new(x, body.y), Point::new(body.right(), y), Point::new(x, body.bottom()), Point::new(body.x, y)];
        let is_free = |end: &End| {
            let stub = self.stub(*end, 0.0).unwrap_or(end.at);
            !self.boxes.has_outlier(end.member, [end.at, stub], |rect| rect.grown(1.0).is_crossed(end.at, stub))
        };
        let sides = Side::ALL.into_iter().zip(places).map(|(side, at)| End { at, side: Some(side), ..end });
        sides.filter(is_free).min_by(|a, b| a.at.distance(aim).total_cmp(&b.at.distance(aim))).unwrap_or(end)
    }

    /// How far along `line` it enters `zone`, and the way from there along the border to where it leaves.
    fn walk(&self, zone: Rect, [from, to]: [Point; 2]) -> (f64, Vec<Point>) {
        let step = to - from;
        let aside = |point: Point| step.x * (point.y - from.y) - step.y * (point.x - from.x);
        let corners =
            [(zone.x, zone.y), (zone.right(), zone.y), (zone.right(), zone.bottom()), (zone.x, zone.bottom())]
                .map(Point::from);
        let cost = |sign: f64| {
            let passed = corners.iter().filter(|&&corner| sign * aside(corner) > 0.0);
            passed
                .map(|&corner| if self.is_on_canvas(corner) { sign * aside(corner) } else { f64::MAX })
                .fold(0.0, f64::max)
        };
        // Clockwise corners lie in the order of the walk on the line's left, where `aside` is negative.
        let sign = if cost(-1.0) <= cost(1.0) { -1.0 } else { 1.0 };
        let ring = |at: usize| corners[if sign < 0.0 { at % 4 } else { 3 - at % 4 }];
        let is_passed = |at: usize| sign * aside(ring(at)) > 0.0;
        let Some(before) = (0..4).find(|&at| !is_passed(at) && is_passed(at + 1)) else { return (0.0, Vec::new()) };
        let after = (before + 1..before + 5).find(|&at| !is_passed(at)).unwrap_or(before);
        let crossing =
            |at: usize| ring(at).toward(ring(at + 1), aside(ring(at)) / (aside(ring(at)) - aside(ring(at + 1))));
        let (entry, way) = (crossing(before), (before + 1..after).map(ring));
        (
            step.x * (entry.x - from.x) + step.y * (entry.y - from.y),
            [entry].into_iter().chain(way).chain([crossing(after - 1)]).collect(),
        )
    }

    pub(super) fn is_on_canvas(&self, point: Point) -> bool {
        self.canvas.gap(&Rect::spanning(point, point)) < -1.0
    }

    /// Drops the corners that the line through `points` can do without. `None` if some stretch is not clear.
    fn pull_taut(&self, points: &[Point], ends: [End; 2]) -> Option<Vec<Point>> {
        let last = points.len() - 1;
        let end = |at: usize| match at {
            0 => ends[0],
            _ if at == last => ends[1],
            _ => End { at: points[at], member: 0, side: None },
        };
        let (mut taut, mut from) = (Vec::new(), 0);
        while from < last {
            let is_stub = |to: usize| to == from + 1 && (end(from).side.is_some() || end(to).side.is_some());
            let is_open = |&to: &usize| {
                (to == last || self.is_on_canvas(points[to])) && (is_stub(to) || self.is_clear([end(from), end(to)]))
            };
            let to = (from + 1..=last.min(from + LOOKAHEAD)).rev().find(is_open)?;
            let [start, stop] = self.cut_off([end(from), end(to)]);
            taut.extend((from == 0).then_some(start).into_iter().chain([stop]));
            from = to;
        }
        Some(taut)
    }
}
