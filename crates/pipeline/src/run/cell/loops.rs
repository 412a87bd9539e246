//! Draws the self-loops of a leaf around it, short ones first, each clear of all that is there already.

use tierline_graph::Side;

use super::Fitting;
use crate::index::PartId;
use crate::plan::{RouteKind, Socket};
use crate::run::tags::LabelBlock;
use crate::run::wiring::Wiring;
use crate::sheet::Sheet;
use crate::units::{Area, Spot, Unit, unit};

/// Stands for the far end of a ray.
const FAR: Unit = Unit::MAX / 4;

/// A line that leaves the node at `anchor`, straight out from `side`.
#[derive(Clone, Copy)]
struct Leg {
    side: Side,
    anchor: Spot,
}

/// A spot from its coordinate along `side` and its distance outward, which grows away from the node.
pub(super) fn compose(side: Side, along: Unit, outward: Unit) -> Spot {
    match side {
        Side::North => Spot::new(along, -outward),
        Side::South => Spot::new(along, outward),
        Side::West => Spot::new(-outward, along),
        Side::East => Spot::new(outward, along),
    }
}

/// The inverse of [`compose`], for all corners of `area`.
pub(super) fn decompose(side: Side, area: Area) -> Area {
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
        if self.side.is_horizontal() { self.anchor.x } else { self.anchor.y }
    }

    fn ray(self) -> Area {
        Area::spanning(self.anchor, compose(self.side, self.along(), FAR))
    }
}

/// Which way the coordinate along `side` runs for someone going clockwise.
fn clockwise_sign(side: Side) -> Unit {
    if matches!(side, Side::North | Side::East) { 1 } else { -1 }
}

