//! Places the comments of a leaf in a row above and below it, and joins them to it.

use tierline_graph::{LabelId, NodeId, Point, Side, Size};
use tierline_stages::LabelPlacer;
use tierline_stages::{Area, LeanSort, NodeScene, Spot, Unit, unit};

use crate::fragment::Fragment;
use crate::fragment::PlacedNode;
use crate::ids::PartId;
use crate::labels::node_box::NodeBoxBuilder;
use crate::plan::RouteKind;
use crate::routing::river::river_tracks;
use crate::routing::self_loops::{compose, decompose};
use crate::run::terminal::Terminal;

struct Comment {
    /// Where its line meets the host.
    anchor: Spot,
    /// That line, and the comment's end of it.
    part: PartId,
    end: usize,
    node: NodeId,
    /// Its size in the drawing's orientation.
    exact: Size,
}

impl NodeBoxBuilder<'_> {
    pub fn place_comments(
        &mut self,
        terminals: &[Terminal],
        fragment: &mut Fragment,
        labels: &mut Vec<(LabelId, Point)>,
    ) {
        let (run, host) = (self.run, self.run.members[self.member]);
        let spacing = run.plan.levels.spacing_for(run.graph, host);
        let (between, track) = (unit(spacing.comment_comment()), unit(spacing.edge_edge().max(1.0)));
        for side in [Side::North, Side::South] {
            let row = self.comments_at(side, terminals, labels);
            let sizes: Vec<Spot> = row.iter().map(|entry| run.flow.size(Spot::of_size(entry.exact))).collect();
            let (Some(first), Some(last)) = (row.first(), row.last()) else { continue };
            let width = sizes.iter().map(|size| size.x + between).sum::<Unit>() - between;
            let mut left = (first.anchor.x + last.anchor.x - width) / 2;
            let mut lefts = Vec::with_capacity(sizes.len());
            for size in &sizes {
                lefts.push(left);
                left += size.x + between;
            }
            let jogs: Vec<(Unit, Unit)> =
                (0..row.len()).map(|index| (row[index].anchor.x, lefts[index] + sizes[index].x / 2)).collect();
            let (tracks, track_count) = river_tracks(&jogs);
            let base = decompose(side, self.bounds).max.y;
            let level = base + unit(spacing.comment_node()).max((track_count + 1) * track * track_count.min(1));
            for (index, &Comment { anchor, part, end, node, exact }) in row.iter().enumerate() {
                let (left, size, (from, to)) = (lefts[index], sizes[index], jogs[index]);
                let area = Area::spanning(compose(side, left, level), compose(side, left + size.x, level + size.y));
                let turn = base + tracks[index] * track;
                let mut points = [anchor, compose(side, from, turn), compose(side, to, turn), compose(side, to, level)];
                if end == 0 {
                    points.reverse();
                }
                fragment.add_path(part, points);
                fragment.nodes.push(PlacedNode { node, area, exact });
                self.occupy(area);
            }
        }
    }

    /// Sizes the comments at `side` and places their labels. Returns them in the order of their anchors.
    fn comments_at(&self, side: Side, terminals: &[Terminal], labels: &mut Vec<(LabelId, Point)>) -> Vec<Comment> {
        let (run, host, placer) = (self.run, self.run.members[self.member], &self.run.plan.labels);
        let (spacing, mut row) = (run.plan.levels.spacing_for(run.graph, host), Vec::new());
        for &id in run.plan.endpoints.loops_and_comments(host) {
            let part = &run.plan.endpoints.parts[id];
            let route = run.plan.route_of(part);
            let RouteKind::Comment { end, side: wanted } = route.kind else { continue };
            if wanted == side {
                let scene = NodeScene::new(run.graph, route.nodes[end], &spacing);
                let exact = placer.node_size(&scene, &[]);
                placer.place(&scene, exact, &[], labels);
                let anchor = terminals[run.terminal_of(part.endpoints[1 - end])].anchor;
                row.push(Comment { anchor, part: id, end, node: scene.node, exact });
            }
        }
        row.lean_sort_by_key(|comment| comment.anchor.x);
        row
    }
}
