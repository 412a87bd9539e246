//! Draws the self-loops of a leaf around it, short ones first, each clear of all that is there already. Quadratic in
//! the loops of one node.

use tierline_graph::Side;
use tierline_stages::{Area, LeanSort, PIXEL, Spot, Unit, unit};

use crate::fragment::Fragment;
use crate::ids::{EndpointId, PartId};
use crate::labels::label_block::LabelBlock;
use crate::labels::node_box::NodeBoxBuilder;
use crate::plan::RouteKind;
use crate::run::terminal::Terminal;

/// Stands for the far end of a ray.
const FAR: Unit = Unit::MAX / 4;

/// A label that other lines push further than this from its loop is no longer seen to belong to it.
const LABEL_REACH: Unit = 4 * PIXEL;

/// Among thousands of loops, this many take a few milliseconds.
const LOOPS_PER_POLL: usize = 32;

/// A line that leaves the node at `anchor`, straight out from `side`.
#[derive(Clone, Copy)]
struct Leg {
    side: Side,
    anchor: Spot,
}

/// A spot from its coordinate along `side` and its distance outward, which grows away from the node.
pub(crate) fn compose(side: Side, along: Unit, outward: Unit) -> Spot {
    match side {
        Side::North => Spot::new(along, -outward),
        Side::South => Spot::new(along, outward),
        Side::West => Spot::new(-outward, along),
        Side::East => Spot::new(outward, along),
    }
}

/// The inverse of [`compose`], for all corners of `area`.
pub(crate) fn decompose(side: Side, area: Area) -> Area {
    let split = |spot: Spot| match side {
        Side::North => Spot::new(spot.x, -spot.y),
        Side::South => spot,
        Side::West => Spot::new(spot.y, -spot.x),
        Side::East => Spot::new(spot.y, spot.x),
    };
    Area::spanning(split(area.min), split(area.max))
}

impl Leg {
    fn along(self) -> Unit {
        self.anchor.along(self.side)
    }

    fn ray(self) -> Area {
        Area::spanning(self.anchor, compose(self.side, self.along(), FAR))
    }
}

/// Which way the coordinate along `side` runs for someone going clockwise.
fn clockwise_sign(side: Side) -> Unit {
    if matches!(side, Side::North | Side::East) { 1 } else { -1 }
}

/// A self-loop, and the way it takes.
#[derive(Clone, Copy)]
struct Loop {
    part: PartId,
    legs: [Leg; 2],
    clockwise: bool,
    /// For a loop on one side: the coordinate to which it reaches out beyond its legs.
    hook: Option<Unit>,
}

/// The corners of a loop, and the segment that bears its labels with the side that it runs along.
struct Course {
    points: Vec<Spot>,
    bearer: (Side, Area),
}

