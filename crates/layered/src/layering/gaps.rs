//! Inserts layers into the gaps between the rows of nodes: for the borders of groups, and for the labels of edges.
//! So neither makes an edge span more rows, and the branches of a fork stay level.

use tierline_nesting::{Run, climb};
use tierline_stages::LeanSort;

use super::Layers;
use super::forks::ends_in_flow;

impl Layers {
    /// Gives the borders of groups, which so far share the rows of their first and last leaves, layers of their own.
    pub(crate) fn insert_borders(&mut self, run: &Run<'_>) {
        let count = run.members.len();
        let rows = self.of_member.iter().map(|span| span.1 as usize + 1).max().unwrap_or(0);
        // By member: the rows of its content, and how many borders lie before the first and after the last.
        let mut contents: Vec<Option<(u32, u32)>> = vec![None; count];
        contents[0] = self.of_stem.values().copied().reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let mut depths = vec![[0; 2]; count];
        for member in (0..count).rev() {
            let (first, last) = contents[member].unwrap_or((self.of_member[member].0, self.of_member[member].0));
            self.of_member[member] = (first, last);
            depths[member] = depths[member].map(|depth| depth + u32::from(run.is_bordered(member)));
            if member > 0 {
                let (parent, own) = (run.parent_of(member), depths[member]);
                let (start, end) = contents[parent].unwrap_or((first, last));
                let [before, after] = depths[parent];
                depths[parent] = [
                    if first < start {
                        own[0]
                    } else if first == start {
                        own[0].max(before)
                    } else {
                        before
                    },
                    if last > end {
                        own[1]
                    } else if last == end {
                        own[1].max(after)
                    } else {
                        after
                    },
                ];
                contents[parent] = Some((start.min(first), end.max(last)));
            }
        }
        let mut borders = vec![[0; 2]; rows];
        for member in (0..count).filter(|&member| run.is_bordered(member)) {
            let (first, last) = self.of_member[member];
            for (end, row) in [first, last].into_iter().enumerate() {
                borders[row as usize][end] = depths[member][end].max(borders[row as usize][end]);
            }
        }
        let (mut layers, mut next) = (Vec::with_capacity(rows), 0);
        for [before, after] in borders {
            layers.push(next + before);
            next += before + 1 + after;
        }
        for (span, &[before, after]) in self.of_member.iter_mut().zip(&depths).skip(usize::from(!run.scope.framed)) {
            let (first, last) = *span;
            *span = (layers[first as usize] - before, layers[last as usize] + after);
        }
        for span in self.of_stem.values_mut() {
            *span = (layers[span.0 as usize], layers[span.1 as usize]);
        }
    }

    /// Inserts a layer wherever a labelled part passes none outside the groups that it leaves and enters.
    pub(crate) fn insert_label_layers(&mut self, run: &Run<'_>) {
        let labelled = (0..run.parts.len()).filter(|&index| run.labels_of(run.part(index)).contains(&true));
        if labelled.clone().next().is_none() {
            return;
        }
        let mut rows: Vec<u32> = run.leaves().map(|member| self.of_member[member].0).collect();
        rows.lean_sort_unstable();
        let mut channels: Vec<u32> = labelled.filter_map(|index| self.lacking_layer(run, &rows, index)).collect();
        channels.lean_sort_unstable();
        channels.dedup();
        let shifted = |layer: u32| layer + channels.partition_point(|&channel| channel <= layer) as u32;
        for span in self.of_member.iter_mut().chain(self.of_stem.values_mut()) {
            *span = (shifted(span.0), shifted(span.1));
        }
    }

    /// The channel in which part `index` needs a layer for its labels, if it does. `rows` are the layers of leaves.
    fn lacking_layer(&self, run: &Run<'_>, rows: &[u32], index: usize) -> Option<u32> {
        let part = run.part(index);
        let members = ends_in_flow(run, part);
        // The last layer of the part's earlier end and the first of its later end. If `is_outermost`, those of the
        // outermost groups around the ends.
        let bounds = |is_outermost: bool| {
            [0, 1].map(|position| {
                let (node, id) =
                    (run.members[members[position]], part.endpoints[position ^ usize::from(part.reversed)]);
                let top = climb(run.graph, node, part.group).last().filter(|_| is_outermost);
                let (first, last) = self.of_member[top.map_or(members[position], |top| run.member_of(top))];
                match self.of_stem.get(&id) {
                    Some(stem) => stem.0,
                    None if (position == 0) == (node == part.group) => first,
                    None => last,
                }
            })
        };
        match (bounds(true), bounds(false)) {
            ([before, after], _) if before < after => (before + 1 == after).then_some(after),
            // The groups stand side by side, so the labels may lie inside one of them.
            (_, [before, after]) => {
                let around = climb(run.graph, run.members[members[0]], part.group);
                let closed =
                    around.map(|node| self.of_member[run.member_of(node)].1).filter(|&last| last < after).max();
                let rows_between =
                    rows.partition_point(|&row| row < after).saturating_sub(rows.partition_point(|&row| row <= before));
                (before < after && rows_between == 0).then(|| closed.unwrap_or(before) + 1)
            }
        }
    }
}