impl Fitting<'_> {
    pub(super) fn draw_loops(&mut self, wiring: &Wiring, sheet: &mut Sheet) {
        let run = self.run;
        let leg = |id| {
            let terminal = &wiring.terminals[run.terminal_of(id)];
            Leg { side: terminal.side, anchor: terminal.anchor }
        };
        let parts = run.plan.sockets.trimmings(run.members[self.member]).iter().copied();
        let parts =
            parts.filter(|&id| run.plan.routes.all[run.plan.sockets.parts[id].route as usize].kind == RouteKind::Loop);
        let mut loops: Vec<(Unit, bool, PartId)> = parts
            .map(|id| {
                let (length, clockwise) = self.shorter_way(run.plan.sockets.parts[id].sockets.map(leg), id);
                (length, clockwise, id)
            })
            .collect();
        loops.sort_by_key(|&(length, _, id)| (length, id));
        // Ports stand out too, but only loops have to clear them.
        let ports = self.rows.iter().flatten().map(|&id| wiring.terminals[run.terminal_of(id)].anchor);
        let core = ports
            .fold(Area::at(Spot::default(), self.size), |core, anchor| core.union(Area::at(anchor, Spot::default())));
        // The turn after which each socket has no edge left to draw; `usize::MAX` if one leads elsewhere.
        let mut last_turn = vec![0; run.plan.sockets.of(run.members[self.member]).len()];
        for (turn, &(_, _, id)) in loops.iter().enumerate() {
            run.plan.sockets.parts[id]
                .sockets
                .iter()
                .for_each(|&end| last_turn[run.plan.sockets.all[end].ordinal as usize] = turn);
        }
        for (turn, &(_, clockwise, id)) in loops.iter().enumerate() {
            let part = &run.plan.sockets.parts[id];
            let (points, sides) = self.go_around(part.sockets.map(leg), clockwise, core);
            points.windows(2).for_each(|pair| self.occupy(Area::spanning(pair[0], pair[1])));
            if let Some(labels) = LabelBlock::new(run, part, |_| true) {
                let is_pending = |&&id: &&_| {
                    let socket: &Socket = &run.plan.sockets.all[id];
                    socket.outer > 0
                        || (socket.trimmed
                            && (last_turn[socket.ordinal as usize] > turn || socket.loop_order.1 == i32::MAX))
                };
                let rays: Vec<Area> = self.rows.iter().flatten().filter(is_pending).map(|&id| leg(id).ray()).collect();
                let middle = sides.len() / 2;
                let area = self.find_room(
                    sides[middle],
                    Area::spanning(points[middle + 1], points[middle + 2]),
                    &labels,
                    &rays,
                );
                labels.write(run, area, sheet);
                self.occupy(area);
            }
            sheet.add_path(id, points);
        }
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
            let socket = &self.run.plan.sockets.all[self.run.plan.sockets.parts[id].sockets[0]];
            let burden = |side: Side| {
                let is_labelled = self.obstacles.iter().any(|&area| {
                    decompose(side, area).max.y > decompose(side, Area::at(Spot::default(), self.size)).max.y
                });
                self.rows[side as usize].iter().filter(|&&id| self.run.plan.sockets.all[id].outer > 0).count() * 2
                    + usize::from(is_labelled)
            };
            match socket.port {
                // Bare ends were seated at the end of their sides that the loop is meant to pass.
                None if !legs[0].side.is_horizontal() => (passed == Side::South) == socket.loop_order.0,
                _ => (burden(passed), ahead) <= (burden(passed.opposite()), perimeter - ahead),
            }
        };
        (if clockwise { ahead } else { perimeter - ahead }, clockwise)
    }

    /// The corners of a loop, and the side along which each segment between its legs runs.
    fn go_around(&self, legs: [Leg; 2], clockwise: bool, core: Area) -> (Vec<Spot>, Vec<Side>) {
        let spacing = self.run.plan.levels.spacing_for(self.run.graph, self.run.members[self.member]);
        let (distance, apart) = (unit(spacing.node_self_loop().max(1.0)), unit(spacing.edge_edge().max(1.0)));
        let mut sides = vec![legs[0].side];
        while sides[sides.len() - 1] != legs[1].side {
            sides.push(Side::ALL[(sides[sides.len() - 1] as usize + if clockwise { 1 } else { 3 }) % 4]);
        }
        let is_lasso = legs[0].anchor == legs[1].anchor;
        let level = |index: usize| {
            let (side, ahead) = (sides[index], clockwise_sign(sides[index]) * if clockwise { FAR } else { -FAR });
            let from = if index == 0 { legs[0].along() } else { -ahead };
            let to = if index + 1 == sides.len() { legs[1].along() + Unit::from(is_lasso) * distance } else { ahead };
            let margin = if sides.len() == 1 { apart / 4 } else { apart };
            let in_the_way = self.obstacles.iter().map(|&area| decompose(side, area));
            let in_the_way =
                in_the_way.filter(|area| area.max.x > from.min(to) - margin && area.min.x < from.max(to) + margin);
            in_the_way.map(|area| area.max.y + apart).fold(decompose(side, core).max.y + distance, Unit::max)
        };
        let levels: Vec<Unit> = (0..sides.len()).map(level).collect();
        let out = |leg: Leg, level: Unit| compose(leg.side, leg.along(), level);
        let mut points = vec![legs[0].anchor];
        if is_lasso {
            let (side, aside) = (legs[0].side, legs[0].along() + distance);
            let far = levels[0] + apart;
            points.extend([out(legs[0], far), compose(side, aside, far), compose(side, aside, levels[0])]);
        } else {
            points.push(out(legs[0], levels[0]));
        }
        points.extend(
            (1..sides.len())
                .map(|next| compose(sides[next - 1], 0, levels[next - 1]) + compose(sides[next], 0, levels[next])),
        );
        points.extend([out(legs[1], levels[sides.len() - 1]), legs[1].anchor]);
        (points, sides)
    }

    /// The free place nearest to the middle of `segment`, on its outer side.
    fn find_room(&self, side: Side, segment: Area, labels: &LabelBlock, rays: &[Area]) -> Area {
        let (segment, gap) = (decompose(side, segment), labels.gap.max(1));
        let size = if side.is_horizontal() { labels.size } else { Spot::new(labels.size.y, labels.size.x) };
        let wanted = Spot::new((segment.min.x + segment.max.x - size.x) / 2, segment.max.y + gap);
        let others = self.obstacles.iter().chain(rays).map(|&area| decompose(side, area));
        let level = |area: &Area| area.max.y > wanted.y - gap && area.min.y < wanted.y + size.y + gap;
        let mut taken: Vec<Area> = others.filter(level).collect();
        taken.sort_by_key(|area| area.min.x);
        let rightward = taken.iter().fold(wanted.x, |x, area| {
            if Area::at(Spot::new(x, wanted.y), size).is_near(*area, gap) { area.max.x + gap } else { x }
        });
        taken.sort_by_key(|area| -area.max.x);
        let leftward = taken.iter().fold(wanted.x, |x, area| {
            if Area::at(Spot::new(x, wanted.y), size).is_near(*area, gap) { area.min.x - gap - size.x } else { x }
        });
        let x = if rightward - wanted.x <= wanted.x - leftward { rightward } else { leftward };
        Area::spanning(compose(side, x, wanted.y), compose(side, x + size.x, wanted.y + size.y))
    }
}
