//! Places the comments of a leaf in a row above and below it, and joins them to it.

use tierline_graph::{LabelId, Point, Side};

use super::Fitting;
use super::loops::{compose, decompose};
use crate::frame::river_lanes;
use crate::plan::RouteKind;
use crate::run::terminal::Terminal;
use crate::sheet::Sheet;
use crate::units::{Area, Spot, Unit, unit};
use crate::{LeanSort, NodeScene};

impl Fitting<'_> {
    pub(super) fn place_comments(
        &mut self,
        terminals: &[Terminal],
        sheet: &mut Sheet,
        labels: &mut Vec<(LabelId, Point)>,
    ) {
        let (run, host) = (self.run, self.run.members[self.member]);
        let spacing = run.plan.levels.spacing_for(run.graph, host);
        let (between, lane) = (unit(spacing.comment_comment()), unit(spacing.edge_edge().max(1.0)));
        for side in [Side::North, Side::South] {
            // For each comment: the anchor on the host, its part and end, its node, and its exact size.
            let mut row = Vec::new();
            for &id in run.plan.sockets.trimmings(host) {
                let part = &run.plan.sockets.parts[id];
                let route = &run.plan.routes.all[part.route as usize];
                let RouteKind::Comment { end, side: wanted } = route.kind else { continue };
                if wanted == side {
                    let scene = NodeScene::new(run.graph, route.nodes[end], &spacing);
                    let exact = run.strategies.label_placer().node_size(&scene, &[]);
                    run.strategies.label_placer().place(&scene, exact, &[], labels);
                    row.push((
                        terminals[run.terminal_of(part.sockets[1 - end])].anchor,
                        id,
                        end,
                        route.nodes[end],
                        exact,
                    ));
                }
            }
            row.lean_sort_by_key(|entry| entry.0.x);
            let sizes: Vec<Spot> = row.iter().map(|entry| run.flow.size(Spot::of_size(entry.4))).collect();
            let (Some(first), Some(last)) = (row.first(), row.last()) else { continue };
            let width = sizes.iter().map(|size| size.x + between).sum::<Unit>() - between;
            let mut left = (first.0.x + last.0.x - width) / 2;
            let lefts: Vec<Unit> = sizes.iter().map(|size| (left, left += size.x + between).0).collect();
            let jogs: Vec<(Unit, Unit)> =
                (0..row.len()).map(|index| (row[index].0.x, lefts[index] + sizes[index].x / 2)).collect();
            let (lanes, lane_count) = river_lanes(&jogs);
            let base = decompose(side, self.bounds).max.y;
            let level = base + unit(spacing.comment_node()).max((lane_count + 1) * lane * lane_count.min(1));
            for (index, &(anchor, id, end, node, exact)) in row.iter().enumerate() {
                let (left, size, (from, to)) = (lefts[index], sizes[index], jogs[index]);
                let area = Area::spanning(compose(side, left, level), compose(side, left + size.x, level + size.y));
                let turn = base + lanes[index] * lane;
                let mut points = [anchor, compose(side, from, turn), compose(side, to, turn), compose(side, to, level)];
                if end == 0 {
                    points.reverse();
                }
                sheet.add_path(id, points);
                sheet.nodes.push((node, area, exact));
                self.occupy(area);
            }
        }
    }
}