impl NodeBoxBuilder<'_> {
    pub fn draw_loops(&mut self, terminals: &[Terminal], fragment: &mut Fragment) {
        let (run, endpoints) = (self.run, &self.run.plan.endpoints);
        let leg = |id: EndpointId| {
            let terminal = &terminals[run.terminal_of(id)];
            Leg { side: terminal.side, anchor: terminal.anchor }
        };
        let is_loop = |id: &PartId| run.plan.routes.all[endpoints.parts[*id].route as usize].kind == RouteKind::Loop;
        let (loops, comments): (Vec<PartId>, Vec<PartId>) =
            endpoints.loops_and_comments(run.members[self.member]).iter().copied().partition(is_loop);
        let plan = |part: PartId| {
            let (ends, legs) = (endpoints.parts[part].endpoints, endpoints.parts[part].endpoints.map(leg));
            let (length, clockwise) = self.shorter_way(legs, part);
            let hook = (legs[0].anchor == legs[1].anchor).then(|| self.port_loop_hook(ends[0], &leg));
            (length, Loop { part, legs, clockwise, hook })
        };
        let mut loops: Vec<(Unit, Loop)> = loops.into_iter().map(plan).collect();
        loops.lean_sort_by_key(|&(length, _)| length);
        let anchors = self.rows.iter().flatten().map(|&id| Area::at(leg(id).anchor, Spot::default()));
        let core = anchors.fold(Area::at(Spot::default(), self.size), Area::union);
        // By endpoint: the turn until which it has lines left to draw.
        let mut busy_until = vec![0; endpoints.of(run.members[self.member]).len()];
        for (turn, part) in loops.iter().map(|entry| entry.1.part).chain(comments).enumerate() {
            let own = endpoints.parts[part]
                .endpoints
                .into_iter()
                .filter(|&end| endpoints.all[end].node == run.members[self.member]);
            for end in own {
                busy_until[endpoints.all[end].ordinal as usize] = turn;
            }
        }
        for (turn, &(_, way)) in loops.iter().enumerate() {
            if (turn + 1).is_multiple_of(LOOPS_PER_POLL) && !(self.goes_on)() {
                return;
            }
            let mut course = self.go_around(way, core);
            if let Some(labels) = LabelBlock::all(run, &endpoints.parts[way.part]) {
                let is_busy = |id: &&EndpointId| {
                    endpoints.all[**id].outer > 0 || busy_until[endpoints.all[**id].ordinal as usize] > turn
                };
                let rays: Vec<Area> = self.rows.iter().flatten().filter(is_busy).map(|&id| leg(id).ray()).collect();
                let mut area = self.find_room(course.bearer, None, &labels, &rays);
                if way.legs[0].side == way.legs[1].side && !area.is_near(course.bearer.1, labels.gap + LABEL_REACH) {
                    let middle = decompose(course.bearer.0, area);
                    let hook = Unit::midpoint(middle.min.x, middle.max.x);
                    course = self.go_around(Loop { hook: Some(hook), ..way }, core);
                    area = self.find_room(course.bearer, Some(hook), &labels, &rays);
                }
                labels.write(run, area, fragment);
                self.occupy(area);
            }
            for pair in course.points.windows(2) {
                self.occupy(Area::spanning(pair[0], pair[1]));
            }
            fragment.add_path(way.part, course.points);
        }
    }

    /// How far along its side a loop from an endpoint to itself reaches: at most halfway to the next endpoint.
    fn port_loop_hook(&self, id: EndpointId, leg: &impl Fn(EndpointId) -> Leg) -> Unit {
        let (own, width) = (leg(id), self.run.plan.port_loop_width(id).max(PIXEL));
        let sign = if own.side.is_horizontal() && self.run.flow.is_mirrored() { -1 } else { 1 };
        let ahead = self.rows[own.side as usize].iter().map(|&other| sign * (leg(other).along() - own.along()));
        own.along()
            + sign * ahead.filter(|&distance| distance > 0).fold(width, |width, distance| width.min(distance / 2))
    }

    /// The length of the shorter way around the border, and whether it is clockwise.
    fn shorter_way(&self, legs: [Leg; 2], id: PartId) -> (Unit, bool) {
        let Spot { x: width, y: height } = self.size;
        let position = |leg: Leg| match leg.side {
            Side::North => leg.along(),
            Side::East => width + leg.along(),
            Side::South => 2 * width + height - leg.along(),
            Side::West => 2 * (width + height) - leg.along(),
        };
        let (ahead, perimeter) = (position(legs[1]) - position(legs[0]), (2 * (width + height)).max(1));
        if legs[0].side == legs[1].side {
            return (ahead.abs(), ahead >= 0);
        }
        let ahead = ahead.rem_euclid(perimeter);
        let clockwise = if legs[0].side.opposite() != legs[1].side {
            legs[1].side as usize == (legs[0].side as usize + 1) % 4
        } else {
            let passed = Side::ALL[(legs[0].side as usize + 1) % 4];
            let endpoint = &self.run.plan.endpoints.all[self.run.plan.endpoints.parts[id].endpoints[0]];
            let burden = |side: Side| {
                let is_labelled = self.obstacles.iter().any(|&area| {
                    decompose(side, area).max.y > decompose(side, Area::at(Spot::default(), self.size)).max.y
                });
                self.rows[side as usize].iter().filter(|&&id| self.run.plan.endpoints.all[id].outer > 0).count() * 2
                    + usize::from(is_labelled)
            };
            match endpoint.port {
                // The plan has put each bare end near the top or the bottom of its side, according to the way that the
                // loop is to take.
                None if !legs[0].side.is_horizontal() => (passed == Side::South) == endpoint.loop_order.0,
                _ => (burden(passed), ahead) <= (burden(passed.opposite()), perimeter - ahead),
            }
        };
        (if clockwise { ahead } else { perimeter - ahead }, clockwise)
    }

    fn go_around(&self, Loop { legs, clockwise, hook, .. }: Loop, core: Area) -> Course {
        let spacing = self.run.plan.levels.spacing_for(self.run.graph, self.run.members[self.member]);
        let (distance, apart) = (unit(spacing.node_self_loop().max(1.0)), unit(spacing.edge_edge().max(1.0)));
        let mut sides = vec![legs[0].side];
        while sides[sides.len() - 1] != legs[1].side {
            sides.push(Side::ALL[(sides[sides.len() - 1] as usize + if clockwise { 1 } else { 3 }) % 4]);
        }
        let level = |index: usize| {
            let (side, ahead) = (sides[index], clockwise_sign(sides[index]) * if clockwise { FAR } else { -FAR });
            let from = if index == 0 { legs[0].along() } else { -ahead };
            let to = if index + 1 == sides.len() { legs[1].along() } else { ahead };
            let margin = if sides.len() == 1 { apart / 4 } else { apart };
            let (low, high) =
                (from.min(to).min(hook.unwrap_or(to)) - margin, from.max(to).max(hook.unwrap_or(to)) + margin);
            let in_the_way = self
                .obstacles
                .iter()
                .map(|&area| decompose(side, area))
                .filter(|area| area.max.x > low && area.min.x < high);
            in_the_way.map(|area| area.max.y + apart).fold(decompose(side, core).max.y + distance, Unit::max)
        };
        let levels: Vec<Unit> = (0..sides.len()).map(level).collect();
        let out = |leg: Leg, level: Unit| compose(leg.side, leg.along(), level);
        if let Some(hook) = hook {
            // The leg that is farther from the hook passes outside the other.
            let outer = usize::from((legs[1].along() - hook).abs() > (legs[0].along() - hook).abs());
            let heights = [0, 1].map(|end| levels[0] + if end == outer { apart } else { 0 });
            let [first, second] = [0, 1]
                .map(|end| [legs[end].anchor, out(legs[end], heights[end]), compose(sides[0], hook, heights[end])]);
            let [_, corner, tip] = [first, second][outer];
            let points = first.into_iter().chain(second.into_iter().rev()).collect();
            return Course { points, bearer: (sides[0], Area::spanning(corner, tip)) };
        }
        let corner =
            |next: usize| compose(sides[next - 1], 0, levels[next - 1]) + compose(sides[next], 0, levels[next]);
        let mut points = vec![legs[0].anchor, out(legs[0], levels[0])];
        points.extend((1..sides.len()).map(corner));
        points.extend([out(legs[1], levels[sides.len() - 1]), legs[1].anchor]);
        let middle = sides.len() / 2;
        Course { bearer: (sides[middle], Area::spanning(points[middle + 1], points[middle + 2])), points }
    }

    /// The free place on the outer side of `segment` that is nearest to `along`, or else to its middle.
    fn find_room(
        &self,
        (side, segment): (Side, Area),
        along: Option<Unit>,
        labels: &LabelBlock,
        rays: &[Area],
    ) -> Area {
        let (segment, gap) = (decompose(side, segment), labels.gap.max(1));
        let size = if side.is_horizontal() { labels.size } else { Spot::new(labels.size.y, labels.size.x) };
        let middle = along.unwrap_or(Unit::midpoint(segment.min.x, segment.max.x));
        let wanted = Spot::new(middle - size.x / 2, segment.max.y + gap);
        let others = self.obstacles.iter().chain(rays).map(|&area| decompose(side, area));
        let level = |area: &Area| area.max.y > wanted.y - gap && area.min.y < wanted.y + size.y + gap;
        let mut taken: Vec<Area> = others.filter(level).collect();
        taken.lean_sort_by_key(|area| area.min.x);
        let rightward = taken.iter().fold(wanted.x, |x, area| {
            if Area::at(Spot::new(x, wanted.y), size).is_near(*area, gap) { area.max.x + gap } else { x }
        });
        taken.lean_sort_by_key(|area| -area.max.x);
        let leftward = taken.iter().fold(wanted.x, |x, area| {
            if Area::at(Spot::new(x, wanted.y), size).is_near(*area, gap) { area.min.x - gap - size.x } else { x }
        });
        let x = if rightward - wanted.x <= wanted.x - leftward { rightward } else { leftward };
        Area::spanning(compose(side, x, wanted.y), compose(side, x + size.x, wanted.y + size.y))
    }
}
